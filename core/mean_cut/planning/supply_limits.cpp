#include "core/mean_cut/planning/supply_limits.hpp"

#include "core/mean_cut/planning/hard_cut.hpp"
#include "core/mean_cut/slack.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {
namespace {

Int128 as_one_amount(const Wide& total) {
  if (total >= widen(no_bound / 2)) throw TotalTooLarge();
  return convert<Int128>(total);
}

struct PartAmounts {
  Total spare;  ///< the finite supplies less the demands
  Total demand;
  bool has_infinite_supply = false;
  Index first = no_index;
  Index hub = no_index;
};

Array<PartAmounts> amounts_of(const BoundedNetwork& network, const Parts& parts, const Precedes& precedes,
                              Interrupt& interrupt) {
  Array<PartAmounts> amounts;
  resize_in_steps(amounts, parts.count, interrupt);
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    if (network.supply_at(node) == 0 && network.demand_at(node) == 0) return;
    PartAmounts& part = amounts[parts.part_of[node]];
    part.demand.add(network.demand_at(node));
    if (network.supply[node] == no_bound) {
      part.has_infinite_supply = true;
    } else {
      part.spare.add(network.supply[node]);
    }
    if (part.first == no_index || precedes(node, part.first)) part.first = node;
  });
  return amounts;
}

}  // namespace

std::optional<BoundedNetwork> with_finite_supplies(const BoundedNetwork& network, Interrupt& interrupt) {
  if (std::ranges::count(network.supply, no_bound) == 0) return std::nullopt;
  const Int128 plenty =
      as_one_amount(total_demand(network, interrupt) + total_forced_flow(network, interrupt) + 1);
  BoundedNetwork finite = network;
  std::ranges::replace(finite.supply, no_bound, plenty);
  return finite;
}

Precedes ExtendedNetwork::order(const Precedes& precedes) const {
  if (origin.empty()) return precedes;
  return [this, precedes, first_added = network.n_nodes() - size_of(origin)](Index a, Index b) {
    if (a < first_added && b < first_added) return precedes(a, b);
    if (a < first_added || b < first_added) return a < b;
    return precedes(origin[a - first_added], origin[b - first_added]);
  };
}

ExtendedNetwork with_hubs(const BoundedNetwork& network, const Precedes& precedes, Interrupt& interrupt) {
  const Parts parts = parts_of(network, interrupt);
  Array<PartAmounts> amounts = amounts_of(network, parts, precedes, interrupt);
  ExtendedNetwork result{{network.ends, network.bounds, network.supply}, {}};
  BoundedNetwork& exact = result.network;
  for (PartAmounts& part : amounts) {
    interrupt.tick();
    const int sign_of_spare = part.has_infinite_supply ? 1 : part.spare.value().sign();
    if (sign_of_spare < 0) throw_hard_cut(without_bounds(network, interrupt), precedes, interrupt);
    if (sign_of_spare == 0) continue;
    part.hub = exact.n_nodes();
    push_in_steps(exact.supply, as_one_amount(part.demand.value()), interrupt);
    push_in_steps(result.origin, part.first, interrupt);
  }
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    const Index hub = amounts[parts.part_of[node]].hub;
    if (hub == no_index || network.supply_at(node) == 0) return;
    exact.supply[node] = -network.demand_at(node);
    push_in_steps(exact.ends, {hub, node}, interrupt);
    push_in_steps(exact.bounds, {0, network.supply_at(node)}, interrupt);
  });
  return result;
}

ExtendedNetwork with_demands_apart(const BoundedNetwork& network, Interrupt& interrupt) {
  ExtendedNetwork result{{network.ends, network.bounds, network.supply}, {}};
  BoundedNetwork& apart = result.network;
  visit_in_steps(size_of(network.own_use), interrupt, [&](Index node) {
    if (network.own_use[node] == 0) return;
    apart.supply[node] = network.supply_at(node);
    push_in_steps(apart.ends, {node, apart.n_nodes()}, interrupt);
    push_in_steps(apart.bounds, {0, no_bound}, interrupt);
    push_in_steps(apart.supply, -network.demand_at(node), interrupt);
    push_in_steps(result.origin, node, interrupt);
  });
  return result;
}

}  // namespace densest::mean_cut
