// SQLite's interface. The loadable file reaches it through a table of pointers that the host hands over.
#pragma once

#include <sqlite3ext.h>

#include <atomic>
#include <cstdint>

#include "core/support/scoped_value.hpp"

namespace densest::sql {

/// The table that the sqlite3_* macros use. One process may hold several copies of SQLite, as Python does
/// with sqlite3 and apsw, so it is no global: every way into the extension sets it, by an ApiScope.
inline constinit thread_local const sqlite3_api_routines* sqlite3_api = nullptr;

struct ApiScope : ScopedValue<const sqlite3_api_routines*> {
  explicit ApiScope(const sqlite3_api_routines* api) : ScopedValue(sqlite3_api, api) {}
};

/// All that the functions of one connection share. Connections share nothing.
struct Connection {
  sqlite3* db = nullptr;
  const sqlite3_api_routines* api = nullptr;
  int depth = 0;             ///< of calls that are running inside each other's sources
  bool is_too_deep = false;  ///< the innermost of them was refused for that
  int n_groups_packing = 0;
  std::atomic<std::int64_t> bytes_left_to_pack = 0;  ///< under the host's limit, for all those groups
};

}  // namespace densest::sql
