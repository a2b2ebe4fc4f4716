// Weighs each edge of a two-sided graph by how unlikely it is, so that popular vertices do not swallow a
// ring.
//
// If m edges fell at random between vertices of the same degrees, then s t / m of them would join a source of
// degree s to a target of degree t. The discount of such an edge is ln(1 + m / (s t)) squared. It is near 0
// between two hubs, and an edge to a popular target, which is what camouflage adds, counts for little.
#pragma once

#include "core/density/system/set_system.hpp"

namespace densest {

/// A discount is rounded to so many decimals, but never to 0.
inline constexpr int discount_decimals = 6;

/// Multiplies the weight of each edge by its discount, in units of 10^-discount_decimals. The result is the
/// same on every platform. Throws std::overflow_error if a weight has over 27 digits.
void discount_edges(SetSystem& graph, Interrupt& interrupt);

}  // namespace densest
