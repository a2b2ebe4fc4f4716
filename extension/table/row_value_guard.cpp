#include "extension/table/row_value_guard.hpp"

#include <map>

#include "extension/sqlite/error.hpp"
#include "extension/sqlite/heartbeat.hpp"
#include "extension/sqlite/running_sql.hpp"

namespace densest::sql {
namespace {

bool may_run_row_value_in(sqlite3* db, const Function& function) {
  Heartbeat heartbeat(db);
  Interrupt interrupt([&] { heartbeat.beat(); });
  const auto has_row_value = [&](std::string_view text) { return has_row_value_in(text, interrupt); };
  return !RunningSql(db, interrupt).callers_of(function.name, has_row_value).empty();
}

}  // namespace

std::span<const Lookup::Entry> RowValueGuard::candidates(Lookup& lookup, const Function& function,
                                                         const Answer& answer, std::span<Key> keys,
                                                         sqlite3* db) {
  if (std::ranges::none_of(keys, &Key::is_suspect)) return lookup.candidates(answer, keys, db);
  if (!has_row_value_in_) has_row_value_in_ = may_run_row_value_in(db, function);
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
