// Numbers on their way out. An amount counts units of 10^exponent.
#pragma once

#include "core/support/conversions.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {

/// The REAL nearest to `amount`.
[[nodiscard]] Cell real_cell(const Ratio& amount, int exponent);
[[nodiscard]] Cell real_cell(const Rational& amount, int exponent);

/// The least REAL that is not below `amount`, which is 0 or more.
[[nodiscard]] Cell real_cell_above(const Ratio& amount, int exponent);

enum class Rounding : std::uint8_t { down, up };

/// The nearest REAL on one side of `amount` that has no more than real_digits, and so is read back as it is.
[[nodiscard]] Cell rounded_cell(const Rational& amount, int exponent, Rounding rounding);

/// `number`, which is finite, in units of 10^exponent.
[[nodiscard]] Rational in_units(const Decimal& number, int exponent);

/// `amount` as an INTEGER, or NULL where the unit is a fraction or no INTEGER holds it.
[[nodiscard]] Cell integer_cell(const Wide& amount, int exponent);

/// An INTEGER where integer_cell gives one, else a REAL.
[[nodiscard]] Cell total_cell(const Wide& amount, int exponent);

/// The same for a fraction, which may happen to be whole.
[[nodiscard]] Cell quotient_cell(const Ratio& amount, int exponent);
[[nodiscard]] Cell quotient_cell(const Rational& amount, int exponent);

}  // namespace densest::sql
