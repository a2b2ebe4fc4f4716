#pragma once

#include "extension/rows/outer_query.hpp"
#include "extension/rows/sink.hpp"

namespace densest::sql {

/// Opens and scans the sources of one call. It keeps their statements open, so that all see one snapshot.
class Reader {
 public:
  Reader(sqlite3* db, std::string_view function, std::int64_t max_rows, bool may_start_thread,
         Interrupt& interrupt)
      : db_(db),
        outer_(db, function, interrupt),
        max_rows_(max_rows),
        may_start_thread_(may_start_thread),
        interrupt_(interrupt) {}

  /// `argument` is text or a BLOB.
  [[nodiscard]] Source open(const Wanted& wanted, const Cell& argument);
  [[nodiscard]] std::optional<Source> open_if_given(SourceKind kind, const std::optional<Cell>& argument) {
    return argument ? std::optional(open({kind}, *argument)) : std::nullopt;
  }

  /// As in sqlite/explain.hpp, and "" for a source that has an order of its own.
  [[nodiscard]] std::string cause_of_order(const Source& source) const;

  /// As in column_contents.hpp.
  [[nodiscard]] Places columns_with_numbers(const Source& source, const Places& places) const;

  struct Scanned {
    Index n_rows;  ///< with those that were skipped
    SkippedRows skipped;
  };

  /// Passes the rows of a table or statement to `consume`.
  Scanned scan(const Source& source, bool keeps_lone_ids, const Consumer& consume);

  [[nodiscard]] sqlite3* db() const { return db_; }
  [[nodiscard]] Interrupt& interrupt() const { return interrupt_; }
  [[nodiscard]] std::size_t n_rows_read() const { return n_rows_read_; }

 private:
  sqlite3* db_;
  OuterQuery outer_;
  std::int64_t max_rows_;
  bool may_start_thread_;
  Interrupt& interrupt_;
  std::vector<Statement> open_statements_;
  std::size_t n_rows_read_ = 0;
};

/// Registers the aggregate through which a Reader takes rows: that costs half as much as stepping.
[[nodiscard]] int register_reader(sqlite3* db);

}  // namespace densest::sql
