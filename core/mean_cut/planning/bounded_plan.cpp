#include "core/mean_cut/planning/bounded_plan.hpp"

#include "core/flow/cycles.hpp"
#include "core/flow/min_cost/min_cost_flow.hpp"
#include "core/mean_cut/planning/canonical_order.hpp"
#include "core/mean_cut/planning/trouble.hpp"
#include "core/mean_cut/slack.hpp"
#include "core/support/assert.hpp"

namespace densest::mean_cut {
namespace {

bool is_infinite(Int128 amount) { return amount == no_bound || amount == -no_bound; }

Int128 finite_magnitude(Int128 amount) { return is_infinite(amount) ? 0 : std::max(amount, -amount); }

Wide sum_of_finite_amounts(const BoundedNetwork& network, Interrupt& interrupt) {
  Total sum;
  visit_in_steps(network.n_nodes(), interrupt,
                 [&](Index node) { sum.add(finite_magnitude(network.supply[node])); });
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    sum.add(finite_magnitude(network.bounds[arc].lower) + finite_magnitude(network.bounds[arc].upper));
  });
  return sum.value();
}

/// What decides the number type of a plan.
struct PlanSizes {
  PlanSizes(const BoundedNetwork& network, const ArcCosts& costs, Interrupt& interrupt) {
    Total moved;
    std::uint64_t n_infinite = 0;
    const auto move = [&](Int128 amount) {
      moved.add(finite_magnitude(amount));
      n_infinite += is_infinite(amount) ? 1 : 0;
    };
    visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { move(network.supply[node]); });
    visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
      const auto& bounds = network.bounds[arc];
      if (bounds.lower > 0 || bounds.upper < 0) move(starting_flow(bounds));
    });
    visit_in_steps(size_of(costs.values), interrupt, [&](Index arc) {
      most_cost = std::max(most_cost, finite_magnitude(costs[arc]));
      if (costs[arc] < 0) move(network.bounds[arc].upper);
    });
    if (n_infinite > 0) plenty = 2 * sum_of_finite_amounts(network, interrupt) + 1;
    volume = moved.value() + n_infinite * plenty + 1;
  }

  /// It stands for infinity, in a supply or in the upper bound of an arc that saves. No delivery passes the
  /// sum of all finite amounts, and some best plan sends no more than that and the delivery over any arc.
  Wide plenty;
  Wide volume;  ///< more than all supplies, demands and starting flows together
  Int128 most_cost = 0;
};

