// A dense matrix: of adjacency or incidence, or a one-hot table. As memberships, a row is the set of its
// columns. As edges, an entry is the weight of the edge from its row to its column.
#include <cmath>

#include "core/support/hash.hpp"
#include "extension/files/formats.hpp"
#include "extension/files/matrix_entries.hpp"
#include "extension/files/numbers.hpp"

namespace densest::sql::files {
namespace {

bool next_present(Entries& entries) {
  while (entries.next()) {
    if (entry_in(entries.text) != Entry::absent) return true;
  }
  return false;
}

class Weights {
 public:
  /// Throws at an entry that is no number. Only edges need to know the decimal mark.
  Weights(const MatrixShape& shape, const Options& options) {
    MarkSurvey marks(options.decimal);
    for (Entries entries(shape); entries.next();) {
      const Entry kind = entry_in(entries.text);
      if (kind == Entry::word)
        fail_at(entries.line(),
                "the matrix has " + describe(entries.text) + ", which is neither a number nor TRUE or FALSE",
                "take out each column of words, but for one of labels on the left");
      has_amounts = has_amounts || kind == Entry::amount;
      if (kind == Entry::amount && options.wants(SourceKind::edges))
        marks.add(entries.text, "an entry", entries.line());
    }
    mark_ = marks.mark(shape.body.cells.separator());
  }

  /// Of an entry that is present. Good until the next.
  [[nodiscard]] Cell of(const Entries& entries) {
    return number_.take(entries.text, mark_) ? number_.cell() : Cell::of_integer(1);
  }

  bool has_amounts = false;  ///< other than 0 and 1

 private:
  NumberReader number_;
  char mark_;
};

/// A crosstab may end in a row and a column of sums, under any name.
void refuse_margins(const MatrixShape& shape, Weights& weights) {
  if (!weights.has_amounts || !shape.has_row_labels || std::min(shape.n_rows, shape.n_columns) < 3) return;
  Array<double> excess(shape.n_rows + shape.n_columns);  // of each row, and then of each column
  double size = 0;
  Entries entries(shape);
  while (next_present(entries)) {
    const Cell cell = weights.of(entries);
    const double value =
        cell.type == Type::real ? cell.real : static_cast<double>(cell.has_bytes() ? 0 : cell.integer);
    excess[entries.row()] += entries.column() + 1 == shape.n_columns ? -value : value;
    excess[shape.n_rows + entries.column()] += entries.row() + 1 == shape.n_rows ? -value : value;
    size = std::max(size, std::abs(value));
  }
  if (std::ranges::all_of(excess, [&](double each) { return std::abs(each) < 1e-9 * size; }))
    fail_at(
        entries.line(),
        "the last row and column, named " + describe(entries.label.text) + ", hold the sums of the others",
        "delete them");
}

/// In constant memory: the hashes of the two triangles cancel.
bool is_symmetric(const MatrixShape& shape, Weights& weights) {
  std::uint64_t balance = 0;
  Spelling room;
  for (Entries entries(shape); next_present(entries);) {
    const std::size_t low = std::min(entries.row(), entries.column());
    const std::size_t high = std::max(entries.row(), entries.column());
    const std::uint64_t hash =
        mix(mix(mix(low + 1) + high) + std::hash<std::string_view>()(spell(weights.of(entries), room)));
    if (low != high) balance += entries.row() == low ? hash : 0 - hash;
  }
  return balance == 0;
}

RowStream read_sets_or_edges(Tokenizer lines, Options options) {
  using enum MatrixIds::Sides;
  const MatrixShape shape(lines, options);
  Weights weights(shape, options);
  refuse_margins(shape, weights);
  const bool is_graph = options.wants(SourceKind::edges);
  const MatrixIds::Sides of_a_graph = shape.is_adjacency ? one_kind : two_kinds;
  const bool gives_one_triangle = is_graph && shape.is_adjacency && is_symmetric(shape, weights);
  MatrixIds ids(shape, is_graph ? of_a_graph : not_vertices);
  for (Entries entries(shape); next_present(entries);) {
    if (gives_one_triangle && entries.column() < entries.row()) continue;
    co_yield {ids.of_row(entries), ids.of_column(entries), weights.of(entries)};
  }
}

}  // namespace

RowStream read_matrix(Tokenizer lines, Options options) {
  return options.wants_a_network() ? read_cost_table(lines, options) : read_sets_or_edges(lines, options);
}

}  // namespace densest::sql::files
