// The three ways to find the number of an id from its key. None adds an id or makes room unasked.
#pragma once

#include <bit>

#include "core/support/array.hpp"
#include "core/support/hash.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql {

/// For integers that lie close together: a plain array. Its range may wrap round.
class DirectIndex {
 public:
  DirectIndex() = default;
  DirectIndex(std::uint64_t first, std::size_t size, Interrupt& interrupt) : first_(first) {
    resize_in_steps(numbers_, size, interrupt, no_index);
  }

  [[nodiscard]] bool covers(std::uint64_t word) const { return word - first_ < numbers_.size(); }
  [[nodiscard]] Index number_of(const IdKey& key) const {
    return covers(key.word) ? numbers_[key.word - first_] : no_index;
  }
  void prefetch_home(const IdKey& key) const {
    if (covers(key.word)) prefetch(&numbers_[key.word - first_]);
  }
  void put(const IdKey& key, Index number) { numbers_[key.word - first_] = number; }

 private:
  Array<Index> numbers_;
  std::uint64_t first_ = 0;
};

/// A flat hash table with linear probing, at most three quarters full. `probe` stops at a slot that may be
/// the key's; the caller settles that, and goes on from `after` it if not.
template <class Slot>
class FlatIndex {
 public:
  [[nodiscard]] bool has_room_for(std::size_t n_ids) const { return 4 * n_ids <= 3 * slots_.size(); }
  [[nodiscard]] std::size_t home(const IdKey& key) const { return hash(key) >> shift_; }
  [[nodiscard]] std::size_t after(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }

 protected:
  /// Returns the old slots. The new ones are `vacant` if it is given; a wide slot fills faster by default.
  template <class... Vacant>
  Array<Slot> renew(std::size_t n_ids, Interrupt& interrupt, const Vacant&... vacant) {
    Array<Slot> slots;
    resize_in_steps(slots, std::bit_ceil(n_ids * 4 / 3 + 2), interrupt, vacant...);
    shift_ = 64 - static_cast<unsigned>(std::countr_zero(slots.size()));
    return std::exchange(slots_, std::move(slots));
  }
  [[nodiscard]] std::uint64_t hash(const IdKey& key) const {
    return mix((key.word ^ seed_) + key.tag * seed_);
  }

  Array<Slot> slots_;

 private:
  std::uint64_t seed_ = fresh_seed() | 1U;
  unsigned shift_ = 0;
};

/// For other integers. The IdList has their values, so a slot holds only a number, and bits of the hash
/// in the high bits that numbers do not need.
class SparseIndex : public FlatIndex<Index> {
 public:
  SparseIndex() = default;
  /// Numbers count ids of every kind, so there may be more of them than of integers.
  SparseIndex(std::size_t n_integers, std::size_t n_numbers, Interrupt& interrupt) {
    renew(n_integers, interrupt, no_index);
    const std::size_t limit = std::max(slots_.size(), std::bit_ceil(n_numbers + 1));
    number_mask_ = static_cast<Index>(std::min<std::size_t>(limit - 1, no_index));
  }

  /// No number fills the mask, so no full slot looks vacant.
  [[nodiscard]] bool has_bits_for(std::size_t n_numbers) const { return n_numbers <= number_mask_; }

  void prefetch_home(const IdKey& key) const { prefetch(&slots_[home(key)]); }
  [[nodiscard]] std::size_t probe(const IdKey& key, std::size_t at) const {
    const Index mark = mark_of(key);
    while (slots_[at] != no_index && (slots_[at] & ~number_mask_) != mark) at = after(at);
    return at;
  }
  [[nodiscard]] Index number_in(std::size_t slot) const {
    return slots_[slot] == no_index ? no_index : slots_[slot] & number_mask_;
  }
  void put(std::size_t slot, const IdKey& key, Index number) { slots_[slot] = mark_of(key) | number; }

  /// For an id that is not there yet.
  void put(const IdKey& key, Index number) {
    std::size_t slot = home(key);
    while (slots_[slot] != no_index) slot = after(slot);
    put(slot, key, number);
  }

 private:
  [[nodiscard]] Index mark_of(const IdKey& key) const {
    return static_cast<Index>(hash(key)) & ~number_mask_;
  }

  Index number_mask_ = 0;
};

struct KeyedSlot {
  std::uint64_t word = 0;
  std::uint32_t tag = 0;
  Index number = no_index;
};

/// For all that is no integer. A slot holds the whole key, so short text takes one read.
class TextIndex : public FlatIndex<KeyedSlot> {
 public:
  void grow_for(std::size_t n_ids, Interrupt& interrupt) {
    for (const KeyedSlot& old : renew(n_ids, interrupt)) {
      interrupt.tick();
      if (old.number == no_index) continue;
      std::size_t slot = home({old.word, old.tag});
      while (slots_[slot].number != no_index) slot = after(slot);
      slots_[slot] = old;
    }
  }

  void prefetch_home(const IdKey& key) const {
    constexpr std::size_t slots_in_a_line = 4;
    const std::size_t slot = home(key);
    prefetch(&slots_[slot]);
    prefetch(&slots_[after(slot + slots_in_a_line - 1)]);
  }
  [[nodiscard]] std::size_t probe(const IdKey& key, std::size_t at) const {
    while (slots_[at].number != no_index && (slots_[at].word != key.word || slots_[at].tag != key.tag))
      at = after(at);
    return at;
  }
  [[nodiscard]] Index number_in(std::size_t slot) const { return slots_[slot].number; }
  void put(std::size_t slot, const IdKey& key, Index number) { slots_[slot] = {key.word, key.tag, number}; }
};

}  // namespace densest::sql
