// What the name of a column says about its contents.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace densest::sql {

/// A column name without the case, padding, quotes and byte-order mark that a spreadsheet may add.
[[nodiscard]] std::string plain_name(std::string_view name);

/// The runs of letters in a name, in lower case: "fromUserID_2" has from, user and id.
[[nodiscard]] std::vector<std::string> words_of(std::string_view name);

/// Each word of `list` has a space on both sides.
[[nodiscard]] bool is_among(std::string_view word, std::string_view list);
[[nodiscard]] bool has_word_among(std::string_view name, std::string_view list);

/// Whether `name` is that of a quantity, perhaps with a unit or a date after it. "Demand (MW)" and
/// demand_2030 are demands, but demand_point is not.
[[nodiscard]] bool is_named_demand(std::string_view name);
[[nodiscard]] bool is_named_supply(std::string_view name);
[[nodiscard]] bool is_named_capacity(std::string_view name);

/// Whether a column could hold a lower bound, as min_flow and Pmin could. In doubt the answer is yes, since
/// it only leads to a refusal.
[[nodiscard]] bool may_be_lower_bound(std::string_view name);

/// Whether a name is that of an upper bound, as max_flow is.
[[nodiscard]] bool is_like_upper_bound(std::string_view name);

/// Whether a name is that of a sum of money, as unit_cost is.
[[nodiscard]] bool is_like_money(std::string_view name);

/// The same, or of anything else that is paid to use an arc, such as its length.
[[nodiscard]] bool is_like_cost(std::string_view name);

/// The pairs of names that are known for the two ends of an edge or arc. The usual pair comes first.
inline constexpr std::array<std::array<std::string_view, 2>, 7> names_of_ends = {
    {{"source", "target"},
     {"src", "dst"},
     {"from", "to"},
     {"from_id", "to_id"},
     {"from_node_id", "to_node_id"},
     {"node1", "node2"},
     {"u", "v"}}};

/// The columns of a table, as they answer to names.
class Header {
 public:
  using Places = std::vector<std::size_t>;

  explicit Header(std::vector<std::string> column_names);

  /// The places of the columns that read as `wanted`, whatever their underscores, spaces and leading #. Those
  /// spelt just so come alone, so that `_source` may stand beside `source`.
  [[nodiscard]] Places find(std::string_view wanted) const;
  [[nodiscard]] bool has(std::string_view wanted) const { return !find(wanted).empty(); }
  [[nodiscard]] std::size_t size() const { return names.size(); }

  std::vector<std::string> names;
  std::vector<std::string> plain;
};

/// "('a', 'b')", for a message.
[[nodiscard]] std::string listed(const std::vector<std::string>& names);

}  // namespace densest::sql
