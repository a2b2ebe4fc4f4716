#pragma once

#include "extension/sqlite/api.hpp"

namespace densest::sql {

/// `methods`, with a cursor for functions that stream their rows.
[[nodiscard]] sqlite3_module with_stream_cursor(sqlite3_module methods);

}  // namespace densest::sql
