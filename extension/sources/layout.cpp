#include "extension/sources/layout.hpp"

#include <algorithm>

#include "extension/sources/import_advice.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

std::string needed(const Layout& layout, const std::string& before = "", const std::string& after = "") {
  std::string list;
  for (std::size_t at = 0; at < layout.n_needed; ++at) {
    list.append(at > 0 ? ", " : "").append(before).append(layout.columns[at]).append(after);
  }
  return list;
}

/// A plain name without its underscores, spaces and leading #.
std::string bare_name(std::string_view plain) {
  while (plain.starts_with('#')) plain = trimmed(plain.substr(1));
  std::string bare(plain);
  std::erase_if(bare, [](char letter) { return letter == '_' || letter == ' '; });
  return bare;
}

/// The columns of a table, as they answer to names.
class Header {
 public:
  explicit Header(const std::vector<std::string>& names) {
    std::ranges::transform(names, std::back_inserter(plain), plain_name);
  }

  /// The places of the columns that read as `wanted`. Those spelt just so come alone, so that `_source` may
  /// stand beside `source`.
  [[nodiscard]] std::vector<std::size_t> find(std::string_view wanted) const {
    std::vector<std::size_t> exact;
    std::vector<std::size_t> loose;
    for (std::size_t place = 0; place < plain.size(); ++place) {
      if (plain[place] == wanted) exact.push_back(place);
      if (bare_name(plain[place]) == bare_name(wanted)) loose.push_back(place);
    }
    return exact.empty() ? loose : exact;
  }
  [[nodiscard]] bool has(std::string_view wanted) const { return !find(wanted).empty(); }

  /// The number of columns that are neither gives nor penalties, so that one table may serve every function.
  [[nodiscard]] std::size_t n_besides_side_amounts() const {
    std::size_t count = plain.size();
    for (const Layout* layout : {&layouts::arcs_with_gives, &layouts::arcs_with_penalties}) {
      for (const std::string_view name : std::span(layout->columns).subspan(layout->n_needed))
        count -= find(name).size();
    }
    return count;
  }

  std::vector<std::string> plain;
};

constexpr std::array<std::array<std::string_view, 2>, 7> names_of_ends = {{{"source", "target"},
                                                                           {"src", "dst"},
                                                                           {"from", "to"},
                                                                           {"from_id", "to_id"},
                                                                           {"from_node_id", "to_node_id"},
                                                                           {"node1", "node2"},
                                                                           {"u", "v"}}};

/// The layout that a table's header calls for, and the names under which it has that layout's columns.
struct Reading {
  const Layout* layout;
  std::array<std::string_view, most_columns> columns;
};

Reading reading_of(const Layout& layout, const Header& header) {
  if (&layout == &layouts::memberships || &layout == &layouts::edges) {
    const bool has_no_others = header.plain.size() == (header.has("weight") ? 3 : 2);
    for (const auto& [source, target] : names_of_ends) {
      if (has_no_others && header.has(source) && header.has(target))
        return {&layouts::edges, {source, target, "weight"}};
    }
  }
  if (&layout == &layouts::supplies && !header.has("supply") && header.has("demand"))
    return {&layouts::demands, layouts::demands.columns};
  Reading reading{&layout, layout.columns};
  if (layout.is_of_arcs() && !header.has("lower") && !header.has("upper")) {
    reading.columns[2] = "lower_bound";
    reading.columns[3] =
        header.n_besides_side_amounts() == 3 && header.has("capacity") ? "capacity" : "upper_bound";
  }
  return reading;
}

/// What the names alone say.
struct Naming {
  Naming(const Layout& asked, const Header& header) {
    const Reading reading = reading_of(asked, header);
    const Layout& layout = *(match.layout = reading.layout);
    std::vector<std::size_t>& places = match.places;
    bool any_out_of_place = false;
    for (std::size_t column = 0; column < layout.n_columns(); ++column) {
      const std::vector<std::size_t> found = header.find(reading.columns[column]);
      if (found.size() > 1 && repeated.empty()) repeated = reading.columns[column];
      places.push_back(found.empty() ? no_column : found[0]);
      any_out_of_place = any_out_of_place || (!found.empty() && found[0] != column);
    }
    while (places.size() > layout.n_needed && places.back() == no_column) places.pop_back();
    const auto n_absent =
        static_cast<std::size_t>(std::ranges::count(std::span(places).first(layout.n_needed), no_column));
    // An arc may lack its bounds, but not beside another column, which might hold them under another name.
    const bool lacks_only_bounds = layout.is_of_arcs() && places[0] != no_column && places[1] != no_column &&
                                   header.n_besides_side_amounts() == layout.n_needed - n_absent;
    is_complete = n_absent == 0 || lacks_only_bounds;
    may_go_by_position = layout.n_needed <= 2 && header.plain.size() == layout.n_needed && !any_out_of_place;
  }

