#include "core/mean_cut/planning/canonical_order.hpp"

#include <span>
#include <tuple>

#include "core/support/counting_sort.hpp"

namespace densest::mean_cut {

CanonicalOrder canonical_order(const BoundedNetwork& network, const AmountsOfArc& amounts_of,
                               const Precedes& precedes, Interrupt& interrupt) {
  Array<Index> nodes = ids_below(network.n_nodes());
  sort_in_steps(nodes, precedes, interrupt);
  CanonicalOrder order{Array<Index>(nodes.size()), {}};
  visit_in_steps(size_of(nodes), interrupt, [&](Index at) { order.rank[nodes[at]] = at; });

  order.arcs.reserve(network.n_arcs());
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    if (network.ends[arc].source != network.ends[arc].target) order.arcs.push_back(arc);
  });
  const auto rank_of_source = [&](Index arc) { return order.rank[network.ends[arc].source]; };
  const auto rank_of_target = [&](Index arc) { return order.rank[network.ends[arc].target]; };
  order.arcs = sorted_by_key(order.arcs, nodes.size(), rank_of_target, interrupt);
  order.arcs = sorted_by_key(order.arcs, nodes.size(), rank_of_source, interrupt);

  const auto are_parallel = [&](Index a, Index b) {
    return network.ends[a].source == network.ends[b].source &&
           network.ends[a].target == network.ends[b].target;
  };
  // Costs come first, since a cost curve grows fastest at its end.
  using Key = std::tuple<std::pair<Int128, Int128>, Int128, Int128, Index>;
  Array<Key> keys;
  for (std::size_t begin = 0, end = 0; begin < order.arcs.size(); begin = end) {
    for (end = begin; end < order.arcs.size() && are_parallel(order.arcs[begin], order.arcs[end]); ++end)
      interrupt.tick();
    if (end - begin == 1) continue;
    const std::span parallel(order.arcs.data() + begin, end - begin);
    keys.clear();
    for (const Index arc : parallel)
      push_in_steps(keys, {amounts_of(arc), network.bounds[arc].lower, network.bounds[arc].upper, arc},
                    interrupt);
    sort_in_steps(keys, std::less(), interrupt);
    std::ranges::transform(keys, parallel.begin(), [](const Key& key) { return std::get<Index>(key); });
  }
  return order;
}

}  // namespace densest::mean_cut
