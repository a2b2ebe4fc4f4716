// Where the labels and the entries of a dense matrix are.
#pragma once

#include "extension/files/item_lines.hpp"

namespace densest::sql::files {

/// What a cell of a matrix says.
enum class Entry : std::uint8_t {
  absent,   ///< 0, FALSE or blank
  present,  ///< 1 or TRUE
  amount,
  word,
};

[[nodiscard]] Entry entry_in(std::string_view text);

struct MatrixShape {
  /// Looks over the whole file. Throws if its rows are not all of one length.
  MatrixShape(const Tokenizer& lines, const Options& options);

  /// Moves `lines`, a copy of `body`, to the next row. Gives its label, which is blank if the rows have none.
  [[nodiscard]] std::optional<Field> next_row(ItemLines& lines) const;

  ItemLines body;              ///< it stands before the first row
  Array<Field> column_labels;  ///< none if there is no header
  Array<Field> row_labels;     ///< only where the matrix is square
  bool has_row_labels = false;
  bool has_supplies = false;  ///< a table of costs has them in one more column
  bool has_demands = false;   ///< and these in one more row
  std::size_t n_rows = 0;
  std::size_t n_columns = 0;
  bool is_adjacency = false;  ///< its rows and its columns stand for the same things, in the same order

 private:
  void count_rows(std::size_t width, bool is_header);
};

}  // namespace densest::sql::files
