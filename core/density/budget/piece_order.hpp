// Orders the elements of one piece, so that each prefix holds much of its weight.
//
// Peeling removes the element with the least degree for its cost, again and again, and then reverses that
// order. It is good in the middle, but where a piece has several communities, its first ranks take the hubs
// of all of them. So a second order grows greedily from the first few, which keeps to one community. That
// order is weak at its end, and is peeled once more, with the sets that it completes early counting more. The
// better of the two wins.
//
// Invariant: degrees are sums of integers, so no order depends on the order of the sets.
//
// Bound: O(memberships log elements), and about linear in practice.
//
// Source: for peeling, Asahiro, Iwama, Tamaki and Tokuyama, "Greedily finding a dense subgraph", J.
// Algorithms 34, 2000.
#pragma once

#include "core/density/system/set_system.hpp"

namespace densest::density {

/// Amounts only guide the order, so they may be rounded.
struct RoughPiece {
  static constexpr int weight_bits = 61;

  Sets<std::int64_t> sets;   ///< each has a weight, and all together are below 2^weight_bits
  Array<double> cost;        ///< of each element
  double weight_before = 0;  ///< of the earlier pieces
  double cost_before = 0;
};

/// Among equals, the lower number comes first.
[[nodiscard]] Array<Index> order_of_piece(const RoughPiece& piece, Interrupt& interrupt);

}  // namespace densest::density
