// The primal-dual method for minimum-cost flow.
//
// Invariant: each node has a price, and each arc's flow is the cheapest for it at the rise in price along it.
// The flow is then of least cost for what it has moved. A phase changes the prices by the distances between
// excesses and deficits, and routes a maximum flow over the arcs that can move at no loss. Bound: a phase is
// one search by Dijkstra and one flow::min_cut. A turn ends unless the excess keeps halving. Source: Ford and
// Fulkerson; see Ahuja, Magnanti and Orlin, "Network Flows", section 9.8.
#pragma once

#include "core/flow/min_cost/min_cost_flow.hpp"
#include "core/flow/min_cost/roomiest_forest.hpp"
#include "core/flow/min_cost/shortest_paths.hpp"
#include "core/flow/min_cut.hpp"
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
        excess_(std::move(excess)),
        flow_(state.flow),
        price_(state.price) {
    const auto for_each_link = [&](const auto& link) {
      for (const auto& arc : arcs) link(arc.tail, arc.head);
    };
    network_ = lay_out<Num>(excess_.size(), for_each_link, interrupt);
    ArcPlaces places(network_.first);
    places_.reserve(arcs.size());
    visit_in_steps(size_of(arcs), interrupt, [&](Index at) {
      places_.push_back(set_arcs<Num>(network_, places, arcs[at].tail, arcs[at].head, 0, 0));
    });
    resize_in_steps(flow_, arcs.size(), interrupt);
    resize_in_steps(price_, excess_.size(), interrupt);
    route_within([](const PenalisedArc<Num>& arc) { return Range(arc.lower, arc.upper); });
  }

  /// Goes on while the excess halves every so many phases. Returns whether it is all settled.
  [[nodiscard]] bool run_while_halving(int phases_to_halve) {
    Num to_halve = total_excess();
    for (int n_slow = 0; to_halve > 0; ++n_slow) {
      if (n_slow == phases_to_halve || !run_phase()) return false;
      Num left = total_excess();
      if (2 * left > to_halve) continue;
      to_halve = std::move(left);
      n_slow = -1;
    }
    return true;
  }

  /// Whether the excess can be settled at any cost.
  [[nodiscard]] bool is_feasible() const {
    ResidualNetwork<Num> loose;
    copy_network(network_, loose, interrupt_);
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index at) {
      loose.arcs[places_[at].forward].residual = arcs_[at].most - flow_[at];
      loose.arcs[places_[at].backward].residual = flow_[at] - arcs_[at].least;
    });
    Array<Num> excess = excess_;
    std::ignore = min_cut(loose, excess, interrupt_);
    return std::ranges::all_of(excess, [](const Num& amount) { return amount == 0; });
  }

  /// Arcs that can move at no loss come first, so that the prices of this forest are near the present ones.
  [[nodiscard]] Array<Index> spanning_forest() const {
    const Flags is_roomy = roomiest_forest(network_, interrupt_);
    Array<Index> forest;
    forest.reserve(network_.n_nodes());
    DisjointSets parts(network_.n_nodes());
    const auto add_those = [&](const auto& is_wanted) {
      visit_in_steps(size_of(arcs_), interrupt_, [&](Index at) {
        if (is_wanted(places_[at].forward) && parts.join(arcs_[at].tail, arcs_[at].head))
          forest.push_back(at);
      });
    };
    add_those([&](Index arc) { return is_roomy[arc] != 0; });
    add_those(
        [&](Index arc) { return network_.arcs[arc].residual > 0 || network_.reverse_residual(arc) > 0; });
    add_those([](Index /*arc*/) { return true; });
    return forest;
  }

  [[nodiscard]] const ResidualNetwork<Num>& network() const { return network_; }
  [[nodiscard]] Array<Num> take_excess() { return std::exchange(excess_, Array<Num>(excess_.size())); }

  /// Restores the invariant, from any prices and any flow within the limits. Prices first fall until no rise
  /// is above its penalty, or arcs would jump to their limits.
  void resume() {
    const Array<Num> length = lengths_by([&](Index at) {
      return Range(flow_[at] < arcs_[at].most ? arcs_[at].penalty_above : Num(closed),
                   flow_[at] > arcs_[at].least ? arcs_[at].penalty_below : Num(closed));
    });
    start_prices_at_zero();
    price_ = distances_with_starts(network_, length, price_, interrupt_);
    route_at_no_loss();
  }

  /// Many prices prove the flow. The least ones do not depend on how it was found.
  void lower_prices() {
    start_prices_at_zero();
    const Array<Num> slack = distances_with_starts(network_, reduced_costs(false), price_, interrupt_);
    visit_in_steps(size_of(price_), interrupt_, [&](Index node) { price_[node] -= slack[node]; });
  }

 private:
  using Range = std::pair<Num, Num>;

  [[nodiscard]] Num total_excess() const {
    Num total = 0;
    visit_in_steps(size_of(excess_), interrupt_,
                   [&](Index node) { total += std::max<Num>(excess_[node], 0); });
    return total;
  }

  void start_prices_at_zero() {
    const Num lowest = price_.empty() ? Num(0) : std::ranges::min(price_);
    visit_in_steps(size_of(price_), interrupt_, [&](Index node) { price_[node] -= lowest; });
  }

  /// Searches from the deficits and from the excesses by turns. False if some cannot be reached.
  bool run_phase() {
    from_excesses_ = !from_excesses_;
    const int sign = from_excesses_ ? -1 : 1;
    const auto distance = distances_between(
        network_, reduced_costs(from_excesses_), [&](Index node) { return sign * excess_[node] < 0; },
        [&](Index node) { return sign * excess_[node] > 0; }, interrupt_);
    if (!distance) return false;
    visit_in_steps(size_of(price_), interrupt_,
                   [&](Index node) { price_[node] -= sign * (*distance)[node]; });
    route_at_no_loss();
    return true;
  }

  /// `of_arc` gives the lengths of an arc's two residual arcs, the forward one first.
  template <class OfArc>
  [[nodiscard]] Array<Num> lengths_by(const OfArc& of_arc) const {
    Array<Num> length;
    resize_in_steps(length, network_.arcs.size(), interrupt_);
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index at) {
      std::tie(length[places_[at].forward], length[places_[at].backward]) = of_arc(at);
    });
    return length;
  }

  /// The cost of one more unit, less the rise in price. Each stands at its arc's reverse, unless the search
  /// is to run `along` the arcs.
  [[nodiscard]] Array<Num> reduced_costs(bool along) const {
    return lengths_by([&](Index at) {
      const auto& arc = arcs_[at];
      const Num& flow = flow_[at];
      const Num rise = price_[arc.head] - price_[arc.tail];
      const Num ahead = (flow < arc.lower   ? Num(-arc.penalty_below)
                         : flow < arc.upper ? Num(0)
                                            : arc.penalty_above) -
                        rise;
      const Num back = (flow > arc.upper   ? Num(-arc.penalty_above)
                        : flow > arc.lower ? Num(0)
                                           : arc.penalty_below) +
                       rise;
      DENSEST_ASSERT((flow == arc.most || ahead >= 0) && (flow == arc.least || back >= 0));
      const Range both(flow < arc.most ? ahead : Num(closed), flow > arc.least ? back : Num(closed));
      return along ? both : Range(both.second, both.first);
    });
  }

  /// Each arc may have the flows that are cheapest for it at the present prices.
  void route_at_no_loss() {
    route_within([&](const PenalisedArc<Num>& arc) {
      const Num rise = price_[arc.head] - price_[arc.tail];
      const auto first_where = [&](bool at_most, bool at_upper, bool at_lower) -> const Num& {
        return at_most ? arc.most : at_upper ? arc.upper : at_lower ? arc.lower : arc.least;
      };
      return Range(first_where(rise > arc.penalty_above, rise > 0, rise > -arc.penalty_below),
                   first_where(rise >= arc.penalty_above, rise >= 0, rise >= -arc.penalty_below));
    });
  }

  /// Moves each flow into its range, and then routes all excess that fits.
  template <class RangeOf>
  void route_within(const RangeOf& range_of) {
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index at) {
      const auto [low, high] = range_of(arcs_[at]);
      const Num flow = std::clamp(flow_[at], low, high);
      if (flow != flow_[at]) {
        excess_[arcs_[at].tail] -= flow - flow_[at];
        excess_[arcs_[at].head] += flow - flow_[at];
      }
      network_.arcs[places_[at].forward].residual = high - flow;
      network_.arcs[places_[at].backward].residual = flow - low;
      flow_[at] = high;
    });
    std::ignore = min_cut(network_, excess_, interrupt_);
    visit_in_steps(size_of(arcs_), interrupt_,
                   [&](Index at) { flow_[at] -= network_.arcs[places_[at].forward].residual; });
  }

  const Array<PenalisedArc<Num>>& arcs_;
  Interrupt& interrupt_;
  Array<Num> excess_;
  Array<Num>& flow_;
  Array<Num>& price_;
  ResidualNetwork<Num> network_;
  Array<ArcPlaces::Pair> places_;
  bool from_excesses_ = true;
};

}  // namespace densest::flow
