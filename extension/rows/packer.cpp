#include "extension/rows/packer.hpp"

#include <numeric>

#include "extension/rows/spellings.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

void refuse_twin_spellings(const IdList& column, Interrupt& interrupt) {
  if (const std::string twins = twin_spellings_in(column, {}, interrupt); !twins.empty())
    throw Error(twins +
                "; CAST the column to INTEGER if they are one, or put '#' || before it if they are two");
}

}  // namespace

Packer::Packer(packed::Kind kind, std::vector<std::size_t> amounts, std::size_t most_bytes,
               Interrupt& interrupt)
    : amounts_(std::move(amounts)),
      most_bytes_(most_bytes),
      interrupt_(interrupt),
      sink_({packed::about(kind).n_ids,
             amounts_.size(),
             {},
             kind == packed::Kind::memberships || kind == packed::Kind::edges},
            pipeline_) {
  draft_.kind = kind;
  for (const std::size_t amount : amounts_) draft_.amounts[amount].emplace();
  if (packed::about(kind).may_have_priorities() && amounts_.size() > 1)
    draft_.version = packed::version_with_priorities;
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
    } else if (!is_same_amount(decimal_or_infinity((*weights)[set]),
                               decimal_or_infinity(batch.number(row)))) {
      throw Error("set " + describe(batch.id(row)) + " has weight " + describe((*weights)[set]) +
                  " and also " + describe(batch.number(row)) +
                  "; keep one row, or add them up with GROUP BY");
    }
  }
}

/// The ids that stood only beside a blank go last, and no row refers to them. A set cannot be such an id.
void Packer::list_ids(std::size_t column, const IdList& lone_ids) {
  refuse_twin_spellings(tables_[column].ids(), interrupt_);
  const Index n_in_rows = tables_[column].ids().size();
  if (column == 1 || draft_.kind != packed::Kind::memberships)
    tables_[column].intern_all(lone_ids, interrupt_);
  draft_.ids[column] = std::move(tables_[column]).take_ids();
  if (draft_.ids[column].size() > n_in_rows) draft_.version = packed::version_with_lone_ids;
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
  const SkippedRows skipped = sink_.finish();
  if (draft_.kind == packed::Kind::arcs && skipped.first_with_a_value != 0) {
    throw Error("row " + std::to_string(skipped.first_with_a_value) +
                " has a blank end; fill it in, or leave the row out with WHERE");
  }
  note_skipped_rows_below(sink_.n_rows() + 1);
  if (packed::about(draft_.kind).n_ids == 2) {
    for (const std::size_t column : {0, 1}) list_ids(column, skipped.lone_ids[column]);
  } else {
    refuse_twin_spellings(draft_.ids[0], interrupt_);
  }
  if (draft_.kind == packed::Kind::memberships) group_by_set();
  const packed::Draft draft = std::move(draft_);  // so that it is freed before SQLite copies the bytes
  return packed::store(draft, most_bytes_, interrupt_);
}

}  // namespace densest::sql
