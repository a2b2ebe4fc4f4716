#pragma once

#include <functional>

#include "extension/values/id_table.hpp"

namespace densest::sql {

/// Consecutive rows of a source, less those with a blank id. It owns their bytes, so that another thread
/// may read it while SQLite moves on.
struct Batch {
  static constexpr std::size_t most_rows = 4096;

  std::size_t n_ids = 0;
  std::size_t n_numbers = 0;
  std::size_t n_rows = 0;
  Array<Cell> ids;          ///< row by row
  Array<Cell> numbers;      ///< row by row
  Array<Index> row_number;  ///< in the source, from 1
  Array<char> bytes;

  /// Empties it, with room for `capacity` rows of this shape.
  void make_room(std::size_t capacity, std::size_t ids_in_a_row, std::size_t numbers_in_a_row) {
    n_ids = ids_in_a_row;
    n_numbers = numbers_in_a_row;
    n_rows = 0;
    ids.resize(capacity * n_ids);
    numbers.resize(capacity * n_numbers);
    row_number.resize(capacity);
  }

  [[nodiscard]] Cells all_ids() const { return {ids.data(), n_rows * n_ids}; }
  [[nodiscard]] Cells id_column(std::size_t column) const { return {ids.data() + column, n_rows, n_ids}; }
  [[nodiscard]] const Cell& id(std::size_t row, std::size_t column = 0) const {
    return ids[row * n_ids + column];
  }
  [[nodiscard]] const Cell& number(std::size_t row, std::size_t column = 0) const {
    return numbers[row * n_numbers + column];
  }
};

/// Takes the batches of a source in order, perhaps on another thread: it must not call SQLite, and must
/// report its work to the Interrupt that it is given.
using Consumer = std::function<void(const Batch&, Interrupt&)>;

}  // namespace densest::sql
