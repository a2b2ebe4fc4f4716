// A dense matrix: of adjacency or incidence, or a one-hot table. As memberships, a row is the set of its
// columns. As edges, an entry is the weight of the edge from its row to its column.
#include "core/support/hash.hpp"
#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/matrix_shape.hpp"
#include "extension/files/numbers.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

/// The entries that are not absent, row by row. Rows and columns count from 0.
class Entries {
 public:
  explicit Entries(const MatrixShape& shape) : shape_(shape), lines_(shape.body) {}

  [[nodiscard]] bool next() {
    while (true) {
      const std::optional<Field> cell = n_rows_begun_ > 0 ? lines_.cells.next_field() : std::nullopt;
      if (cell) {
        ++n_cells_taken_;
        text = cell->text;
        kind = entry_in(text);
        if (kind != Entry::absent) return true;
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
  Entry kind = Entry::absent;

 private:
  const MatrixShape& shape_;
  ItemLines lines_;
  std::size_t n_rows_begun_ = 0;
  std::size_t n_cells_taken_ = 0;
};

class Weights {
 public:
  /// Throws at an entry that is no number. Only edges need to know the decimal mark.
  Weights(const MatrixShape& shape, const Options& options) {
    MarkSurvey marks(options.decimal);
    for (Entries entries(shape); entries.next();) {
      if (entries.kind == Entry::word)
        fail_at(entries.line(),
                "the matrix has " + describe(entries.text) + ", which is neither a number nor TRUE or FALSE",
                "take out each column of words, but for one of labels on the left");
      if (entries.kind == Entry::amount && options.wants(SourceKind::edges))
        marks.add(entries.text, "an entry", entries.line());
    }
    mark_ = marks.mark(shape.body.cells.separator());
  }

  /// Good until the next.
  [[nodiscard]] Cell of(const Entries& entries) {
    return entries.kind == Entry::amount && number_.take(entries.text, mark_) ? number_.cell()
                                                                              : Cell::of_integer(1);
  }

 private:
  NumberReader number_;
  char mark_;
};

/// In constant memory: the hashes of the two triangles cancel.
bool is_symmetric(const MatrixShape& shape, Weights& weights) {
  std::uint64_t balance = 0;
  Spelling room;
  for (Entries entries(shape); entries.next();) {
    const std::size_t low = std::min(entries.row(), entries.column());
    const std::size_t high = std::max(entries.row(), entries.column());
    const std::uint64_t hash =
        mix(mix(mix(low + 1) + high) + std::hash<std::string_view>()(spell(weights.of(entries), room)));
    if (low != high) balance += entries.row() == low ? hash : 0 - hash;
  }
  return balance == 0;
}

/// The ids of the rows, or those of the columns.
class Axis {
 public:
  explicit Axis(std::string_view prefix) : ids_(IdColumn::AsWritten{}, prefix) {}

  /// With no label, it is the place from 1. Good until the next.
  [[nodiscard]] Cell id(const Field* label, std::size_t place) {
    if (label != nullptr) return ids_.read(*label);
    number_ = std::to_string(place + 1);
    return ids_.read({number_});
  }

 private:
  IdColumn ids_;
  std::string number_;
};

const Field* label_at(const Array<Field>& labels, std::size_t place) {
  return place < labels.size() ? &labels[place] : nullptr;
}

/// Rows and columns that are both numbered would run together as the ends of edges.
bool needs_prefixes(const MatrixShape& shape) {
  const auto is_numbered = [](const Field& label) { return spelled_integer(label.text).has_value(); };
  ItemLines first = shape.body;
  const bool has_numbered_rows =
      !shape.has_row_labels || is_numbered(shape.next_row(first).value_or(Field()));
  return !shape.is_adjacency && has_numbered_rows && std::ranges::all_of(shape.column_labels, is_numbered);
}

}  // namespace

RowStream read_matrix(Tokenizer lines, Options options) {
  const MatrixShape shape(lines, options);
  Weights weights(shape, options);
  const bool is_graph = options.wants(SourceKind::edges);
  const bool has_one_kind = is_graph && shape.is_adjacency;
  const bool gives_one_triangle = has_one_kind && is_symmetric(shape, weights);
  const bool has_prefixes = is_graph && needs_prefixes(shape);
  const Array<Field>& of_columns =
      has_one_kind && shape.has_row_labels ? shape.row_labels : shape.column_labels;
  Axis rows(has_prefixes ? "s" : "");
  Axis columns(has_prefixes ? "t" : "");
  for (Entries entries(shape); entries.next();) {
    if (gives_one_triangle && entries.column() < entries.row()) continue;
    const Field* of_row = has_one_kind ? label_at(of_columns, entries.row()) : nullptr;
    if (shape.has_row_labels) of_row = &entries.label;
    co_yield {rows.id(of_row, entries.row()),
              columns.id(label_at(of_columns, entries.column()), entries.column()), weights.of(entries)};
  }
}

}  // namespace densest::sql::files
