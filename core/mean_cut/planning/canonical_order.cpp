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
  const auto key = [&](Index arc) {
    return std::tuple(network.bounds[arc].lower, network.bounds[arc].upper, amounts_of(arc), arc);
  };
  for (std::size_t begin = 0, end = 0; begin < order.arcs.size(); begin = end) {
    for (end = begin; end < order.arcs.size() && are_parallel(order.arcs[begin], order.arcs[end]); ++end)
      interrupt.tick();
    if (end - begin == 1) continue;
    std::span parallel(order.arcs.data() + begin, end - begin);
    sort_in_steps(parallel, [&](Index a, Index b) { return key(a) < key(b); }, interrupt);
  }
  return order;
}

}  // namespace densest::mean_cut
