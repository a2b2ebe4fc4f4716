// SQLite's interface. The loadable file reaches it through a table of pointers that the host hands over.
#pragma once

#include <sqlite3ext.h>

#include <utility>

namespace densest::sql {

/// The table that the sqlite3_* macros use. One process may hold several copies of SQLite, as Python does
/// with sqlite3 and apsw, so it is no global: every way into the extension sets it, by an ApiScope.
inline constinit thread_local const sqlite3_api_routines* sqlite3_api = nullptr;

class ApiScope {
 public:
  explicit ApiScope(const sqlite3_api_routines* api) : outer_(std::exchange(sqlite3_api, api)) {}
  ApiScope(const ApiScope&) = delete;
  ApiScope& operator=(const ApiScope&) = delete;
  ~ApiScope() { sqlite3_api = outer_; }

 private:
  const sqlite3_api_routines* outer_;
};

/// All that the functions of one connection share. Connections share nothing.
struct Connection {
  sqlite3* db;
  const sqlite3_api_routines* api;
  int depth = 0;  ///< of calls that are running inside each other's sources
};

}  // namespace densest::sql
