#include "extension/sources/sink.hpp"

#include "extension/sources/import_checks.hpp"

namespace densest::sql {

Sink::Sink(const Source& source, Pipeline& pipeline)
    : source_(source), n_ids_(source.layout->n_ids), n_numbers_(source.n_numbers()), pipeline_(pipeline) {
  constexpr std::size_t first_batch_rows = 256;
  begin_batch(first_batch_rows);
}

void Sink::take_parsed(const Cell* cells) {
  ++n_rows_;
  if (std::any_of(cells, cells + n_ids_, [](const Cell& id) { return id.type == Type::null; })) return;
  const std::size_t row = batch_->n_rows;
  for (std::size_t column = 0; column < n_ids_; ++column)
    keep(cells[column], batch_->ids[row * n_ids_ + column]);
  for (std::size_t column = 0; column < n_numbers_; ++column)
    keep(cells[n_ids_ + column], batch_->numbers[row * n_numbers_ + column]);
  end_row();
}

void Sink::finish() {
  if (!any_sent_ && batch_->n_rows == 0) check_skipped_cell(source_, first_skipped_.cell());
  send();
  pipeline_.drain();
}

void Sink::skip(sqlite3_value* first) {
  if (!first_skipped_.cell().has_bytes() || first_skipped_.cell().size == 0)
    first_skipped_ = Value(cell_of(first));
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
  if (!any_sent_) check_first_rows(source_, *batch_);
  any_sent_ = true;
  pipeline_.send();
}

void Sink::send_and_renew() {
  send();
  begin_batch(std::min(4 * capacity_, Batch::most_rows));
}

}  // namespace densest::sql
