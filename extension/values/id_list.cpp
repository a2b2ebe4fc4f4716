#include "extension/values/id_list.hpp"

#include <bit>
#include <cstring>

#include "core/support/counting_sort.hpp"

namespace densest::sql {
namespace {

/// The first bytes of a cell that is no number.
std::uint64_t prefix_of_bytes(const Cell& cell) {
  Spelling room;
  const std::string_view bytes = spell(cell, room);
  std::uint64_t prefix = 0;
  for (std::size_t at = 0; at < sizeof prefix; ++at)
    prefix = prefix << 8U | (at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0U);
  return prefix;
}

/// Numbers sort before all text, and BLOBs after it.
std::uint64_t prefix_among_all_types(const Cell& cell) {
  if (cell.type == Type::blob) return UINT64_MAX;
  return cell.type < Type::digits ? 0 : prefix_of_bytes(cell);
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
  const auto prefix_of = [&](Index id) {
    return types_.empty() ? prefix_of_integer(words_[id]) : prefix_among_all_types((*this)[id]);
  };
  const auto precedes = [&](Index a, Index b) {
    interrupt.tick();
    return sorts_before((*this)[a], (*this)[b]);
  };
  const auto sort_ties = [&](std::span<Index> tied) {
    if (!std::ranges::is_sorted(tied, precedes)) std::ranges::sort(tied, precedes);
  };
  sort_by_prefix(items, prefix_of, sort_ties, interrupt);
}

}  // namespace densest::sql
