// The cells of a dense matrix, and the ids of their rows and columns.
#pragma once

#include "extension/files/ids.hpp"
#include "extension/files/matrix_shape.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {

/// The cells that are not blank, row by row. Rows and columns count from 0.
class Entries {
 public:
  explicit Entries(const MatrixShape& shape) : shape_(shape), lines_(shape.body) {}

  [[nodiscard]] bool next() {
    while (true) {
      if (const std::optional<Field> cell = n_rows_begun_ > 0 ? lines_.cells.next_field() : std::nullopt) {
        ++n_cells_taken_;
        text = cell->text;
        if (!text.empty()) return true;
        continue;
      }
      const std::optional<Field> next_label = shape_.next_row(lines_);
      if (!next_label) return false;
      label = *next_label;
      ++n_rows_begun_;
      n_cells_taken_ = 0;
    }
  }

  [[nodiscard]] std::size_t row() const { return n_rows_begun_ - 1; }
  [[nodiscard]] std::size_t column() const { return n_cells_taken_ - 1; }
  [[nodiscard]] std::int64_t line() const { return lines_.cells.line(); }

  Field label;  ///< of the row
  std::string_view text;

 private:
  const MatrixShape& shape_;
  ItemLines lines_;
  std::size_t n_rows_begun_ = 0;
  std::size_t n_cells_taken_ = 0;
};

/// A row or column is known by its label, or else by its place from 1. Each id is good until the next.
class MatrixIds {
 public:
  enum class Sides : std::uint8_t {
    one_kind,   ///< row i and column i are the same vertex
    two_kinds,  ///< of vertex, which get prefixes if both are numbered
    not_vertices
  };

  MatrixIds(const MatrixShape& shape, Sides sides)
      : shape_(shape),
        has_one_kind_(sides == Sides::one_kind),
        has_prefixes_(sides == Sides::two_kinds && are_both_numbered(shape)),
        rows_(IdColumn::AsWritten{}, has_prefixes_ ? "s" : ""),
        columns_(IdColumn::AsWritten{}, has_prefixes_ ? "t" : "") {}

  [[nodiscard]] bool has_prefixes() const { return has_prefixes_; }

  [[nodiscard]] Cell of_row(const Entries& entry) {
    if (shape_.has_row_labels) return id(rows_, entry.label);
    if (has_one_kind_ && !shape_.column_labels.empty()) return id(rows_, shape_.column_labels[entry.row()]);
    row_number_ = std::to_string(entry.row() + 1);
    return id(rows_, {row_number_});
  }

  [[nodiscard]] Cell of_column(const Entries& entry) {
    const Array<Field>& labels =
        has_one_kind_ && shape_.has_row_labels ? shape_.row_labels : shape_.column_labels;
    if (entry.column() < labels.size()) return id(columns_, labels[entry.column()]);
    column_number_ = std::to_string(entry.column() + 1);
    return id(columns_, {column_number_});
  }

 private:
  /// A label such as NA is a name, as it would be in quotes.
  static Cell id(IdColumn& ids, const Field& label) { return ids.read({label.text, true, label.escape}); }

  static bool are_both_numbered(const MatrixShape& shape) {
    const auto is_numbered = [](const Field& label) { return spelled_integer(label.text).has_value(); };
    ItemLines first = shape.body;
    const bool has_numbered_rows =
        !shape.has_row_labels || is_numbered(shape.next_row(first).value_or(Field()));
    return has_numbered_rows && std::ranges::all_of(shape.column_labels, is_numbered);
  }

  const MatrixShape& shape_;
  bool has_one_kind_;
  bool has_prefixes_;
  IdColumn rows_;
  IdColumn columns_;
  std::string row_number_;
  std::string column_number_;
};

}  // namespace densest::sql::files
