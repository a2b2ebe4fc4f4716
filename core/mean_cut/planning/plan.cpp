// Rules out the three ways in which no plan is best. bounded_plan.hpp then finds the plan.
#include "core/mean_cut/planning/plan.hpp"

#include "core/mean_cut/planning/bounded_plan.hpp"
#include "core/mean_cut/planning/hard_cut.hpp"
#include "core/mean_cut/planning/remainders.hpp"
#include "core/mean_cut/planning/supply_limits.hpp"

namespace densest::mean_cut {
namespace {

/// Arcs, each taken in one direction, in a list for each node that they start from.
class Exits {
 public:
  struct Exit {
    Index arc;
    Index from;
    Index to;
    Index next;  ///< in the list of `from`
  };

  /// `is_open(arc, is_forward)` says which are wanted.
  template <class IsOpen>
  Exits(const BoundedNetwork& network, const IsOpen& is_open, Interrupt& interrupt)
      : first_(network.n_nodes(), no_index) {
    const auto add = [&](Index arc, Index from, Index to) {
      push_in_steps(exits_, {arc, from, to, first_[from]}, interrupt);
      first_[from] = size_of(exits_) - 1;
    };
    visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
      const auto [source, target] = network.ends[arc];
      if (is_open(arc, true)) add(arc, source, target);
      if (is_open(arc, false)) add(arc, target, source);
    });
  }

  [[nodiscard]] bool is_empty() const { return exits_.empty(); }
  [[nodiscard]] Index first_of(Index node) const { return first_[node]; }
  [[nodiscard]] const Exit& operator[](Index at) const { return exits_[at]; }

 private:
  Array<Index> first_;
  Array<Exit> exits_;
};

bool is_unbounded(const BoundedNetwork& network, Index arc, bool is_forward) {
  return is_forward ? network.bounds[arc].upper == no_bound : network.bounds[arc].lower == -no_bound;
}

/// Searches breadth first from the infinite supplies, so that the path in the error is a shortest one.
void require_finite_delivery(const BoundedNetwork& network, Interrupt& interrupt) {
  Array<Index> queue;
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    if (network.supply[node] == no_bound) push_in_steps(queue, node, interrupt);
  });
  if (queue.empty()) return;
  const Exits exits(
      network, [&](Index arc, bool is_forward) { return is_unbounded(network, arc, is_forward); }, interrupt);
  Array<Index> came_by(network.n_nodes(), no_index);
  for (Index place = 0; place < size_of(queue); ++place) {
    const Index node = queue[place];
    if (network.supply[node] == -no_bound) {
      Unbounded path;
      path.is_delivery = true;
      for (Index at = came_by[node]; at != no_index; at = came_by[exits[at].from])
        push_in_steps(path.arcs, exits[at].arc, interrupt);
      std::ranges::reverse(path.arcs);
      throw Unbounded(std::move(path));
    }
    for (Index at = exits.first_of(node); at != no_index; at = exits[at].next) {
      interrupt.tick();
      const Index next = exits[at].to;
      if (came_by[next] != no_index || network.supply[next] == no_bound) continue;
      came_by[next] = at;
      push_in_steps(queue, next, interrupt);
    }
  }
}

/// Gives each direction that has no bound room for one unit, and all others none. In the best plan for that
/// network, every cycle saves something.
void require_finite_saving(const BoundedNetwork& network, const ArcCosts& costs, const Precedes& precedes,
                           Interrupt& interrupt) {
  bool any_may_save = false;
  visit_in_steps(size_of(costs.values), interrupt, [&](Index arc) {
    any_may_save = any_may_save || (costs[arc] < 0 && is_unbounded(network, arc, true));
  });
  if (!any_may_save) return;
  BoundedNetwork open{network.ends, network.bounds, Array<Int128>(network.n_nodes())};
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    open.bounds[arc] = {is_unbounded(network, arc, false) ? -1 : 0, is_unbounded(network, arc, true) ? 1 : 0};
  });
  const WideArray flow = bounded_plan(open, costs, precedes, interrupt).flow;
  const Exits exits(
      network, [&](Index arc, bool is_forward) { return flow[arc] == (is_forward ? 1 : -1); }, interrupt);
  if (exits.is_empty()) return;
  // Whatever enters a node leaves it, so a walk along the flow comes back to a node that it has seen.
  Flags is_seen(network.n_nodes());
  Index node = exits[0].from;
  for (; is_seen[node] == 0; node = exits[exits.first_of(node)].to) {
    interrupt.tick();
    is_seen[node] = 1;
  }
  Unbounded cycle;
  for (; is_seen[node] != 0; node = exits[exits.first_of(node)].to) {
    interrupt.tick();
    is_seen[node] = 0;
    push_in_steps(cycle.arcs, exits[exits.first_of(node)].arc, interrupt);
  }
  throw Unbounded(std::move(cycle));
}

/// Whether some best plan has each node meet its own demand from its own supply, as far as that goes. To send
/// it away, and bring other flow in, pays only where a bound forces that or a cost rewards it.
bool can_serve_themselves_first(const BoundedNetwork& network, const ArcCosts& costs, Interrupt& interrupt) {
  return !has_forced_flow(network, interrupt) &&
         std::ranges::none_of(costs.values, [](Int128 cost) { return cost < 0; });
}

}  // namespace

Plan best_plan(const BoundedNetwork& network, const ArcCosts& costs, const Precedes& precedes,
               Interrupt& interrupt) {
  require_room_for_forced_flows(network, precedes, interrupt);
  require_finite_delivery(network, interrupt);
  require_finite_saving(network, costs, precedes, interrupt);
  if (network.own_use.empty() || can_serve_themselves_first(network, costs, interrupt))
    return bounded_plan(network, costs, precedes, interrupt);
  const ExtendedNetwork apart = with_demands_apart(network, interrupt);
  ArcCosts all_costs = costs;
  if (!costs.values.empty()) resize_in_steps(all_costs.values, apart.network.n_arcs(), interrupt);
  return bounded_plan(apart.network, all_costs, apart.order(precedes), interrupt);
}

// A connected part lacks at least its remainder. So if the sums are equal, no part lacks any more.
std::optional<Wide> unmet_demand(const BoundedNetwork& network, const Plan& plan, const Wide& whole,
                                 const Precedes& precedes, Interrupt& interrupt) {
  if (std::ranges::count(network.supply, -no_bound) > 0) return std::nullopt;
  if (plan.unmet == 0 || whole == 1) return plan.unmet;
  Total forgiven;
  const Remainders remainders = remainders_of(network, whole, precedes, interrupt);
  for (const Int128 remainder : remainders.forgiven) {
    interrupt.tick();
    forgiven.add(std::max<Int128>(remainder, 0));
  }
  return plan.unmet == forgiven.value() ? 0 : plan.unmet;
}

}  // namespace densest::mean_cut
