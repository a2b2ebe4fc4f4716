#include "tests/bench/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace bench {
namespace {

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

std::uint32_t side_for(double n_nodes) { return static_cast<std::uint32_t>(std::sqrt(n_nodes)); }

/// Calls `link(a, b)` for each edge of a square grid.
template <class Link>
void for_each_grid_edge(std::uint32_t side, const Link& link) {
  for (std::uint32_t node = 0; node < side * side; ++node) {
    if (node % side + 1 < side) link(node, node + 1);
    if (node / side + 1 < side) link(node, node + side);
  }
}

/// Degrees follow a power law of exponent 2.5, and ids say nothing of degrees.
Memberships power_law(std::size_t size, std::uint64_t seed, std::size_t smallest, std::size_t largest) {
  Maker maker(seed);
  maker.rows.reserve(size + largest);
  const auto name = maker.permutation(size / 10 + largest);
  const auto draw = [&] {
    const double unit = maker.unit();
    return name[static_cast<std::size_t>(unit * unit * unit * static_cast<double>(name.size()))];
  };
  while (maker.rows.size() < size) maker.add_drawn(smallest + maker.below(largest - smallest + 1), draw);
  return std::move(maker.rows);
}

Memberships grid(std::size_t size, std::uint64_t seed, double kept) {
  Maker maker(seed);
  for_each_grid_edge(side_for(static_cast<double>(size) / 4 / kept), [&](std::uint32_t a, std::uint32_t b) {
    if (maker.unit() < kept) maker.add({a, b});
  });
  return std::move(maker.rows);
}

/// A grid only 10 wide.
Memberships strip(std::size_t size, std::uint64_t seed) {
  constexpr std::uint32_t width = 10;
  Maker maker(seed);
  for (std::uint32_t node = 0; maker.rows.size() < size || node % width != 0; ++node) {
    if (node % width > 0) maker.add({node - 1, node});
    if (node >= width) maker.add({node - width, node});
  }
  return std::move(maker.rows);
}

Memberships tree(std::size_t size, std::uint64_t seed, bool is_path) {
  Maker maker(seed);
  for (std::uint32_t node = 1; node <= size / 2; ++node)
    maker.add({is_path ? node - 1 : maker.below(node), node});
  return std::move(maker.rows);
}

Memberships uniform(std::size_t size, std::uint64_t seed, std::size_t smallest, std::size_t largest) {
  Maker maker(seed);
  const auto draw = [&] { return maker.below(size / 10 + largest); };
  while (maker.rows.size() < size) maker.add_drawn(smallest + maker.below(largest - smallest + 1), draw);
  return std::move(maker.rows);
}

/// A chain of cliques of 60, each short of a few edges.
Memberships near_tied_cliques(std::size_t size, std::uint64_t seed) {
  constexpr std::uint32_t order = 60;
  Maker maker(seed);
  for (std::uint32_t base = 0; maker.rows.size() < size; base += order) {
    if (base > 0) maker.add({base - 1, base});
    for (std::uint32_t a = 0; a < order; ++a) {
      for (std::uint32_t b = 0; b < a; ++b) {
        if (maker.below(300) != 0) maker.add({base + a, base + b});
      }
    }
  }
  return std::move(maker.rows);
}

/// Rings of 8 to 23 elements, each with a few chords.
Memberships small_parts(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  for (std::uint32_t base = 0; maker.rows.size() < size;) {
    const std::uint32_t order = 8 + maker.below(16);
    for (std::uint32_t at = 0; at < order; ++at) maker.add({base + at, base + (at + 1) % order});
    for (std::uint32_t chord = 0; chord < order / 4; ++chord) {
      maker.add_drawn(2, [&] { return base + maker.below(order); });
    }
    base += order;
  }
  return std::move(maker.rows);
}

/// Moves supply between random nodes: `apart` is how far they lie from each other in the numbering.
void add_trade(SupplyNetwork& network, Maker& maker, std::size_t n_trades, std::uint32_t most,
               std::size_t apart) {
  const std::size_t n_nodes = network.supply.size();
  for (std::size_t trade = 0; trade < n_trades; ++trade) {
    const std::size_t from = maker.below(n_nodes - apart);
    const std::int64_t amount = 1 + maker.below(most);
    network.supply[from] += amount;
    network.supply[apart == 0 ? maker.below(n_nodes) : from + apart] -= amount;
  }
}

/// With `regional` trade one half of the grid supplies the other, and the best cut is long.
SupplyNetwork supply_grid(std::size_t size, std::uint64_t seed, bool regional) {
  Maker maker(seed);
  const std::uint32_t side = side_for(static_cast<double>(size) / 2);
  SupplyNetwork network;
  network.supply.resize(std::size_t{side} * side);
  for_each_grid_edge(side, [&](std::uint32_t a, std::uint32_t b) {
    const std::int64_t rating = 20 + maker.below(100);
    network.arcs.push_back({a, b, -rating, rating});
  });
  if (regional) {
    add_trade(network, maker, std::size_t{side} * 20, 10, network.supply.size() / 2);
  } else {
    add_trade(network, maker, network.supply.size(), 100, 0);
  }
  return network;
}

/// Streets on a grid with gaps, some one-way, and a trunk road on every sixteenth row and column.
SupplyNetwork roads(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  const std::uint32_t side = side_for(static_cast<double>(size) / 1.43);
  SupplyNetwork network;
  network.supply.resize(std::size_t{side} * side);
  for_each_grid_edge(side, [&](std::uint32_t a, std::uint32_t b) {
    const bool along_row = b == a + 1;
    const bool trunk = (along_row ? a / side : a % side) % 16 == 0;
    if (!along_row && !trunk && maker.below(100) >= 40) return;
    const std::int64_t rating = trunk ? 300 + maker.below(300) : 20 + maker.below(60);
    network.arcs.push_back({a, b, !trunk && maker.below(10) == 0 ? 0 : -rating, rating});
  });
  add_trade(network, maker, network.supply.size() / 4, 60, 0);
  return network;
}

}  // namespace

