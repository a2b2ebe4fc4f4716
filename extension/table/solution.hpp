// Answers that are kept while their statement runs, since a join asks for them again for every outer row.
#pragma once

#include <map>

#include "extension/sqlite/api.hpp"
#include "extension/table/lookup.hpp"

namespace densest::sql {

struct Solution {
  KeptArguments arguments;
  Answer answer;
  Lookup lookup;
  std::uint32_t fingerprint = 0;  ///< of the arguments
  std::int64_t bytes_left = 0;    ///< for the rows that are not yet worked out

  /// Works out more rows, under the host's limits. Returns whether there were any. After an exception the
  /// solution must be discarded.
  bool add_rows(Connection& connection);

  /// Differs between calls, because SQLite tells the rows of the branches of an OR apart by their rowids.
  [[nodiscard]] std::int64_t rowid(std::size_t row) const {
    return static_cast<std::int64_t>(std::uint64_t{fingerprint} << 32U | row);
  }
};

class Solutions {
 public:
  /// Solves, unless that was done for equal arguments. May discard other solutions.
  [[nodiscard]] Solution& find_or_solve(const Function& function, const Arguments& arguments,
                                        Connection& connection);

 private:
  struct KeptGroundwork {
    KeptArguments arguments;
    std::unique_ptr<Groundwork> groundwork;
    std::size_t n_rows_read;
  };

  /// Gives none, and frees it, if it was for other arguments.
  [[nodiscard]] std::optional<KeptGroundwork> take_groundwork(const Arguments& arguments);

  std::optional<KeptGroundwork> last_groundwork_;
  std::map<Arguments, Solution> by_arguments_;  ///< each key points into its solution
  std::size_t n_rows_read_ = 0;                 ///< for all of them: it stands for the memory that they hold
};

}  // namespace densest::sql
