#include "extension/sources/source.hpp"

#include "extension/sources/explain.hpp"
#include "extension/sources/schema.hpp"
#include "extension/sources/statement_columns.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {
namespace {

constexpr std::string_view no_such_table = "no such table: ";
constexpr const char* scope_advice =
    "a source cannot see the WITH clause of the outer query: pack its rows with a densest_pack_ aggregate, "
    "or move it into the source, or use a TEMP view";
constexpr const char* outer_value_advice =
    "to use a value of the outer query, pack the rows with a densest_pack_ aggregate, or paste it into "
    "the text with || and quote()";

std::optional<Source> open_table(sqlite3* db, const Layout& layout, std::string_view text,
                                 Interrupt& interrupt) {
  for (const TableName& table : names_in(text, interrupt)) {
    const auto schema = schema_of(db, table, likely_names(layout));
    if (!schema) continue;
    const ColumnMatch match = match_columns(layout, table, schema->columns);
    Source source;
    source.layout = match.layout;
    source.database = schema->database;
    source.table = table.name;
    for (const std::size_t place : match.places) {
      source.query += source.n_columns == 0 ? "SELECT " : ", ";
      ++source.n_columns;
      source.query += place == no_column ? "NULL" : "t." + backticked(schema->columns[place]);
      source.names.push_back(place == no_column ? "" : schema->columns[place]);
      source.header.push_back(plain_name(source.names.back()));
    }
    std::ranges::copy_if(schema->columns, std::back_inserter(source.unread), [&](const std::string& name) {
      return std::ranges::count(source.names, name) == 0;
    });
    // Row numbers must not change when an index is added. NOT INDEXED does not reach a table WITHOUT ROWID.
    source.has_own_order = !schema->primary_key.empty();
    source.query += " FROM " + table.as_sql() + " AS t " +
                    (source.has_own_order ? "INDEXED BY " + backticked(schema->primary_key) : "NOT INDEXED");
    if (scans_backwards(db)) {
      const std::string order = stored_order(db, table.name, *schema);
      source.is_scanned_backwards = true;
      source.has_own_order = !order.empty();
      if (source.has_own_order) source.query += " ORDER BY " + order;
    }
    return source;
  }
  return std::nullopt;
}

std::string advice_on(std::string_view message, std::string_view text) {
  if (message.starts_with(no_such_table)) return std::string("; note that ") + scope_advice;
  if (!message.starts_with("no such column: ")) return "";
  return text.find('"') != std::string_view::npos
             ? "; check its spelling, and write strings in single quotes, since double quotes name a column"
             : std::string("; check its spelling; ") + outer_value_advice;
}

Source open_query(sqlite3* db, const Layout& layout, SqlText query, Interrupt& interrupt) {
  const Statement statement(db, query.c_str());
  if (sqlite3_stmt_readonly(statement.handle()) == 0)
    throw Error("the statement writes; a source may only read");
  if (sqlite3_bind_parameter_count(statement.handle()) > 0) {
    throw Error(std::string("the statement has a parameter, which nothing binds; ") + outer_value_advice);
  }
  const std::vector<std::string> names = statement.column_names();
  const Clauses clauses = clauses_of(query, interrupt);
  Source source;
  source.layout = layout_of_statement(layout, names, query);
  source.query = std::move(query);
  source.n_columns = names.size();
  source.names = names;
  source.is_compound = clauses.is_compound;
  source.has_own_order = clauses.is_ordered;
  source.is_scanned_backwards = scans_backwards(db);
  return source;
}

Source open_either(sqlite3* db, const Layout& layout, std::string_view text, Interrupt& interrupt) {
  try {
    if (auto query = query_in(text, interrupt)) return open_query(db, layout, std::move(*query), interrupt);
  } catch (const Error& error) {
    if (error.code() != SQLITE_ERROR) throw;
    if (auto table = open_table(db, layout, text, interrupt)) return *table;  // such as "values 2020"
    throw Error(error.what() + advice_on(error.what(), text));
  }
  if (auto table = open_table(db, layout, text, interrupt)) return *table;
  if (&layout == &layouts::including) {
    constexpr std::size_t longest_shown = 200;
    const std::string element = text.size() <= longest_shown ? string_literal(text) : describe(text);
    throw Error(std::string(no_such_table) + describe(text) +
                "; if that is an element, write including = " + string_literal("VALUES (" + element + ')') +
                ", or including = (SELECT densest_pack_elements(" + element + "))");
  }
  throw Error(std::string(no_such_table) + describe(text) +
              "; give the name of a table or view, or one SELECT, WITH or VALUES statement; " + scope_advice);
}

/// Prepares `text`, which reads `source`. Only a source with a virtual table needs a closer look for writes.
Statement prepare_read_only(sqlite3* db, const Source& source, const SqlText& text) {
  try {
    return {db, text.c_str(), SQLITE_PREPARE_NO_VTAB};
  } catch (const Error& error) {
    if (error.code() != SQLITE_ERROR) throw;
  }
  if (runs_optimize(db, source)) throw Error("pragma_optimize writes; a source may only read");
  return {db, text.c_str()};
}

/// SQLite tells no column's collation, but a compound query compares by that of its first arm. The OFFSET
/// keeps the source a co-routine, which is never started.
///
/// So a last arm gives the sample 'Aé' for each column of ids, and three tests compare it under that column's
/// collation: with 'aé' for NOCASE, with 'Aé ' for RTRIM, and with 'AÉ' and 'Ae' for any other folding.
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
  SqlText text = source.select(ids);
  text.insert(0, "SELECT " + tests + " FROM (SELECT " + ids + " FROM (");
  text += " LIMIT -1 OFFSET 0) WHERE 0 UNION ALL SELECT " + samples + ")";
  Statement probe = prepare_read_only(db, source, text);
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

SqlText Source::select(const std::string& result) const {
  constexpr std::size_t room_around = 1024;  // so that what callers add needs no second copy
  SqlText text;
  text.reserve(query.size() + room_around);
  text.append("WITH `densest source`(" + column_list() + ") AS (").append(query);
  text.append(") SELECT " + result + " FROM `densest source`");
  return text;
}

Source open_source(sqlite3* db, const Layout& layout, std::string_view text, Interrupt& interrupt) {
  if (text.starts_with(packed::mark))
    throw Error("it is a packed value that has been turned into text; store it, and bind it, as a BLOB");
  if (text.find('\0') != std::string_view::npos) throw Error("the text holds a NUL character; remove it");
  Source source = open_either(db, layout, text, interrupt);
  source.name = layout.name;
  find_collations(db, source);
  return source;
}

}  // namespace densest::sql
