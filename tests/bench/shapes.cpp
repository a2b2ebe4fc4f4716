#include "tests/bench/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "tests/bench/maker.hpp"

namespace bench {
namespace {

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

}  // namespace bench
