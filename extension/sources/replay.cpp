#include "extension/sources/replay.hpp"

namespace densest::sql {

Replay::Replay(const Source& source, Interrupt& interrupt)
    : value_(*source.packed), interrupt_(interrupt), single_ids_(value_.ids[0]) {
  const Layout& layout = *source.layout;
  if (layout.n_ids == 2) listed_ids_ = {value_.ids[0].cells(interrupt), value_.ids[1].cells(interrupt)};
  for (std::size_t column = layout.n_ids; column < source.n_columns; ++column) {
    auto& cursor = amounts_.emplace_back();
    if (const packed::CellList* amounts = value_.amounts_named(layout.columns[column]))
      cursor.emplace(*amounts);
  }
  const std::size_t capacity = std::min<std::size_t>(value_.n_kept(), Batch::most_rows);
  batch_.make_room(capacity, layout.n_ids, source.n_numbers());
}

bool Replay::next() {
  first_ += static_cast<Index>(batch_.n_rows);
  batch_.n_rows = std::min<std::size_t>(value_.n_kept() - first_, Batch::most_rows);
  interrupt_.tick(batch_.n_rows);
  read_row_numbers();
  if (batch_.n_ids == 2) read_places();
  for (std::size_t column = 0; column < amounts_.size(); ++column) {
    auto& cursor = amounts_[column];
    if (!cursor) continue;  // its cells stay NULL
    for (std::size_t row = 0; row < batch_.n_rows; ++row)
      cursor->read(batch_.numbers[row * batch_.n_numbers + column]);
  }
  return batch_.n_rows > 0;
}

void Replay::spell_ids() {
  if (batch_.n_ids == 1) {
    for (std::size_t row = 0; row < batch_.n_rows; ++row) single_ids_.read(batch_.ids[row]);
    return;
  }
  for (std::size_t at = 0; at < places_.size(); ++at) batch_.ids[at] = listed_ids_[at % 2][places_[at]];
}

void Replay::read_row_numbers() {
  const packed::IntegerList& skipped = value_.skipped_rows;
  if (n_skipped_ == skipped.size())
    return std::iota(batch_.row_number.begin(), batch_.row_number.end(), first_ + n_skipped_ + 1);
  for (Index row = 0; row < batch_.n_rows; ++row) {
    const Index number_among_kept = first_ + row + 1;
    while (n_skipped_ < skipped.size() && skipped[n_skipped_] == number_among_kept + n_skipped_) {
      interrupt_.tick();
      ++n_skipped_;
    }
    batch_.row_number[row] = number_among_kept + n_skipped_;
  }
}

void Replay::read_places() {
  places_.resize(2 * batch_.n_rows);
  const auto read_column = [place = places_.data(), n_rows = batch_.n_rows](std::size_t column,
                                                                            const auto& place_of) {
    for (std::size_t row = 0; row < n_rows; ++row)
      place[2 * row + column] = static_cast<Index>(place_of(row));
  };
  for (const std::size_t column : {0, 1}) {
    if (column == 0 && value_.kind == packed::Kind::memberships) {
      read_column(column, [this](std::size_t /*row*/) { return next_set(); });
    } else {
      read_column(column, [list = value_.places[column], first = first_](std::size_t row) {
        return list[first + static_cast<Index>(row)];
      });
    }
  }
}

Index Replay::next_set() {
  if (n_left_in_set_ == 0) {
    n_left_in_set_ = static_cast<Index>(value_.places[0][n_sets_begun_]);
    ++n_sets_begun_;
  }
  --n_left_in_set_;
  return n_sets_begun_ - 1;
}

}  // namespace densest::sql
