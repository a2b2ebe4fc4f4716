#include "extension/sources/source.hpp"

#include "extension/sources/sql_text.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {
namespace {

constexpr std::string_view no_such_table = "no such table: ";
constexpr const char* scope_advice =
    "a source cannot see the WITH clause of the outer query: move it into the source, or use a TEMP view";

std::optional<Source> open_table(sqlite3* db, const Layout& layout, std::string_view text) {
  for (const TableName& table : names_in(text)) {
    std::vector<std::string> names;
    try {
      names = Statement(db, "SELECT * FROM " + table.as_sql()).column_names();
    } catch (const Error& error) {
      if (error.what() == std::string(no_such_table) + table.as_shown()) continue;
      throw;
    }
    Source source{&layout, "", 0, {}, {}};
    for (const std::size_t place : match_columns(layout, table, names)) {
      source.query += source.n_columns++ == 0 ? "SELECT " : ", ";
      source.query += place == no_column ? "NULL" : "t." + backticked(names[place]);
      source.header.push_back(place == no_column ? "" : plain_name(names[place]));
    }
    // Row numbers must not change when an index is added.
    source.query += " FROM " + table.as_sql() + " AS t NOT INDEXED";
    return source;
  }
  return std::nullopt;
}

std::string advice_on(std::string_view message, std::string_view text) {
  if (message.starts_with(no_such_table)) return std::string("; note that ") + scope_advice;
  if (!message.starts_with("no such column: ")) return "";
  return text.find('"') != std::string_view::npos
             ? "; check its spelling, and write strings in single quotes, since double quotes name a column"
             : "; check its spelling, or paste a value of the outer query into the text with || and quote()";
}

Source open_query(sqlite3* db, const Layout& layout, const std::string& query) {
  const Statement statement(db, query);
  if (sqlite3_stmt_readonly(statement.handle()) == 0)
    throw Error("the statement writes; a source may only read");
  if (sqlite3_bind_parameter_count(statement.handle()) > 0) {
    throw Error(
        "the statement has a parameter, which nothing binds; paste its value into the text with || and "
        "quote()");
  }
  const std::vector<std::string> names = statement.column_names();
  check_column_count(layout, names);
  return {&layout, query, names.size(), {}, {}};
}

Source open_either(sqlite3* db, const Layout& layout, std::string_view text) {
  try {
    if (const auto query = query_in(text)) return open_query(db, layout, *query);
  } catch (const Error& error) {
    if (error.code() != SQLITE_ERROR) throw;
    if (auto table = open_table(db, layout, text)) return *table;  // such as "values 2020"
    throw Error(error.what() + advice_on(error.what(), text));
  }
  if (auto table = open_table(db, layout, text)) return *table;
  throw Error(std::string(no_such_table) + describe(text) +
              "; give the name of a table or view, or one SELECT, WITH or VALUES statement; " + scope_advice);
}

/// SQLite tells no column's collation, but a compound query compares by that of its first arm. The OFFSET
/// keeps the source a co-routine, which is never started.
void find_collations(sqlite3* db, Source& source) {
  std::string tests;
  std::string ids;
  std::string samples;
  for (std::size_t column = 0; column < source.layout->n_ids; ++column) {
    const std::string name = (column > 0 ? ", c" : "c") + std::to_string(column);
    const std::string again = ", c" + std::to_string(column);
    tests.append(name).append(" = 'a\xC3\xA9'").append(again).append(" = 'A\xC3\xA9 '").append(again);
    tests.append(" IN ('A\xC3\x89', 'Ae')");
    ids += name;
    samples += column > 0 ? ", 'A\xC3\xA9'" : "'A\xC3\xA9'";
  }
  Statement probe(db, "SELECT " + tests + " FROM (SELECT " + ids + " FROM (" + source.select(ids) +
                          " LIMIT -1 OFFSET 0) WHERE 0 UNION ALL SELECT " + samples + ")");
  probe.step();
  for (std::size_t column = 0; column < source.layout->n_ids; ++column) {
    const auto holds = [&](int test) {
      return sqlite3_column_int(probe.handle(), static_cast<int>(3 * column) + test) != 0;
    };
    if (holds(2)) {
      throw Error("column " + std::string(source.layout->columns[column]) +
                  " has a collation that cannot be honoured; select it with COLLATE BINARY, NOCASE or RTRIM");
    }
    source.collation[column] = {holds(0), holds(1)};
  }
}

}  // namespace

std::string Source::column_list() const {
  std::string list = "c0";
  for (std::size_t column = 1; column < n_columns; ++column) list += ", c" + std::to_string(column);
  return list;
}

std::string Source::select(const std::string& result) const {
  return "WITH `densest source`(" + column_list() + ") AS (" + query + ") SELECT " + result +
         " FROM `densest source`";
}

Source open_source(sqlite3* db, const Layout& layout, std::string_view text) {
  if (text.find('\0') != std::string_view::npos) throw Error("the text holds a NUL character; remove it");
  if (mentions(text, "pragma_optimize")) throw Error("pragma_optimize writes; a source may only read");
  Source source = open_either(db, layout, text);
  find_collations(db, source);
  return source;
}

}  // namespace densest::sql
