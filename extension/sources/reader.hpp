#pragma once

#include <vector>

#include "extension/sources/sink.hpp"

namespace densest::sql {

/// Reads the sources of one call. It keeps their statements open, so that all see one snapshot.
class Reader {
 public:
  Reader(sqlite3* db, std::int64_t max_rows, bool may_start_thread, Interrupt& interrupt)
      : db_(db), max_rows_(max_rows), may_start_thread_(may_start_thread), interrupt_(interrupt) {}

  /// `argument` is text or a BLOB.
  [[nodiscard]] Source open(const Layout& layout, const Cell& argument) const;
  [[nodiscard]] std::optional<Source> open_if_given(const Layout& layout,
                                                    const std::optional<Cell>& argument) const {
    return argument ? std::optional(open(layout, *argument)) : std::nullopt;
  }

  /// As in explain.hpp.
  [[nodiscard]] std::string cause_of_order(const Source& source) const;

  void read(const Source& source, const Consumer& consume);

  /// Applies to a packed source the limits that `read` does, and then lets `read_value` take it whole.
  void read_packed(const Source& source, const std::function<void(const packed::View&)>& read_value);

  [[nodiscard]] sqlite3* db() const { return db_; }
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
