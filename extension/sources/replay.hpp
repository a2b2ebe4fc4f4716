#pragma once

#include "extension/sources/batch.hpp"
#include "extension/sources/source.hpp"

namespace densest::sql {

/// Gives the rows of a packed source as the batches that a table with those rows would give, so that the
/// same consumers take both. The rows of memberships come set by set.
class Replay {
 public:
  Replay(const Source& source, Interrupt& interrupt);

  /// Moves to the next batch, if there is one. Its ids are not filled in yet.
  [[nodiscard]] bool next();

  /// Fills in the ids. With one column of ids, it must be called for every batch.
  void spell_ids();

  [[nodiscard]] const Batch& batch() const { return batch_; }

  /// With two columns of ids: the place of each id of the batch, row by row, in the list of its column.
  [[nodiscard]] const Array<Index>& places() const { return places_; }
  [[nodiscard]] const Array<Cell>& listed_ids(std::size_t column) const { return listed_ids_[column]; }

 private:
  void read_row_numbers();
  void read_places();
  [[nodiscard]] Index next_set();

  const packed::View& value_;
  Interrupt& interrupt_;
  packed::CellList::Cursor single_ids_;
  std::array<Array<Cell>, 2> listed_ids_;
  std::vector<std::optional<packed::CellList::Cursor>> amounts_;  ///< for each number of the source
  Batch batch_;
  Array<Index> places_;
  Index first_ = 0;  ///< of the batch, among the kept rows
  Index n_skipped_ = 0;
  Index n_sets_begun_ = 0;
  Index n_left_in_set_ = 0;
};

}  // namespace densest::sql
