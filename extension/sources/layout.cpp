#include "extension/sources/layout.hpp"

#include <algorithm>

#include "extension/sources/import_advice.hpp"
#include "extension/sources/naming.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

/// For arcs that have a capacity, and a column that may be a lower bound: the statement for either case.
std::string bounds_advice(const Naming& naming, const TableName& table, const Header& header) {
  const std::vector<std::size_t>& places = naming.match.places;
  const std::string lower = possible_lower_bound(header);
  const auto capacity = std::ranges::find_if(header.names, is_named_capacity);
  if (places[0] == no_column || places[1] == no_column || capacity == header.names.end() || lower.empty() ||
      lower == "...")
    return "";
  const auto statement = [&](const std::string& bound) {
    return string_literal("SELECT " + written_name(header.names[places[0]]) + ", " +
                          written_name(header.names[places[1]]) + ", " + bound + ", " +
                          written_name(*capacity) + " FROM " + table.as_written());
  };
  return "if " + describe(lower) + " is a lower bound, write " + statement(written_name(lower)) +
         ", and if not, " + statement("0");
}

/// What to do with a table whose columns are not those of `layout`.
std::string selection_advice(const Layout& layout, const TableName& table, const Header& header) {
  std::string choose =
      "choose them: 'SELECT " + layout.needed("<", ">") + " FROM " + table.as_written() + "'";
  if (const std::string fault = import_fault(header.plain); !fault.empty())
    return fault + "; " + parser_advice(layout.name, header.plain[0]) + "; or " + choose;
  if (&layout == &layouts::memberships && header.has("source") && header.has("target")) {
    return "if it is a graph, leave the first argument out and write WHERE edges = " +
           describe(table.as_written()) +
           (Naming(layouts::arcs, header).is_complete
                ? ", or for a network, arcs = " + describe(table.as_written())
                : "") +
           "; or " + choose;
  }
  if (layout.is_of_arcs()) {
    if (std::string advice = bounds_advice(Naming(layout, header), table, header); !advice.empty())
      return advice;
  }
  if (header.plain.size() > 1) return choose;
  return choose + "; if that is a title above the header, " + parser_advice(layout.name, header.plain[0]);
}

}  // namespace

std::string Layout::needed(std::string_view before, std::string_view after) const {
  std::string list;
  for (std::size_t at = 0; at < n_needed; ++at)
    list.append(at > 0 ? ", " : "").append(before).append(columns[at]).append(after);
  return list;
}

ColumnMatch match_columns(const Layout& asked, const TableName& table,
                          const std::vector<std::string>& names) {
  const auto refuse = [&](const std::string& reason) {
    return Error("table " + describe(table.as_shown()) + " has the columns " + listed(names) + reason);
  };
  const Header header(names);
  if (std::ranges::any_of(header.plain, spans_lines))
    throw refuse(", as when the lines of a file end in CR alone; " +
                 parser_advice(asked.name, header.plain[0]));
  const Naming naming(asked, header);
  if (!naming.repeated.empty())
    throw refuse(", two of which read as " + std::string(naming.repeated) + "; choose one with a SELECT");
  if (naming.is_complete) return naming.match;
  if (naming.may_go_by_position && import_fault(header.plain).empty()) return naming.by_position();
  // A SELECT is read by position, as supplies, so it must do the negating itself.
  const Layout& layout = *naming.match.layout;
  const bool has_demand = std::ranges::count(layout.columns, "demand") > 0;
  const std::string note = has_demand ? ", where a supply is minus a demand" : "";
  throw refuse(", and not (" + layout.needed() + "); " + selection_advice(asked, table, header) + note);
}

std::optional<ColumnMatch> find_columns(const Layout& asked, const std::vector<std::string>& names) {
  const Naming naming(asked, Header(names));
  if (!naming.repeated.empty()) return std::nullopt;
  if (naming.is_complete) return naming.match;
  return naming.may_go_by_position ? std::optional(naming.by_position()) : std::nullopt;
}

bool has_names_of(const Layout& layout, const std::vector<std::string>& names) {
  const Header header(names);
  const Naming naming(layout, header);
  const std::vector<std::size_t>& places = naming.match.places;
  // In a network, u and v could as well be nodes, unless a bound is named beside them.
  const bool has_own_ends = !layout.is_of_arcs() || (header.has("source") && header.has("target")) ||
                            places[2] != no_column || places[3] != no_column;
  if (naming.is_complete) return has_own_ends;
  if (places[1] == no_column) return false;
  if (layout.n_ids == 2) return places[0] != no_column && has_own_ends;
  // A name that only begins as the amount's does could be a cell of a title.
  return naming.may_go_by_position && header.has(naming.match.layout->columns[1]);
}

bool is_side_amount(const std::string& name) {
  const Header header({name});
  return header.has("lower_give") || header.has("upper_give") || header.has("lower_penalty") ||
         header.has("upper_penalty");
}

std::vector<std::string_view> likely_names(const Layout& layout) {
  std::vector<std::string_view> names(layout.columns.begin(), layout.columns.begin() + layout.n_columns());
  if (&layout == &layouts::supplies) names.emplace_back("demand");
  if (layout.is_of_arcs()) names.insert(names.end(), {"lower_bound", "upper_bound"});
  return names;
}

}  // namespace densest::sql
