// Goldberg and Rao's maximum flow, as a step that refines a flow and a cut.
//
// Problem: given a flow and a cut whose residual capacity is the gap, halve the gap.
//
// Invariant: with length 0 on arcs of large capacity, the distance from the source to the sink never falls
// within a phase. Each pair of rounds pushes delta or raises it, and once it is long, some level is a small
// cut.
//
// Bound: O(min(arcs^(1/2), nodes^(2/3))) rounds for a phase. With no dynamic trees, each is O(nodes * arcs).
//
// Source: Goldberg and Rao, "Beyond the flow decomposition barrier", JACM 45(5), 1998.
#pragma once

#include <cstdint>

#include "core/paper/binary_blocking_flow.hpp"

namespace densest::paper {

/// A flow, as its residual network, and a cut. The residual capacity of the cut is the gap: it bounds both
/// the flow that is still missing, and how far the cut is from a minimum one.
template <class Num>
struct FlowAndCut {
  flow::ResidualNetwork<Num> network;
  Flags source_side;
};

/// Num must hold the sum of all capacities.
template <class Num>
class GoldbergRao {
 public:
  GoldbergRao(Index source, Index sink, Interrupt& interrupt)
      : source_(source), sink_(sink), interrupt_(interrupt), blocking_flow_(source, sink, interrupt) {}

  /// Pairs `network` with the cut around the source.
  [[nodiscard]] FlowAndCut<Num> start(flow::ResidualNetwork<Num> network) const;

  [[nodiscard]] Num gap_of(const FlowAndCut<Num>& state) const;

  /// One phase. `gap` is that of `state`, and above 0. Returns the new gap, which is at most half of it.
  Num refine(FlowAndCut<Num>& state, const Num& gap);

  /// Runs phases until the gap is at most `tolerance`. Returns the gap that it began with.
  Num refine_to(FlowAndCut<Num>& state, const Num& tolerance);

  [[nodiscard]] const FlowCounts& counts() const { return counts_; }

 private:
  void measure_distances(const flow::ResidualNetwork<Num>& network, const Num& zero_length_capacity);
  [[nodiscard]] Num begin_next_level(const flow::ResidualNetwork<Num>& network, Index distance);

  Index source_;
  Index sink_;
  Interrupt& interrupt_;
  BinaryBlockingFlow<Num> blocking_flow_;
  FlowCounts counts_;
  Array<Index> distance_;  ///< to the sink; no_index for nodes beyond the source's level
  Array<Num> level_cut_;   ///< the residual capacity from level k + 1 to level k
  Array<Index> level_;
  Array<Index> entering_;  ///< arcs of length 1 into the level that is being searched
};

}  // namespace densest::paper
