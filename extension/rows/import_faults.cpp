#include "extension/rows/import_faults.hpp"

#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

bool begins_a_graph(const std::string& start) {
  constexpr std::array<std::string_view, 8> signs = {"# directed",     "# undirected", "% sym", "% asym",
                                                     "%%matrixmarket", "source",       "src",   "from"};
  return std::ranges::any_of(signs, [&](std::string_view sign) { return start.starts_with(sign); });
}

/// "semicolons", or the like, if `text` looks like a whole line of a file; else "".
std::string separators_in(std::string_view text) {
  for (const auto& [letter, plural] :
       {std::pair(';', "semicolons"), {'\t', "tabs"}, {'|', "bars"}, {',', "commas"}}) {
    if (text.find(letter) != std::string_view::npos) return plural;
  }
  return "";
}

/// What went wrong in an import that left such a name, or "". The shell calls a blank name "?" or "?_2".
std::string fault_in_name(const std::string& name, bool is_alone) {
  const std::string plain = plain_name(name);
  if (plain.starts_with("\xFF\xFE") || plain.starts_with("\xFE\xFF")) return "the file was UTF-16";
  if (is_alone && !separators_in(plain).empty()) return "its header holds " + separators_in(plain);
  if (plain.empty() || plain.starts_with('?'))
    return "a column has no name, as when lines end in a comma, or a title stands above the header";
  if (number_in(plain).type != Type::null)
    return "a column is named by a number, as when a file has no header and loses its first row to one";
  return is_alone ? "that may be a title above the header" : "";
}

/// Short names such as (a, b) are likely enough as data, so they never count.
bool repeats_header(const Source& source, const Batch& batch, std::size_t row) {
  constexpr std::size_t shortest_name = 3;
  for (std::size_t column = 0; column < source.roles.size(); ++column) {
    const Cell& cell = column < batch.n_ids ? batch.id(row, column) : batch.number(row, column - batch.n_ids);
    if (cell.type != Type::text) return false;
    const Role role = source.roles[column];
    const std::string name = plain_name(cell.bytes());
    if (name != name_of(role) && (name != plain_name(source.name(role)) || name.size() < shortest_name))
      return false;
  }
  return true;
}

/// As in "1, 2" and "2, 3", where ' 2' and '2' would be two nodes.
bool pads_one_end(const Batch& batch) {
  const auto starts = [&](std::size_t row, std::size_t end) {
    return batch.id(row, end).type == Type::text && batch.id(row, end).bytes().starts_with(' ');
  };
  const auto ends = [&](std::size_t row, std::size_t end) {
    return batch.id(row, end).type == Type::text && batch.id(row, end).bytes().ends_with(' ');
  };
  for (std::size_t row = 0; row < batch.n_rows; ++row) {
    if (starts(row, 0) || !starts(row, 1) || ends(row, 1) != (batch.n_numbers > 0 && ends(row, 0)))
      return false;
  }
  return batch.n_rows > 1;
}

}  // namespace

void refuse_imported_header(const Source& source, const std::string& columns) {
  if (!source.table) return;
  const std::vector<std::string>& names = source.columns.names;
  const Match& match = source.match;
  const std::string advice = parser_advice(source.kind(), names[0]);
  const bool lacks_names =
      !match.assignment.missing().empty() || std::ranges::count(match.is_by_position.values, true) > 0;
  for (const std::string& name : names) {
    const std::string plain = plain_name(name);
    if (plain.find('\r') != std::string::npos && plain.find('\n') == std::string::npos)
      throw Error(columns + ", as when the lines of a file end in CR alone; " + advice);
    const std::string fault = fault_in_name(name, names.size() == 1 && !match.doubt.empty());
    if (!lacks_names || fault.empty()) continue;
    Error error(columns + "; " + fault + "; " + advice);
    constexpr const char* condition = "if the table is sound";
    if (match.doubt.empty()) source.advise_change(error, condition, nullptr);
    for (const Alternative& alternative : match.alternatives)
      source.advise(error, alternative.condition, source.statement_for(alternative.assignment));
    throw error;
  }
}

void refuse_imported_rows(const Source& source, const Batch& first) {
  if (!source.table || source.roles.size() < 2) return;
  constexpr std::size_t rows_checked = 8;
  for (std::size_t row = 0; row < std::min(first.n_rows, rows_checked); ++row) {
    if (!repeats_header(source, first, row)) continue;
    Error error("row " + std::to_string(first.row_number[row]) + " is a header, starting " +
                describe(first.id(row)) + "; " + parser_advice(source.kind()));
    source.advise_change(error, "if the row is data", nullptr);
    throw error;
  }
  if (!source.reads(Role::source) || !pads_one_end(first)) return;
  Error error("targets such as " + describe(first.id(0, 1)) +
              " begin with a space and sources do not, so they would never match; " +
              parser_advice(source.kind()));
  source.advise_change(error, "or to drop the spaces", [](Role role, const std::string& column) {
    return is_id(role) ? "trim(" + column + ')' : column;
  });
  throw error;
}

void refuse_imported_line(const Source& source, const Cell& id) {
  if (!source.table || id.type != Type::text || separators_in(id.bytes()).empty()) return;
  throw Error("every row lacks an id, and " + describe(id) + " holds " + separators_in(id.bytes()) + "; " +
              parser_advice(source.kind(), id.bytes()));
}

std::string parser_advice(SourceKind kind, std::string_view start) {
  if (kind == SourceKind::including) return "import a file of UTF-8 with one column, below a header";
  if (kind == SourceKind::memberships && begins_a_graph(lower_case(start.substr(0, 20))))
    kind = SourceKind::edges;
  const std::string_view parser = kind == SourceKind::arcs ? "network" : name_of(kind);
  return "read the file with CREATE TABLE parsed AS SELECT * FROM densest_parse_" + std::string(parser) +
         "(readfile('FILE'))";
}

}  // namespace densest::sql
