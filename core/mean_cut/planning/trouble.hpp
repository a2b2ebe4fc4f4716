// A maximum flow divides the nodes into three classes, which are the same for every maximum flow.
#pragma once

#include "core/flow/residual_search.hpp"

namespace densest::mean_cut {

/// Every arc from one class to a later one is at its upper bound, and every arc back at its lower.
enum class Trouble : std::uint8_t {
  surplus,  ///< an excess can still reach the node
  none,
  deficit,  ///< the node can still reach a deficit
};

/// Of each node, given what flow::min_cut leaves and returns.
template <class Num>
[[nodiscard]] Array<Trouble> troubles_of(const flow::ResidualNetwork<Num>& network, const Array<Num>& excess,
                                         const Flags& source_side, Interrupt& interrupt) {
  const auto has_excess = [&](Index node) { return excess[node] > 0; };
  const Flags is_beyond_excess = flow::cut_off_from<true>(network, has_excess, interrupt);
  Array<Trouble> trouble(network.n_nodes(), Trouble::none);
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    if (source_side[node] == 0) trouble[node] = Trouble::deficit;
    if (is_beyond_excess[node] == 0) trouble[node] = Trouble::surplus;
  });
  return trouble;
}

}  // namespace densest::mean_cut
