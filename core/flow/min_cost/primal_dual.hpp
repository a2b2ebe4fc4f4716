// The primal-dual method for minimum-cost flow.
//
// Each node has a price. The reduced cost of a residual arc is the cost of its next unit, less the rise in
// price along it. The method starts with all prices at 0, and takes phases until no excess is left. A phase
// finds the shortest distances between excesses and deficits under the reduced costs, and changes the prices
// by those distances. Every shortest path then has a reduced cost of 0, and a maximum flow is routed over
// such arcs.
//
// Invariant: no reduced cost is negative. So the flow is of least cost for the amounts that it has moved.
//
// Bound: a phase is one search by Dijkstra and one flow::min_cut. There may be a phase for each different
// cost of a path, so the caller hands over to another method when the excess stops halving.
//
// Source: Ford and Fulkerson; see Ahuja, Magnanti and Orlin, "Network Flows", section 9.8.
#pragma once

#include "core/flow/flow_network.hpp"
#include "core/flow/min_cost/penalised_arc.hpp"
#include "core/flow/min_cost/roomiest_forest.hpp"
#include "core/flow/min_cost/shortest_paths.hpp"
#include "core/support/assert.hpp"

namespace densest::flow {

template <class Num>
class PrimalDual {
 public:
  /// Fills `state`, and goes on working in it. What can stay within the bounds does, even where leaving them
  /// is free.
  PrimalDual(const Array<PenalisedArc<Num>>& arcs, Array<Num> excess, PricedFlow<Num>& state,
             Interrupt& interrupt)
      : arcs_(arcs),
        interrupt_(interrupt),
        flow_(state.flow),
        price_(state.price),
        network_(within_bounds(arcs, std::move(excess), interrupt)) {
    resize_in_steps(flow_, arcs.size(), interrupt);
    resize_in_steps(price_, network_.n_nodes(), interrupt);
    route();
  }

  /// Goes on while the excess halves every so many phases. Returns whether it is all settled.
  [[nodiscard]] bool run_while_halving(int phases_to_halve) {
    Num to_halve = network_.unrouted();
    int n_slow_phases = 0;
    while (to_halve > 0) {
      if (n_slow_phases == phases_to_halve || !run_phase()) return false;
      ++n_slow_phases;
      if (Num left = network_.unrouted(); 2 * left <= to_halve) {
        to_halve = std::move(left);
        n_slow_phases = 0;
      }
    }
    return true;
  }

