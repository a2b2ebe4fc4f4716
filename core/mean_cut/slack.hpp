// How the bounds of a BoundedNetwork, which may be missing or vast, become ranges of flow in a number type.
//
// Each arc starts at the flow nearest to 0 that its bounds allow, and its slack is how far it may move from
// there. What a set lacks is then what its nodes lack at the start, less the slack on the arcs into it. So
// slack beyond all that the nodes lack together is never used, and may be cut off.
#pragma once

#include "core/flow/flow_network.hpp"
#include "core/mean_cut/bounded_network.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {

[[nodiscard]] inline Int128 starting_flow(const BoundedNetwork::Bounds& bounds) {
  return std::clamp<Int128>(0, bounds.lower, bounds.upper);
}

[[nodiscard]] inline bool forces_flow(const BoundedNetwork::Bounds& bounds) {
  return bounds.lower > 0 || bounds.upper < 0;
}

[[nodiscard]] inline Wide total_forced_flow(const BoundedNetwork& network, Interrupt& interrupt) {
  Total total;
  for (const auto& bounds : network.bounds) {
    interrupt.tick();
    const Int128 flow = starting_flow(bounds);
    total.add(flow < 0 ? -flow : flow);
  }
  return total.value();
}

/// No flow moves more than this. Where the supplies balance, no set lacks more.
[[nodiscard]] inline Wide most_lacking(const BoundedNetwork& network, Interrupt& interrupt) {
  Total total;
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { total.add(network.supply_at(node)); });
  return total.value() + total_forced_flow(network, interrupt);
}

[[nodiscard]] inline Wide total_demand(const BoundedNetwork& network, Interrupt& interrupt) {
  Total total;
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { total.add(network.demand_at(node)); });
  return total.value();
}

[[nodiscard]] inline bool has_forced_flow(const BoundedNetwork& network, Interrupt& interrupt) {
  return std::ranges::any_of(network.bounds, [&](const BoundedNetwork::Bounds& bounds) {
    interrupt.tick();
    return forces_flow(bounds);
  });
}

[[nodiscard]] inline Parts parts_of(const BoundedNetwork& network, Interrupt& interrupt) {
  const auto for_each_link = [&](const auto& join) {
    for (const auto& arc : network.ends) join(arc.source, arc.target);
  };
  return connected_parts(network.n_nodes(), for_each_link, interrupt);
}

/// The number that Num must hold for a slack_network whose amounts are multiplied by `scale`.
[[nodiscard]] inline Wide slack_bound(const Wide& lacking, const Wide& scale) {
  return 4 * (lacking + 1) * scale;
}

/// How far the flow of an arc may rise and fall from its start.
template <class Num>
struct Slack {
  Num ahead;
  Num back;

  /// The changes of flow that it allows, times `scale`.
  [[nodiscard]] flow::Range<Num> range(const Num& scale = 1) const { return {-back * scale, ahead * scale}; }
};

/// The slack of an arc, cut off at `most`.
template <class Num>
[[nodiscard]] Slack<Num> slack_of(const BoundedNetwork::Bounds& bounds, const Num& most) {
  const Int128 flow = starting_flow(bounds);
  const auto limited = [&](Int128 bound, Int128 slack) -> Num {
    if (bound == no_bound) return most;
    if constexpr (std::is_same_v<Num, Int320>) {
      return std::min<Num>(slack, most);
    } else if constexpr (std::is_class_v<Num>) {
      return std::min(Num(widen(slack)), most);
    } else {
      return static_cast<Num>(std::min<Int128>(slack, most));
    }
  };
  return {limited(bounds.upper, bounds.upper - flow), limited(-bounds.lower, flow - bounds.lower)};
}

/// For each node, what it has to spare at the starting flow. That is negative where it lacks.
template <class Num>
[[nodiscard]] Array<Num> spare_at_start(const BoundedNetwork& network, Interrupt& interrupt) {
  Array<Num> spare;
  spare.reserve(network.n_nodes());
  for (const Int128 supply : network.supply) {
    interrupt.tick();
    spare.push_back(convert<Num>(supply));
  }
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    interrupt.tick();
    const Num flow = convert<Num>(starting_flow(network.bounds[arc]));
    spare[network.ends[arc].source] -= flow;
    spare[network.ends[arc].target] += flow;
  }
  return spare;
}

/// The network of the changes from the starting flow. Loops cross no cut, and are left out.
template <class Num>
[[nodiscard]] flow::FlowNetwork<Num> slack_network(const BoundedNetwork& network, const Num& lacking,
                                                   Interrupt& interrupt) {
  flow::NetworkBuilder<Num> builder(network.n_nodes(), network.n_arcs(), interrupt);
  const Array<Num> spare = spare_at_start<Num>(network, interrupt);
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { builder.add_supply(node, spare[node]); });
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    const auto [source, target] = network.ends[arc];
    if (source != target) builder.add_arc(source, target, slack_of(network.bounds[arc], lacking).range());
  });
  return flow::FlowNetwork<Num>(std::move(builder));
}

}  // namespace densest::mean_cut
