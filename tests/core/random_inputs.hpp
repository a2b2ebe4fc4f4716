// Seeded inputs. Small ranges make ties common; large ones reach every number type.
#pragma once

#include <array>
#include <random>
#include <vector>

#include "core/density/set_system.hpp"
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
  void fill(Array<Int128>& values, Index count) {
    const Index kind = below(4);
    for (Index at = 0; at < count; ++at) values.push_back(amount(kind));
  }

  std::mt19937_64 engine_;
};

}  // namespace test
