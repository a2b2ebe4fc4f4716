#include "extension/values/id_table.hpp"

#include <bit>

namespace densest::sql {
namespace {

/// A plain array may have this many entries for each integer, beyond a few to begin with.
constexpr std::size_t direct_entries_per_id = 8;
constexpr std::size_t free_direct_entries = 1024;
constexpr std::size_t lookahead = 12;

/// What is stored of a new id: text that spells an integer needs no bytes.
Cell compact(const Cell& cell, const IdKey& key) {
  const bool is_digits =
      key.tag == IdKey::integer_tag && cell.type == Type::text && cell.bytes().back() != ' ';
  return is_digits ? Cell::of_integer(static_cast<std::int64_t>(key.word), Type::digits) : cell;
}

}  // namespace

void IdTable::intern(Cells cells, Array<Index>& numbers, Interrupt& interrupt) {
  look_up<true>(cells, numbers, interrupt);
}

void IdTable::find(Cells cells, Array<Index>& numbers, Interrupt& interrupt) {
  look_up<false>(cells, numbers, interrupt);
}

/// Returns how many cells it could take.
std::size_t IdTable::intern_rising(Cells cells, Array<Index>& numbers, Interrupt& interrupt) {
  std::int64_t last = most_;
  Index count = ids_.size();
  std::size_t at = 0;
  for (; at < cells.count; ++at) {
    const IdKey key = key_for(cells[at]);
    const auto value = static_cast<std::int64_t>(key.word);
    if (key.tag != IdKey::integer_tag || value < last) break;
    if (value > last || count == 0) {
      ids_.add(compact(cells[at], key), interrupt);
      if (count++ == 0) least_ = value;
      last = value;
    }
    numbers[at] = count - 1;
  }
  most_ = last;
  n_integers_ = count;
  return at;
}

/// Finds the keys of the cells from `begin` on, and makes room for all of them if they may be added.
void IdTable::prepare(Cells cells, std::size_t begin, bool adds, Interrupt& interrupt) {
  keys_.resize(cells.count);
  std::int64_t least = least_;
  std::int64_t most = most_;
  bool any_other = false;
  for (std::size_t at = begin; at < cells.count; ++at) {
    const IdKey key = keys_[at] = key_for(cells[at]);
    if (key.tag != IdKey::integer_tag) {
      any_other = true;
    } else if (adds) {
      least = std::min(least, static_cast<std::int64_t>(key.word));
      most = std::max(most, static_cast<std::int64_t>(key.word));
    }
  }
  least_ = least;
  most_ = most;
  const std::size_t n_coming = adds ? cells.count - begin : 0;
  const auto outside = [&](std::int64_t value) {
    return static_cast<std::uint64_t>(value) - direct_base_ >= direct_.size();
  };
  if (integers_ == Integers::rising || (integers_ == Integers::direct && (outside(least) || outside(most))) ||
      4 * n_hashed(n_coming, any_other) > 3 * slots_.size()) {
    rebuild(n_coming, any_other, interrupt);
  }
}

std::size_t IdTable::n_hashed(std::size_t n_coming, bool any_other) const {
  if (integers_ != Integers::direct) return ids_.size() + n_coming;
  return ids_.size() - n_integers_ + (any_other ? n_coming : 0);
}

/// The first slot from `at` on that is vacant, or has `key`.
inline std::size_t IdTable::probe(const IdKey& key, std::size_t at) const {
  while (slots_[at].number != no_index && (slots_[at].word != key.word || slots_[at].tag != key.tag))
    at = after(at);
  return at;
}

/// Gives each cell the number of an id with its key, as the table stands. No read waits for another.
void IdTable::guess(std::size_t begin, Array<Index>& numbers) {
  probed_.resize(keys_.size());
  for (std::size_t at = begin; at < keys_.size(); ++at) {
    const IdKey& key = keys_[at];
    if (is_direct(key)) {
      const std::uint64_t far = keys_[std::min(at + 4 * lookahead, keys_.size() - 1)].word - direct_base_;
      if (far < direct_.size()) prefetch(&direct_[far]);
      numbers[at] = direct_number(key);
      continue;
    }
    if (at + 2 * lookahead < keys_.size()) {
      constexpr std::size_t slots_in_a_line = 4;
      const std::size_t far = home(keys_[at + 2 * lookahead]);
      prefetch(&slots_[far]);
      prefetch(&slots_[after(far + slots_in_a_line - 1)]);
    }
    probed_[at] = at > begin && key == keys_[at - 1] ? probed_[at - 1] : probe(key, home(key));
    numbers[at] = slots_[probed_[at]].number;
  }
}

/// Goes on from slot `at` to the one that has the cell's id, or is vacant.
inline std::size_t IdTable::slot_of(const Cell& cell, const IdKey& key, std::size_t at) const {
  for (;; at = after(at)) {
    at = probe(key, at);
    const Index number = slots_[at].number;
    if (number == no_index || key.tag != IdKey::hashed_tag || same_long_id(cell, ids_[number], collation_))
      return at;
  }
}

template <bool Adds>
void IdTable::look_up(Cells cells, Array<Index>& numbers, Interrupt& interrupt) {
  interrupt.tick(cells.count);
  numbers.resize(cells.count);
  const std::size_t begin =
      Adds && integers_ == Integers::rising ? intern_rising(cells, numbers, interrupt) : 0;
  if (begin == cells.count) return;
  prepare(cells, begin, Adds, interrupt);
  guess(begin, numbers);
  for (std::size_t at = begin; at < cells.count; ++at) {
    const IdKey& key = keys_[at];
    if (key.tag != IdKey::hashed_tag) {
      if (numbers[at] != no_index) continue;
    } else if (at + 2 * lookahead < cells.count) {  // its bytes take two reads, each started in its turn
      ids_.prefetch_place(numbers[at + 2 * lookahead]);
      ids_.prefetch_bytes(numbers[at + lookahead]);
    }
    if (is_direct(key)) {
      numbers[at] = direct_number(key);
      if (Adds && numbers[at] == no_index)
        numbers[at] = direct_[key.word - direct_base_] = add(cells[at], key, interrupt);
    } else {
      Slot& slot = slots_[slot_of(cells[at], key, probed_[at])];
      if (Adds && slot.number == no_index) slot = {key.word, key.tag, add(cells[at], key, interrupt)};
      numbers[at] = slot.number;
    }
  }
}

Index IdTable::add(const Cell& cell, const IdKey& key, Interrupt& interrupt) {
  ids_.add(compact(cell, key), interrupt);
  n_integers_ += key.tag == IdKey::integer_tag ? 1 : 0;
  return ids_.size() - 1;
}

void IdTable::place(const IdKey& key, Index number) {
  if (is_direct(key)) {
    direct_[key.word - direct_base_] = number;
    return;
  }
  std::size_t slot = home(key);
  while (slots_[slot].number != no_index) slot = after(slot);
  slots_[slot] = {key.word, key.tag, number};
}

void IdTable::rebuild(std::size_t n_coming, bool any_other, Interrupt& interrupt) {
  const bool was_rising = integers_ == Integers::rising;
  const Array<Index> old_direct = std::exchange(direct_, {});
  const Array<Slot> old_slots = std::exchange(slots_, {});
  const std::uint64_t old_base = direct_base_;

  const std::uint64_t span = static_cast<std::uint64_t>(most_) - static_cast<std::uint64_t>(least_);
  const bool direct =
      least_ <= most_ && span < (n_integers_ + n_coming) * direct_entries_per_id + free_direct_entries;
  integers_ = direct ? Integers::direct : Integers::hashed;
  if (direct) {  // with room to grow on both sides, so that rebuilding is rare
    const std::size_t below = n_coming > 0 ? span / 4 : 0;
    direct_base_ = static_cast<std::uint64_t>(least_) - below;
    resize_in_steps(direct_, span + 1 + 4 * below, interrupt, no_index);
  }
  resize_in_steps(slots_, std::bit_ceil(n_hashed(n_coming, any_other) * 4 / 3 + 2), interrupt);
  shift_ = 64 - static_cast<unsigned>(std::countr_zero(slots_.size()));

  for (Index number = 0; was_rising && number < ids_.size(); ++number) {
    interrupt.tick();
    place(key_for(ids_[number]), number);
  }
  for (std::size_t at = 0; at < old_direct.size(); ++at) {
    interrupt.tick();
    if (old_direct[at] != no_index) place({old_base + at}, old_direct[at]);
  }
  for (const Slot& slot : old_slots) {
    interrupt.tick();
    if (slot.number != no_index) place({slot.word, slot.tag}, slot.number);
  }
}

}  // namespace densest::sql
