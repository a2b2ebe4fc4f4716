#include "core/mean_cut/hard_cut.hpp"

#include "core/mean_cut/machinery/slack.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {
namespace {

/// Supplies that are only limits become arcs from one more node, and demands arcs to it.
BoundedNetwork with_a_hub(BoundedNetwork network, Interrupt& interrupt) {
  const Index hub = network.n_nodes();
  visit_in_steps(hub, interrupt, [&](Index node) {
    const Int128 supply = std::exchange(network.supply[node], 0);
    if (supply == 0) return;
    push_in_steps(network.ends, {hub, node}, interrupt);
    push_in_steps(network.bounds, {std::min<Int128>(supply, 0), std::max<Int128>(supply, 0)}, interrupt);
  });
  push_in_steps(network.supply, 0, interrupt);
  return network;
}

/// Flags the nodes outside the least set that lacks most, and gives what it lacks.
std::pair<Flags, Wide> greatest_lack(const BoundedNetwork& network, Interrupt& interrupt) {
  const Wide lacking = most_lacking(network, interrupt);
  return with_number_type(slack_bound(lacking, 1), [&]<class Num>() {
    flow::FlowNetwork<Num> flows = slack_network(network, convert<Num>(lacking), interrupt);
    flows.solve();
    return std::pair(flows.source_side(), widen(flows.unrouted()));
  });
}

struct Suspect {
  Total amount;
  Index n_nodes = 0;
  Index node = no_index;
};

/// What an arc that crosses the cut adds to the amount of the sets at both its ends.
Int128 fault_of(const BoundedNetwork& network, const Flags& source_side, Index arc) {
  return source_side[network.ends[arc].source] != 0 ? -network.bounds[arc].upper : network.bounds[arc].lower;
}

Array<Suspect> suspects_in(const BoundedNetwork& network, Supplies supplies, const Flags& source_side,
                           const Parts& parts, const Precedes& precedes, Interrupt& interrupt) {
  Array<Suspect> suspects;
  resize_in_steps(suspects, parts.count, interrupt);
  const auto need = [&](Index node) {
    return source_side[node] != 0 ? network.supply[node] : -network.supply[node];
  };
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    Suspect& suspect = suspects[parts.part_of[node]];
    suspect.amount.add(supplies == Supplies::exact ? need(node) : std::min<Int128>(need(node), 0));
    ++suspect.n_nodes;
    if (suspect.n_nodes == 1 || need(node) > need(suspect.node) ||
        (need(node) == need(suspect.node) && precedes(node, suspect.node)))
      suspect.node = node;
  });
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    const auto [source, target] = network.ends[arc];
    if (source_side[source] == source_side[target]) return;
    for (const Index end : {source, target})
      suspects[parts.part_of[end]].amount.add(fault_of(network, source_side, arc));
  });
  return suspects;
}

/// Lacking comes before having too much.
void keep_smaller(HardCut& cut, const Suspect& suspect, bool lacks, const Precedes& precedes) {
  const auto rank = std::pair(suspect.n_nodes, !lacks);
  const auto best = std::pair(cut.n_nodes, !cut.lacks);
  if (cut.n_nodes > 0 && (best < rank || (best == rank && precedes(cut.node, suspect.node)))) return;
  cut.lacks = lacks;
  cut.node = suspect.node;
  cut.n_nodes = suspect.n_nodes;
  cut.amount = suspect.amount.value();
}

Parts parts_beside_cut(const BoundedNetwork& network, const Flags& source_side, Interrupt& interrupt) {
  const auto for_each_link = [&](const auto& join) {
    visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
      const auto [source, target] = network.ends[arc];
      if (source_side[source] == source_side[target]) join(source, target);
    });
  };
  return connected_parts(network.n_nodes(), for_each_link, interrupt);
}

}  // namespace

HardCut smallest_unbalanced_part(const BoundedNetwork& network, const Precedes& precedes,
                                 Interrupt& interrupt) {
  const Parts parts = parts_beside_cut(network, Flags(network.n_nodes()), interrupt);
  HardCut cut;
  for (const bool lacks : {true, false}) {
    const Flags source_side(network.n_nodes(), lacks ? 0 : 1);
    for (const Suspect& suspect :
         suspects_in(network, Supplies::exact, source_side, parts, precedes, interrupt)) {
      interrupt.tick();
      if (suspect.amount.value() > 0) keep_smaller(cut, suspect, lacks, precedes);
    }
  }
  return cut;
}

std::optional<HardCut> find_hard_cut(const BoundedNetwork& network, Supplies supplies,
                                     const Precedes& precedes, Interrupt& interrupt) {
  const auto found = supplies == Supplies::exact ? greatest_lack(network, interrupt)
                                                 : greatest_lack(with_a_hub(network, interrupt), interrupt);
  const Flags& source_side = found.first;
  if (found.second == 0) return std::nullopt;
  const Parts parts = parts_beside_cut(network, source_side, interrupt);
  HardCut cut;
  cut.total = found.second;
  for (const Suspect& suspect : suspects_in(network, supplies, source_side, parts, precedes, interrupt)) {
    interrupt.tick();
    if (suspect.amount.value() > 0) keep_smaller(cut, suspect, source_side[suspect.node] == 0, precedes);
  }
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    const auto holds = [&](Index end) { return parts.part_of[end] == parts.part_of[cut.node]; };
    if (holds(network.ends[arc].source) == holds(network.ends[arc].target)) return;
    const bool is_upper = source_side[network.ends[arc].source] != 0;
    push_in_steps(cut.limits,
                  {arc, is_upper, is_upper ? network.bounds[arc].upper : network.bounds[arc].lower},
                  interrupt);
  });
  const auto key = [&](const HardCut::Limit& limit) {
    const Int128 fault = fault_of(network, source_side, limit.arc);
    return std::tuple(fault <= 0, fault > 0 ? -fault : fault, limit.arc);
  };
  sort_in_steps(cut.limits, [&](const auto& a, const auto& b) { return key(a) < key(b); }, interrupt);
  return cut;
}

void throw_hard_cut(const BoundedNetwork& network, const Precedes& precedes, Interrupt& interrupt) {
  auto cut = find_hard_cut(network, Supplies::exact, precedes, interrupt);
  if (!cut) throw std::invalid_argument("the supplies must sum to 0 in each connected part");
  throw HardCut(std::move(*cut));
}

}  // namespace densest::mean_cut
