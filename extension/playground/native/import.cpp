// playground_import(table, content, uses, format, encoding, separator, header, decimal, skip)
//
// If the file is a plain table, this makes `table` from all its columns. Any other file is left to the
// parsers. Either way it describes the file in JSON, as the type Import in ../types.d.mts has it.
#include "extension/files/encoding.hpp"
#include "extension/files/recognition.hpp"
#include "extension/playground/native/functions.hpp"
#include "extension/playground/native/whole_table.hpp"

namespace densest::sql {
namespace {

enum Place : std::uint8_t { table, content, uses, format, encoding, separator, header, decimal, skip };
using Cells = std::span<const Cell>;

/// The place of `word` among `words`.
std::size_t choice_of(std::string_view word, std::span<const std::string_view> words) {
  const auto found = std::ranges::find(words, word);
  if (found == words.end()) throw Error(describe(word) + " is no choice");
  return static_cast<std::size_t>(found - words.begin());
}

/// An option that is not set is NULL.
files::Options options_in(Cells given) {
  const auto text = [&](Place place) { return given[place].has_bytes() ? given[place].bytes() : ""; };
  files::Options options;
  options.kind = SourceKind::edges;
  if (!text(format).empty())
    options.format = files::format_names()[choice_of(text(format), files::format_names())];
  if (!text(encoding).empty()) options.encoding = text(encoding);
  if (!text(separator).empty()) options.separator = text(separator);
  if (!text(decimal).empty()) options.decimal = text(decimal)[0];
  if (given[header].type == Type::integer) options.header = given[header].integer != 0;
  if (given[skip].type == Type::integer) options.skip = given[skip].integer;
  return options;
}

void bind_cell(sqlite3_stmt* statement, int number, const Cell& cell) {
  int code = SQLITE_OK;
  if (cell.type == Type::null) {
    code = sqlite3_bind_null(statement, number);
  } else if (cell.type == Type::integer) {
    code = sqlite3_bind_int64(statement, number, cell.integer);
  } else if (cell.type == Type::real) {
    code = sqlite3_bind_double(statement, number, cell.real);
  } else {
    code = sqlite3_bind_text64(statement, number, cell.data, cell.size, SQLITE_STATIC, SQLITE_UTF8);
  }
  if (code != SQLITE_OK) throw Error(sqlite3_errstr(code), code);
}

void store(sqlite3* db, std::string_view name, files::WholeTable& rows) {
  std::string columns;
  std::string parameters;
  for (const std::string& column : rows.names()) {
    columns += (columns.empty() ? "" : ", ") + backticked(column);
    parameters += parameters.empty() ? "?" : ", ?";
  }
  const std::string target = "main." + backticked(name);
  Statement(db, ("CREATE TABLE " + target + '(' + columns + ')').c_str()).step();
  Statement insert(db, ("INSERT INTO " + target + " VALUES (" + parameters + ')').c_str());
  for (std::vector<Cell> cells; rows.next(cells);) {
    for (std::size_t place = 0; place < cells.size(); ++place)
      bind_cell(insert.handle(), static_cast<int>(place) + 1, cells[place]);
    insert.step();
    sqlite3_reset(insert.handle());
  }
}

using Member = std::pair<std::string_view, Cell>;

std::string json_object(sqlite3* db, std::initializer_list<Member> members) {
  std::string pairs;
  for (const auto& [name, value] : members)
    pairs += (pairs.empty() ? "" : ", ") + string_literal(name) + ", ?";
  Statement select(db, ("SELECT json_object(" + pairs + ')').c_str());
  int number = 0;
  for (const auto& [name, value] : members) {
    ++number;
    bind_cell(select.handle(), number, value);
  }
  select.step();
  return select.text(0);
}

Cell text_cell(std::string_view text) { return Cell::of_bytes(Type::text, text); }

}  // namespace

std::string import_file(sqlite3* db, Cells given) {
  const files::Options options = options_in(given);
  const auto bytes = [&](Place place) { return given[place].has_bytes() ? given[place].bytes() : ""; };
  Interrupt never;  // the page stops a request by ending its worker
  Array<char> room;
  files::Tokenizer lines(files::decode(bytes(content), options.encoding, room, never), never);
  while (lines.line() < options.skip.value_or(0) && lines.next_line()) {
  }
  const files::FileFormat& found = files::format_of(lines, options);
  if (found.name != "table")
    return json_object(db, {{"format", text_cell(found.name.empty() ? found.looks : found.name)}});
  files::Tokenizer below_comments = lines;
  if (options.format == "auto" && files::Preamble(below_comments).is_konect)
    return json_object(db, {{"format", text_cell("KONECT")}});

  files::WholeTable rows(lines, options, bytes(uses));
  store(db, bytes(table), rows);
  const std::string holds = rows.holds();
  const auto n_passed = static_cast<std::int64_t>(rows.notes().n_lines_passed);
  return json_object(db, {{"format", text_cell("table")},
                          {"holds", text_cell(holds)},
                          {"hasHeader", Cell::of_integer(rows.has_header() ? 1 : 0)},
                          {"nLinesPassed", Cell::of_integer(n_passed)},
                          {"firstLinePassed", text_cell(rows.notes().first_line_passed)}});
}

}  // namespace densest::sql
