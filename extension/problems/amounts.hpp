// What weights, costs, bounds and supplies may be, and the errors for those that are not.
#pragma once

#include "extension/rows/numbering.hpp"

namespace densest::sql {

/// A kind of number, as messages name it.
struct Quantity {
  enum class Sign : std::uint8_t { any, not_negative, positive };

  Role role;
  std::string_view owner;  ///< such as "set" or "row"
  SourceKind kind;         ///< of the source that has it
  Sign sign = Sign::any;
  bool may_be_infinite = false;
};

/// "set 'p17' has weight '12,5'"
[[nodiscard]] std::string has(const Quantity& quantity, const Cell& owner, const std::string& value);

[[nodiscard]] inline bool allows(const Quantity& quantity, const Decimal& number) {
  const bool is_of_a_good_kind = number.kind == Decimal::Kind::finite ||
                                 (number.kind == Decimal::Kind::infinite && quantity.may_be_infinite);
  if (!is_of_a_good_kind || quantity.sign == Quantity::Sign::any) return is_of_a_good_kind;
  return number.digits > 0 || (number.digits == 0 && quantity.sign == Quantity::Sign::not_negative);
}

/// The error for an amount that the quantity does not allow.
[[noreturn]] void refuse_amount(const AmountColumn& column, Index row, const Quantity& quantity,
                                const Cell& owner);

/// The error for a number that its Scale cannot hold exactly.
[[noreturn]] void refuse_span(const Decimal& number, const Quantity& quantity, const Cell& owner);

/// The weight of each set, or the cost of each element. Only those that count are judged, so the others may
/// have any amount, or none.
class AmountOfEach {
 public:
  /// From a column of the main source, which has a row for each.
  AmountOfEach(AmountColumn column, const Quantity& quantity);

  /// From a source of its own, about the ids in `known`. An id may repeat there with the same amount.
  AmountOfEach(Reader& reader, const Source& source, const IdTable& known, const Quantity& quantity);

  /// It is missing where the id has no row, and no number where its rows disagree.
  [[nodiscard]] Decimal operator[](Index id) const {
    if (!is_by_reference_) return column_[id];
    const Rows rows = rows_[id];
    if (rows.first == no_index) return {};
    return rows.disagreeing == no_index ? column_[rows.first] : Decimal{0, 0, Decimal::Kind::no_number};
  }

  [[nodiscard]] bool is_good(Index id) const { return allows(quantity_, (*this)[id]); }

  /// The error for an id that is not good. `owner` is that id.
  [[noreturn]] void refuse(Index id, const Cell& owner) const;

 private:
  struct Rows {
    Index first = no_index;
    Index disagreeing = no_index;
  };

  Quantity quantity_;
  AmountColumn column_;
  bool is_by_reference_ = false;
  Array<Rows> rows_;  ///< of each id
};

}  // namespace densest::sql