  /// Settles all excess with no regard to cost, as a start for another method. That breaks the invariant.
  /// Returns false if the limits do not allow it.
  [[nodiscard]] bool settle_at_any_cost() {
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index arc) {
      network_.set_range(arc, {arcs_[arc].least, arcs_[arc].most}, network_.flow(arc));
    });
    route();
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index at) {
      const auto& arc = arcs_[at];
      const Num& flow = flow_[at];
      const bool is_at_a_bend = arc.cost_of_raising(flow) != -arc.cost_of_lowering(flow);
      network_.set_range(at,
                         is_at_a_bend ? Range<Num>{flow, flow}
                                      : Range<Num>{arc.breakpoint_below(flow), arc.breakpoint_above(flow)},
                         flow);
    });
    return std::ranges::all_of(network_.excess(), [](const Num& amount) { return amount == 0; });
  }

  /// Arcs that can move at no loss come first, so that the prices of this forest are near the present ones.
  [[nodiscard]] Array<Index> spanning_forest() const {
    const Flags is_roomy = roomiest_forest(network_.residual(), interrupt_);
    Array<Index> forest;
    forest.reserve(network_.n_nodes());
    DisjointSets parts(network_.n_nodes());
    const auto add_those = [&](const auto& is_wanted) {
      visit_in_steps(size_of(arcs_), interrupt_, [&](Index arc) {
        if (!is_wanted(arc)) return;
        const bool were_apart = parts.join(network_.tail(arc), network_.head(arc));
        if (were_apart) forest.push_back(arc);
      });
    };
    add_those([&](Index arc) { return is_roomy[network_.places(arc).forward] != 0; });
    add_those([&](Index arc) { return network_.room_above(arc) > 0 || network_.room_below(arc) > 0; });
    add_those([](Index /*arc*/) { return true; });
    return forest;
  }

  /// It has the flow and the excess of the last phase.
  [[nodiscard]] const FlowNetwork<Num>& network() const { return network_; }

  /// Restores the invariant after another method has changed the state, to any prices and any flow within the
  /// limits. Prices first fall until no rise is above its penalty, or arcs would jump to their limits.
  void resume() {
    const Array<Num> length = lengths_by(
        [&](Index arc) { return open_lengths(arc, arcs_[arc].penalty_above, arcs_[arc].penalty_below); });
    shift_to_zero(price_, interrupt_);
    price_ = distances_with_starts(network_.residual(), length, price_, interrupt_);
    route_at_no_loss();
  }

 private:
  /// Of the two directions of an arc.
  struct Lengths {
    Num ahead;
    Num back;
  };

  static FlowNetwork<Num> within_bounds(const Array<PenalisedArc<Num>>& arcs, Array<Num> excess,
                                        Interrupt& interrupt) {
    NetworkBuilder<Num> builder(size_of(excess), arcs.size(), interrupt);
    visit_in_steps(size_of(excess), interrupt, [&](Index node) { builder.add_supply(node, excess[node]); });
    release(excess);
    for (const auto& arc : arcs) builder.add_arc(arc.tail, arc.head, {arc.lower, arc.upper});
    return FlowNetwork<Num>(std::move(builder));
  }

  /// Searches from the deficits and from the excesses by turns. False if some cannot be reached.
  bool run_phase() {
    from_excesses_ = !from_excesses_;
    const int sign = from_excesses_ ? -1 : 1;
    const auto is_start = [&](Index node) { return sign * network_.excess()[node] < 0; };
    const auto is_wanted = [&](Index node) { return sign * network_.excess()[node] > 0; };
    const auto distance = distances_between(network_.residual(), reduced_costs(from_excesses_), is_start,
                                            is_wanted, interrupt_);
    if (!distance) return false;
    visit_in_steps(size_of(price_), interrupt_,
                   [&](Index node) { price_[node] -= sign * (*distance)[node]; });
    route_at_no_loss();
    return true;
  }

  /// A direction in which the flow is at its limit is closed.
  [[nodiscard]] Lengths open_lengths(Index arc, const Num& ahead, const Num& back) const {
    return {flow_[arc] < arcs_[arc].most ? ahead : Num(closed),
            flow_[arc] > arcs_[arc].least ? back : Num(closed)};
  }

  /// The length of each residual arc, where `lengths_of(arc)` gives Lengths.
  template <class LengthsOf>
  [[nodiscard]] Array<Num> lengths_by(const LengthsOf& lengths_of) const {
    Array<Num> length;
    resize_in_steps(length, network_.residual().arcs.size(), interrupt_);
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index arc) {
      const Lengths both = lengths_of(arc);
      length[network_.places(arc).forward] = both.ahead;
      length[network_.places(arc).backward] = both.back;
    });
    return length;
  }

  /// The cost of one more unit, less the rise in price. Each stands at its arc's reverse, unless the search
  /// is to run `along` the arcs.
  [[nodiscard]] Array<Num> reduced_costs(bool along) const {
    return lengths_by([&](Index at) {
      const auto& arc = arcs_[at];
      const Num rise = price_[arc.head] - price_[arc.tail];
      const Num ahead = arc.cost_of_raising(flow_[at]) - rise;
      const Num back = arc.cost_of_lowering(flow_[at]) + rise;
      DENSEST_ASSERT((flow_[at] == arc.most || ahead >= 0) && (flow_[at] == arc.least || back >= 0));
      const Lengths both = open_lengths(at, ahead, back);
      return along ? both : Lengths{both.back, both.ahead};
    });
  }

  /// The flows that are cheapest for `arc` at the present prices.
  [[nodiscard]] Range<Num> cheapest_flows(const PenalisedArc<Num>& arc) const {
    const Num rise = price_[arc.head] - price_[arc.tail];
    const auto first_where = [&](bool at_most, bool at_upper, bool at_lower) -> const Num& {
      if (at_most) return arc.most;
      if (at_upper) return arc.upper;
      return at_lower ? arc.lower : arc.least;
    };
    return {first_where(rise > arc.penalty_above, rise > 0, rise > -arc.penalty_below),
            first_where(rise >= arc.penalty_above, rise >= 0, rise >= -arc.penalty_below)};
  }

  void route_at_no_loss() {
    visit_in_steps(size_of(arcs_), interrupt_,
                   [&](Index arc) { network_.set_range(arc, cheapest_flows(arcs_[arc]), flow_[arc]); });
    route();
  }

  void route() {
    network_.solve();
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index arc) { flow_[arc] = network_.flow(arc); });
  }

  const Array<PenalisedArc<Num>>& arcs_;
  Interrupt& interrupt_;
  Array<Num>& flow_;
  Array<Num>& price_;
  FlowNetwork<Num> network_;
  bool from_excesses_ = true;
};

}  // namespace densest::flow
