#include "extension/sources/import_advice.hpp"

#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// The sqlite3 shell calls a column "?" or "?_2" where its header is blank.
bool is_unnamed(const std::string& name) { return name.empty() || name.starts_with('?'); }

bool begins_a_graph(const std::string& start) {
  constexpr std::array<std::string_view, 8> signs = {"# directed",     "# undirected", "% sym", "% asym",
                                                     "%%matrixmarket", "source",       "src",   "from"};
  return std::ranges::any_of(signs, [&](std::string_view sign) { return start.starts_with(sign); });
}

}  // namespace

std::string import_fault(const std::vector<std::string>& plain) {
  if (plain[0].starts_with("\xFF\xFE") || plain[0].starts_with("\xFE\xFF")) return "the file was UTF-16";
  if (plain.size() == 1 && !separators_in(plain[0]).empty())
    return "its header holds " + separators_in(plain[0]);
  if (std::ranges::any_of(plain, is_unnamed))
    return "a column has no name, as when lines end in a comma, or a title stands above the header";
  if (std::ranges::any_of(plain, [](const std::string& name) { return number_in(name).type != Type::null; }))
    return "a column is named by a number, as when a file has no header and loses its first row to one";
  return "";
}

bool spans_lines(const std::string& name) {
  return name.find('\r') != std::string::npos && name.find('\n') == std::string::npos;
}

std::string separators_in(std::string_view text) {
  for (const auto& [letter, plural] :
       {std::pair(';', "semicolons"), {'\t', "tabs"}, {'|', "bars"}, {',', "commas"}}) {
    if (text.find(letter) != std::string_view::npos) return plural;
  }
  return "";
}

std::string parser_advice(std::string_view source, std::string_view start) {
  if (source == "including") return "import a file of UTF-8 with one column, below a header";
  if (source == "memberships" && begins_a_graph(lower_case(start.substr(0, 20)))) source = "edges";
  return "read the file with CREATE TABLE parsed AS SELECT * FROM densest_parse_" + std::string(source) +
         "(readfile('FILE'))";
}

}  // namespace densest::sql
