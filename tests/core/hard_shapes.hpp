// Ordinary shapes on which a careless method takes quadratic time.
#pragma once

#include "tests/core/random_inputs.hpp"

namespace test {

/// A ladder `width` wide, each of whose vertices is also joined to one of `n_hubs`, with weights near 100.
inline SetSystem hubs_over_a_ladder(Index n_vertices, Index width, Index n_hubs) {
  Random random(n_vertices);
  std::vector<std::vector<Index>> edges;
  for (Index vertex = 0; vertex < n_vertices; ++vertex) {
    if (n_hubs > 0) edges.push_back({n_vertices + random.below(n_hubs), vertex});
    if (vertex % width > 0) edges.push_back({vertex - 1, vertex});
    if (vertex >= width) edges.push_back({vertex - width, vertex});
  }
  SetSystem system = system_of(edges, n_vertices + n_hubs);
  for (Index edge = 0; edge < system.n_sets(); ++edge) system.weight.values.push_back(95 + random.below(11));
  return system;
}

/// Groups of two sources and two targets, with weights that seldom tie. The sources are the first half. Light
/// edges may chain the groups together.
inline SetSystem groups_of_four(Index n_groups, bool is_chained) {
  Random random(n_groups);
  std::vector<std::vector<Index>> edges;
  Array<Int128> weights;
  for (Index group = 0; group < n_groups; ++group) {
    const Index source = 2 * group;
    const Index target = 2 * (n_groups + group);
    for (const Index corner : {0, 1, 2, 3}) {
      edges.push_back({source + corner / 2, target + corner % 2});
      weights.push_back(1'000'000 + random.below(1'000'000));
    }
    if (!is_chained || group == 0) continue;
    edges.push_back({source, target - 1});
    weights.push_back(1);
  }
  SetSystem system = system_of(edges, 4 * n_groups);
  system.weight.values = weights;
  return system;
}

/// Node 0 is a plant, which supplies all that the nodes added later demand.
struct GrowingNetwork : BoundedNetwork {
  GrowingNetwork() { supply.push_back(0); }

  Index add_demand(Int128 amount) {
    supply[0] += amount;
    supply.push_back(-amount);
    return n_nodes() - 1;
  }
  void add_arc(Index source, Index target, Int128 upper) {
    ends.push_back({source, target});
    bounds.push_back({0, upper});
  }
};

/// The plant feeds each period, and storage joins each to the next.
inline GrowingNetwork plant_with_storage(Index n_periods) {
  Random random(n_periods);
  GrowingNetwork plan;
  for (Index period = 1; period <= n_periods; ++period) {
    plan.add_demand(random.below(201));
    plan.add_arc(0, period, 50 + random.below(91));
    if (period > 1) plan.add_arc(period - 1, period, 100 + random.below(401));
  }
  return plan;
}

}  // namespace test
