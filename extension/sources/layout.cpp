#include "extension/sources/layout.hpp"

#include <algorithm>

#include "extension/sqlite/error.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  std::string list;
  for (std::size_t at = 0; at < std::min(names.size(), most); ++at)
    list += (at > 0 ? ", " : "") + describe(names[at]);
  return '(' + list + (names.size() > most ? ", ...)" : ")");
}

std::string needed(const Layout& layout, const std::string& before = "", const std::string& after = "") {
  std::string list;
  for (std::size_t at = 0; at < layout.n_needed; ++at) {
    list.append(at > 0 ? ", " : "").append(before).append(layout.columns[at]).append(after);
  }
  return list;
}

/// The sqlite3 shell calls a column "?" or "?_2" where its header is blank.
bool is_unnamed(const std::string& name) { return name.empty() || name.starts_with('?'); }

/// The shell takes a file whose lines end in CR for one long header, and imports no rows.
bool spans_lines(const std::string& name) {
  return name.find('\r') != std::string::npos && name.find('\n') == std::string::npos;
}

/// What went wrong in an import that left these column names, or "".
std::string import_advice(const std::vector<std::string>& plain) {
  if (plain[0].starts_with("\xFF\xFE") || plain[0].starts_with("\xFE\xFF")) {
    return "the file was UTF-16; save it as UTF-8, and import it again";
  }
  if (plain.size() == 1 && !separator_advice(plain[0]).empty())
    return "its header " + separator_advice(plain[0]);
  if (std::ranges::any_of(plain, is_unnamed)) {
    return "a column has no name, as when lines end in a comma, or a title stands above the header; for a "
           "title, "
           "import the file with --skip 1";
  }
  if (std::ranges::any_of(plain,
                          [](const std::string& name) { return number_in(name).type != Type::null; })) {
    return "a column is named by a number, as when a file has no header and loses its first row to one; "
           "create the table first, then import the file";
  }
  return "";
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

/// What to do with a table whose columns are not those of `layout`.
std::string selection_advice(const Layout& layout, const TableName& table, const Header& header) {
  const std::string choose =
      "choose them: 'SELECT " + needed(layout, "<", ">") + " FROM " + table.as_written() + "'";
  if (const std::string advice = import_advice(header.plain); !advice.empty())
    return advice + "; or " + choose;
  if (&layout == &layouts::memberships && header.has("source") && header.has("target"))
    return "if it is a graph, leave the first argument out and write WHERE edges = " +
           describe(table.as_written()) + "; or " + choose;
  return choose + (header.plain.size() == 1
                       ? "; if that is a title above the header, import the file with --skip 1"
                       : "");
}

}  // namespace

std::string plain_name(std::string_view name) {
  if (name.starts_with("\xEF\xBB\xBF")) name.remove_prefix(3);
  constexpr std::string_view no_break_space = "\xC2\xA0";
  while ((name = trimmed(name)).starts_with(no_break_space)) name.remove_prefix(2);
  while ((name = trimmed(name)).ends_with(no_break_space)) name.remove_suffix(2);
  if (name.size() > 1 && name.front() == '"' && name.back() == '"' && std::ranges::count(name, '"') == 2) {
    name = name.substr(1, name.size() - 2);
  }
  return lower_case(name);
}

std::string separator_advice(std::string_view text) {
  struct Separator {
    char letter;
    const char* plural;
    const char* command;
  };
  for (const auto& [letter, plural, command] :
       {Separator{';', "semicolons", ".mode csv and .separator ;"}, Separator{'\t', "tabs", ".mode tabs"},
        Separator{'|', "bars", ".mode list"}, Separator{',', "commas", ".mode csv"}}) {
    if (text.find(letter) == std::string_view::npos) continue;
    return std::string("holds ") + plural + "; if they separate the columns, import the file again after " +
           command;
  }
  return "";
}

ColumnMatch match_columns(const Layout& asked, const TableName& table,
                          const std::vector<std::string>& names) {
  const auto refuse = [&](const std::string& reason) {
    return Error("table " + describe(table.as_shown()) + " has the columns " + listed(names) + reason);
  };
  const Header header(names);
  if (std::ranges::any_of(header.plain, spans_lines)) {
    throw refuse(
        ", as when the lines of a file end in CR alone; save it with LF or CRLF, and import it again");
  }
  const Reading reading = reading_of(asked, header);
  const Layout& layout = *reading.layout;
  std::vector<std::size_t> places;
  bool any_out_of_place = false;
  for (std::size_t column = 0; column < layout.n_columns(); ++column) {
    const std::vector<std::size_t> found = header.find(reading.columns[column]);
    if (found.size() > 1)
      throw refuse(", two of which read as " + std::string(reading.columns[column]) +
                   "; choose one with a SELECT");
    places.push_back(found.empty() ? no_column : found[0]);
    any_out_of_place = any_out_of_place || (!found.empty() && found[0] != column);
  }
  while (places.size() > layout.n_needed && places.back() == no_column) places.pop_back();
  const auto n_absent =
      static_cast<std::size_t>(std::ranges::count(std::span(places).first(layout.n_needed), no_column));
  // An arc may lack its bounds, but not beside another column, which might hold them under another name.
  const bool lacks_only_bounds = layout.is_of_arcs() && places[0] != no_column && places[1] != no_column &&
                                 header.n_besides_side_amounts() == layout.n_needed - n_absent;
  if (n_absent == 0 || lacks_only_bounds) return {&layout, places};

  if (layout.n_needed <= 2 && names.size() == layout.n_needed && !any_out_of_place &&
      import_advice(header.plain).empty()) {
    return {&layout, layout.n_needed == 1 ? std::vector<std::size_t>{0} : std::vector<std::size_t>{0, 1}};
  }
  // A SELECT is read by position, as supplies, so it must do the negating itself.
  const std::string note = &layout == &layouts::demands ? ", where a supply is minus a demand" : "";
  throw refuse(", and not (" + needed(layout) + "); " + selection_advice(asked, table, header) + note);
}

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
  const std::string advice = names.size() == 1 ? separator_advice(names[0]) : "";
  throw Error("the statement returns " + std::to_string(names.size()) +
              (names.size() == 1 ? " column " : " columns ") + listed(names) + "; it must return " +
              std::to_string(layout.n_needed) + ": " + needed(layout) + optional +
              (advice.empty() ? "" : "; its header " + advice));
}

}  // namespace densest::sql
