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
  Array<Int128> supply;  ///< of each node: outflow less inflow. They sum to 0 in each connected part.

  [[nodiscard]] Index n_nodes() const { return size_of(supply); }
  [[nodiscard]] Index n_arcs() const { return size_of(ends); }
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
