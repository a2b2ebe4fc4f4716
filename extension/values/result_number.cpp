#include "extension/values/result_number.hpp"

#include <cmath>

namespace densest::sql {
namespace {

using Unbounded =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// `amount` * 10^exponent, for an exponent that is not negative, if its magnitude is below 2^63.
std::optional<std::int64_t> shifted(const Wide& amount, int exponent) {
  if (amount > INT64_MAX || amount < INT64_MIN) return std::nullopt;
  Int128 value = static_cast<std::int64_t>(amount);
  for (; exponent > 0 && value != 0; --exponent) {
    value *= 10;
    if (value > INT64_MAX || value < INT64_MIN) return std::nullopt;
  }
  return static_cast<std::int64_t>(value);
}

/// Both are above 0.
double nearest_quotient(Unbounded numerator, Unbounded denominator) {
  // A quotient of 62 or 63 bits, whose last bit tells whether anything was left over, rounds correctly.
  const int shift = 62 - (static_cast<int>(msb(numerator)) - static_cast<int>(msb(denominator)));
  (shift > 0 ? numerator : denominator) <<= static_cast<unsigned>(std::abs(shift));
  Unbounded quotient;
  Unbounded remainder;
  divide_qr(numerator, denominator, quotient, remainder);
  return std::ldexp(static_cast<double>(static_cast<std::uint64_t>(quotient) | (remainder != 0 ? 1U : 0U)),
                    -shift);
}

}  // namespace

Cell real_cell(const Ratio& amount, int exponent) {
  if (amount.numerator == 0) return Cell::of_real(0);
  const auto above = shifted(amount.numerator, exponent);
  const auto below = shifted(amount.denominator, -exponent);
  constexpr std::int64_t exact = std::int64_t{1} << 53U;
  if (above && below && *above <= exact && *above >= -exact && *below <= exact) {
    return Cell::of_real(static_cast<double>(*above) / static_cast<double>(*below));
  }
  Unbounded numerator(abs(amount.numerator));
  Unbounded denominator(amount.denominator);
  (exponent > 0 ? numerator : denominator) *= pow(Unbounded(10), static_cast<unsigned>(std::abs(exponent)));
  return Cell::of_real(amount.numerator.sign() * nearest_quotient(numerator, denominator));
}

Cell integer_cell(const Wide& amount, int exponent) {
  const auto value = exponent >= 0 ? shifted(amount, exponent) : std::nullopt;
  return value ? Cell::of_integer(*value) : Cell();
}

Cell total_cell(const Wide& amount, int exponent) {
  const Cell whole = integer_cell(amount, exponent);
  return whole.type == Type::integer ? whole : real_cell({amount, 1}, exponent);
}

}  // namespace densest::sql
