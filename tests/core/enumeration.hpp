// The answers by definition, found by trying every subset. A subset is a mask of bits.
#pragma once

#include <bit>

#include "core/density/densest.hpp"
#include "core/mean_cut/mean_cut.hpp"

namespace test {

using namespace densest;
using Mask = std::uint32_t;

template <class Ids>
Mask mask_of(const Ids& ids) {
  Mask mask = 0;
  for (const Index id : ids) mask |= 1U << id;
  return mask;
}

struct Subset {
  Mask mask = 0;
  Index n_sets = 0;
  Wide weight;
  Wide cost;

  [[nodiscard]] Ratio density() const { return {weight, cost}; }
  [[nodiscard]] bool is(const Group& group) const {
    return mask == mask_of(group.elements) && std::ranges::is_sorted(group.elements) &&
           n_sets == group.n_sets && weight == group.weight && cost == group.cost;
  }
};

/// The totals of `mask`, once the elements in `taken` are out of every set.
inline Subset weigh(const SetSystem& system, Mask mask, Mask taken = 0) {
  Subset subset{mask, 0, 0, 0};
  for (Index set = 0; set < system.n_sets(); ++set) {
    const Mask members = mask_of(system.members(set)) & ~taken;
    if (members == 0 || (members & ~mask) != 0) continue;
    subset.weight += widen(system.weight[set]);
    ++subset.n_sets;
  }
  for (Index element = 0; element < system.n_elements; ++element) {
    if ((mask >> element & 1U) != 0) subset.cost += widen(system.cost[element]);
  }
  return subset;
}

struct Limits {
  Mask included = 0;
  Mask taken = 0;
  Mask deleted = 0;
};

/// Empty where no set is left.
inline Subset enumerate_densest(const SetSystem& system, const Limits& limits = {}) {
  Subset best;
  for (Mask mask = 1; mask < 1U << system.n_elements; ++mask) {
    if ((mask & (limits.taken | limits.deleted)) != 0 || (limits.included & ~mask) != 0) continue;
    const Subset subset = weigh(system, mask, limits.taken);
    if (subset.weight == 0) continue;
    if (best.mask == 0 || best.density() < subset.density() ||
        (best.density() == subset.density() && std::popcount(mask) > std::popcount(best.mask))) {
      best = subset;
    }
  }
  return best;
}

struct Side {
  Mask mask = 0;
  Wide excess;
  Index n_arcs = 0;

  [[nodiscard]] Ratio mean() const { return {excess, std::max<Index>(n_arcs, 1)}; }
};

/// Empty where the network is feasible.
inline Side enumerate_mean_cut(const BoundedNetwork& network) {
  Side best;
  for (Mask mask = 1; mask < 1U << network.n_nodes(); ++mask) {
    const auto inside = [&](Index node) { return (mask >> node & 1U) != 0; };
    Side side{mask, 0, 0};
    bool bounded = true;
    for (Index node = 0; node < network.n_nodes(); ++node)
      side.excess -= inside(node) ? widen(network.supply[node]) : 0;
    for (Index arc = 0; arc < network.n_arcs(); ++arc) {
      const auto [source, target] = network.ends[arc];
      if (inside(source) == inside(target)) continue;
      const Int128 term = inside(source) ? network.bounds[arc].lower : -network.bounds[arc].upper;
      bounded = bounded && term != -no_bound;
      side.excess += widen(term);
      ++side.n_arcs;
    }
    if (!bounded || side.excess <= 0) continue;
    const auto tie_rank = [](const Side& of) { return std::pair(of.n_arcs, -std::popcount(of.mask)); };
    if (best.mean() < side.mean() || (best.mean() == side.mean() && tie_rank(side) > tie_rank(best)))
      best = side;
  }
  return best;
}

}  // namespace test
