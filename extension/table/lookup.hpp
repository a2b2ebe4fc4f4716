// Finds the rows of an answer that a join asks for, in time that follows the rows found.
#pragma once

#include <map>
#include <span>

#include "core/support/array.hpp"
#include "core/support/hash.hpp"
#include "extension/sqlite/statement.hpp"
#include "extension/table/function.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql {

/// A condition `column = value`. SQLite tells its collation, but not its affinity.
struct Key {
  std::size_t column;
  Cell value;
  Collation collation;
  bool is_suspect;  ///< it may be a field of a row-value IN
};

/// The indexes on one answer, each built when it is first needed.
class Lookup {
 public:
  struct Entry {
    std::uint64_t hash;
    Index row;
  };

  /// In order, all rows that equal every key under some affinity. SQLite then drops those that do not.
  [[nodiscard]] std::span<const Entry> candidates(const Answer& answer, std::span<const Key> keys,
                                                  sqlite3* db);

 private:
  /// How one column is hashed: by its bytes, and with `as_number` by the number that it is or spells.
  struct Comparison {
    std::size_t column;
    bool as_number;
    bool ignores_case;
    bool ignores_trailing_spaces;

    friend auto operator<=>(const Comparison& a, const Comparison& b) = default;
  };
  using Comparisons = std::vector<Comparison>;

  class Hasher;

  std::uint64_t seed_ = fresh_seed() | 1U;
  std::map<Comparisons, Array<Entry>> indexes_;  ///< each sorted
};

}  // namespace densest::sql
