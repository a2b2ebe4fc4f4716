#pragma once

#include "extension/packed/store.hpp"
#include "extension/rows/sink.hpp"

namespace densest::sql {

/// Gathers the rows of one group into a packed value. It skips rows and numbers ids with the code that reads
/// a table. Amounts are kept as they are given, and the function that takes the value judges them.
class Packer {
 public:
  /// `amounts` says which of the kind's amounts each row has after its ids: their places in
  /// KindOfValue::amounts. `most_bytes` is the host's limit for a BLOB.
  Packer(packed::Kind kind, std::vector<std::size_t> amounts, std::size_t most_bytes, Interrupt& interrupt);
  Packer(const Packer&) = delete;
  Packer& operator=(const Packer&) = delete;

  void take(sqlite3_value** values) {
    if (std::cmp_greater_equal(sink_.n_rows(), most_bytes_)) [[unlikely]]
      packed::refuse_size(most_bytes_);  // every row takes a byte or more
    sink_.take(values);
  }

  /// These are as in Sink.
  void take_parsed(const Cell* cells) { sink_.take_parsed(cells); }
  [[nodiscard]] bool take_integers(sqlite3_value** values) { return sink_.take_integers(values); }

  [[nodiscard]] Array<char> finish() &&;

 private:
  void add(const Batch& batch);
  void note_skipped_rows_below(std::int64_t row_number);
  void add_places(const Batch& batch, std::size_t column);
  void add_set_weights(const Batch& batch);
  void list_ids(std::size_t column, const IdList& lone_ids);
  void group_by_set();

  std::vector<std::size_t> amounts_;
  std::size_t most_bytes_;
  Interrupt& interrupt_;
  packed::Draft draft_;
  std::array<IdTable, 2> tables_ = {IdTable({}), IdTable({})};
  Array<Index> places_;  ///< of one column of the batch at hand
  Consumer consume_ = [this](const Batch& batch, Interrupt& /*interrupt*/) { add(batch); };
  Pipeline pipeline_{consume_, false, interrupt_};
  Sink sink_;
};

}  // namespace densest::sql
