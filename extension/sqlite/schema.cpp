#include "extension/sqlite/schema.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/sqlite/statement.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

/// In the order in which SQLite searches them.
std::vector<std::string> databases_for(sqlite3* db, const TableName& table) {
  std::vector<std::string> databases;
  for (int number = 0; const char* name = sqlite3_db_name(db, number); ++number) {
    const bool is_open = sqlite3_db_readonly(db, name) >= 0;
    if (!is_open || (table.schema && lower_case(*table.schema) != lower_case(name))) continue;
    databases.insert(number == 1 ? databases.begin() : databases.end(), name);  // 1 is temp
  }
  return databases;
}

/// Running a pragma, unlike preparing a SELECT, notices that another connection has changed the schema.
TextRows pragma_rows(sqlite3* db, const std::string& database, const char* pragma, const std::string& name) {
  return rows_if_allowed(db, "PRAGMA " + backticked(database) + '.' + pragma + '(' + backticked(name) + ')');
}

std::optional<TableSchema> schema_by_pragmas(sqlite3* db, const TableName& table) {
  constexpr std::size_t name = 1;
  constexpr std::size_t type = 2;
  constexpr std::size_t origin = 3;
  constexpr std::size_t place_in_key = 5;
  constexpr std::size_t hidden = 6;
  for (const std::string& database : databases_for(db, table)) {
    TableSchema schema;
    schema.database = database;
    const TextRows columns = pragma_rows(db, database, "table_xinfo", table.name);
    const auto is_in_key = [](const auto& column) { return column.at(place_in_key) != "0"; };
    const bool has_one_key = std::ranges::count_if(columns, is_in_key) == 1;
    for (const auto& column : columns) {
      if (has_one_key && is_in_key(column) && lower_case(column[type]) == "integer")
        schema.integer_key = schema.columns.size();
      if (column.at(hidden) != "1") schema.columns.push_back(column[name]);  // 2 and 3 are generated
    }
    if (schema.columns.empty()) continue;
    if (pragma_rows(db, database, "index_info", table.name).empty()) return schema;  // it has a rowid
    for (const auto& index : pragma_rows(db, database, "index_list", table.name)) {
      if (index.at(origin) == "pk") schema.primary_key = index[name];
    }
    return schema;
  }
  return std::nullopt;
}

std::string order_of_index(sqlite3* db, const std::string& database, const std::string& index) {
  constexpr std::size_t name = 2;
  constexpr std::size_t is_descending = 3;
  constexpr std::size_t collation = 4;
  constexpr std::size_t is_key = 5;
  std::string terms;
  for (const auto& column : pragma_rows(db, database, "index_xinfo", index)) {
    if (column.at(is_key) != "1") continue;
    terms += (terms.empty() ? "t." : ", t.") + backticked(column[name]);
    terms += " COLLATE " + backticked(column[collation]) + (column[is_descending] == "1" ? " DESC" : "");
  }
  return terms;
}

bool has_column(sqlite3* db, const TableName& table, const std::string& name) {
  try {
    std::ignore =
        Statement(db, ("SELECT t." + backticked(name) + " FROM " + table.as_sql() + " AS t").c_str());
    return true;
  } catch (const Error& error) {
    if (!std::string_view(error.what()).starts_with("no such column")) throw;
    return false;
  }
}

}  // namespace

std::vector<std::string> columns_by_select(sqlite3* db, std::string_view from) {
  SqlText text = "SELECT * FROM ";
  text.append(from).append(" AS `densest table` LIMIT 0");
  Statement statement(db, text.c_str());
  const bool is_table = !from.starts_with('(');
  if (is_table) statement.step();  // which notices that another connection has changed its columns
  std::vector<std::string> columns = statement.column_names();
  constexpr std::string_view prefix = "densest table.";  // as PRAGMA full_column_names adds
  for (std::string& column : columns) {
    if (column.starts_with(prefix)) column.erase(0, prefix.size());
  }
  return columns;
}

std::optional<TableSchema> schema_of(sqlite3* db, const TableName& table,
                                     const std::vector<std::string>& likely_names) {
  if (auto schema = schema_by_pragmas(db, table)) return schema;
  try {
    return TableSchema{columns_by_select(db, table.as_sql()), SIZE_MAX, "", ""};
  } catch (const Error& error) {
    if (error.what() == "no such table: " + as_valid_utf8(table.as_shown())) return std::nullopt;
    if (error.code() != SQLITE_AUTH) throw;
    std::vector<std::string> columns = likely_names;
    std::erase_if(columns, [&](const std::string& name) { return !has_column(db, table, name); });
    if (columns.empty()) throw;
    columns.emplace_back("...");
    return TableSchema{std::move(columns), SIZE_MAX, "", ""};
  }
}

bool can_read_column(sqlite3* db, const TableName& table, const std::string& column) {
  bool exists = false;
  error_of([&] { exists = has_column(db, table, column); }, SQLITE_AUTH);
  return exists;
}

bool scans_backwards(sqlite3* db) {
  const TextRows setting = rows_if_allowed(db, "PRAGMA reverse_unordered_selects");
  if (!setting.empty()) return setting[0].at(0) != "0";
  // The authorizer hides the pragma, but not its effect.
  const TextRows trial = rows_if_allowed(db, "WITH t(n) AS MATERIALIZED (VALUES (1), (2)) SELECT n FROM t");
  return !trial.empty() && trial[0].at(0) == "2";
}

std::string stored_order(sqlite3* db, const std::string& name, const TableSchema& schema) {
  if (schema.database.empty()) return "";
  if (!schema.primary_key.empty()) return order_of_index(db, schema.database, schema.primary_key);
  constexpr std::size_t type = 2;
  const TextRows listing = pragma_rows(db, schema.database, "table_list", name);
  if (listing.empty() || listing[0].at(type) == "view" || listing[0].at(type) == "virtual") return "";
  for (const std::string rowid : {"rowid", "_rowid_", "oid"}) {
    if (std::ranges::count(schema.columns, rowid, lower_case) == 0) return "t." + rowid;
  }
  return "";
}

std::string view_definition(sqlite3* db, const std::string& database, const std::string& name) {
  if (database.empty()) return "";
  const auto views = rows_if_allowed(
      db, "SELECT name, sql FROM " + backticked(database) + ".sqlite_master WHERE type = 'view'");
  for (const auto& view : views) {
    if (lower_case(view[0]) == lower_case(name)) return view[1];
  }
  return "";
}

}  // namespace densest::sql
