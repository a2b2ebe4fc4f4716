#include "core/mean_cut/planning/hard_cut.hpp"

#include <tuple>

#include "core/mean_cut/slack.hpp"

namespace densest::mean_cut {
namespace {

/// An arc that would help if it could run backwards is often the cause.
ConflictOptions with_one_way_arcs(Surpluses surpluses) {
  return {.whole = 1, .surpluses = surpluses, .lists_lower_bounds_of_zero = true};
}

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

HardCut smallest_conflict(const BoundedNetwork& network, Surpluses surpluses, const Precedes& precedes,
                          Interrupt& interrupt) {
  const Conflicts conflicts = find_conflicts(network, with_one_way_arcs(surpluses), precedes, interrupt);
  if (conflicts.all.empty()) throw std::logic_error("a network with no flow has a conflict");
  return hard_cut_of(conflicts, smallest_of(conflicts, no_index, interrupt), network.n_arcs(), interrupt);
}

/// Supplies that are only limits become arcs from one more node, and demands arcs to it.
BoundedNetwork as_circulation(const BoundedNetwork& network, Interrupt& interrupt) {
  const Index hub = network.n_nodes();
  BoundedNetwork circulation{network.ends, network.bounds, Array<Int128>(hub + 1)};
  visit_in_steps(hub, interrupt, [&](Index node) {
    if (network.supply_at(node) == 0 && network.demand_at(node) == 0) return;
    push_in_steps(circulation.ends, {hub, node}, interrupt);
    push_in_steps(circulation.bounds, {-network.demand_at(node), network.supply_at(node)}, interrupt);
  });
  return circulation;
}

}  // namespace

BoundedNetwork only_hard_bounds(const BoundedNetwork& network, const SideAmounts& amounts, Int128 hard,
                                Interrupt& interrupt) {
  BoundedNetwork only_hard = network;
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    auto& [lower, upper] = only_hard.bounds[arc];
    if (amounts[arc].lower != hard) lower = lower >= 0 ? 0 : -no_bound;
    if (amounts[arc].upper != hard) upper = no_bound;
  });
  return only_hard;
}

void throw_hard_cut(const BoundedNetwork& network, const Precedes& precedes, Interrupt& interrupt) {
  throw smallest_conflict(network, Surpluses::forced, precedes, interrupt);
}

// With a hub the supplies balance, so there are both deficits and surpluses or neither. Only one can hold the
// hub.
void require_room_for_forced_flows(const BoundedNetwork& network, const Precedes& precedes,
                                   Interrupt& interrupt) {
  if (!has_forced_flow(network, interrupt)) return;
  const Index hub = network.n_nodes();
  const auto with_hub_first = [&](Index a, Index b) { return b != hub && (a == hub || precedes(a, b)); };
  const Conflicts conflicts = find_conflicts(as_circulation(network, interrupt),
                                             with_one_way_arcs(Surpluses::all), with_hub_first, interrupt);
  if (conflicts.all.empty()) return;
  throw hard_cut_of(conflicts, smallest_of(conflicts, hub, interrupt), network.n_arcs(), interrupt);
}

BoundedNetwork without_bounds(const BoundedNetwork& network, Interrupt& interrupt) {
  BoundedNetwork unbounded{network.ends, {}, network.supply, network.own_use};
  resize_in_steps(unbounded.bounds, network.n_arcs(), interrupt, BoundedNetwork::Bounds{-no_bound, no_bound});
  return unbounded;
}

// With no bounds, the conflicts are just those parts.
HardCut smallest_unbalanced_part(const BoundedNetwork& network, const Precedes& precedes,
                                 Interrupt& interrupt) {
  return smallest_conflict(without_bounds(network, interrupt), Surpluses::all, precedes, interrupt);
}

}  // namespace densest::mean_cut
