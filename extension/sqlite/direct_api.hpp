#pragma once

#include "extension/sqlite/api.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {

/// The few calls that are made for every row. In here SQLite's macros use the member below, and not the
/// thread's table of pointers, which a loaded library is slow to reach.
struct DirectApi {
  const sqlite3_api_routines* sqlite3_api;

  /// Returns false, and leaves `cell` alone, unless `value` is an INTEGER.
  bool read_integer(sqlite3_value* value, Cell& cell) const {
    if (sqlite3_value_type(value) != SQLITE_INTEGER) return false;
    cell.integer = sqlite3_value_int64(value);
    cell.type = Type::integer;
    return true;
  }

  [[nodiscard]] void* aggregate_context(sqlite3_context* context, int n_bytes) const {
    return sqlite3_aggregate_context(context, n_bytes);
  }
};

}  // namespace densest::sql
