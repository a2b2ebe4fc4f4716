// Seeded inputs. Small ranges make ties common; large ones reach every number type.
#pragma once

#include <algorithm>
#include <array>
#include <random>
#include <vector>

#include "core/density/system/set_system.hpp"
#include "core/mean_cut/bounded_network.hpp"
#include "core/method.hpp"

namespace test {

using namespace densest;

inline constexpr std::array named_density_methods = {Method::newton, Method::binary_search,
                                                     Method::approx_binary_search, Method::parametric};
inline constexpr std::array mean_cut_methods = {Method::automatic, Method::newton, Method::binary_search,
                                                Method::approx_binary_search};

inline SetSystem system_of(const std::vector<std::vector<Index>>& sets, Index n_elements) {
  Interrupt never;
  SetSystemBuilder builder;
  for (Index set = 0; set < sets.size(); ++set)
    builder.add(std::vector(sets[set].size(), set), sets[set], never);
  return std::move(builder).finish(size_of(sets), n_elements, never);
}

/// The same system, with its sets and its elements numbered in another order.
struct Shuffled {
  Shuffled(const SetSystem& original, unsigned seed) : old_name(original.n_elements) {
    Array<Index> set_order = ids_below(original.n_sets());
    Array<Index> name = ids_below(original.n_elements);
    std::mt19937 engine(seed);
    std::ranges::shuffle(set_order, engine);
    std::ranges::shuffle(name, engine);
    for (Index element = 0; element < name.size(); ++element) old_name[name[element]] = element;
    Interrupt never;
    system = renumbered(original, set_order, name, never);
  }

  [[nodiscard]] Precedes by_old_name() const {
    return [this](Index a, Index b) { return old_name[a] < old_name[b]; };
  }

  SetSystem system;
  Array<Index> old_name;
};

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  Index below(std::uint64_t limit) { return static_cast<Index>(engine_() % limit); }
  bool one_in(Index odds) { return below(odds) == 0; }

  /// A positive amount of the given kind: 0 is small, 1 is middling, 2 is near 2^63 and 3 is near 2^119.
  Int128 amount(Index kind) {
    if (kind == 0) return 1 + below(3);
    if (kind == 1) return 1 + below(1'000'000);
    return (kind == 2 ? Int128{INT64_MAX} : Int128{1} << 119U) / (1 + below(2)) - below(3);
  }

  SetSystem system(Index n_elements, Index n_sets, Index largest_set) {
    std::vector<std::vector<Index>> sets(n_sets);
    const Index n_parts = n_elements > 3 && one_in(3) ? 2 : 1;
    const Index part_size = n_elements / n_parts;
    for (auto& members : sets) {
      const Index base = below(n_parts) * part_size;
      for (Index left = 1 + below(largest_set); left > 0; --left) members.push_back(base + below(part_size));
      if (members.size() == 1 && !one_in(4)) members.push_back(base + below(part_size));
    }
    SetSystem system = system_of(sets, n_elements);
    if (one_in(2)) fill(system.weight.values, n_sets);
    if (one_in(3)) fill(system.cost.values, n_elements);
    return system;
  }

  SetSystem small_system() {
    const Index n_elements = 1 + below(9);
    const Index n_sets = 1 + below(14);
    return system(n_elements, n_sets, 2 + below(3));
  }

  static constexpr Index n_flat_shapes = 6;

  /// A tree, a strip, a thinned grid, a chain of near cliques, or uniform sets of two or more. Some come in
  /// two copies, which tie; some are shuffled; and a few have weights or costs.
  SetSystem flat_system(Index shape) {
    const Index n_elements = 40 + below(260);
    std::vector<std::vector<Index>> sets = flat_sets(shape, n_elements);
    const Index n_copies = one_in(4) ? 2 : 1;
    for (std::size_t set = 0, count = sets.size(); n_copies == 2 && set < count; ++set) {
      sets.push_back(sets[set]);
      for (Index& element : sets.back()) element += n_elements;
    }
    if (one_in(3)) std::ranges::shuffle(sets, engine_);
    SetSystem system = system_of(sets, n_copies * n_elements);
    if (one_in(5)) fill(system.weight.values, system.n_sets());
    if (one_in(8)) fill(system.cost.values, system.n_elements);
    return system;
  }

  BoundedNetwork network(Index n_nodes, Index n_arcs) {
    const Index kind = below(4);
    const auto signed_amount = [&] {
      return (below(3) - Int128{1}) * (kind == 3 ? amount(3) >> 10U : amount(kind));
    };
    const bool has_supplies = one_in(2);
    BoundedNetwork network;
    network.supply.resize(n_nodes);
    for (Index arc = 0; arc < n_arcs; ++arc) {
      const BoundedNetwork::Ends ends{below(n_nodes), below(n_nodes)};
      BoundedNetwork::Bounds bounds{signed_amount(), signed_amount()};
      if (bounds.lower > bounds.upper) std::swap(bounds.lower, bounds.upper);
      if (one_in(8)) bounds.upper = no_bound;
      if (one_in(10)) bounds.lower = -no_bound;
      network.ends.push_back(ends);
      network.bounds.push_back(bounds);
      const Int128 traded = has_supplies ? signed_amount() : 0;
      network.supply[ends.source] += traded;
      network.supply[ends.target] -= traded;
    }
    return network;
  }

  BoundedNetwork small_network() {
    const Index n_nodes = 1 + below(8);
    return network(n_nodes, 1 + below(12));
  }

 private:
  std::vector<std::vector<Index>> flat_sets(Index shape, Index n_elements) {
    std::vector<std::vector<Index>> sets;
    const Index width = 2 + below(12);
    const auto link_if = [&](bool holds, Index a, Index b) {
      if (holds) sets.push_back({a, b});
    };
    for (Index element = 1; element < n_elements; ++element) {
      if (shape == 0) {
        link_if(true, below(element), element);
      } else if (shape <= 2) {
        link_if(element % width > 0 && (shape == 1 || !one_in(4)), element - 1, element);
        link_if(element >= width && (shape == 1 || !one_in(4)), element - width, element);
      } else if (shape == 3) {
        link_if(element % width == 0, element - 1, element);
        for (Index other = element - element % width; other < element; ++other)
          link_if(!one_in(40), other, element);
      } else {
        for (Index count = 0; count < width / 2; ++count) sets.push_back(drawn(shape - 2, n_elements));
      }
    }
    return sets;
  }

  std::vector<Index> drawn(Index size, Index n_elements) {
    std::vector<Index> members(size);
    for (Index& element : members) element = below(n_elements);
    return members;
  }

  void fill(Array<Int128>& values, Index count) {
    const Index kind = below(4);
    for (Index at = 0; at < count; ++at) values.push_back(amount(kind));
  }

  std::mt19937_64 engine_;
};

}  // namespace test
