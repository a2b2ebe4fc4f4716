#include "extension/values/decimal.hpp"

#include <bit>
#include <charconv>
#include <cmath>

#ifdef DENSEST_USES_FAST_FLOAT
#include <fast_float/fast_float.h>
using fast_float::from_chars;
#else
using std::from_chars;
#endif

namespace densest::sql {
namespace {

template <class Num, std::size_t Count>
constexpr std::array<Num, Count> powers_of_ten() {
  std::array<Num, Count> powers{1};
  for (std::size_t at = 1; at < Count; ++at) powers[at] = powers[at - 1] * 10;
  return powers;
}
constexpr auto whole_power = powers_of_ten<Int128, Scale::most_digits + 1>();
constexpr auto real_power = powers_of_ten<double, 23>();  // all that a double holds exactly

/// The decimal digits in so many bits, rounded down: 1233 / 4096 is just below log10(2).
int digits_in_bits(int n_bits) { return n_bits * 1233 >> 12; }

Decimal finite(std::int64_t digits, int exponent) {
  const auto strip = [&](std::int64_t power, int zeros) {
    if (digits % power != 0) return;
    digits /= power;
    exponent += zeros;
  };
  strip(100'000'000, 8);
  strip(10'000, 4);
  strip(100, 2);
  strip(10, 1);
  if (exponent > 0 && exponent < 19) {
    const Int128 whole = digits * whole_power[exponent];
    if (whole >= INT64_MIN && whole <= INT64_MAX)
      return {static_cast<std::int64_t>(whole), 0, Decimal::Kind::finite};
  }
  return {digits, exponent, Decimal::Kind::finite};
}

/// Halves round away from 0, as when SQLite prints them.
Decimal rounded(double value) {
  const std::int64_t sign = value < 0 ? -1 : 1;
  const double size = std::abs(value);
  if (std::isinf(size)) return {sign, 0, Decimal::Kind::infinite};
  if (size < 1e15 && whole_value(size)) return {static_cast<std::int64_t>(value), 0, Decimal::Kind::finite};
  if (size >= 1e-7 && size < 1e15) {
    // The estimate from the binary exponent is right, or one too many.
    int shift = real_digits - 1 - digits_in_bits(std::ilogb(size));
    if (size * real_power[shift] >= 1e15) --shift;
    const double scaled = size * real_power[shift];
    const auto below = static_cast<std::int64_t>(scaled);
    const double lost = std::fma(size, real_power[shift], -scaled);  // in rounding `scaled`
    const bool rounds_up = scaled - static_cast<double>(below) - 0.5 >= -lost;
    return finite(sign * (rounds_up ? below + 1 : below), -shift);
  }
  constexpr int printed = 30;
  std::array<char, printed + 16> text{};
  std::to_chars(text.data(), text.data() + text.size(), size, std::chars_format::scientific, printed);
  text[1] = text[0];  // over the point, so that the digits stand together
  std::int64_t digits = 0;
  int exponent = 0;
  std::from_chars(&text[1], &text[1 + real_digits], digits);
  std::from_chars(&text[printed + 4], text.data() + text.size(), exponent);
  digits += text[1 + real_digits] >= '5' ? 1 : 0;
  return finite(sign * digits, (text[printed + 3] == '-' ? -exponent : exponent) - real_digits + 1);
}

}  // namespace

int Decimal::top() const {
  const std::uint64_t size =
      digits < 0 ? 0 - static_cast<std::uint64_t>(digits) : static_cast<std::uint64_t>(digits);
  const int estimate = digits_in_bits(static_cast<int>(std::bit_width(size)));
  return exponent + estimate + (size >= whole_power[estimate] ? 1 : 0);
}

std::optional<double> parse_real(std::string_view text) {
  const char* const begin = text.data();
  double value = 0;
  const auto read = from_chars(begin, begin + text.size(), value);
  if (read.ptr != begin + text.size() || read.ec == std::errc::invalid_argument) return std::nullopt;
  if (read.ec == std::errc()) return value;
  // It is out of range, as 9e999 is. With so few digits, the sign of the exponent tells on which side.
  constexpr std::size_t few = 100;
  if (text.size() > few) return std::nullopt;
  const bool is_tiny = text.find('-', 1) != std::string_view::npos;
  return std::copysign(is_tiny ? 0 : HUGE_VAL, text.starts_with('-') ? -1 : 1);
}

Cell number_in(std::string_view text) {
  text = trimmed(text);
  const std::size_t first = text.starts_with('+') || text.starts_with('-') ? 1 : 0;
  if (text.size() == first || (text[first] != '.' && (text[first] < '0' || text[first] > '9'))) return {};
  if (text.starts_with('+')) text.remove_prefix(1);
  const char* const begin = text.data();
  const char* const end = begin + text.size();
  std::int64_t integer = 0;
  if (const auto read = std::from_chars(begin, end, integer); read.ptr == end && read.ec == std::errc()) {
    return Cell::of_integer(integer);
  }
  const std::optional<double> real = parse_real(text);
  return real ? Cell::of_real(*real) : Cell();
}

Decimal decimal_of(const Cell& cell) {
  const Cell number = as_number(cell);
  if (number.type == Type::integer) return {number.integer, 0, Decimal::Kind::finite};
  if (number.type == Type::real) return rounded(number.real);
  const bool blank = cell.type == Type::null || (cell.type == Type::text && trimmed(cell.bytes()).empty());
  return {0, 0, blank ? Decimal::Kind::missing : Decimal::Kind::no_number};
}

std::string describe(const Decimal& number) {
  if (number.kind == Decimal::Kind::missing) return "NULL";
  if (number.kind == Decimal::Kind::infinite) return number.digits < 0 ? "-inf" : "inf";
  const std::string digits = std::to_string(number.digits);
  return number.exponent == 0 ? digits : describe(number_in(digits + 'e' + std::to_string(number.exponent)));
}

Decimal decimal_or_infinity(const Cell& cell) {
  const Decimal number = decimal_of(cell);
  if (number.kind != Decimal::Kind::no_number || cell.type != Type::text) return number;
  std::string_view word = trimmed(cell.bytes());
  const int sign = word.starts_with('-') ? -1 : 1;
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  const std::string lower = lower_case(word.substr(0, sizeof "infinity"));
  return lower == "inf" || lower == "infinity" ? Decimal{sign, 0, Decimal::Kind::infinite} : number;
}

bool operator<(const Decimal& a, const Decimal& b) {
  const auto sign = [](const Decimal& number) { return number.digits < 0 ? -1 : number.digits > 0 ? 1 : 0; };
  const auto size = [](const Decimal& number) {
    return number.kind == Decimal::Kind::infinite ? INT32_MAX : number.top();
  };
  if (sign(a) != sign(b) || sign(a) == 0) return sign(a) < sign(b);
  if (size(a) != size(b)) return sign(a) * size(a) < sign(a) * size(b);
  if (a.kind == Decimal::Kind::infinite) return false;
  Scale scale;  // which is exact, as both have their first digits in one place
  scale.admit(a);
  scale.admit(b);
  return scale.units(a) < scale.units(b);
}

void Scale::raise_top(int top) {
  if (top <= top_) return;
  top_ = top;
  const int digits = std::clamp(top, 0, std::numeric_limits<std::int64_t>::digits10);
  least_above_ = static_cast<std::int64_t>(whole_power[digits]);
}

bool Scale::loses_only_zeros(const Decimal& number) const {
  return number.digits % whole_power[std::min(exponent() - number.exponent, most_digits)] == 0;
}

Int128 Scale::shifted(const Decimal& number) const {
  if (number.digits == 0) return 0;
  const int added = number.exponent - exponent();
  if (added >= 0) return number.digits * whole_power[added];
  const Int128 divisor = whole_power[std::min(-added, most_digits)];
  return (number.digits + (number.digits < 0 ? -divisor : divisor) / 2) / divisor;
}

}  // namespace densest::sql
