#pragma once

#include <span>

#include "extension/values/id_index.hpp"
#include "extension/values/id_list.hpp"

namespace densest::sql {

/// Every `stride`th cell of an array.
struct Cells {
  const Cell* first;
  std::size_t count;
  std::size_t stride = 1;

  [[nodiscard]] const Cell& operator[](std::size_t at) const { return first[at * stride]; }
};

/// Numbers ids from 0, in the order in which they first appear. Integers that only rise need no index.
class IdTable {
 public:
  explicit IdTable(Collation collation) : collation_(collation) {}

  /// Fills `numbers` with the number of each cell, adding the ids that are new. No cell is blank.
  void intern(Cells cells, Array<Index>& numbers, Interrupt& interrupt);

  /// The same for a whole list, which is not this table's own. Returns the numbers.
  Array<Index> intern_all(const IdList& ids, Interrupt& interrupt);

  /// As `intern`, but an id that is new gets no_index.
  void find(Cells cells, Array<Index>& numbers, Interrupt& interrupt);

  /// The same for a whole list.
  [[nodiscard]] Array<Index> find_all(const IdList& ids, Interrupt& interrupt);

  /// From now on '7.0' is 7. No id so far may be spelt so.
  void ignore_point_zero() { collation_.ignores_point_zero = true; }

  [[nodiscard]] Collation collation() const { return collation_; }
  [[nodiscard]] const IdList& ids() const { return ids_; }

  /// Frees the indexes too.
  [[nodiscard]] IdList take_ids() && { return std::exchange(*this, IdTable(collation_)).ids_; }

 private:
  enum class Integers : std::uint8_t { rising, direct, sparse };

  template <bool Adds>
  void look_up(Cells cells, Array<Index>& numbers, Interrupt& interrupt);
  template <bool Adds>
  [[nodiscard]] Array<Index> look_up_all(const IdList& ids, Interrupt& interrupt);
  [[nodiscard]] std::size_t intern_rising(Cells cells, Array<Index>& numbers, Interrupt& interrupt);
  void prepare(Cells cells, std::size_t begin, bool adds, Interrupt& interrupt);
  void guess(std::size_t begin, Array<Index>& numbers);
  template <bool Adds, class Table, class IsSame>
  [[nodiscard]] Index settle(Table& table, Cells cells, std::size_t at, const IsSame& is_same,
                             Interrupt& interrupt);
  [[nodiscard]] Index add(const Cell& cell, const IdKey& key, Interrupt& interrupt);

  /// Chooses the index for integers anew, with room for `n_coming` more between `least_` and `most_`,
  /// among `n_cells` more ids.
  void index_integers(std::size_t n_coming, std::size_t n_cells, Interrupt& interrupt);
  template <class Table>
  void put_integers(Table& table, Interrupt& interrupt) const;

  [[nodiscard]] IdKey key_for(const Cell& cell) const {
    return cell.type == Type::integer ? IdKey{static_cast<std::uint64_t>(cell.integer)}
                                      : key_of(cell, collation_, seed_);
  }
  /// The key of the id `number` if that is an integer, else some key that is none.
  [[nodiscard]] IdKey integer_key(Index number) const;

  Collation collation_;
  std::uint64_t seed_ = fresh_seed() | 1U;
  IdList ids_;
  Array<IdKey> keys_;          ///< of the cells at hand
  Array<std::size_t> probed_;  ///< for each of those, the slot before which its id cannot lie

  Integers integers_ = Integers::rising;  ///< `rising` only while all ids are integers
  std::int64_t least_ = INT64_MAX;        ///< of the integers
  std::int64_t most_ = INT64_MIN;
  std::size_t n_integers_ = 0;
  bool any_disguised_ = false;  ///< some integer came first as a REAL, or as text with padding or a point
  DirectIndex direct_;
  SparseIndex sparse_;
  TextIndex texts_;
};

}  // namespace densest::sql
