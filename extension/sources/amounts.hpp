// The sources that say something of ids that another source brought: weights, costs, supplies, including.
#pragma once

#include "extension/sources/reader.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {

/// A kind of number, as messages name it.
struct Quantity {
  std::string_view name;
  std::string_view owner;
  int least_sign;
  std::string_view source;  ///< whose parser reads it, if any does
  bool may_be_infinite = false;
};

namespace quantities {
inline constexpr Quantity set_weight{"weight", "set", 0, "weights"};
inline constexpr Quantity edge_weight{"weight", "row", 0, "edges"};
inline constexpr Quantity cost{"cost", "element", 1, "costs", true};
inline constexpr Quantity supply{"supply", "node", -1, "supplies"};
inline constexpr Quantity demand{"demand", "node", -1, "supplies"};
inline constexpr Quantity lower{"lower", "row", -1, "arcs"};
inline constexpr Quantity arc_cost{"cost", "row", -1, ""};
inline constexpr Quantity upper{"upper", "row", -1, "arcs"};
}  // namespace quantities

/// "set 'p17' has weight '12,5'"
[[nodiscard]] std::string has(const Quantity& quantity, const Cell& owner, const std::string& value);

/// The number in `cell`. Throws unless the quantity allows it.
[[nodiscard]] Decimal amount_in(const Cell& cell, const Quantity& quantity, const Cell& owner);

/// The error for a number that its Scale cannot hold exactly.
[[noreturn]] void refuse_span(const Decimal& number, const Quantity& quantity, const Cell& owner);

/// Sets `slot` to the amount in `cell`. Throws if an earlier row gave another.
void record_amount(Decimal& slot, const Cell& cell, const Quantity& quantity, const Cell& owner);

/// Reads an amount for each id of `table` that is flagged in `wanted`; it stays missing where there is no
/// row. Rows for other ids are passed over.
[[nodiscard]] Array<Decimal> read_amounts(Reader& reader, const Source& source, const Quantity& quantity,
                                          IdTable& table, const Flags& wanted);

/// The same for every id, before it is known which are wanted. Where read_amounts would refuse an id's rows,
/// its amount is of the kind no_number.
[[nodiscard]] Array<Decimal> read_amounts_leniently(Reader& reader, const Source& source,
                                                    const Quantity& quantity, IdTable& table);

/// Flags the ids of `table` that the source lists. An unknown id is an error.
[[nodiscard]] Flags read_chosen(Reader& reader, const Source& source, IdTable& table);

}  // namespace densest::sql
