// Checks of what the flow algorithms claim. Each takes one pass, and shares no code with them.
#pragma once

#include "core/flow/residual_network.hpp"

namespace densest::flow {

/// A residual network with an excess on each node; a negative one is a deficit.
template <class Num>
struct FlowState {
  ResidualNetwork<Num> network;
  Array<Num> excess;
};

/// Whether a flow within the capacities turns `before` into `network` and `excess`.
template <class Num>
[[nodiscard]] bool is_flow_from(const FlowState<Num>& before, const ResidualNetwork<Num>& network,
                                const Array<Num>& excess) {
  for (Index node = 0; node < network.n_nodes(); ++node) {
    Num left = before.excess[node];
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      const Num sent = before.network.arcs[arc].residual - network.arcs[arc].residual;
      if (network.arcs[arc].residual < 0) return false;
      if (network.reverse_residual(arc) - sent != before.network.reverse_residual(arc)) return false;
      left -= sent;
    }
    if (left != excess[node]) return false;
  }
  return true;
}

/// Whether the cut equals the flow: all excess is on the source side, all deficit is beyond it, and every arc
/// across is full. No flow can then be greater, and no cut smaller.
template <class Num>
[[nodiscard]] bool is_tight_cut(const ResidualNetwork<Num>& network, const Array<Num>& excess,
                                const Flags& source_side) {
  for (Index node = 0; node < network.n_nodes(); ++node) {
    if (source_side[node] != 0 ? excess[node] < 0 : excess[node] > 0) return false;
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      if (source_side[node] > source_side[network.arcs[arc].head] && network.arcs[arc].residual > 0)
        return false;
    }
  }
  return true;
}

/// Whether no arc with room falls by more than one label, but from a node labelled `dead`. With `Backward`,
/// room is that of the reverse arc.
template <bool Backward, class Num>
[[nodiscard]] bool are_valid_labels(const ResidualNetwork<Num>& network, const Array<Index>& label,
                                    Index dead) {
  for (Index node = 0; node < network.n_nodes(); ++node) {
    for (Index arc = network.first[node]; label[node] != dead && arc < network.first[node + 1]; ++arc) {
      const Num& room = Backward ? network.reverse_residual(arc) : network.arcs[arc].residual;
      if (room > 0 && label[node] > label[network.arcs[arc].head] + 1) return false;
    }
  }
  return true;
}

}  // namespace densest::flow
