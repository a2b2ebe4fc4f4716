#include "extension/values/id_list.hpp"

#include <bit>
#include <cstring>

namespace densest::sql {
namespace {

/// Among cells of one type other than REAL, a lower prefix sorts first.
std::uint64_t sort_prefix(const Cell& cell) {
  if (cell.type == Type::integer) return static_cast<std::uint64_t>(cell.integer) ^ std::uint64_t{1} << 63U;
  Spelling room;
  const std::string_view bytes = spell(cell, room);
  std::uint64_t prefix = 0;
  for (std::size_t at = 0; at < 8; ++at)
    prefix = prefix << 8U | (at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0U);
  return prefix;
}

}  // namespace

Cell IdList::operator[](Index id) const {
  const Type type = types_.empty() ? Type::integer : types_[id];
  if (type == Type::real) return Cell::of_real(std::bit_cast<double>(words_[id]));
  if (type < Type::text) return Cell::of_integer(words_[id], type);
  const char* const place = bytes_.data() + words_[id];
  std::uint32_t size = 0;
  std::memcpy(&size, place, sizeof size);
  return Cell::of_bytes(type, {place + sizeof size, size});
}

void IdList::add_any(const Cell& cell, Interrupt& interrupt) {
  if (types_.empty()) types_.assign(words_.size(), Type::integer);
  push_in_steps(types_, cell.type, interrupt);
  if (!cell.has_bytes()) {
    return push_in_steps(
        words_, cell.type == Type::real ? std::bit_cast<std::int64_t>(cell.real) : cell.integer, interrupt);
  }
  const std::size_t place = bytes_.size();
  push_in_steps(words_, static_cast<std::int64_t>(place), interrupt);
  reserve_in_steps(bytes_, place + sizeof cell.size + cell.size, interrupt);
  bytes_.resize(place + sizeof cell.size + cell.size);
  std::memcpy(bytes_.data() + place, &cell.size, sizeof cell.size);
  std::ranges::copy(cell.bytes(), bytes_.data() + place + sizeof cell.size);
}

Precedes IdList::order() const {
  return [this](Index a, Index b) {
    return types_.empty() ? words_[a] < words_[b] : sorts_before((*this)[a], (*this)[b]);
  };
}

void IdList::sort(Array<Index>& items, Interrupt& interrupt) const {
  struct Entry {
    std::uint64_t prefix;
    Index item;
    Type type;
  };
  Array<Entry> entries;
  entries.reserve(items.size());
  for (const Index item : items) {
    interrupt.tick();
    const Cell cell = (*this)[item];
    entries.push_back({cell.type == Type::real ? 0 : sort_prefix(cell), item, cell.type});
  }
  const auto before = [&](const Entry& a, const Entry& b) {
    interrupt.tick();
    if (a.type == b.type && a.prefix != b.prefix) return a.prefix < b.prefix;
    return sorts_before((*this)[a.item], (*this)[b.item]);
  };
  if (std::ranges::is_sorted(entries, before)) return;
  std::ranges::sort(entries, before);
  std::ranges::transform(entries, items.begin(), &Entry::item);
}

}  // namespace densest::sql
