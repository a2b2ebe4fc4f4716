#include "extension/sources/packer.hpp"

#include "extension/sources/amounts.hpp"
#include "extension/sources/packed_source.hpp"

namespace densest::sql {
namespace {

Source shape_of(packed::Kind kind, std::size_t n_amounts) {
  Source shape;
  shape.layout = &layout_of(kind);
  shape.n_columns = shape.layout->n_ids + n_amounts;
  return shape;
}

}  // namespace

Packer::Packer(packed::Kind kind, std::vector<std::size_t> amounts, std::size_t most_bytes,
               Interrupt& interrupt)
    : amounts_(std::move(amounts)),
      most_bytes_(most_bytes),
      interrupt_(interrupt),
      shape_(shape_of(kind, amounts_.size())) {
  draft_.kind = kind;
  for (const std::size_t amount : amounts_) draft_.amounts[amount].emplace();
}

void Packer::add(const Batch& batch) {
  if (batch.n_rows == 0) return;
  const Index last_row = batch.row_number[batch.n_rows - 1];
  const bool any_skipped = last_row - draft_.n_rows > batch.n_rows;
  for (std::size_t row = 0; any_skipped && row < batch.n_rows; ++row) {
    note_skipped_rows_below(batch.row_number[row]);
    ++draft_.n_rows;
  }
  draft_.n_rows = last_row;

  if (batch.n_ids == 1) {
    for (std::size_t row = 0; row < batch.n_rows; ++row) draft_.ids[0].add(batch.id(row), interrupt_);
  } else {
    add_places(batch, 1);
    add_places(batch, 0);
  }
  if (draft_.kind == packed::Kind::memberships) return add_set_weights(batch);
  for (std::size_t column = 0; column < amounts_.size(); ++column) {
    auto& amounts = draft_.amounts[amounts_[column]];
    for (std::size_t row = 0; amounts && row < batch.n_rows; ++row)
      amounts->add(batch.number(row, column), interrupt_);
  }
}

void Packer::note_skipped_rows_below(std::int64_t row_number) {
  while (draft_.n_rows + 1 < row_number) {
    ++draft_.n_rows;
    push_in_steps(draft_.skipped_rows, draft_.n_rows, interrupt_);
  }
}

void Packer::add_places(const Batch& batch, std::size_t column) {
  tables_[column].intern(batch.id_column(column), places_, interrupt_);
  Array<Index>& all = draft_.places[column];
  reserve_in_steps(all, all.size() + places_.size(), interrupt_);
  all.insert(all.end(), places_.begin(), places_.end());
}

/// A set keeps the weight on its first row, and its other rows must agree. `places_` has the sets.
void Packer::add_set_weights(const Batch& batch) {
  auto& weights = draft_.amounts[0];
  for (std::size_t row = 0; weights && row < batch.n_rows; ++row) {
    const Index set = places_[row];
    if (set == weights->size()) {
      weights->add(batch.number(row), interrupt_);
    } else if (!is_identical((*weights)[set], batch.number(row))) {
      Decimal first = amount_in((*weights)[set], quantities::set_weight, batch.id(row));
      record_amount(first, batch.number(row), quantities::set_weight, batch.id(row));
    }
  }
}

/// A counting sort, which keeps the order of the rows of each set.
void Packer::group_by_set() {
  Array<Index>& set_of = draft_.places[0];
  Array<Index>& members = draft_.places[1];
  Array<Index> sizes;
  resize_in_steps(sizes, draft_.ids[0].size(), interrupt_);
  visit_in_steps(size_of(set_of), interrupt_, [&](Index row) { ++sizes[set_of[row]]; });
  if (!std::ranges::is_sorted(set_of)) {
    Array<Index> next(sizes.size());
    std::exclusive_scan(sizes.begin(), sizes.end(), next.begin(), Index{0});
    Array<Index> grouped;
    resize_in_steps(grouped, members.size(), interrupt_);
    visit_in_steps(size_of(set_of), interrupt_, [&](Index row) {
      Index& place = next[set_of[row]];
      grouped[place] = members[row];
      ++place;
    });
    members = std::move(grouped);
  }
  draft_.places[0] = std::move(sizes);
}

Array<char> Packer::finish() && {
  sink_.finish();
  note_skipped_rows_below(sink_.n_rows() + 1);
  if (shape_.layout->n_ids == 2) {
    for (const std::size_t column : {0, 1}) draft_.ids[column] = std::move(tables_[column]).take_ids();
  }
  if (draft_.kind == packed::Kind::memberships) group_by_set();
  const packed::Draft draft = std::move(draft_);  // so that it is freed before SQLite copies the bytes
  return packed::store(draft, most_bytes_, interrupt_);
}

}  // namespace densest::sql
