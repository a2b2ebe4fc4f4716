#pragma once

#include <span>

#include "core/support/array.hpp"

namespace densest {

/// `items` in the order of `key_of(item)`, which is below `n_keys`. Those with equal keys keep their order.
template <class Item, class KeyOf>
[[nodiscard]] Array<Item> sorted_by_key(const Array<Item>& items, std::size_t n_keys, const KeyOf& key_of,
                                        Interrupt& interrupt) {
  Array<Index> next_place(n_keys);
  visit_in_steps(size_of(items), interrupt, [&](Index at) { ++next_place[key_of(items[at])]; });
  std::exclusive_scan(next_place.begin(), next_place.end(), next_place.begin(), Index{0});
  Array<Item> sorted;
  resize_in_steps(sorted, items.size(), interrupt);
  visit_in_steps(size_of(items), interrupt, [&](Index at) {
    Index& place = next_place[key_of(items[at])];
    sorted[place] = items[at];
    ++place;
  });
  return sorted;
}

/// The leading bits of an id's sort key. A lower prefix sorts first.
using PrefixOf = std::function<std::uint64_t(Index)>;

/// Sorts `ids` by their prefixes, with a radix sort, and leaves each run of equal ones to `sort_ties`. A few
/// ids count as one such run.
void sort_by_prefix(std::span<Index> ids, const PrefixOf& prefix_of,
                    const std::function<void(std::span<Index>)>& sort_ties, Interrupt& interrupt);

/// The prefix that keeps the order of signed integers.
[[nodiscard]] inline std::uint64_t prefix_of_integer(std::int64_t value) {
  constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
  return static_cast<std::uint64_t>(value) ^ sign_bit;
}

}  // namespace densest
