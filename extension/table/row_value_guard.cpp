#include "extension/table/row_value_guard.hpp"

#include "extension/sources/sql_text.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/sqlite/heartbeat.hpp"

namespace densest::sql {
namespace {

/// A call stands in the text of a statement, or in a TEMP view or trigger: no stored one may hold it.
bool may_run_row_value_in(sqlite3* db) {
  Heartbeat heartbeat(db);
  Interrupt interrupt([&] { heartbeat.beat(); });
  for (sqlite3_stmt* statement : running_statements(db)) {
    const char* text = sqlite3_sql(statement);
    if (text != nullptr && has_row_value_in(text, interrupt)) return true;
  }
  if (sqlite3_db_readonly(db, "temp") < 0) return false;  // it was never opened
  const auto definitions = rows_if_allowed(db, "SELECT sql FROM temp.sqlite_master WHERE sql LIKE '%IN%'");
  return definitions && std::ranges::any_of(*definitions, [&](const std::vector<std::string>& row) {
           return has_row_value_in(row[0], interrupt);
         });
}

}  // namespace

std::span<const Lookup::Entry> RowValueGuard::candidates(Lookup& lookup, const Function& function,
                                                         const Answer& answer, std::span<Key> keys,
                                                         sqlite3* db) {
  if (std::ranges::none_of(keys, &Key::is_suspect)) return lookup.candidates(answer, keys, db);
  if (!has_row_value_in_) has_row_value_in_ = may_run_row_value_in(db);
  if (!*has_row_value_in_) return lookup.candidates(answer, keys, db);

  for (Key& key : keys) {
    if (key.is_suspect) key.collation = {true, true};
  }
  const auto found = lookup.candidates(answer, keys, db);
  for (const Lookup::Entry& entry : found) {
    for (const Key& key : keys) {
      const Cell cell = answer.columns[key.column](entry.row);
      if (!key.is_suspect || is_identical(cell, key.value)) continue;
      throw Error(std::string(function.columns[key.column].name) + ' ' + describe(cell) +
                  " is compared with " + describe(key.value) +
                  " in a statement with (a, b) IN (...), where SQLite may ignore types and collations; use "
                  "EXISTS for that IN, or put the call in a MATERIALIZED common table expression");
    }
  }
  return found;
}

}  // namespace densest::sql
