#include "core/mean_cut/planning/bounded_plan.hpp"

#include "core/flow/cycles.hpp"
#include "core/flow/min_cost/least_prices.hpp"
#include "core/flow/min_cost/min_cost_flow.hpp"
#include "core/mean_cut/planning/canonical_order.hpp"
#include "core/mean_cut/planning/trouble.hpp"
#include "core/mean_cut/slack.hpp"
#include "core/support/assert.hpp"

namespace densest::mean_cut {
namespace {

bool is_infinite(Int128 amount) { return amount == no_bound || amount == -no_bound; }

Int128 finite_magnitude(Int128 amount) { return is_infinite(amount) ? 0 : std::max(amount, -amount); }

/// A sum of magnitudes, of which some may be infinite.
class Magnitudes {
 public:
  void add(Int128 amount) {
    finite_.add(finite_magnitude(amount));
    n_infinite_ += is_infinite(amount) ? 1 : 0;
  }

  [[nodiscard]] bool is_finite() const { return n_infinite_ == 0; }
  [[nodiscard]] Wide with_infinity_as(const Wide& amount) const {
    return finite_.value() + n_infinite_ * amount;
  }

 private:
  Total finite_;
  std::uint64_t n_infinite_ = 0;
};

/// What decides the number type of a plan.
struct PlanSizes {
  PlanSizes(const BoundedNetwork& network, const ArcCosts& costs, Interrupt& interrupt) {
    Magnitudes moved;
    visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { moved.add(network.supply[node]); });
    Magnitudes all = moved;
    visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
      const auto& bounds = network.bounds[arc];
      all.add(bounds.lower);
      all.add(bounds.upper);
      if (forces_flow(bounds)) moved.add(starting_flow(bounds));
      if (costs[arc] < 0) moved.add(bounds.upper);
      most_cost = std::max(most_cost, finite_magnitude(costs[arc]));
    });
    if (!moved.is_finite()) plenty = 2 * all.with_infinity_as(0) + 1;
    volume = moved.with_infinity_as(plenty) + 1;
    far = moved.is_finite() ? volume : plenty;
    ranges = std::min<Wide>(all.with_infinity_as(far), volume + 2 * volume * network.n_arcs());
  }

  /// It stands for infinity, in a supply or in the upper bound of an arc that saves. No delivery passes the
  /// sum of all finite amounts, and some best plan sends no more than that and the delivery over any arc.
  Wide plenty;
  Wide volume;  ///< more than all supplies, demands and starting flows together
  Wide far;     ///< more than some best plan sends over any arc
  Wide ranges;  ///< at least the sum of the widths of all ranges, with those of the arcs to the hubs
  Int128 most_cost = 0;
};

/// Nodes are known here by their ranks, and arcs by their places in the canonical order. The flow of an arc
/// counts from the one that is cheapest for it alone, so that no change saves anything.
template <class Num>
class PlanSearch {
 public:
  PlanSearch(const BoundedNetwork& network, const ArcCosts& costs, CanonicalOrder order,
             const PlanSizes& sizes, Interrupt& interrupt)
      : network_(network),
        costs_(costs),
        rank_(std::move(order.rank)),
        interrupt_(interrupt),
        plenty_(convert<Num>(sizes.plenty)),
        far_(convert<Num>(sizes.far)),
        most_cost_(convert<Num>(sizes.most_cost)),
        supply_hub_(network.n_nodes()),
        demand_hub_(network.n_nodes() + 1) {
    gather_supplies();
    gather_arcs(order.arcs);
    release(order.arcs);
  }

  Plan run() && {
    if (most_cost_ > 0) {
      find_greatest_delivery();
      deliver_at_least_cost();
    } else {
      take_back(find_greatest_delivery());
    }
    cancel_idle_cycles();
    return in_the_callers_numbering();
  }

 private:
  using Arc = flow::CostedArc<Num>;

  /// The flow at which the arc carries as little as its bounds allow.
  static Num idle_flow(const Arc& arc) { return arc.cost < 0 ? arc.least : Num(0); }

  [[nodiscard]] Index n_nodes() const { return network_.n_nodes(); }

  [[nodiscard]] Num finite(Int128 amount) const {
    if (!is_infinite(amount)) return convert<Num>(amount);
    return amount > 0 ? plenty_ : Num(-plenty_);
  }

  /// Of an arc of the input.
  [[nodiscard]] Num cheapest_flow(Index arc) const {
    return finite(costs_[arc] < 0 ? network_.bounds[arc].upper : starting_flow(network_.bounds[arc]));
  }