/// Nodes are known here by their ranks, and arcs by their places in the canonical order.
template <class Num>
class PlanSearch {
 public:
  PlanSearch(const BoundedNetwork& network, const ArcCosts& costs, const CanonicalOrder& order,
             const PlanSizes& sizes, Interrupt& interrupt)
      : network_(network),
        costs_(costs),
        order_(order),
        interrupt_(interrupt),
        plenty_(convert<Num>(sizes.plenty)),
        far_(convert<Num>(sizes.volume)),
        most_cost_(convert<Num>(sizes.most_cost)),
        supply_hub_(network.n_nodes()),
        demand_hub_(network.n_nodes() + 1) {
    resize_in_steps(supply_, network.n_nodes(), interrupt);
    visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
      const Int128 supply = network.supply[node];
      const Num signed_plenty = supply > 0 ? plenty_ : Num(-plenty_);
      supply_[order.rank[node]] = is_infinite(supply) ? signed_plenty : convert<Num>(supply);
    });
    gather_arcs();
  }

  Plan run() && {
    Array<Num> left = find_greatest_delivery();
    if (most_cost_ > 0) {
      release(left);
      deliver_at_least_cost();
    } else {
      take_back(left);
    }
    cancel_idle_cycles();
    Plan plan = in_the_callers_numbering();
    plan.unmet = widen(unmet_);
    return plan;
  }

 private:
  struct Arc {
    Index tail;
    Index head;
    flow::Range<Num> range;  ///< the flows that it may have, as far as a plan could need them

    [[nodiscard]] Num nearest_to_zero() const { return std::clamp<Num>(0, range.lower, range.upper); }
  };

  [[nodiscard]] Index n_arcs() const { return size_of(order_.arcs); }
  [[nodiscard]] Index tail(Index at) const { return arcs_[at].tail; }
  [[nodiscard]] Index head(Index at) const { return arcs_[at].head; }

  /// Reads the input in its own order, and once, since it is wide and the canonical order jumps about in it.
  void gather_arcs() {
    resize_in_steps(place_of_, network_.n_arcs(), interrupt_, no_index);
    visit_in_steps(n_arcs(), interrupt_, [&](Index at) { place_of_[order_.arcs[at]] = at; });
    resize_in_steps(arcs_, n_arcs(), interrupt_);
    visit_in_steps(network_.n_arcs(), interrupt_, [&](Index arc) {
      if (place_of_[arc] == no_index) return;
      const auto [source, target] = network_.ends[arc];
      const Num start = convert<Num>(starting_flow(network_.bounds[arc]));
      const Slack<Num> slack = slack_of(network_.bounds[arc], far_);
      arcs_[place_of_[arc]] = {
          order_.rank[source], order_.rank[target], {start - slack.back, start + slack.ahead}};
    });
  }

  /// The flow that is cheapest for an arc by itself.
  [[nodiscard]] Num cheapest_flow(Index arc) const {
    if (costs_[arc] >= 0) return convert<Num>(starting_flow(network_.bounds[arc]));
    const Int128 upper = network_.bounds[arc].upper;
    return is_infinite(upper) ? plenty_ : convert<Num>(upper);
  }

  /// Returns the excess that the maximum flow leaves at each node.
  Array<Num> find_greatest_delivery() {
    flow::NetworkBuilder<Num> builder(network_.n_nodes(), n_arcs(), interrupt_);
    visit_in_steps(network_.n_nodes(), interrupt_,
                   [&](Index node) { builder.add_supply(node, supply_[node]); });
    for (Index at = 0; at < n_arcs(); ++at) builder.add_arc(tail(at), head(at), arcs_[at].range);
    flow::FlowNetwork<Num> flows(std::move(builder));
    flows.solve();
    visit_in_steps(network_.n_nodes(), interrupt_, [&](Index node) {
      const Num demand = std::max<Num>(-supply_[node], 0);
      const Num unmet = std::max<Num>(-flows.excess()[node], 0);
      delivered_ += demand - unmet;
      unmet_ += unmet;
    });
    trouble_ = troubles_of(flows, interrupt_);
    read_flows(flows);
    return flows.excess();
  }

  void read_flows(const flow::FlowNetwork<Num>& flows) {
    resize_in_steps(flow_, n_arcs(), interrupt_);
    visit_in_steps(n_arcs(), interrupt_, [&](Index at) { flow_[at] = flows.flow(at); });
  }

  /// Calls `visit(node, tail, head, limit)` for the arc between each supply or demand and its hub.
  template <class Visit>
  void for_each_hub_arc(const Visit& visit) const {
    visit_in_steps(network_.n_nodes(), interrupt_, [&](Index node) {
      if (supply_[node] > 0) visit(node, supply_hub_, node, supply_[node]);
      if (supply_[node] < 0) visit(node, node, demand_hub_, Num(-supply_[node]));
    });
  }

  /// Moves what is `left` at each node to supplies that can go unused, and to demands that can go unmet.
  void take_back(const Array<Num>& left) {
    resize_in_steps(price_, network_.n_nodes(), interrupt_);
    bool is_all_in_place = true;
    visit_in_steps(network_.n_nodes(), interrupt_, [&](Index node) {
      const bool is_in_place =
          left[node] >= std::min<Num>(supply_[node], 0) && left[node] <= std::max<Num>(supply_[node], 0);
      is_all_in_place = is_all_in_place && is_in_place;
    });
    if (is_all_in_place) return;
    flow::NetworkBuilder<Num> builder(network_.n_nodes() + 2, std::size_t{n_arcs()} + network_.n_nodes(),
                                      interrupt_);
    builder.add_supply(supply_hub_, delivered_);
    builder.add_supply(demand_hub_, -delivered_);
    for (Index at = 0; at < n_arcs(); ++at) builder.add_arc(tail(at), head(at), arcs_[at].range, flow_[at]);
    for_each_hub_arc([&](Index node, Index from, Index to, const Num& limit) {
      const Num unused = from == node ? Num(-left[node]) : left[node];
      builder.add_arc(from, to, {0, limit}, limit - unused);
    });
    flow::FlowNetwork<Num> flows(std::move(builder));
    flows.solve();
    DENSEST_ASSERT(flows.unrouted() == 0);
    read_flows(flows);
  }

  /// Flows count from the cheapest of each arc, so that no change saves anything.
  [[nodiscard]] flow::PenalisedArc<Num> priced_arc(Index at) const {
    const Index arc = order_.arcs[at];
    const Num start = cheapest_flow(arc);
    const Num cost = convert<Num>(costs_[arc]);
    if (cost < 0) return {tail(at), head(at), arcs_[at].nearest_to_zero() - start, 0, 0, 0, -cost, 0};
    const Num least = arcs_[at].range.lower - start;
    const Num most = arcs_[at].range.upper - start;
    if (cost == 0) return {tail(at), head(at), least, least, most, most, 0, 0};
    return {tail(at), head(at), least, 0, 0, most, cost, cost};
  }

  [[nodiscard]] bool is_fixed(Index at) const { return trouble_[tail(at)] != trouble_[head(at)]; }

  /// Whether some of the node's supply may go unused, or some of its demand unmet.
  [[nodiscard]] bool is_optional(Index node) const {
    return trouble_[node] == (supply_[node] > 0 ? Trouble::surplus : Trouble::deficit);
  }

  void deliver_at_least_cost() {
    Array<Num> excess;
    resize_in_steps(excess, std::size_t{network_.n_nodes()} + 2, interrupt_);
    excess[supply_hub_] = delivered_;
    excess[demand_hub_] = -delivered_;
    const auto send = [&](Index from, Index to, const Num& amount) {
      excess[from] -= amount;
      excess[to] += amount;
    };
    Array<flow::PenalisedArc<Num>> arcs;
    arcs.reserve(std::size_t{n_arcs()} + network_.n_nodes());
    visit_in_steps(n_arcs(), interrupt_, [&](Index at) {
      if (!is_fixed(at)) {
        arcs.push_back(priced_arc(at));
        flow_[at] = cheapest_flow(order_.arcs[at]);
      }
      send(tail(at), head(at), flow_[at]);
    });
    for_each_hub_arc([&](Index node, Index from, Index to, const Num& limit) {
      if (is_optional(node)) {
        arcs.push_back({from, to, 0, 0, limit, limit, 0, 0});
      } else {
        send(from, to, limit);
      }
    });
    release(arcs_);  // for the peak of memory
    flow::PricedFlow<Num> found = flow::min_cost_flow(arcs, std::move(excess), interrupt_);
    gather_arcs();

    Index next = 0;
    visit_in_steps(n_arcs(), interrupt_, [&](Index at) {
      if (is_fixed(at)) return;
      flow_[at] += found.flow[next];
      ++next;
    });
    find_prices(std::move(arcs), std::move(found));
  }

  /// Prices that prove each class by itself prove the whole, once each class is lifted far above the one
  /// before. The fixed arcs are then put back, to find the least such prices.
  void find_prices(Array<flow::PenalisedArc<Num>> arcs, flow::PricedFlow<Num> proved) {
    const auto [lowest, highest] = std::ranges::minmax(proved.price);
    const Num lift = highest - lowest + most_cost_;
    const auto lift_of = [&](Trouble trouble) { return lift * static_cast<int>(trouble); };
    visit_in_steps(network_.n_nodes(), interrupt_,
                   [&](Index node) { proved.price[node] += lift_of(trouble_[node]); });
    proved.price[demand_hub_] += lift_of(Trouble::deficit);
    const auto put_back = [&](const flow::PenalisedArc<Num>& arc, const Num& flow) {
      arcs.push_back(arc);
      push_in_steps(proved.flow, flow, interrupt_);
    };
    visit_in_steps(n_arcs(), interrupt_, [&](Index at) {
      if (is_fixed(at)) put_back(priced_arc(at), flow_[at] - cheapest_flow(order_.arcs[at]));
    });
    for_each_hub_arc([&](Index node, Index from, Index to, const Num& limit) {
      if (!is_optional(node)) put_back({from, to, 0, 0, limit, limit, 0, 0}, limit);
    });
    price_ = flow::least_prices(arcs, std::move(proved), interrupt_);
  }

  /// Taking flow off an arc saves its cost, and that is at most the rise in price along the flow. Round a
  /// cycle the rises cancel. So a cycle saves nothing just if the two are equal on all its arcs.
  void cancel_idle_cycles() {
    Array<flow::Carried<Num>> carried;
    Array<Index> places;
    visit_in_steps(n_arcs(), interrupt_, [&](Index at) {
      const Num unforced = flow_[at] - arcs_[at].nearest_to_zero();
      if (unforced == 0) return;
      const flow::Carried<Num> along = unforced > 0 ? flow::Carried<Num>{tail(at), head(at), unforced}
                                                    : flow::Carried<Num>{head(at), tail(at), -unforced};
      if (price_[along.head] - price_[along.tail] != convert<Num>(costs_[order_.arcs[at]])) return;
      push_in_steps(carried, along, interrupt_);
      push_in_steps(places, at, interrupt_);
    });
    flow::CycleCancelling<Num>(network_.n_nodes(), carried, interrupt_).run();
    visit_in_steps(size_of(carried), interrupt_, [&](Index kept) {
      const Index at = places[kept];
      const Num& amount = carried[kept].amount;
      flow_[at] = arcs_[at].nearest_to_zero() + (carried[kept].tail == tail(at) ? amount : Num(-amount));
    });
  }

  /// A loop has its cheapest flow.
  Plan in_the_callers_numbering() {
    Array<Num> flow;
    flow.reserve(network_.n_arcs());
    visit_in_steps(network_.n_arcs(), interrupt_, [&](Index arc) {
      flow.push_back(place_of_[arc] == no_index ? cheapest_flow(arc) : flow_[place_of_[arc]]);
    });
    Array<Num> price;
    price.reserve(network_.n_nodes());
    Flags is_short(network_.n_nodes());
    visit_in_steps(network_.n_nodes(), interrupt_, [&](Index node) {
      price.push_back(price_[order_.rank[node]]);
      is_short[node] = trouble_[order_.rank[node]] == Trouble::deficit ? 1 : 0;
    });
    return {WideArray(std::move(flow)), WideArray(std::move(price)), std::move(is_short)};
  }

  const BoundedNetwork& network_;
  const ArcCosts& costs_;
  const CanonicalOrder& order_;
  Interrupt& interrupt_;
  Num plenty_;
  Num far_;  ///< no arc needs more slack than this
  Num most_cost_;
  Index supply_hub_;
  Index demand_hub_;
  Array<Index> place_of_;  ///< of each arc of the input; none for a loop
  Array<Arc> arcs_;
  Array<Num> supply_;
  Num delivered_ = 0;
  Num unmet_ = 0;
  Array<Trouble> trouble_;
  Array<Num> flow_;
  Array<Num> price_;
};

}  // namespace

Plan bounded_plan(const BoundedNetwork& network, const ArcCosts& costs, const Precedes& precedes,
                  Interrupt& interrupt) {
  flow::require_indexable(std::size_t{network.n_nodes()} + network.n_arcs() + 2);
  const auto cost_of = [&](Index arc) { return std::pair(costs[arc], Int128{0}); };
  const CanonicalOrder order = canonical_order(network, cost_of, precedes, interrupt);
  const PlanSizes sizes(network, costs, interrupt);
  const Wide bound = sizes.most_cost == 0
                         ? slack_bound(sizes.volume, 1)
                         : flow::min_cost_bound(network.n_nodes() + 2, network.n_arcs() + network.n_nodes(),
                                                sizes.volume, widen(sizes.most_cost));
  return with_number_type(
      bound, [&]<class Num>() { return PlanSearch<Num>(network, costs, order, sizes, interrupt).run(); });
}

}  // namespace densest::mean_cut
