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

std::vector<std::size_t> match_columns(const Layout& layout, const TableName& table,
                                       const std::vector<std::string>& names) {
  const auto refuse = [&](const std::string& reason) {
    return Error("table " + describe(table.as_shown()) + " has the columns " + listed(names) + reason);
  };
  std::vector<std::string> plain;
  std::ranges::transform(names, std::back_inserter(plain), plain_name);
  if (std::ranges::any_of(plain, spans_lines)) {
    throw refuse(
        ", as when the lines of a file end in CR alone; save it with LF or CRLF, and import it again");
  }
  std::vector<std::size_t> places;
  bool any_out_of_place = false;
  for (std::size_t column = 0; column < layout.n_columns(); ++column) {
    const std::string_view wanted = layout.columns[column];
    const auto count = std::ranges::count(plain, wanted);
    if (count > 1)
      throw refuse(", two of which read as " + std::string(wanted) + "; choose one with a SELECT");
    if (count == 0 && column >= layout.n_needed) break;
    places.push_back(count == 0 ? no_column
                                : static_cast<std::size_t>(std::ranges::find(plain, wanted) - plain.begin()));
    any_out_of_place = any_out_of_place || (count == 1 && places.back() != column);
  }
  const auto n_absent = static_cast<std::size_t>(std::ranges::count(places, no_column));
  // An arc may lack its bounds, but not beside another column, which might hold them under another name.
  const bool lacks_only_bounds = layout.n_needed > 2 && places[0] != no_column && places[1] != no_column &&
                                 names.size() == places.size() - n_absent;
  if (n_absent == 0 || lacks_only_bounds) return places;

  const std::string advice = import_advice(plain);
  if (layout.n_needed <= 2 && names.size() == layout.n_needed && !any_out_of_place && advice.empty()) {
    return layout.n_needed == 1 ? std::vector<std::size_t>{0} : std::vector<std::size_t>{0, 1};
  }
  const std::string choose =
      "choose them: 'SELECT " + needed(layout, "<", ">") + " FROM " + table.as_written() + "'";
  const std::string title =
      names.size() == 1 ? "; if that is a title above the header, import the file with --skip 1" : "";
  throw refuse(", and not (" + needed(layout) + "); " +
               (advice.empty() ? choose + title : advice + "; or " + choose));
}

void check_column_count(const Layout& layout, const std::vector<std::string>& names) {
  if (names.size() >= layout.n_needed && names.size() <= layout.n_columns()) return;
  const std::string optional = layout.n_columns() > layout.n_needed
                                   ? " and perhaps " + std::string(layout.columns[layout.n_needed])
                                   : "";
  const std::string advice = names.size() == 1 ? separator_advice(names[0]) : "";
  throw Error("the statement returns " + std::to_string(names.size()) +
              (names.size() == 1 ? " column " : " columns ") + listed(names) + "; it must return " +
              std::to_string(layout.n_needed) + ": " + needed(layout) + optional +
              (advice.empty() ? "" : "; its header " + advice));
}

}  // namespace densest::sql
