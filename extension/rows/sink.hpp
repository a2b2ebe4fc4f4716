#pragma once

#include "extension/columns/roles.hpp"
#include "extension/rows/pipeline.hpp"
#include "extension/sqlite/direct_api.hpp"
#include "extension/sqlite/statement.hpp"

namespace densest::sql {

struct RowShape {
  std::size_t n_ids;
  std::size_t n_numbers;
  std::array<Collation, 2> collation{};
  bool keeps_lone_ids = false;
};

/// What is known of the rows that were skipped for a blank id.
struct SkippedRows {
  Index first_with_a_value = 0;    ///< the number of the first that is not blank throughout, or 0
  Value first_id;                  ///< the first text that one of them has in its first column
  std::array<IdList, 2> lone_ids;  ///< for each column, the ids that stand beside a blank
};

/// Copies the rows that SQLite hands over into batches, and skips those with a blank id.
class Sink {
 public:
  Sink(const RowShape& shape, Pipeline& pipeline);

  /// `values` has the columns of the source. The caller keeps the number of rows within an Index.
  void take(sqlite3_value** values) {
    ++n_rows_;
    const std::size_t row = batch_->n_rows;
    Cell* const ids = &batch_->ids[row * n_ids_];
    for (std::size_t column = 0; column < n_ids_; ++column) {
      if (api_.read_integer(values[column], ids[column])) [[likely]]
        continue;
      const Cell id = cell_of(values[column]);
      if (is_blank(id, shape_.collation[column])) return skip(values);
      keep(id, ids[column]);
    }
    for (std::size_t column = 0; column < n_numbers_; ++column) {
      keep(cell_of(values[n_ids_ + column]), batch_->numbers[row * n_numbers_ + column]);
    }
    end_row();
  }

  /// The same for a row of a parser, whose blank ids are NULL.
  void take_parsed(const Cell* cells);

  /// As `take` for a row of integers that does not fill the batch. It then needs no ApiScope, and neither
  /// allocates nor throws. For any other row it does nothing, and returns false.
  [[nodiscard]] bool take_integers(sqlite3_value** values) {
    const std::size_t row = batch_->n_rows;
    if (row + 1 == capacity_) return false;
    for (std::size_t column = 0; column < n_ids_; ++column) {
      if (!api_.read_integer(values[column], batch_->ids[row * n_ids_ + column])) return false;
    }
    for (std::size_t column = 0; column < n_numbers_; ++column) {
      if (!api_.read_integer(values[n_ids_ + column], batch_->numbers[row * n_numbers_ + column]))
        return false;
    }
    ++n_rows_;
    batch_->row_number[row] = static_cast<Index>(n_rows_);
    ++batch_->n_rows;
    return true;
  }

  /// Returns when every row has been consumed.
  SkippedRows finish();

  [[nodiscard]] std::size_t n_columns() const { return n_ids_ + n_numbers_; }
  [[nodiscard]] std::int64_t n_rows() const { return n_rows_; }  ///< with those that were skipped

 private:
  static constexpr std::size_t most_batch_bytes = std::size_t{1} << 20U;

  /// Until the batch is sent its bytes may move, so the copy holds their place. Copying the cell whole would
  /// stall on its fields, which were just written.
  void keep(const Cell& cell, Cell& copy) {
    copy.type = cell.type;
    copy.size = cell.size;
    if (cell.type == Type::real) {
      copy.real = cell.real;
    } else if (!cell.has_bytes()) {
      copy.integer = cell.integer;
    } else {
      Array<char>& bytes = batch_->bytes;
      if (n_bytes_ + cell.size >= bytes.size())
        bytes.resize(std::max(2 * bytes.size(), n_bytes_ + cell.size + 1));
      copy.integer = static_cast<std::int64_t>(n_bytes_);
      std::copy_n(cell.data, cell.size, bytes.data() + n_bytes_);
      n_bytes_ += cell.size;
    }
  }

  void end_row() {
    batch_->row_number[batch_->n_rows] = static_cast<Index>(n_rows_);
    ++batch_->n_rows;
    if (batch_->n_rows == capacity_ || n_bytes_ > most_batch_bytes) [[unlikely]]
      send_and_renew();
  }

  void skip(sqlite3_value** values);
  void skip(const Cell* cells);
  void begin_batch(std::size_t capacity);
  void send();
  void send_and_renew();

  RowShape shape_;
  DirectApi api_{sqlite3_api};
  std::size_t n_ids_;
  std::size_t n_numbers_;
  Pipeline& pipeline_;
  Batch* batch_ = nullptr;
  std::size_t capacity_ = 0;
  std::size_t n_bytes_ = 0;
  std::int64_t n_rows_ = 0;
  SkippedRows skipped_;
};

}  // namespace densest::sql
