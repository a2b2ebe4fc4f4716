// A source runs as a statement of its own, so it cannot see the WITH clause of the query that calls it. Where
// that clause hides a stored table, reading the stored one would bring back rows that the user filtered out.
#pragma once

#include "extension/rows/source.hpp"
#include "extension/sqlite/running_sql.hpp"

namespace densest::sql {

class OuterQuery {
 public:
  /// `function` is the one that is being called.
  OuterQuery(sqlite3* db, std::string_view function, Interrupt& interrupt)
      : db_(db), function_(function), interrupt_(interrupt) {}

  /// Throws if the source reads a table that has the name of a common table expression of the caller.
  void refuse_shadow(const Source& source, const Wanted& wanted);

 private:
  [[nodiscard]] bool is_read_by(const Source& source, const std::string& name) const;
  [[nodiscard]] std::string moved_inside(const CommonTable& shadow, const Source& source,
                                         const Wanted& wanted) const;

  sqlite3* db_;
  std::string_view function_;
  Interrupt& interrupt_;
  std::optional<RunningSql> running_;  ///< found when the first text source is opened
  Array<CommonTable> common_tables_;   ///< they point into that
};

}  // namespace densest::sql
