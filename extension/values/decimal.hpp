// Numbers on their way in: from cells to exact decimals, and on to whole multiples of one power of ten.
#pragma once

#include "core/support/array.hpp"
#include "core/support/platform.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {

/// The significant digits to which a REAL is read.
inline constexpr int real_digits = 15;

/// digits * 10^exponent. Equal numbers have equal fields: the exponent is 0 for all that an INTEGER holds,
/// and otherwise the digits do not end in 0.
struct Decimal {
  enum class Kind : std::uint8_t {
    missing,  ///< NULL or blank text
    finite,
    infinite,  ///< `digits` is its sign
    no_number,
  };

  std::int64_t digits = 0;
  std::int32_t exponent = 0;
  Kind kind = Kind::missing;

  [[nodiscard]] static constexpr Decimal zero() { return {0, 0, Kind::finite}; }

  /// The power of ten just above its magnitude.
  [[nodiscard]] int top() const;
  friend bool operator==(const Decimal& a, const Decimal& b) = default;
};

/// The exact order of two numbers, which may be infinite.
[[nodiscard]] bool operator<(const Decimal& a, const Decimal& b);

/// As ==, but all that are no number count as one.
[[nodiscard]] inline bool is_same_amount(const Decimal& a, const Decimal& b) {
  return a.kind == Decimal::Kind::no_number ? b.kind == a.kind : a == b;
}

/// An INTEGER is exact, and a REAL is rounded to 15 significant digits. Text is first read as one of these.
[[nodiscard]] Decimal decimal_of(const Cell& cell);

/// The same, and it knows the words inf and infinity.
[[nodiscard]] Decimal decimal_or_infinity(const Cell& cell);

/// The nearest double, which may be 0 or infinite, if all of `text` is a number such as -12.5e+3 or .5.
[[nodiscard]] std::optional<double> parse_real(std::string_view text);

/// The INTEGER or REAL that `text` spells, or NULL.
[[nodiscard]] Cell number_in(std::string_view text);

/// The same for a cell of text. Any other cell stays as it is.
[[nodiscard]] inline Cell as_number(const Cell& cell) {
  if (cell.type == Type::digits) return Cell::of_integer(cell.integer);
  return cell.type == Type::text ? number_in(cell.bytes()) : cell;
}

[[nodiscard]] std::string describe(const Decimal& number);

/// The power of ten in which the numbers of one kind are whole, if 36 digits are enough for that.
class Scale {
 public:
  static constexpr int most_digits = 36;

  void admit(const Decimal& number) {
    if (number.kind != Decimal::Kind::finite || number.digits == 0) return;
    least_exponent_ = std::min(least_exponent_, number.exponent);
    const bool is_known_to_fit =
        number.exponent == 0 && number.digits < least_above_ && number.digits > -least_above_;
    if (!is_known_to_fit) raise_top(number.top());
  }

  [[nodiscard]] int exponent() const {
    return top_ == none ? 0 : std::max(least_exponent_, top_ - most_digits);
  }

  /// Whether `units` is exact for an admitted number.
  [[nodiscard]] bool is_exact(const Decimal& number) const {
    return number.exponent >= exponent() || loses_only_zeros(number);
  }

  /// An admitted number in units of 10^exponent(), to the nearest.
  [[nodiscard]] Int128 units(const Decimal& number) const {
    return number.exponent == exponent() ? number.digits : shifted(number);
  }

 private:
  static constexpr int none = INT32_MIN;

  void raise_top(int top);
  [[nodiscard]] bool loses_only_zeros(const Decimal& number) const;
  [[nodiscard]] Int128 shifted(const Decimal& number) const;

  int least_exponent_ = INT32_MAX;
  int top_ = none;
  std::int64_t least_above_ = 0;  ///< no whole number that is smaller in size can raise `top_`
};

}  // namespace densest::sql