  /// Its range is cut off where no plan could need more.
  [[nodiscard]] Arc priced_arc(Index arc) const {
    const Index tail = rank_[network_.ends[arc].source];
    const Index head = rank_[network_.ends[arc].target];
    const Num cost = convert<Num>(costs_[arc]);
    if (cost < 0) return {tail, head, convert<Num>(network_.bounds[arc].lower) - cheapest_flow(arc), 0, cost};
    const auto [least, most] = slack_of(network_.bounds[arc], far_).range();
    return {tail, head, least, most, cost};
  }

  void gather_supplies() {
    resize_in_steps(supply_, n_nodes(), interrupt_);
    visit_in_steps(n_nodes(), interrupt_,
                   [&](Index node) { supply_[rank_[node]] = finite(network_.supply[node]); });
  }

  /// Reads the input in its own order, since it is wide and the canonical order jumps about in it.
  void gather_arcs(const Array<Index>& in_order) {
    resize_in_steps(place_of_, network_.n_arcs(), interrupt_, no_index);
    visit_in_steps(size_of(in_order), interrupt_, [&](Index at) { place_of_[in_order[at]] = at; });
    n_open_ = size_of(in_order);
    const auto n_hub_arcs = most_cost_ > 0 ? n_nodes() - std::ranges::count(supply_, 0) : 0;
    arcs_.reserve(n_open_ + static_cast<std::size_t>(n_hub_arcs));
    resize_in_steps(arcs_, n_open_, interrupt_);
    resize_in_steps(inflow_, std::size_t{n_nodes()} + 2, interrupt_);
    visit_in_steps(network_.n_arcs(), interrupt_, [&](Index arc) {
      if (place_of_[arc] == no_index) return;
      Arc& gathered = arcs_[place_of_[arc]];
      gathered = priced_arc(arc);
      send(inflow_, gathered, cheapest_flow(arc));
    });
  }

  static void send(Array<Num>& excess, const Arc& arc, const Num& amount) {
    if (amount == 0) return;
    excess[arc.tail] -= amount;
    excess[arc.head] += amount;
  }

  /// An arc from a supply to a demand takes at once what both have left. On a full table that ends the flow.
  static Num first_flow(const Arc& arc, const Array<Num>& excess) {
    const Num idle = idle_flow(arc);
    if (excess[arc.tail] <= 0 || excess[arc.head] >= 0) return idle;
    return std::clamp<Num>(std::min<Num>(excess[arc.tail], -excess[arc.head]), idle, arc.most);
  }

  /// `for_each_arc(visit)` calls `visit(arc, flow)`, for the open arcs first. Those flows change `excess`.
  template <class ForEachArc>
  flow::ResidualNetwork<Num> residual_network(const ForEachArc& for_each_arc, Array<Num>& excess) const {
    const auto for_each_link = [&](const auto& link) {
      for_each_arc([&](const Arc& arc, const Num& /*flow*/) { link(arc.tail, arc.head); });
    };
    flow::ResidualNetwork<Num> residual = flow::lay_out<Num>(excess.size(), for_each_link, interrupt_);
    flow::ArcPlaces places(residual.first);
    for_each_arc([&](const Arc& arc, const Num& flow) {
      flow::set_arcs<Num>(residual, places, arc.tail, arc.head, arc.most - flow, flow - arc.least);
      send(excess, arc, flow);
    });
    return residual;
  }

