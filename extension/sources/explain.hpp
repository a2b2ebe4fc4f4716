// What SQLite would do with a source, as EXPLAIN tells it.
#pragma once

#include "extension/sources/source.hpp"

namespace densest::sql {

/// Whether the source reads pragma_optimize, even through views. It is the one table that writes when read.
[[nodiscard]] bool runs_optimize(sqlite3* db, const Source& source);

/// What decides the order of the source's rows where it has no ORDER BY, such as "the index 'ends'". It is ""
/// if they come in the order in which they are stored or listed.
[[nodiscard]] std::string cause_of_order(sqlite3* db, const Source& source, Interrupt& interrupt);

}  // namespace densest::sql
