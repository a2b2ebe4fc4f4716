// What to do about a network that has no feasible flow: find its bottlenecks, repair it, or share the
// shortage.
//
// All of these read a network in one way. A supply is the most that a node can give, and may be no_bound. A
// demand is what a node asks for, and it takes no more. An arc whose lower bound is 0 or more never runs
// backwards.
//
// Where bounds that cannot give way admit no flow, each function throws a std::domain_error.
#pragma once

#include "core/mean_cut/mean_cut.hpp"
#include "core/support/rational.hpp"

namespace densest {

/// An amount for each of an arc's two bounds.
struct Sides {
  Int128 lower;
  Int128 upper;

  [[nodiscard]] Int128 of(bool is_upper) const { return is_upper ? upper : lower; }
};

/// The Sides of every arc. With no values stored, every amount is `otherwise`.
struct SideAmounts {
  Array<Sides> values;
  Int128 otherwise = 1;

  [[nodiscard]] Sides operator[](Index arc) const {
    return values.empty() ? Sides{otherwise, otherwise} : values[arc];
  }

  /// These amounts for the first `n_arcs`, and then `added` for the rest, up to `n_in_all`.
  [[nodiscard]] SideAmounts extended(Index n_arcs, Index n_in_all, Int128 added) const {
    SideAmounts longer = *this;
    if (n_in_all == n_arcs) return longer;
    longer.values.resize(n_arcs, {otherwise, otherwise});
    longer.values.resize(n_in_all, {added, added});
    return longer;
  }
};

/// The arcs that have one stretch. An arc's stretch is its violation, divided by the give of that bound.
struct Bottleneck {
  struct Arc {
    Index arc;
    bool is_above;  ///< its upper bound; if not, it is below its lower
  };

  Rational stretch;
  Array<Arc> arcs;  ///< rising
};

/// Meets every demand with the least worst stretch, then the least next worst, and so on. Returns the `top`
/// greatest stretches above 0. A give is 0 or more, and below 2^120. A give of 0 makes its bound hard.
[[nodiscard]] Array<Bottleneck> flow_bottlenecks(const BoundedNetwork& network, const SideAmounts& give,
                                                 std::size_t top, const Precedes& precedes,
                                                 Interrupt& interrupt);

/// The penalty of a bound that cannot be violated. Any other penalty is 0 or more, and below 2^120.
inline constexpr Int128 hard_penalty = no_bound;

struct Repair {
  NearFlow near;    ///< its denominator is 1
  WideArray price;  ///< of each node: the dual values, which prove that the total penalty is minimal

  /// The part of the total penalty that falls on `arc`.
  [[nodiscard]] Wide penalty_of(const BoundedNetwork& network, const SideAmounts& penalty, Index arc) const;
};

/// Meets every demand with the least sum of penalty times violation. The flow depends on the order `precedes`
/// of the nodes, and not on how nodes and arcs are numbered, except among arcs that are alike.
[[nodiscard]] Repair flow_repair(const BoundedNetwork& network, const SideAmounts& penalty,
                                 const Precedes& precedes, Interrupt& interrupt);

/// A level is the nodes that get the same fraction of their demand.
struct Shortage {
  Array<Ratio> served;    ///< the fraction at each level, rising
  Array<Index> level_of;  ///< of each node; no_index if it has no demand
};

/// Keeps every bound, delivers as much as possible, and shares the shortage so that it is max-min fair.
/// No one is short in a connected part that lacks only a remainder which balance_supplies forgives. `whole`
/// is as it is there, and is 1 for integer data.
///
/// `priority` is of each node, and below the number of nodes; or it is empty. The demands of the least
/// priority get all that they can, then those of the next, and so on. The shares are then fair among the
/// nodes of each priority.
[[nodiscard]] Shortage flow_shortage(const BoundedNetwork& given, const Wide& whole, const Precedes& precedes,
                                     Interrupt& interrupt, const Array<Index>& priority = {});

}  // namespace densest
