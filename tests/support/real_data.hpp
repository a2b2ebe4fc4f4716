// The real data sets, which are not part of the project. docs/contributing.md describes their folder.
#pragma once

#include <unordered_map>

#include "tests/support/database.hpp"

namespace test {

/// Numbers the ids in a column of results from 0, by their text.
class Numbering {
 public:
  std::size_t operator()(sqlite3_stmt* row, int column) {
    return numbers_.try_emplace(reinterpret_cast<const char*>(sqlite3_column_text(row, column)), size())
        .first->second;
  }
  [[nodiscard]] std::size_t size() const { return numbers_.size(); }

 private:
  std::unordered_map<std::string, std::size_t> numbers_;
};

using Fields = std::vector<std::string>;

/// The lines of a CSV file with no quotes, header first. A name that ends in .gz is unpacked.
[[nodiscard]] std::vector<Fields> read_csv(const std::string& path);

/// Replaces `table` with a CSV file. Its columns take the header's names, and numbers become numbers.
void import_csv(const Database& db, const std::string& table, const std::string& path);

/// Whether the memberships `table`, with these `weights` ("NULL" for none) and options, have a proof that
/// no subset is denser than the answer. The check is exact.
[[nodiscard]] bool has_valid_proof(const Database& db, const std::string& table, const std::string& weights,
                                   int min_set_size, int distinct_sets);

}  // namespace test
