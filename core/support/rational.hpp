// Numbers with no limit on their size, for the few amounts whose denominators multiply from level to level.
#pragma once

#include "core/support/number.hpp"

namespace densest {

using BigBackend = boost::multiprecision::cpp_int_backend<0, 0, boost::multiprecision::signed_magnitude,
                                                          boost::multiprecision::unchecked>;
using BigInt = boost::multiprecision::number<BigBackend, boost::multiprecision::et_off>;

/// Always in lowest terms.
using Rational = boost::multiprecision::number<boost::multiprecision::rational_adaptor<BigBackend>,
                                               boost::multiprecision::et_off>;

[[nodiscard]] inline BigInt big(Int128 value) { return BigInt(widen(value)); }

/// The double nearest to `numerator` / `denominator`. The denominator is above 0.
[[nodiscard]] inline double nearest_quotient(const BigInt& numerator, BigInt denominator) {
  if (numerator == 0) return 0;
  BigInt magnitude = abs(numerator);
  // A quotient of 62 or 63 bits, whose last bit tells whether anything was left over, rounds correctly.
  const int shift = 62 - (static_cast<int>(msb(magnitude)) - static_cast<int>(msb(denominator)));
  (shift > 0 ? magnitude : denominator) <<= static_cast<unsigned>(std::abs(shift));
  BigInt quotient;
  BigInt remainder;
  divide_qr(magnitude, denominator, quotient, remainder);
  const std::uint64_t bits = static_cast<std::uint64_t>(quotient) | (remainder != 0 ? 1U : 0U);
  return numerator.sign() * std::ldexp(static_cast<double>(bits), -shift);
}

[[nodiscard]] inline double nearest(const Rational& value) {
  return nearest_quotient(numerator(value), denominator(value));
}

}  // namespace densest
