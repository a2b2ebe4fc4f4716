// Answers that are kept while their statement runs, since a join asks for them again for every outer row.
#pragma once

#include <map>
#include <memory>

#include "core/support/array.hpp"
#include "extension/sqlite/api.hpp"
#include "extension/table/function.hpp"

namespace densest::sql {

class Solution {
 public:
  struct Entry {
    std::uint32_t hash;
    Index row;
  };

  Solution(Answer answer, std::uint32_t fingerprint)
      : answer_(std::move(answer)), fingerprint_(fingerprint) {}

  [[nodiscard]] const Answer& answer() const { return answer_; }

  /// Differs between calls, because SQLite tells the rows of the branches of an OR apart by their rowids.
  [[nodiscard]] std::int64_t rowid(std::size_t row) const {
    return static_cast<std::int64_t>(std::uint64_t{fingerprint_} << 32U | row);
  }

  /// In order, all rows whose `column` equals `key` under any affinity and built-in collation, and perhaps
  /// a few more: SQLite compares again.
  [[nodiscard]] std::span<const Entry> candidates(std::size_t column, const Cell& key, sqlite3* db);

 private:
  Answer answer_;
  std::uint32_t fingerprint_;
  std::map<std::size_t, Array<Entry>> indexes_;  ///< by column, each sorted
};

class Solutions {
 public:
  /// Solves, unless that was done for equal arguments. May discard other solutions.
  [[nodiscard]] Solution& find_or_solve(const Function& function, const Arguments& arguments,
                                        Connection& connection);

 private:
  std::map<std::string, Solution> by_fingerprint_;
  std::size_t n_rows_read_ = 0;  ///< for all of them: it stands for the memory that they hold
};

}  // namespace densest::sql