const std::vector<Shape>& power_law_shapes() {
  static const std::vector<Shape> shapes = {
      {"power-law graph", [](std::size_t size, std::uint64_t seed) { return power_law(size, seed, 2, 2); }},
      {"power-law sets", [](std::size_t size, std::uint64_t seed) { return power_law(size, seed, 1, 6); }},
  };
  return shapes;
}

const std::vector<Shape>& flat_shapes() {
  static const std::vector<Shape> shapes = {
      {"grid", [](std::size_t size, std::uint64_t seed) { return grid(size, seed, 1); }},
      {"thinned grid", [](std::size_t size, std::uint64_t seed) { return grid(size, seed, 0.7); }},
      {"path", [](std::size_t size, std::uint64_t seed) { return tree(size, seed, true); }},
      {"tree", [](std::size_t size, std::uint64_t seed) { return tree(size, seed, false); }},
      {"uniform graph", [](std::size_t size, std::uint64_t seed) { return uniform(size, seed, 2, 2); }},
      {"uniform sets", [](std::size_t size, std::uint64_t seed) { return uniform(size, seed, 3, 5); }},
      {"near-tied cliques", near_tied_cliques},
      {"small parts", small_parts},
      {"strip", strip},
  };
  return shapes;
}

Memberships sets_over_fixed_elements(std::size_t n_sets, std::uint32_t n_elements, std::uint64_t seed) {
  Maker maker(seed);
  for (std::size_t set = 0; set < n_sets; ++set) {
    maker.add_drawn(2 + maker.below(3), [&] { return maker.below(n_elements); });
  }
  return std::move(maker.rows);
}

const std::vector<NetworkShape>& network_shapes() {
  static const std::vector<NetworkShape> shapes = {
      {"grid, scattered trade",
       [](std::size_t size, std::uint64_t seed) { return supply_grid(size, seed, false); }},
      {"grid, regional trade",
       [](std::size_t size, std::uint64_t seed) { return supply_grid(size, seed, true); }},
      {"roads", roads},
  };
  return shapes;
}

}  // namespace bench