  /// Returns the excess that the maximum flow leaves at each node. A plan with no costs keeps that flow.
  Array<Num> find_greatest_delivery() {
    Array<Num> excess = supply_;
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) { excess[node] += inflow_[node]; });
    const auto for_each_arc = [&](const auto& visit) {
      visit_in_steps(n_open_, interrupt_, [&](Index at) { visit(arcs_[at], first_flow(arcs_[at], excess)); });
    };
    flow::ResidualNetwork<Num> residual = residual_network(for_each_arc, excess);
    const Flags source_side = flow::min_cut(residual, excess, interrupt_);
    trouble_ = troubles_of(residual, excess, source_side, interrupt_);
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) {
      const Num demand = std::max<Num>(-supply_[node], 0);
      const Num unmet = std::max<Num>(-excess[node], 0);
      delivered_ += demand - unmet;
      unmet_ += unmet;
    });
    if (most_cost_ == 0) read_flows(residual);
    return excess;
  }

  void read_flows(const flow::ResidualNetwork<Num>& residual) {
    flow::ArcPlaces places(residual.first);
    resize_in_steps(found_.flow, n_open_, interrupt_);
    visit_in_steps(n_open_, interrupt_, [&](Index at) {
      const Arc& arc = arcs_[at];
      found_.flow[at] = arc.most - residual.arcs[places.next(arc.tail, arc.head).forward].residual;
    });
  }

  /// Calls `visit(node, arc)` for the arc between each supply or demand and its hub.
  template <class Visit>
  void for_each_hub_arc(const Visit& visit) const {
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) {
      const Num& supply = supply_[node];
      if (supply > 0) visit(node, Arc{supply_hub_, node, 0, supply, 0});
      if (supply < 0) visit(node, Arc{node, demand_hub_, 0, -supply, 0});
    });
  }

  /// The excesses when each arc has its cheapest flow, and the hubs have the greatest delivery to send.
  Array<Num> take_excess_with_hubs() {
    inflow_[supply_hub_] = delivered_;
    inflow_[demand_hub_] = -delivered_;
    return std::move(inflow_);
  }

  /// Moves what is `left` at each node to supplies that can go unused, and to demands that can go unmet.
  void take_back(const Array<Num>& left) {
    resize_in_steps(found_.price, n_nodes(), interrupt_);
    bool is_all_in_place = true;
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) {
      const bool is_in_place =
          left[node] >= std::min<Num>(supply_[node], 0) && left[node] <= std::max<Num>(supply_[node], 0);
      is_all_in_place = is_all_in_place && is_in_place;
    });
    if (is_all_in_place) return;
    const auto for_each_arc = [&](const auto& visit) {
      visit_in_steps(n_open_, interrupt_, [&](Index at) { visit(arcs_[at], found_.flow[at]); });
      for_each_hub_arc([&](Index node, const Arc& arc) {
        const Num unused = arc.tail == node ? Num(-left[node]) : left[node];
        visit(arc, arc.most - std::clamp<Num>(unused, 0, arc.most));
      });
    };
    Array<Num> excess = take_excess_with_hubs();
    flow::ResidualNetwork<Num> residual = residual_network(for_each_arc, excess);
    flow::max_flow(residual, excess, interrupt_);
    DENSEST_ASSERT(std::ranges::count(excess, 0) == std::ssize(excess));
    read_flows(residual);
  }

  /// Whether some of the node's supply may go unused, or some of its demand unmet.
  [[nodiscard]] bool is_optional(Index node) const {
    return trouble_[node] == (supply_[node] > 0 ? Trouble::surplus : Trouble::deficit);
  }

  /// Every greatest delivery has the same flow on an arc between two classes.
  [[nodiscard]] Num fixed_flow(const Arc& arc) const {
    return trouble_[arc.tail] < trouble_[arc.head] ? arc.most : arc.least;
  }

  /// Takes the arcs between two classes out of `arcs_`, and returns them. Their places become those that they
  /// will have when they are put back, after the open arcs and `n_between` others.
  Array<Arc> take_fixed_arcs(Index n_between) {
    Array<Arc> fixed;
    if (std::ranges::count(trouble_, trouble_[0]) == std::ssize(trouble_)) return fixed;
    const auto is_fixed = [&](const Arc& arc) { return trouble_[arc.tail] != trouble_[arc.head]; };
    const Index n_all = n_open_;
    visit_in_steps(n_all, interrupt_, [&](Index at) { n_open_ -= is_fixed(arcs_[at]) ? 1 : 0; });
    fixed.reserve(n_all - n_open_);
    Array<Index> new_place(n_all);
    visit_in_steps(n_all, interrupt_, [&](Index at) {
      if (is_fixed(arcs_[at])) {
        new_place[at] = n_open_ + n_between + size_of(fixed);
        fixed.push_back(arcs_[at]);
      } else {
        new_place[at] = at - size_of(fixed);
        arcs_[new_place[at]] = arcs_[at];
      }
    });
    arcs_.resize(n_open_);
    visit_in_steps(size_of(place_of_), interrupt_, [&](Index arc) {
      if (place_of_[arc] != no_index) place_of_[arc] = new_place[place_of_[arc]];
    });
    return fixed;
  }

  void deliver_at_least_cost() {
    Index n_optional = 0;
    for_each_hub_arc([&](Index node, const Arc& /*arc*/) { n_optional += is_optional(node) ? 1 : 0; });
    const Array<Arc> fixed = take_fixed_arcs(n_optional);
    Array<Num> excess = take_excess_with_hubs();
    visit_in_steps(size_of(fixed), interrupt_,
                   [&](Index at) { send(excess, fixed[at], fixed_flow(fixed[at])); });
    for_each_hub_arc([&](Index node, const Arc& arc) {
      if (is_optional(node)) {
        arcs_.push_back(arc);
      } else {
        send(excess, arc, arc.most);
      }
    });
    found_ = flow::min_cost_flow(arcs_, excess, interrupt_);
    find_prices(fixed);
  }

  /// Prices that prove each class by itself prove the whole, once each class is lifted far above the one
  /// before. The other arcs are then put back, to find the least such prices.
  void find_prices(const Array<Arc>& fixed) {
    const auto [lowest, highest] = std::ranges::minmax(found_.price);
    const Num lift = highest - lowest + most_cost_;
    const auto lift_of = [&](Trouble trouble) { return lift * static_cast<int>(trouble); };
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) { found_.price[node] += lift_of(trouble_[node]); });
    found_.price[demand_hub_] += lift_of(Trouble::deficit);
    found_.flow.reserve(arcs_.capacity());
    const auto put_back = [&](const Arc& arc, const Num& flow) {
      arcs_.push_back(arc);
      found_.flow.push_back(flow);
    };
    visit_in_steps(size_of(fixed), interrupt_, [&](Index at) { put_back(fixed[at], fixed_flow(fixed[at])); });
    for_each_hub_arc([&](Index node, const Arc& arc) {
      if (!is_optional(node)) put_back(arc, arc.most);
    });
    flow::lower_prices(flow::PenalisedArcs(arcs_), found_, interrupt_);
  }

  /// Taking flow off an arc saves its cost, and that is at most the rise in price along the flow. Round a
  /// cycle the rises cancel. So a cycle saves nothing just if the two are equal on all its arcs.
  void cancel_idle_cycles() {
    Array<flow::Carried<Num>> carried;
    Array<Index> places;
    visit_in_steps(n_open_, interrupt_, [&](Index at) {
      const Arc& arc = arcs_[at];
      const Num unforced = found_.flow[at] - idle_flow(arc);
      if (unforced == 0) return;
      const flow::Carried<Num> along = unforced > 0 ? flow::Carried<Num>{arc.tail, arc.head, unforced}
                                                    : flow::Carried<Num>{arc.head, arc.tail, -unforced};
      if (found_.price[along.head] - found_.price[along.tail] != arc.cost) return;
      push_in_steps(carried, along, interrupt_);
      push_in_steps(places, at, interrupt_);
    });
    flow::CycleCancelling<Num>(n_nodes(), carried, interrupt_).run();
    visit_in_steps(size_of(carried), interrupt_, [&](Index kept) {
      const Arc& arc = arcs_[places[kept]];
      const Num& amount = carried[kept].amount;
      found_.flow[places[kept]] = idle_flow(arc) + (carried[kept].tail == arc.tail ? amount : Num(-amount));
    });
  }

  /// A loop has its cheapest flow.
  Plan in_the_callers_numbering() {
    release(arcs_);
    Array<Num> flow;
    flow.reserve(network_.n_arcs());
    visit_in_steps(network_.n_arcs(), interrupt_, [&](Index arc) {
      flow.push_back(cheapest_flow(arc) +
                     (place_of_[arc] == no_index ? Num(0) : found_.flow[place_of_[arc]]));
    });
    Array<Num> price;
    price.reserve(n_nodes());
    Flags is_short(n_nodes());
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) {
      price.push_back(found_.price[rank_[node]]);
      is_short[node] = trouble_[rank_[node]] == Trouble::deficit ? 1 : 0;
    });
    return {WideArray(std::move(flow)), WideArray(std::move(price)), std::move(is_short), widen(unmet_)};
  }

  const BoundedNetwork& network_;
  const ArcCosts& costs_;
  Array<Index> rank_;  ///< of each node of the input
  Interrupt& interrupt_;
  Num plenty_;
  Num far_;  ///< no arc needs more slack than this
  Num most_cost_;
  Index supply_hub_;
  Index demand_hub_;
  Array<Index> place_of_;  ///< of each arc of the input; none for a loop
  Array<Arc> arcs_;
  Index n_open_ = 0;  ///< the first of `arcs_`: those of the input whose flow is not known to be fixed
  Array<Num> supply_;
  Array<Num> inflow_;  ///< what the cheapest flows bring to each node, less what they take away
  Num delivered_ = 0;
  Num unmet_ = 0;
  Array<Trouble> trouble_;
  flow::PricedFlow<Num> found_;
};

}  // namespace

Plan bounded_plan(const BoundedNetwork& network, const ArcCosts& costs, const Precedes& precedes,
                  Interrupt& interrupt) {
  flow::require_indexable(std::size_t{network.n_nodes()} + network.n_arcs() + 2);
  const auto cost_of = [&](Index arc) { return std::pair(costs[arc], Int128{0}); };
  CanonicalOrder order = canonical_order(network, cost_of, precedes, interrupt);
  const PlanSizes sizes(network, costs, interrupt);
  const Wide bound =
      sizes.most_cost == 0
          ? slack_bound(sizes.volume, 1)
          : flow::min_cost_bound(network.n_nodes() + 2, sizes.volume + sizes.ranges, widen(sizes.most_cost));
  return with_number_type(bound, [&]<class Num>() {
    return PlanSearch<Num>(network, costs, std::move(order), sizes, interrupt).run();
  });
}

}  // namespace densest::mean_cut
