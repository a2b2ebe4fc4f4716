#pragma once

#include <span>

#include "core/support/hash.hpp"
#include "extension/values/id_key.hpp"
#include "extension/values/id_list.hpp"

namespace densest::sql {

/// Every `stride`th cell of an array.
struct Cells {
  const Cell* first;
  std::size_t count;
  std::size_t stride = 1;

  [[nodiscard]] const Cell& operator[](std::size_t at) const { return first[at * stride]; }
};

/// Numbers ids from 0, in the order in which they first appear. Integers that only rise need no index;
/// integers that lie close together get a plain array; all else goes into one flat hash table.
class IdTable {
 public:
  explicit IdTable(Collation collation) : collation_(collation) {}

  /// Fills `numbers` with the number of each cell, adding the ids that are new. No cell is blank.
  void intern(Cells cells, Array<Index>& numbers, Interrupt& interrupt);

  /// The same, but an id that is new gets no_index.
  void find(Cells cells, Array<Index>& numbers, Interrupt& interrupt);

  [[nodiscard]] Collation collation() const { return collation_; }
  [[nodiscard]] const IdList& ids() const { return ids_; }
  [[nodiscard]] IdList take_ids() && { return std::move(ids_); }

 private:
  enum class Integers : std::uint8_t { rising, direct, hashed };
  struct Slot {
    std::uint64_t word = 0;
    std::uint32_t tag = 0;
    Index number = no_index;
  };

  template <bool Adds>
  void look_up(Cells cells, Array<Index>& numbers, Interrupt& interrupt);
  [[nodiscard]] std::size_t intern_rising(Cells cells, Array<Index>& numbers, Interrupt& interrupt);
  void prepare(Cells cells, std::size_t begin, bool adds, Interrupt& interrupt);
  [[nodiscard]] IdKey key_for(const Cell& cell) const {
    return cell.type == Type::integer ? IdKey{static_cast<std::uint64_t>(cell.integer)}
                                      : key_of(cell, collation_, seed_);
  }
  void guess(std::size_t begin, Array<Index>& numbers);
  [[nodiscard]] std::size_t probe(const IdKey& key, std::size_t at) const;
  [[nodiscard]] std::size_t slot_of(const Cell& cell, const IdKey& key, std::size_t at) const;
  [[nodiscard]] std::size_t after(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }
  [[nodiscard]] Index direct_number(const IdKey& key) const {
    return key.word - direct_base_ < direct_.size() ? direct_[key.word - direct_base_] : no_index;
  }
  [[nodiscard]] Index add(const Cell& cell, const IdKey& key, Interrupt& interrupt);

  /// Chooses the index for integers anew, with room for `n_coming` more ids: integers between `least_` and
  /// `most_`, and others too if `any_other`.
  void rebuild(std::size_t n_coming, bool any_other, Interrupt& interrupt);
  [[nodiscard]] std::size_t n_hashed(std::size_t n_coming, bool any_other) const;
  void place(const IdKey& key, Index number);
  [[nodiscard]] bool is_direct(const IdKey& key) const {
    return key.tag == IdKey::integer_tag && integers_ == Integers::direct;
  }
  [[nodiscard]] std::size_t home(const IdKey& key) const {
    return mix((key.word ^ seed_) + key.tag * seed_) >> shift_;
  }

  Collation collation_;
  std::uint64_t seed_ = fresh_seed() | 1U;
  IdList ids_;
  Array<IdKey> keys_;          ///< of the cells at hand
  Array<std::size_t> probed_;  ///< for each of those, the slot before which its id cannot lie

  Integers integers_ = Integers::rising;  ///< `rising` only while all ids are integers
  std::int64_t least_ = INT64_MAX;        ///< of the integers
  std::int64_t most_ = INT64_MIN;
  std::size_t n_integers_ = 0;
  Array<Index> direct_;  ///< the number of each integer from `direct_base_` on
  std::uint64_t direct_base_ = 0;
  Array<Slot> slots_;  ///< a power of two of them, at most three quarters full
  unsigned shift_ = 0;
};

}  // namespace densest::sql
