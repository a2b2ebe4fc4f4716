// Turns into an error the one way in which a lookup can lose rows.
//
// Where a key is a field of `(key, other) IN (SELECT ...)`, SQLite keeps only the rows whose cell is
// identical to the key, whatever the affinity and collation of the subquery. No plan can tell such a key from
// that of a join. So if a running statement has a row-value IN, a row that is like a suspect key without
// being identical to it is refused, since it may or may not match.
#pragma once

#include "extension/table/lookup.hpp"

namespace densest::sql {

class RowValueGuard {
 public:
  /// As Lookup::candidates, but throws where SQLite might drop a row that matches.
  [[nodiscard]] std::span<const Lookup::Entry> candidates(Lookup& lookup, const Function& function,
                                                          const Answer& answer, std::span<Key> keys,
                                                          sqlite3* db);

 private:
  std::optional<bool> has_row_value_in_;  ///< found once for a statement
};

}  // namespace densest::sql
