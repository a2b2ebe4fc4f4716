// The input of the mean-cut problems.
#pragma once

#include <optional>

#include "core/support/number.hpp"

namespace densest {

/// As an upper bound, or negated as a lower one: there is no bound.
inline constexpr Int128 no_bound = Int128{1} << 125U;

/// Amounts other than no_bound are below 2^120 in magnitude.
struct BoundedNetwork {
  struct Ends {
    Index source;
    Index target;
  };
  struct Bounds {
    Int128 lower;
    Int128 upper;  ///< at least `lower`
  };

  Array<Ends> ends;      ///< of each arc
  Array<Bounds> bounds;  ///< of each arc
  /// Of each node: its supply less its demand. For a mean cut this is its outflow less its inflow, and they
  /// sum to 0 in each connected part. planning.hpp says what it means there.
  Array<Int128> supply;
  /// Of each node, or empty: the lesser of its supply and its demand, which the difference hides.
  Array<Int128> own_use = {};

  [[nodiscard]] Index n_nodes() const { return size_of(supply); }
  [[nodiscard]] Index n_arcs() const { return size_of(ends); }

  /// Both are 0 or more, and one of them may be no_bound.
  [[nodiscard]] Int128 supply_at(Index node) const { return with_own_use(supply[node], node); }
  [[nodiscard]] Int128 demand_at(Index node) const { return with_own_use(-supply[node], node); }

 private:
  [[nodiscard]] Int128 with_own_use(Int128 net, Index node) const {
    return net == no_bound ? net : std::max<Int128>(net, 0) + (own_use.empty() ? 0 : own_use[node]);
  }
};

struct Imbalance {
  Index node;   ///< the first of its connected part that has a supply
  Wide amount;  ///< the sum of that part's supplies
};

/// Makes the supplies of each connected part sum to 0, or returns the first part where they cannot.
/// A part with a supply that is no multiple of `whole` may miss by 1e-12 of the sum of its magnitudes:
/// that remainder comes off the largest supply on the heavier side.
[[nodiscard]] std::optional<Imbalance> balance_supplies(BoundedNetwork& network, const Wide& whole,
                                                        const Precedes& precedes, Interrupt& interrupt);

}  // namespace densest
