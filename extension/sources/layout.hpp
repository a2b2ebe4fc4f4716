// The columns that each kind of source has, and how they are found in a table.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <vector>

#include "extension/sources/column_names.hpp"
#include "extension/sources/sql_text.hpp"

namespace densest::sql {

inline constexpr std::size_t most_columns = 6;

/// Ids come first, then numbers.
struct Layout {
  std::string_view name;
  std::array<std::string_view, most_columns> columns;
  std::size_t n_ids;
  std::size_t n_needed;  ///< of the columns; the others may follow

  [[nodiscard]] std::size_t n_columns() const { return most_columns - std::ranges::count(columns, ""); }
  [[nodiscard]] bool is_of_arcs() const { return name == "arcs"; }
  [[nodiscard]] bool has_costs_of_arcs() const { return columns[4] == "cost"; }
  /// The needed columns, each between `before` and `after`, for a message.
  [[nodiscard]] std::string needed(std::string_view before = "", std::string_view after = "") const;
};

namespace layouts {
inline constexpr Layout memberships{"memberships", {"set_id", "element"}, 2, 2};
inline constexpr Layout edges{"edges", {"source", "target", "weight"}, 2, 2};
inline constexpr Layout weights{"weights", {"set_id", "weight"}, 1, 2};
inline constexpr Layout costs{"costs", {"element", "cost"}, 1, 2};
inline constexpr Layout including{"including", {"element"}, 1, 1};
inline constexpr Layout arcs{"arcs", {"source", "target", "lower", "upper"}, 2, 4};
inline constexpr Layout arcs_with_gives{
    "arcs", {"source", "target", "lower", "upper", "lower_give", "upper_give"}, 2, 4};
inline constexpr Layout arcs_with_penalties{
    "arcs", {"source", "target", "lower", "upper", "lower_penalty", "upper_penalty"}, 2, 4};
/// For a caller that sets the gives itself, so that it does not matter what the last two columns hold.
inline constexpr Layout arcs_with_unused_gives = arcs_with_gives;
inline constexpr Layout arcs_with_costs{"arcs", {"source", "target", "lower", "upper", "cost"}, 2, 4};
/// For a caller that needs no costs, but takes every source that has them.
inline constexpr Layout arcs_with_unused_costs = arcs_with_costs;
inline constexpr Layout capacities{"arcs", {"source", "target", "upper"}, 2, 3};  ///< only for a statement
inline constexpr Layout supplies{"supplies", {"node", "supply"}, 1, 2};
inline constexpr Layout demands{"supplies", {"node", "demand"}, 1, 2};  ///< a supply is minus a demand
inline constexpr Layout supplies_and_demands{"supplies", {"node", "supply", "demand"}, 1, 3};
inline constexpr Layout demands_and_supplies{"supplies", {"node", "demand", "supply"}, 1, 3};
}  // namespace layouts

inline constexpr std::size_t no_column = SIZE_MAX;

struct ColumnMatch {
  const Layout* layout;  ///< as the names say: memberships may be edges, and supplies demands
  /// Among the names, of each column to be read; no_column for one that an arc lacks.
  std::vector<std::size_t> places;
};

/// Throws where a match would be a guess.
[[nodiscard]] ColumnMatch match_columns(const Layout& asked, const TableName& table,
                                        const std::vector<std::string>& names);

/// The same for the header of a file, but gives nothing where a match would be a guess.
[[nodiscard]] std::optional<ColumnMatch> find_columns(const Layout& asked,
                                                      const std::vector<std::string>& names);

/// Whether enough of `names` are known for `layout` to show that they are a header.
[[nodiscard]] bool has_names_of(const Layout& layout, const std::vector<std::string>& names);

/// Whether it names a column of gives or penalties.
[[nodiscard]] bool is_side_amount(const std::string& name);

/// The names that match_columns knows for a table that has other columns too.
[[nodiscard]] std::vector<std::string_view> likely_names(const Layout& layout);

}  // namespace densest::sql
