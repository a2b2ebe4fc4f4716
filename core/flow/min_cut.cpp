#include "core/flow/min_cut.hpp"

#include "core/flow/forest_routing.hpp"
#include "core/flow/pseudoflow.hpp"
#include "core/support/rational.hpp"

namespace densest::flow {
namespace {

/// A tree that grows from a large deficit gathers many small excesses at once, as from the rim of a grid.
template <class Num>
bool deficits_are_few(const Array<Num>& excess, Interrupt& interrupt) {
  std::size_t n_deficits = 0;
  std::size_t n_excesses = 0;
  visit_in_steps(size_of(excess), interrupt, [&](Index node) {
    n_deficits += excess[node] < 0 ? 1 : 0;
    n_excesses += excess[node] > 0 ? 1 : 0;
  });
  return 4 * n_deficits < n_excesses;
}

}  // namespace

template <class Num>
Flags min_cut(Network<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  const auto before = has_assertions ? FlowState<Num>{network, excess} : FlowState<Num>();
  bool done = !settle_leaves(network, excess, [](Index /*arc*/) { return true; }, interrupt);
  // The better direction may change as the flow grows. Ever longer runs make sure that one of them ends.
  for (std::size_t n_starts = 1; !done; n_starts *= 2) {
    const Progress progress = deficits_are_few(excess, interrupt)
                                  ? Pseudoflow<Num, true>(network, excess, interrupt).run(n_starts)
                                  : Pseudoflow<Num, false>(network, excess, interrupt).run(n_starts);
    done = progress.is_done;
    // On anything as round as a square grid, the forest does more harm than good.
    if (!done && progress.depth * progress.depth > std::size_t{16} * network.n_nodes()) {
      const Flags in_forest = roomiest_forest(network, interrupt);
      settle_leaves(network, excess, [&](Index arc) { return in_forest[arc] != 0; }, interrupt);
    }
  }
  Flags source_side = cut_off_from(network, [&](Index node) { return excess[node] < 0; }, interrupt);
  DENSEST_ASSERT(is_flow_from(before, network, excess));
  DENSEST_ASSERT(is_tight_cut(network, excess, source_side));
  return source_side;
}

template Flags min_cut(Network<std::int64_t>&, Array<std::int64_t>&, Interrupt&);
template Flags min_cut(Network<Int128>&, Array<Int128>&, Interrupt&);
template Flags min_cut(Network<Wide>&, Array<Wide>&, Interrupt&);
template Flags min_cut(Network<BigInt>&, Array<BigInt>&, Interrupt&);

}  // namespace densest::flow
