// Seeded choices for the inputs of the benchmarks.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "tests/bench/shapes.hpp"

namespace bench {

class Maker {
 public:
  explicit Maker(std::uint64_t seed) : random_(seed) {}

  std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(random_() % limit); }
  double unit() { return static_cast<double>(random_() >> 11U) * 0x1p-53; }

  void add(const std::vector<std::uint32_t>& members) {
    for (const std::uint32_t element : members) rows.push_back({n_sets_, element});
    ++n_sets_;
  }

  /// Adds a set of `size` different elements from `draw`.
  template <class Draw>
  void add_drawn(std::size_t size, const Draw& draw) {
    const std::size_t begin = rows.size();
    while (rows.size() < begin + size) {
      const std::uint32_t element = draw();
      const auto is_it = [&](const Membership& row) { return row.element == element; };
      if (std::none_of(rows.begin() + static_cast<std::ptrdiff_t>(begin), rows.end(), is_it)) {
        rows.push_back({n_sets_, element});
      }
    }
    ++n_sets_;
  }

  std::vector<std::uint32_t> permutation(std::size_t size) {
    std::vector<std::uint32_t> order(size);
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t at = 1; at < size; ++at) std::swap(order[at], order[below(at + 1)]);
    return order;
  }

  Memberships rows;

 private:
  std::mt19937_64 random_;
  std::uint32_t n_sets_ = 0;
};

inline std::uint32_t side_for(double n_nodes) { return static_cast<std::uint32_t>(std::sqrt(n_nodes)); }

/// Calls `link(a, b)` for each edge of a square grid.
template <class Link>
void for_each_grid_edge(std::uint32_t side, const Link& link) {
  for (std::uint32_t node = 0; node < side * side; ++node) {
    if (node % side + 1 < side) link(node, node + 1);
    if (node / side + 1 < side) link(node, node + side);
  }
}

}  // namespace bench
