#pragma once

#include <vector>

#include "extension/sources/batch.hpp"
#include "extension/sources/source.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {

/// Reads the sources of one call. It keeps their statements open, so that all see one snapshot.
class Reader {
 public:
  Reader(sqlite3* db, std::int64_t max_rows, bool may_start_thread, Interrupt& interrupt)
      : db_(db), max_rows_(max_rows), may_start_thread_(may_start_thread), interrupt_(interrupt) {}

  [[nodiscard]] Source open(const Layout& layout, std::string_view text) const;

  void read(const Source& source, const Consumer& consume);

  [[nodiscard]] Interrupt& interrupt() const { return interrupt_; }
  [[nodiscard]] std::size_t n_rows_read() const { return n_rows_read_; }

 private:
  sqlite3* db_;
  std::int64_t max_rows_;
  bool may_start_thread_;
  Interrupt& interrupt_;
  std::vector<Statement> open_statements_;
  std::size_t n_rows_read_ = 0;
};

/// Registers the aggregate through which a Reader takes rows: that costs half as much as stepping.
[[nodiscard]] int register_reader(sqlite3* db);

}  // namespace densest::sql
