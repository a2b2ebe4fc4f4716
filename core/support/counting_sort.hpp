#pragma once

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

}  // namespace densest
