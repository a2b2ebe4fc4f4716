#include "extension/values/id_table.hpp"

namespace densest::sql {
namespace {

/// Integers get a plain array if they fill one place in this many, beyond a few to begin with.
constexpr std::size_t direct_entries_per_id = 4;
constexpr std::size_t free_direct_entries = 16384;
constexpr std::size_t lookahead = 12;

bool is_integer(const IdKey& key) { return key.tag == IdKey::integer_tag; }

}  // namespace

void IdTable::intern(Cells cells, Array<Index>& numbers, Interrupt& interrupt) {
  look_up<true>(cells, numbers, interrupt);
}

template <bool Adds>
Array<Index> IdTable::look_up_all(const IdList& ids, Interrupt& interrupt) {
  constexpr std::size_t cells_at_once = 4096;
  Array<Index> all_numbers;
  all_numbers.reserve(ids.size());
  Array<Index> numbers;
  Array<Cell> cells;
  for (Index id = 0; id < ids.size(); ++id) {
    cells.push_back(ids[id]);
    if (cells.size() < cells_at_once && id + 1 < ids.size()) continue;
    look_up<Adds>({cells.data(), cells.size()}, numbers, interrupt);
    all_numbers.insert(all_numbers.end(), numbers.begin(), numbers.end());
    cells.clear();
  }
  return all_numbers;
}

Array<Index> IdTable::intern_all(const IdList& ids, Interrupt& interrupt) {
  return look_up_all<true>(ids, interrupt);
}

Array<Index> IdTable::find_all(const IdList& ids, Interrupt& interrupt) {
  return look_up_all<false>(ids, interrupt);
}

void IdTable::find(Cells cells, Array<Index>& numbers, Interrupt& interrupt) {
  look_up<false>(cells, numbers, interrupt);
}

/// Text that spells an integer is stored without its bytes.
inline Index IdTable::add(const Cell& cell, const IdKey& key, Interrupt& interrupt) {
  if (is_integer(key) && cell.type == Type::text && cell.bytes().back() != ' ' &&
      !cell.bytes().ends_with(".0")) {
    ids_.add(Cell::of_integer(static_cast<std::int64_t>(key.word), Type::digits), interrupt);
  } else {
    ids_.add(cell, interrupt);
    any_disguised_ |= is_integer(key) && (cell.type == Type::real || cell.type == Type::text);
  }
  n_integers_ += is_integer(key) ? 1 : 0;
  return ids_.size() - 1;
}

inline IdKey IdTable::integer_key(Index number) const {
  if (any_disguised_) [[unlikely]]
    return key_for(ids_[number]);
  return {ids_.word(number), ids_.word_is_integer(number) ? IdKey::integer_tag : IdKey::hashed_tag};
}

/// Returns how many cells it could take.
std::size_t IdTable::intern_rising(Cells cells, Array<Index>& numbers, Interrupt& interrupt) {
  std::int64_t last = most_;
  Index count = ids_.size();
  std::size_t at = 0;
  for (; at < cells.count; ++at) {
    const IdKey key = key_for(cells[at]);
    const auto value = static_cast<std::int64_t>(key.word);
    if (!is_integer(key) || value < last) break;
    if (value > last || count == 0) {
      if (count == 0) least_ = value;
      count = add(cells[at], key, interrupt) + 1;
      last = value;
    }
    numbers[at] = count - 1;
  }
  most_ = last;
  return at;
}

/// Finds the keys of the cells from `begin` on, and makes room for all of them if they may be added.
void IdTable::prepare(Cells cells, std::size_t begin, bool adds, Interrupt& interrupt) {
  keys_.resize(cells.count);
  std::int64_t least = least_;
  std::int64_t most = most_;
  std::size_t n_texts = 0;
  for (std::size_t at = begin; at < cells.count; ++at) {
    const IdKey key = key_for(cells[at]);
    keys_[at] = key;
    if (!is_integer(key)) {
      ++n_texts;
    } else if (adds) {
      least = std::min(least, static_cast<std::int64_t>(key.word));
      most = std::max(most, static_cast<std::int64_t>(key.word));
    }
  }
  least_ = least;
  most_ = most;

  const std::size_t room_for_texts = ids_.size() - n_integers_ + n_texts;
  if (!texts_.has_room_for(room_for_texts)) texts_.grow_for(room_for_texts, interrupt);

  const std::size_t n_cells = adds ? cells.count - begin : 0;
  const std::size_t n_coming = adds ? n_cells - n_texts : 0;
  const auto has_room = [&] {
    if (integers_ == Integers::direct)
      return direct_.covers(static_cast<std::uint64_t>(least)) &&
             direct_.covers(static_cast<std::uint64_t>(most));
    return sparse_.has_room_for(n_integers_ + n_coming) && sparse_.has_bits_for(ids_.size() + n_cells);
  };
  if (integers_ == Integers::rising || (n_coming > 0 && !has_room()))
    index_integers(n_coming, n_cells, interrupt);
}

/// Gives each cell the number of an id that may be its own, as the indexes stand. No read waits for another.
void IdTable::guess(std::size_t begin, Array<Index>& numbers) {
  probed_.resize(keys_.size());
  const auto ahead = [&](std::size_t at) -> const IdKey& { return keys_[std::min(at, keys_.size() - 1)]; };
  const auto guess_in = [&](const auto& table, std::size_t at) {
    const IdKey& key = keys_[at];
    table.prefetch_home(ahead(at + 2 * lookahead));
    probed_[at] = at > begin && key == keys_[at - 1] ? probed_[at - 1] : table.probe(key, table.home(key));
    return table.number_in(probed_[at]);
  };
  for (std::size_t at = begin; at < keys_.size(); ++at) {
    if (!is_integer(keys_[at])) {
      numbers[at] = guess_in(texts_, at);
    } else if (integers_ == Integers::sparse) {
      numbers[at] = guess_in(sparse_, at);
    } else {
      direct_.prefetch_home(ahead(at + 4 * lookahead));
      numbers[at] = direct_.number_of(keys_[at]);
    }
  }
}

/// Goes on from the guess to the slot that has the cell's id, or is vacant.
template <bool Adds, class Table, class IsSame>
inline Index IdTable::settle(Table& table, Cells cells, std::size_t at, const IsSame& is_same,
                             Interrupt& interrupt) {
  const IdKey& key = keys_[at];
  std::size_t slot = table.probe(key, probed_[at]);
  for (; table.number_in(slot) != no_index; slot = table.probe(key, table.after(slot))) {
    if (is_same(table.number_in(slot))) return table.number_in(slot);
  }
  if (!Adds) return no_index;
  const Index number = add(cells[at], key, interrupt);
  table.put(slot, key, number);
  return number;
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
  const auto guessed = [&](std::size_t at) { return numbers[std::min(at, cells.count - 1)]; };
  for (std::size_t at = begin; at < cells.count; ++at) {
    const IdKey& key = keys_[at];
    Index& number = numbers[at];
    if (key.tag == IdKey::hashed_tag) {  // its bytes take two reads, each started in its turn
      ids_.prefetch_place(guessed(at + 2 * lookahead));
      ids_.prefetch_bytes(guessed(at + lookahead));
      const auto is_same = [&](Index id) { return same_long_id(cells[at], ids_[id], collation_); };
      number = settle<Adds>(texts_, cells, at, is_same, interrupt);
    } else if (!is_integer(key)) {
      if (number == no_index) number = settle<Adds>(texts_, cells, at, [](Index) { return true; }, interrupt);
    } else if (integers_ == Integers::sparse) {
      ids_.prefetch_word(guessed(at + 2 * lookahead));
      const auto is_same = [&](Index id) { return integer_key(id).word == key.word; };
      if (number == no_index || !is_same(number))
        number = settle<Adds>(sparse_, cells, at, is_same, interrupt);
    } else if (Adds && number == no_index) {
      number = direct_.number_of(key);  // an earlier cell may have added it since the guess
      if (number != no_index) continue;
      number = add(cells[at], key, interrupt);
      direct_.put(key, number);
    }
  }
}

template <class Table>
void IdTable::put_integers(Table& table, Interrupt& interrupt) const {
  const Index count = ids_.size();
  visit_in_steps(count, interrupt, [&](Index number) {
    if (count - number > 2 * lookahead) table.prefetch_home({ids_.word(number + 2 * lookahead)});
    const IdKey key = integer_key(number);
    if (is_integer(key)) table.put(key, number);
  });
}

// The list has every id, so the old index goes before the new one comes.
void IdTable::index_integers(std::size_t n_coming, std::size_t n_cells, Interrupt& interrupt) {
  const auto least = static_cast<std::uint64_t>(least_);
  const auto most = static_cast<std::uint64_t>(most_);
  const std::uint64_t span = most - least;
  // Room to spare makes this rare. Most of it goes to an end that has just run out.
  const auto spare_at = [&](std::uint64_t end) {
    return integers_ == Integers::direct && !direct_.covers(end) ? span / 2 : span / 8;
  };
  const std::uint64_t below = spare_at(least);
  const std::uint64_t above = spare_at(most);
  direct_ = {};
  sparse_ = {};
  if (least_ <= most_ && span < (n_integers_ + n_coming) * direct_entries_per_id + free_direct_entries) {
    integers_ = Integers::direct;
    direct_ = DirectIndex(least - below, below + span + 1 + above, interrupt);
    put_integers(direct_, interrupt);
  } else {
    integers_ = Integers::sparse;
    sparse_ = SparseIndex(n_integers_ + n_coming, ids_.size() + n_cells, interrupt);
    put_integers(sparse_, interrupt);
  }
}

}  // namespace densest::sql
