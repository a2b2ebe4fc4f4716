#include "extension/values/result_number.hpp"

#include <cmath>

namespace densest::sql {
namespace {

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

Rational power_of_ten(int exponent) {
  const Rational power(pow(BigInt(10), static_cast<unsigned>(std::abs(exponent))));
  return exponent < 0 ? 1 / power : power;
}

Cell nearest_cell(BigInt numerator, BigInt denominator, int exponent) {
  BigInt& scaled = exponent > 0 ? numerator : denominator;
  scaled *= pow(BigInt(10), static_cast<unsigned>(std::abs(exponent)));
  return Cell::of_real(nearest_quotient(numerator, std::move(denominator)));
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
  return nearest_cell(BigInt(amount.numerator), BigInt(amount.denominator), exponent);
}

Cell real_cell(const Rational& amount, int exponent) {
  return nearest_cell(numerator(amount), denominator(amount), exponent);
}

Cell real_cell_above(const Ratio& amount, int exponent) {
  const double near = real_cell(amount, exponent).real;
  const Rational exact =
      Rational(BigInt(amount.numerator), BigInt(amount.denominator)) * power_of_ten(exponent);
  return Cell::of_real(std::isfinite(near) && Rational(near) < exact ? std::nextafter(near, HUGE_VAL) : near);
}

Cell rounded_cell(const Rational& amount, int exponent, Rounding rounding) {
  const Cell nearest = real_cell(amount, exponent);
  if (!std::isnormal(nearest.real)) return nearest;
  int top = decimal_of(nearest).top();
  if (abs(amount) < power_of_ten(top - 1 - exponent)) --top;  // `nearest` reads as the next power of ten
  const int last_place = top - real_digits;
  const Rational exact = amount * power_of_ten(exponent - last_place);
  BigInt digits = numerator(exact) / denominator(exact);
  if (rounding == Rounding::up && digits < exact) ++digits;
  if (rounding == Rounding::down && digits > exact) --digits;
  return nearest_cell(std::move(digits), 1, last_place);
}

Rational in_units(const Decimal& number, int exponent) {
  return power_of_ten(number.exponent - exponent) * number.digits;
}

Cell integer_cell(const Wide& amount, int exponent) {
  const auto value = exponent >= 0 ? shifted(amount, exponent) : std::nullopt;
  return value ? Cell::of_integer(*value) : Cell();
}

Cell total_cell(const Wide& amount, int exponent) {
  const Cell whole = integer_cell(amount, exponent);
  return whole.type == Type::integer ? whole : real_cell(Ratio{amount, 1}, exponent);
}

Cell quotient_cell(const Ratio& amount, int exponent) {
  const bool is_whole = exponent >= 0 && amount.numerator % amount.denominator == 0;
  return is_whole ? total_cell(amount.numerator / amount.denominator, exponent) : real_cell(amount, exponent);
}

Cell quotient_cell(const Rational& amount, int exponent) {
  const bool is_small_and_whole = denominator(amount) == 1 && abs(numerator(amount)) <= UINT64_MAX;
  return is_small_and_whole ? total_cell(Wide(numerator(amount)), exponent) : real_cell(amount, exponent);
}

}  // namespace densest::sql
