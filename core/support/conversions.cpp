#include "core/support/conversions.hpp"

#include <cmath>

namespace densest {

BigInt big(Int128 value) { return BigInt(widen(value)); }

double nearest_quotient(const BigInt& numerator, BigInt denominator) {
  if (numerator == 0) return 0;
  BigInt magnitude = abs(numerator);
  // A quotient of 62 or 63 bits, whose last bit tells whether anything was left over, rounds correctly.
  const int shift = 62 - (static_cast<int>(msb(magnitude)) - static_cast<int>(msb(denominator)));
  if (shift > 0) {
    magnitude <<= static_cast<unsigned>(shift);
  } else {
    denominator <<= static_cast<unsigned>(-shift);
  }
  BigInt quotient;
  BigInt remainder;
  divide_qr(magnitude, denominator, quotient, remainder);
  const std::uint64_t bits = static_cast<std::uint64_t>(quotient) | (remainder != 0 ? 1U : 0U);
  return numerator.sign() * std::ldexp(static_cast<double>(bits), -shift);
}

double nearest(const Rational& value) { return nearest_quotient(numerator(value), denominator(value)); }

}  // namespace densest
