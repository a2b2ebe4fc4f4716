// What the current schema says of a table, found without asking the host's authorizer for any column.
#pragma once

#include "extension/sqlite/api.hpp"
#include "extension/sqlite/quoting.hpp"

namespace densest::sql {

struct TableSchema {
  std::vector<std::string> columns;
  std::size_t integer_key = SIZE_MAX;  ///< the place of an INTEGER PRIMARY KEY
  std::string database;                ///< "" where the authorizer hides it
  std::string primary_key;             ///< the index that is the table itself, if that is WITHOUT ROWID
};

/// The names that `SELECT * FROM from` gives, whatever the settings for column names.
[[nodiscard]] std::vector<std::string> columns_by_select(sqlite3* db, std::string_view from);

/// Gives nothing if there is no such table or view. Where the authorizer denies both the pragmas and
/// `SELECT *`, it finds those of `likely_names` that exist, and a column "..." stands for the rest.
[[nodiscard]] std::optional<TableSchema> schema_of(sqlite3* db, const TableName& table,
                                                   const std::vector<std::string>& likely_names);

/// Whether the column exists, and the authorizer does not deny it.
[[nodiscard]] bool can_read_column(sqlite3* db, const TableName& table, const std::string& column);

/// Whether PRAGMA reverse_unordered_selects is on.
[[nodiscard]] bool scans_backwards(sqlite3* db);

/// The terms of an ORDER BY that gives the rows of a table, called t, as they are stored. It is "" for a view
/// or a virtual table, and for one whose columns hide its rowid.
[[nodiscard]] std::string stored_order(sqlite3* db, const std::string& name, const TableSchema& schema);

/// The statement that made a view, or "".
[[nodiscard]] std::string view_definition(sqlite3* db, const std::string& database, const std::string& name);

}  // namespace densest::sql
