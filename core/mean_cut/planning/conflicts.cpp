#include "core/mean_cut/planning/conflicts.hpp"

#include "core/mean_cut/planning/remainders.hpp"
#include "core/mean_cut/planning/supply_limits.hpp"
#include "core/mean_cut/planning/trouble.hpp"
#include "core/mean_cut/slack.hpp"

namespace densest::mean_cut {
namespace {

template <class Num>
struct Stuck {
  Array<Trouble> trouble;  ///< of each node
  Array<Num> excess;
};

/// Slack is cut off at `far`, which is more than any flow moves, so that no such arc holds a set back.
template <class Num>
Stuck<Num> stuck_after_a_maximum_flow(const BoundedNetwork& network, const Num& far, Interrupt& interrupt) {
  flow::FlowNetwork<Num> flows = slack_network(network, far, interrupt);
  flows.solve();
  return {troubles_of(flows.residual(), flows.excess(), flows.source_side(), interrupt), flows.excess()};
}

/// Keeps the deficits of `stuck`, and puts in the place of its surpluses those that stay with no supply at
/// all.
template <class Num>
void keep_forced_surpluses(Stuck<Num>& stuck, const BoundedNetwork& network, const Num& far,
                           Interrupt& interrupt) {
  std::ranges::replace(stuck.trouble, Trouble::surplus, Trouble::none);
  if (!has_forced_flow(network, interrupt)) return;
  BoundedNetwork unsupplied{network.ends, network.bounds, network.supply};
  visit_in_steps(network.n_nodes(), interrupt,
                 [&](Index node) { unsupplied.supply[node] = -network.demand_at(node); });
  const Stuck<Num> forced = stuck_after_a_maximum_flow(unsupplied, far, interrupt);
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    if (forced.trouble[node] != Trouble::surplus) return;
    stuck.trouble[node] = Trouble::surplus;
    stuck.excess[node] = forced.excess[node];
  });
}

/// Whether the supplies exceed the demands by more than remainders of rounding.
bool has_spare_supply(const BoundedNetwork& network, const Remainders& remainders, Interrupt& interrupt) {
  Total spare;
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { spare.add(network.supply[node]); });
  visit_in_steps(remainders.parts.count, interrupt,
                 [&](Index part) { spare.add(remainders.forgiven[part]); });
  return spare.value() > 0;
}

Parts separate_causes(const BoundedNetwork& network, const Array<Trouble>& trouble, Interrupt& interrupt) {
  const auto for_each_link = [&](const auto& join) {
    visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
      const auto [source, target] = network.ends[arc];
      if (trouble[source] == Trouble::none || trouble[source] != trouble[target]) return;
      if (network.bounds[arc].lower < network.bounds[arc].upper) join(source, target);
    });
  };
  return connected_parts(network.n_nodes(), for_each_link, interrupt);
}

template <class Num>
struct Cause {
  Conflict conflict;
  Num size = 0;
};

/// A cause for each part. Those with no trouble have no size.
template <class Num>
Array<Cause<Num>> causes_of(const Stuck<Num>& stuck, const Parts& parts, const Precedes& precedes,
                            Interrupt& interrupt) {
  Array<Cause<Num>> causes;
  resize_in_steps(causes, parts.count, interrupt);
  visit_in_steps(size_of(stuck.trouble), interrupt, [&](Index node) {
    if (stuck.trouble[node] == Trouble::none) return;
    auto& [conflict, size] = causes[parts.part_of[node]];
    conflict.is_deficit = stuck.trouble[node] == Trouble::deficit;
    size += conflict.is_deficit ? Num(-stuck.excess[node]) : stuck.excess[node];
    if (conflict.n_nodes == 0 || precedes(node, conflict.first_node)) conflict.first_node = node;
    ++conflict.n_nodes;
  });
  return causes;
}

/// Takes the size from every cause in a connected part whose causes add up to just its remainder.
template <class Num>
void forgive(Array<Cause<Num>>& causes, const Remainders& remainders, Surpluses surpluses,
             Interrupt& interrupt) {
  const auto part_of = [&](const Cause<Num>& cause) {
    return remainders.parts.part_of[cause.conflict.first_node];
  };
  Array<Num> total(remainders.parts.count);
  visit_in_steps(size_of(causes), interrupt, [&](Index at) {
    if (causes[at].size > 0) total[part_of(causes[at])] += causes[at].size;
  });
  visit_in_steps(size_of(causes), interrupt, [&](Index at) {
    if (causes[at].size == 0) return;
    const Int128 forgiven = remainders.forgiven[part_of(causes[at])];
    const Int128 stuck = surpluses == Surpluses::all ? std::max(forgiven, -forgiven) : forgiven;
    if (total[part_of(causes[at])] == convert<Num>(stuck)) causes[at].size = 0;
  });
}

