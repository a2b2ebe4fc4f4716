// The minimum cut behind method 'auto': leaves, chains and long, thin networks are settled directly, and the
// rest by pseudoflow.
//
// Invariant: every step is a flow within the capacities, so any order of steps is right. Only the last run of
// pseudoflow has to finish, and the runs double in length, so the bound is that of pseudoflow.hpp.
//
// Certificate: is_flow_from and is_tight_cut, in certificate.hpp.
#pragma once

#include "core/flow/residual_network.hpp"

namespace densest::flow {

/// Moves `excess` over residual arcs until none of it can reach a deficit, which is a negative excess.
/// Any flow will do as a start. Num must hold the sum of all magnitudes of `excess`.
template <class Num>
void max_flow(ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt);

/// After max_flow, flags the nodes that can reach no deficit: the largest source side of a minimum cut.
template <class Num>
[[nodiscard]] Flags source_side_of(const ResidualNetwork<Num>& network, const Array<Num>& excess,
                                   Interrupt& interrupt);

/// Both in turn.
template <class Num>
[[nodiscard]] Flags min_cut(ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  max_flow(network, excess, interrupt);
  return source_side_of(network, excess, interrupt);
}

}  // namespace densest::flow
