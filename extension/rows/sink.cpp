#include "extension/rows/sink.hpp"

namespace densest::sql {

Sink::Sink(const RowShape& shape, Pipeline& pipeline)
    : shape_(shape), n_ids_(shape.n_ids), n_numbers_(shape.n_numbers), pipeline_(pipeline) {
  constexpr std::size_t first_batch_rows = 256;
  begin_batch(first_batch_rows);
}

void Sink::take_parsed(const Cell* cells) {
  ++n_rows_;
  if (std::any_of(cells, cells + n_ids_, [](const Cell& id) { return id.type == Type::null; }))
    return skip(cells);
  const std::size_t row = batch_->n_rows;
  for (std::size_t column = 0; column < n_ids_; ++column)
    keep(cells[column], batch_->ids[row * n_ids_ + column]);
  for (std::size_t column = 0; column < n_numbers_; ++column)
    keep(cells[n_ids_ + column], batch_->numbers[row * n_numbers_ + column]);
  end_row();
}

SkippedRows Sink::finish() {
  send();
  pipeline_.drain();
  return std::move(skipped_);
}

void Sink::skip(sqlite3_value** values) {
  std::array<Cell, n_roles> cells;
  std::transform(values, values + n_columns(), cells.begin(), cell_of);
  skip(cells.data());
}

void Sink::skip(const Cell* cells) {
  const auto is_empty = [](const Cell& cell) { return is_blank(cell, {.ignores_trailing_spaces = true}); };
  if (skipped_.first_with_a_value == 0 && !std::all_of(cells, cells + n_columns(), is_empty))
    skipped_.first_with_a_value = static_cast<Index>(n_rows_);
  if (is_empty(skipped_.first_id.cell()) && cells[0].type == Type::text) skipped_.first_id = Value(cells[0]);
  for (std::size_t column = 0; shape_.keeps_lone_ids && column < n_ids_; ++column) {
    if (!is_blank(cells[column], shape_.collation[column]))
      skipped_.lone_ids[column].add(cells[column], pipeline_.interrupt());
  }
}

void Sink::begin_batch(std::size_t capacity) {
  batch_ = &pipeline_.vacant();
  batch_->make_room(capacity, n_ids_, n_numbers_);
  capacity_ = capacity;
  n_bytes_ = 0;
}

void Sink::send() {
  const auto point = [&](Array<Cell>& cells, std::size_t width) {
    for (Cell& cell : std::span(cells).first(batch_->n_rows * width)) {
      if (cell.has_bytes()) cell.data = batch_->bytes.data() + cell.integer;
    }
  };
  if (!batch_->bytes.empty()) {
    point(batch_->ids, n_ids_);
    point(batch_->numbers, n_numbers_);
  }
  pipeline_.send();
}

void Sink::send_and_renew() {
  send();
  begin_batch(std::min(4 * capacity_, Batch::most_rows));
}

}  // namespace densest::sql