/// Lists the causes that have a size. Returns the conflict of each part, or no_index.
template <class Num>
Array<Index> list_in_order(const Array<Cause<Num>>& causes, const Precedes& precedes, Conflicts& found,
                           Interrupt& interrupt) {
  Array<Index> order;
  visit_in_steps(size_of(causes), interrupt, [&](Index part) {
    if (causes[part].size > 0) push_in_steps(order, part, interrupt);
  });
  const auto comes_before = [&](Index one, Index other) {
    const Cause<Num>& a = causes[one];
    const Cause<Num>& b = causes[other];
    if (a.conflict.is_deficit != b.conflict.is_deficit) return a.conflict.is_deficit;
    return a.size != b.size ? a.size > b.size : precedes(a.conflict.first_node, b.conflict.first_node);
  };
  sort_in_steps(order, comes_before, interrupt);
  Array<Index> conflict_of(causes.size(), no_index);
  Array<Num> sizes;
  sizes.reserve(order.size());
  found.all.reserve(order.size());
  visit_in_steps(size_of(order), interrupt, [&](Index conflict) {
    conflict_of[order[conflict]] = conflict;
    found.all.push_back(causes[order[conflict]].conflict);
    sizes.push_back(causes[order[conflict]].size);
  });
  found.size = WideArray(std::move(sizes));
  return conflict_of;
}

Array<Term> terms_of(const BoundedNetwork& network, const Array<Conflict>& conflicts,
                     const Array<Index>& conflict_of, const ConflictOptions& options, Interrupt& interrupt) {
  Array<Term> terms;
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    const Index conflict = conflict_of[node];
    if (conflict == no_index) return;
    const bool is_deficit = conflicts[conflict].is_deficit;
    const auto add = [&](Int128 outflow, Term::Kind kind) {
      if (outflow != 0)
        push_in_steps(terms, {is_deficit ? -outflow : outflow, conflict, node, no_index, kind}, interrupt);
    };
    if (is_deficit || options.surpluses == Surpluses::all) add(network.supply_at(node), Term::Kind::supply);
    add(-network.demand_at(node), Term::Kind::demand);
  });
  // An arc that could relieve a conflict does so up to its upper bound. One the other way makes it worse by
  // its lower.
  const auto add_bound = [&](Index arc, Index node, bool enters) {
    const Index conflict = conflict_of[node];
    if (conflict == no_index) return;
    const auto [lower, upper] = network.bounds[arc];
    if (enters == conflicts[conflict].is_deficit) {
      push_in_steps(terms, {-upper, conflict, node, arc, Term::Kind::upper}, interrupt);
    } else if (lower != 0 || options.lists_lower_bounds_of_zero) {
      push_in_steps(terms, {lower, conflict, node, arc, Term::Kind::lower}, interrupt);
    }
  };
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    const auto [source, target] = network.ends[arc];
    if (conflict_of[source] == conflict_of[target]) return;
    add_bound(arc, source, false);
    add_bound(arc, target, true);
  });
  return terms;
}

/// Among equal magnitudes, what adds comes before what relieves. Then come the kind, the node, and the arc's
/// other end.
void sort_terms(Array<Term>& terms, const BoundedNetwork& network, const Precedes& precedes,
                Interrupt& interrupt) {
  const auto other_end = [&](const Term& term) {
    const auto [source, target] = network.ends[term.arc];
    return source == term.node ? target : source;
  };
  const auto comes_before = [&](const Term& a, const Term& b) {
    if (a.conflict != b.conflict) return a.conflict < b.conflict;
    if (a.amount == -b.amount && a.amount != 0) return a.amount > 0;
    if (a.amount != b.amount) return std::max(a.amount, -a.amount) > std::max(b.amount, -b.amount);
    if (a.kind != b.kind) return a.kind < b.kind;
    if (a.node != b.node) return precedes(a.node, b.node);
    if (a.arc == b.arc) return false;
    return other_end(a) != other_end(b) ? precedes(other_end(a), other_end(b)) : a.arc < b.arc;
  };
  sort_in_steps(terms, comes_before, interrupt);
}

}  // namespace

Conflicts find_conflicts(const BoundedNetwork& given, ConflictOptions options, const Precedes& precedes,
                         Interrupt& interrupt) {
  const std::optional<BoundedNetwork> finite = with_finite_supplies(given, interrupt);
  const BoundedNetwork& network = finite ? *finite : given;
  const Remainders remainders =
      options.whole != 1 ? remainders_of(given, options.whole, precedes, interrupt) : Remainders();
  if (options.surpluses == Surpluses::unless_spare) {
    const bool has_spare = finite || has_spare_supply(network, remainders, interrupt);
    options.surpluses = has_spare ? Surpluses::forced : Surpluses::all;
  }
  Conflicts found;
  const Wide far = most_lacking(network, interrupt) + 1;
  const Wide bound = slack_bound(far + total_demand(network, interrupt), 1);
  const Array<Index> conflict_of_node = with_number_type(bound, [&]<class Num>() {
    Stuck<Num> stuck = stuck_after_a_maximum_flow(network, convert<Num>(far), interrupt);
    if (options.surpluses == Surpluses::forced)
      keep_forced_surpluses(stuck, network, convert<Num>(far), interrupt);
    Parts parts = separate_causes(network, stuck.trouble, interrupt);
    Array<Cause<Num>> causes = causes_of(stuck, parts, precedes, interrupt);
    if (options.whole != 1) forgive(causes, remainders, options.surpluses, interrupt);
    const Array<Index> conflict_of_part = list_in_order(causes, precedes, found, interrupt);
    Array<Index> of_node = std::move(parts.part_of);
    visit_in_steps(network.n_nodes(), interrupt,
                   [&](Index node) { of_node[node] = conflict_of_part[of_node[node]]; });
    return of_node;
  });
  found.terms = terms_of(network, found.all, conflict_of_node, options, interrupt);
  sort_terms(found.terms, network, precedes, interrupt);
  return found;
}

}  // namespace densest::mean_cut
