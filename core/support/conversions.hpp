// To and from the numbers of rational.hpp.
#pragma once

#include "core/support/rational.hpp"

namespace densest {

[[nodiscard]] BigInt big(Int128 value);

/// The double nearest to `numerator` / `denominator`. The denominator is above 0.
[[nodiscard]] double nearest_quotient(const BigInt& numerator, BigInt denominator);

[[nodiscard]] double nearest(const Rational& value);

}  // namespace densest
