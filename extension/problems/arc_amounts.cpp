#include "extension/problems/arc_amounts.hpp"

#include "core/mean_cut/slack.hpp"

namespace densest::sql {
namespace {

constexpr int unbounded_top = 31;  // that of 1e30

constexpr Quantity of_arc(Role role) { return {role, "row", SourceKind::arcs}; }

}  // namespace

inline Decimal ArcAmounts::bound(Role side, Index arc) const {
  const Decimal number = rows_.amounts[side][arc];
  return number.kind == Decimal::Kind::finite && number.exponent <= 0 ? number : unusual_bound(side, arc);
}

/// A blank lower bound is 0. A blank upper bound is none, and so is a huge bound on its open side.
Decimal ArcAmounts::unusual_bound(Role side, Index arc) const {
  const Decimal number = rows_.amounts[side][arc];
  if (number.kind == Decimal::Kind::finite && number.top() < unbounded_top) return number;
  const bool is_upper = side == Role::upper;
  const Decimal none{is_upper ? 1 : -1, 0, Decimal::Kind::infinite};
  if (number.kind == Decimal::Kind::missing) return is_upper ? none : Decimal::zero();
  if (number.kind == Decimal::Kind::no_number)
    refuse_amount(rows_.amounts[side], arc, of_arc(side), row_of(arc));
  if ((number.digits > 0) == is_upper) return none;
  throw Error(has(of_arc(side), row_of(arc), describe(number)) +
              ", which no flow can meet; for no bound, write " + (is_upper ? "NULL or 1e30" : "-1e30"));
}

/// A give or a penalty. A blank is 1.
Decimal ArcAmounts::side_amount(Role role, Index arc) const {
  const Decimal number = rows_.amounts[role][arc];
  const bool is_penalty = role == Role::lower_penalty || role == Role::upper_penalty;
  if (number.kind == Decimal::Kind::missing) return {1, 0, Decimal::Kind::finite};
  if (number.kind == Decimal::Kind::no_number)
    refuse_amount(rows_.amounts[role], arc, of_arc(role), row_of(arc));
  if (number.digits >= 0 && (is_penalty || number.kind == Decimal::Kind::finite)) return number;
  throw Error(has(of_arc(role), row_of(arc), describe(number)) +
              (is_penalty ? "; a penalty must be 0 or more, and 'inf' makes the bound hard"
                          : "; a give must be finite and 0 or more, and 0 makes the bound hard"));
}

inline Int128 ArcAmounts::exact_units(const Decimal& number, const Scale& scale, Role role, Index arc) const {
  if (number.kind == Decimal::Kind::infinite) return number.digits * no_bound;
  if (!scale.is_exact(number)) refuse_span(number, of_arc(role), row_of(arc));
  return scale.units(number);
}

void ArcAmounts::admit_bounds(Scale& scale) const {
  visit_in_steps(n_arcs_, interrupt_, [&](Index arc) {
    scale.admit(bound(Role::lower, arc));
    scale.admit(bound(Role::upper, arc));
  });
}

void ArcAmounts::give_to(NetworkInput& input, const Scale& scale) const {
  give_bounds(input, scale);
  give_side_amounts(input, Role::lower_give, Role::upper_give);
  give_side_amounts(input, Role::lower_penalty, Role::upper_penalty);
  if (source_.reads(Role::cost)) close_arcs(input);
  if (source_.reads(Role::cost) && reading_.wanted().uses(Role::cost)) give_costs(input);
}

bool ArcAmounts::is_closed(Index arc) const {
  const Decimal cost = rows_.amounts[Role::cost][arc];
  return cost.kind == Decimal::Kind::infinite && cost.digits > 0;
}

/// An arc of infinite cost gets two hard bounds of 0.
void ArcAmounts::close_arcs(NetworkInput& input) const {
  const bool has_soft_bounds = reading_.extras == Extras::gives || reading_.extras == Extras::penalties;
  const Int128 hard = reading_.extras == Extras::gives ? 0 : hard_penalty;
  visit_in_steps(n_arcs_, interrupt_, [&](Index arc) {
    if (!is_closed(arc)) return;
    BoundedNetwork::Bounds& bounds = input.network.bounds[arc];
    if (mean_cut::forces_flow(bounds)) {
      throw Error("row " + describe(row_of(arc)) +
                  " has an infinite cost, which closes its arc, and bounds that force a flow on it; change "
                  "one of them");
    }
    bounds = {0, 0};
    if (!has_soft_bounds) return;
    resize_in_steps(input.side_amounts.values, n_arcs_, interrupt_, Sides{1, 1});
    input.side_amounts.values[arc] = {hard, hard};
  });
}

void ArcAmounts::give_bounds(NetworkInput& input, const Scale& scale) const {
  input.network.bounds.reserve(n_arcs_);
  visit_in_steps(n_arcs_, interrupt_, [&](Index arc) {
    const Decimal lower = bound(Role::lower, arc);
    const Decimal upper = bound(Role::upper, arc);
    const BoundedNetwork::Bounds bounds{exact_units(lower, scale, Role::lower, arc),
                                        exact_units(upper, scale, Role::upper, arc)};
    input.network.bounds.push_back(bounds);
    if (bounds.lower <= bounds.upper) return;
    const auto [source, target] = input.network.ends[arc];
    throw Error(has(of_arc(Role::lower), row_of(arc), describe(lower)) + " above upper " + describe(upper) +
                ", from " + describe(input.node_ids[source]) + " to " + describe(input.node_ids[target]) +
                "; lower must not exceed upper, and is 0 where it is missing");
  });
}

void ArcAmounts::give_side_amounts(NetworkInput& input, Role of_lower, Role of_upper) const {
  static_assert(hard_penalty == no_bound);
  if (!source_.reads(of_lower) && !source_.reads(of_upper)) return;
  Scale scale;
  visit_in_steps(n_arcs_, interrupt_, [&](Index arc) {
    scale.admit(side_amount(of_lower, arc));
    scale.admit(side_amount(of_upper, arc));
  });
  input.side_exponent = scale.exponent();
  input.side_amounts.values.reserve(n_arcs_);
  visit_in_steps(n_arcs_, interrupt_, [&](Index arc) {
    const auto units = [&](Role role) { return exact_units(side_amount(role, arc), scale, role, arc); };
    input.side_amounts.values.push_back({units(of_lower), units(of_upper)});
  });
}

/// A column that is blank throughout is no column of costs, as when a parser has found none.
void ArcAmounts::give_costs(NetworkInput& input) const {
  const AmountColumn& costs = rows_.amounts[Role::cost];
  Scale scale;
  Index n_without_cost = 0;
  visit_in_steps(n_arcs_, interrupt_, [&](Index arc) {
    if (costs[arc].kind == Decimal::Kind::missing || is_closed(arc)) {
      ++n_without_cost;
    } else if (!allows(of_arc(Role::cost), costs[arc])) {
      refuse_amount(costs, arc, of_arc(Role::cost), row_of(arc));
    }
    scale.admit(costs[arc]);
  });
  if (n_without_cost == n_arcs_) return;
  input.cost_exponent = scale.exponent();
  input.costs.values.reserve(n_arcs_);
  visit_in_steps(n_arcs_, interrupt_, [&](Index arc) {
    if (is_closed(arc)) return input.costs.values.push_back(0);
    if (costs[arc].kind == Decimal::Kind::missing) refuse_blank_cost(arc);
    if (costs[arc].digits < 0 && input.network.bounds[arc].lower < 0) {
      throw Error(has(of_arc(Role::cost), row_of(arc), describe(costs[arc])) +
                  " and a lower bound below 0; a cost is paid in either direction, so only a one-way arc may "
                  "have a negative one; write an arc for each direction");
    }
    input.costs.values.push_back(exact_units(costs[arc], scale, Role::cost, arc));
  });
}

void ArcAmounts::refuse_blank_cost(Index arc) const {
  Error error("row " + describe(row_of(arc)) + " has a blank cost, and other rows have costs; fill it in");
  source_.advise_change(error, "if such arcs cannot be used", nullptr,
                        [&] { return " WHERE trim(" + source_.column(Role::cost) + ") <> ''"; });
  source_.advise_change(error, "if they are free", [](Role role, const std::string& column) {
    return role == Role::cost ? "iif(trim(" + column + ") <> '', " + column + ", 0)" : column;
  });
  throw error;
}

}  // namespace densest::sql
