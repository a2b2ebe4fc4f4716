// Lines that each hold any number of cells, as baskets, lists of neighbours and the rows of a matrix do.
#pragma once

#include "extension/files/separator.hpp"

namespace densest::sql::files {

/// A copy of it reads ahead.
class ItemLines {
 public:
  /// Finds the separator, unless `separator` gives it.
  ItemLines(Tokenizer lines, std::optional<std::string_view> separator,
            RowShape shape = RowShape::named_list);

  /// Passes over comments and empty lines.
  [[nodiscard]] bool next_line();
  /// Passes over the next line, with all that its quotes hold.
  void skip_line();

  /// The first rows that have a cell, as in Records::take_sample.
  [[nodiscard]] std::vector<Record> sample() const;

  Tokenizer cells;
  bool has_index = false;  ///< the first cell of each line only numbers it, and is passed over

 private:
  [[nodiscard]] bool is_comment() const;

  bool has_numeric_ids_;
};

}  // namespace densest::sql::files
