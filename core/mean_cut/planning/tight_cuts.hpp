// The greatest stretch of a small network, exactly, by Newton's method on numbers of any size.
//
// Invariant: the stretch is that of some set, or 0. Where a flow exists at it, it is the greatest. An arc is
// then at its relaxed bound in every flow just if its ends are in different strong components of the residual
// network.
//
// Bound: one flow::min_cut from no flow for each step of newton.hpp.
#pragma once

#include <optional>

#include "core/mean_cut/planning.hpp"
#include "core/support/conversions.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {

struct ExactNetwork {
  struct Link {
    Index source;
    Index target;
    BoundedNetwork::Bounds bounds;
    Sides give;
  };

  Array<Rational> supply;  ///< they sum to 0
  Array<Link> links;
};

struct TightCuts {
  Rational stretch;
  Parts components;  ///< only where the stretch is above 0
  Flags is_above;    ///< of each link between two of them: at its upper bound, and not its lower
};

/// Gives nothing if the hard bounds admit no flow.
[[nodiscard]] std::optional<TightCuts> tight_cuts(const ExactNetwork& network, Interrupt& interrupt);

}  // namespace densest::mean_cut
