#include "core/mean_cut/hard_cut.hpp"

#include <tuple>

#include "core/mean_cut/machinery/slack.hpp"

namespace densest::mean_cut {
namespace {

/// An arc that would help if it could run backwards is often the cause.
ConflictOptions with_one_way_arcs() { return {.whole = 1, .lists_lower_bounds_of_zero = true}; }

/// The conflict of the fewest nodes, but for the one that holds `hub`. A hub comes first in the order of
/// nodes.
Index smallest_of(const Conflicts& conflicts, Index hub, Interrupt& interrupt) {
  Index smallest = no_index;
  visit_in_steps(size_of(conflicts.all), interrupt, [&](Index at) {
    if (conflicts.all[at].first_node == hub) return;
    if (smallest == no_index || conflicts.all[at].n_nodes < conflicts.all[smallest].n_nodes) smallest = at;
  });
  return smallest;
}

/// Arcs from `n_arcs` on are those of a hub, and are not listed.
HardCut hard_cut_of(const Conflicts& conflicts, Index chosen, Index n_arcs, Interrupt& interrupt) {
  HardCut cut;
  cut.lacks = conflicts.all[chosen].is_deficit;
  cut.node = no_index;
  cut.n_nodes = conflicts.all[chosen].n_nodes;
  cut.amount = conflicts.size[chosen];
  visit_in_steps(size_of(conflicts.all), interrupt, [&](Index at) {
    if (conflicts.all[at].is_deficit == cut.lacks) cut.total += conflicts.size[at];
  });
  for (const Term& term : conflicts.terms) {
    interrupt.tick();
    if (term.conflict != chosen) continue;
    if (term.arc < n_arcs) push_in_steps(cut.limits, term, interrupt);
    if (term.arc == no_index && term.amount > 0 && cut.node == no_index) cut.node = term.node;
  }
  if (cut.node == no_index) cut.node = conflicts.all[chosen].first_node;
  const auto key = [](const Term& term) {
    return std::tuple(term.amount <= 0, -std::max(term.amount, -term.amount), term.arc);
  };
  sort_in_steps(cut.limits, [&](const Term& a, const Term& b) { return key(a) < key(b); }, interrupt);
  return cut;
}

HardCut smallest_conflict(const BoundedNetwork& network, const Precedes& precedes, Interrupt& interrupt) {
  const Conflicts conflicts = find_conflicts(network, with_one_way_arcs(), precedes, interrupt);
  if (conflicts.all.empty()) throw std::logic_error("a network with no flow has a conflict");
  return hard_cut_of(conflicts, smallest_of(conflicts, no_index, interrupt), network.n_arcs(), interrupt);
}

/// Supplies that are only limits become arcs from one more node, and demands arcs to it.
BoundedNetwork with_a_hub(BoundedNetwork network, Interrupt& interrupt) {
  const Index hub = network.n_nodes();
  visit_in_steps(hub, interrupt, [&](Index node) {
    const Int128 supply = network.supply[node];
    if (supply == 0) return;
    network.supply[node] = 0;
    push_in_steps(network.ends, {hub, node}, interrupt);
    push_in_steps(network.bounds, {std::min<Int128>(supply, 0), std::max<Int128>(supply, 0)}, interrupt);
  });
  push_in_steps(network.supply, 0, interrupt);
  return network;
}

}  // namespace

void throw_hard_cut(const BoundedNetwork& network, const Precedes& precedes, Interrupt& interrupt) {
  throw smallest_conflict(network, precedes, interrupt);
}

// With a hub the supplies balance, so there are both deficits and surpluses or neither. Only one can hold the
// hub.
void require_room_for_forced_flows(const BoundedNetwork& network, const Precedes& precedes,
                                   Interrupt& interrupt) {
  bool any_forced = false;
  visit_in_steps(network.n_arcs(), interrupt,
                 [&](Index arc) { any_forced = any_forced || starting_flow(network.bounds[arc]) != 0; });
  if (!any_forced) return;
  const Index hub = network.n_nodes();
  const auto with_hub_first = [&](Index a, Index b) { return b != hub && (a == hub || precedes(a, b)); };
  const Conflicts conflicts =
      find_conflicts(with_a_hub(network, interrupt), with_one_way_arcs(), with_hub_first, interrupt);
  if (conflicts.all.empty()) return;
  throw hard_cut_of(conflicts, smallest_of(conflicts, hub, interrupt), network.n_arcs(), interrupt);
}

// With no bounds, the conflicts are just those parts.
HardCut smallest_unbalanced_part(const BoundedNetwork& network, const Precedes& precedes,
                                 Interrupt& interrupt) {
  BoundedNetwork unbounded{network.ends, {}, network.supply};
  resize_in_steps(unbounded.bounds, network.n_arcs(), interrupt, BoundedNetwork::Bounds{-no_bound, no_bound});
  return smallest_conflict(unbounded, precedes, interrupt);
}

}  // namespace densest::mean_cut
