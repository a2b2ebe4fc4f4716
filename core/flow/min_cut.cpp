#include "core/flow/min_cut.hpp"

#include "core/flow/forest_routing.hpp"
#include "core/flow/pseudoflow.hpp"
#include "core/support/number.hpp"

namespace densest::flow {
namespace {

/// A tree that grows from a large deficit gathers many small excesses at once, as from the rim of a grid.
template <class Num>
bool deficits_are_few(const Array<Num>& excess) {
  const auto count = [&](const auto& holds) { return std::ranges::count_if(excess, holds); };
  return 4 * count([](const Num& amount) { return amount < 0; }) <
         count([](const Num& amount) { return amount > 0; });
}

}  // namespace

template <class Num>
Flags min_cut(Network<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  bool done = !settle_leaves(network, excess, [](Index /*arc*/) { return true; }, interrupt);
  // The better direction may change as the flow grows. Ever longer runs make sure that one of them ends.
  for (std::size_t n_starts = 1; !done; n_starts *= 2) {
    const Progress progress = deficits_are_few(excess)
                                  ? Pseudoflow<Num, true>(network, excess, interrupt).run(n_starts)
                                  : Pseudoflow<Num, false>(network, excess, interrupt).run(n_starts);
    done = progress.is_done;
    // On anything as round as a square grid, the forest does more harm than good.
    if (!done && progress.depth * progress.depth > std::size_t{16} * network.n_nodes()) {
      const Flags in_forest = roomiest_forest(network, interrupt);
      settle_leaves(network, excess, [&](Index arc) { return in_forest[arc] != 0; }, interrupt);
    }
  }
  return cut_off_from(network, [&](Index node) { return excess[node] < 0; }, interrupt);
}

template Flags min_cut(Network<std::int64_t>&, Array<std::int64_t>&, Interrupt&);
template Flags min_cut(Network<Int128>&, Array<Int128>&, Interrupt&);
template Flags min_cut(Network<Wide>&, Array<Wide>&, Interrupt&);

}  // namespace densest::flow
