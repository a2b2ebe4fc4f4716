// What SQLite would do with a query, as EXPLAIN tells it.
#pragma once

#include "extension/sqlite/quoting.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {

/// Prepares a SELECT. Throws if it reads pragma_optimize, even through views, since that table writes when it
/// is read.
[[nodiscard]] Statement prepare_read_only(sqlite3* db, const SqlText& query);

/// What decides the order of the rows where no ORDER BY does, such as "the index 'ends'". It is "" if they
/// come in the order in which they are stored or listed.
[[nodiscard]] std::string cause_of_order(sqlite3* db, const SqlText& query, bool is_scanned_backwards);

}  // namespace densest::sql