  [[nodiscard]] ColumnMatch by_position() const {
    return {match.layout,
            match.layout->n_needed == 1 ? std::vector<std::size_t>{0} : std::vector<std::size_t>{0, 1}};
  }

  ColumnMatch match{};
  std::string_view repeated;  ///< a name that two columns have
  bool is_complete = false;
  bool may_go_by_position = false;
};

/// What to do with a table whose columns are not those of `layout`.
std::string selection_advice(const Layout& layout, const TableName& table, const Header& header) {
  std::string choose =
      "choose them: 'SELECT " + needed(layout, "<", ">") + " FROM " + table.as_written() + "'";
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
  if (header.plain.size() > 1) return choose;
  return choose + "; if that is a title above the header, " + parser_advice(layout.name, header.plain[0]);
}

}  // namespace

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  std::string list;
  for (std::size_t at = 0; at < std::min(names.size(), most); ++at)
    list += (at > 0 ? ", " : "") + describe(names[at]);
  return '(' + list + (names.size() > most ? ", ...)" : ")");
}

std::string plain_name(std::string_view name) {
  name = unpadded(name);
  if (name.size() > 1 && name.front() == '"' && name.back() == '"' && std::ranges::count(name, '"') == 2) {
    name = name.substr(1, name.size() - 2);
  }
  return lower_case(name);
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
  const std::string note = &layout == &layouts::demands ? ", where a supply is minus a demand" : "";
  throw refuse(", and not (" + needed(layout) + "); " + selection_advice(asked, table, header) + note);
}

std::optional<ColumnMatch> find_columns(const Layout& asked, const std::vector<std::string>& names) {
  const Naming naming(asked, Header(names));
  if (!naming.repeated.empty()) return std::nullopt;
  if (naming.is_complete) return naming.match;
  return naming.may_go_by_position ? std::optional(naming.by_position()) : std::nullopt;
}

bool has_names_of(const Layout& layout, const std::vector<std::string>& names) {
  const Naming naming(layout, Header(names));
  const std::vector<std::size_t>& places = naming.match.places;
  if (naming.is_complete) return true;
  return places[1] != no_column && (layout.n_ids == 1 ? naming.may_go_by_position : places[0] != no_column);
}

std::vector<std::size_t> find_name(const std::vector<std::string>& names, std::string_view plain) {
  return Header(names).find(plain);
}

bool is_side_amount(const std::string& name) { return Header({name}).n_besides_side_amounts() == 0; }

std::vector<std::string_view> likely_names(const Layout& layout) {
  std::vector<std::string_view> names(layout.columns.begin(), layout.columns.begin() + layout.n_columns());
  if (&layout == &layouts::supplies) names.emplace_back("demand");
  if (layout.is_of_arcs()) names.insert(names.end(), {"lower_bound", "upper_bound"});
  return names;
}

void check_column_count(const Layout& layout, const std::vector<std::string>& names) {
  if (names.size() >= layout.n_needed && names.size() <= layout.n_columns()) return;
  std::string optional;
  for (std::size_t column = layout.n_needed; column < layout.n_columns(); ++column)
    optional.append(optional.empty() ? " and perhaps " : ", ").append(layout.columns[column]);
  const std::string held = names.size() == 1 ? separators_in(names[0]) : "";
  throw Error(
      "the statement returns " + std::to_string(names.size()) +
      (names.size() == 1 ? " column " : " columns ") + listed(names) + "; it must return " +
      std::to_string(layout.n_needed) + ": " + needed(layout) + optional +
      (held.empty() ? "" : "; its header holds " + held + "; " + parser_advice(layout.name, names[0])));
}

}  // namespace densest::sql
