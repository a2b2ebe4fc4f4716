#include "core/flow/min_cut.hpp"

#include "core/flow/halves.hpp"
#include "core/flow/junctions.hpp"
#include "core/flow/pseudoflow.hpp"
#include "core/support/rational.hpp"
#include "core/support/work_list.hpp"

namespace densest::flow {
namespace {

struct Signs {
  std::size_t n_deficits = 0;
  std::size_t n_excesses = 0;
};

template <class Num>
Signs signs_in(const Array<Num>& excess, Region region, Interrupt& interrupt) {
  Signs signs;
  region.visit(interrupt, [&](Index node) {
    signs.n_deficits += excess[node] < 0 ? 1 : 0;
    signs.n_excesses += excess[node] > 0 ? 1 : 0;
  });
  return signs;
}

/// A tree that grows from a large deficit gathers many small excesses at once, as from the rim of a grid.
template <class Num>
Progress run_pseudoflow(Network<Num>& network, Array<Num>& excess, Region region, Forest& forest,
                        std::size_t n_starts, Interrupt& interrupt) {
  const auto [n_deficits, n_excesses] = signs_in(excess, region, interrupt);
  if (n_deficits == 0 || n_excesses == 0) return {true, 0};
  return 4 * n_deficits < n_excesses
             ? Pseudoflow<Num, true>(network, excess, region, forest, interrupt).run(n_starts)
             : Pseudoflow<Num, false>(network, excess, region, forest, interrupt).run(n_starts);
}

/// It pays where excesses and deficits lie all over, so that most can be matched within a half.
template <class Num>
void route_in_halves(Network<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  constexpr Index least_nodes = 30'000;
  if (network.n_nodes() < least_nodes) return;
  const auto [n_deficits, n_excesses] = signs_in(excess, {network.n_nodes()}, interrupt);
  if (std::min(n_deficits, n_excesses) < network.n_nodes() / 64) return;
  const Halves<Num> halves(network, interrupt);
  if (!halves.exist()) return;
  Forest forest(network.n_nodes(), interrupt);
  WorkList<int> work(2, [&](int half, Interrupt& own) {
    if (half == 0) work.add(1);
    for (std::size_t n_starts = 1; n_starts <= 4; n_starts *= 2) {
      if (run_pseudoflow(network, excess, halves[half], forest, n_starts, own).is_done) return;
    }
  });
  work.run(0, interrupt);
}

template <class Num>
void route(Network<Num>& network, Array<Num>& excess, unsigned n_threads, Interrupt& interrupt) {
  if (n_threads > 1) route_in_halves(network, excess, interrupt);
  // The better direction may change as the flow grows. Ever longer runs make sure that one of them ends.
  for (std::size_t n_starts = 1;; n_starts *= 2) {
    Progress progress{};
    {
      Forest forest(network.n_nodes(), interrupt);
      progress = run_pseudoflow(network, excess, {network.n_nodes()}, forest, n_starts, interrupt);
    }
    if (progress.is_done) return;
    // On anything as round as a square grid, the forest does more harm than good.
    if (progress.depth * progress.depth > std::size_t{16} * network.n_nodes()) {
      const Flags in_forest = roomiest_forest(network, interrupt);
      settle_leaves(network, excess, [&](Index arc) { return in_forest[arc] != 0; }, interrupt);
    }
  }
}

}  // namespace

template <class Num>
Flags min_cut(Network<Num>& network, Array<Num>& excess, Interrupt& interrupt, unsigned n_threads) {
  const auto before = has_assertions ? FlowState<Num>{network, excess} : FlowState<Num>();
  const Flags degree = settle_leaves(network, excess, [](Index /*arc*/) { return true; }, interrupt);
  const auto n_junctions = static_cast<std::size_t>(std::ranges::count(degree, 3));
  if (n_junctions > 0 && 2 * n_junctions < network.n_nodes()) {
    Junctions<Num> junctions(network, excess, degree, interrupt);
    route(junctions.network, junctions.excess, n_threads, interrupt);
    std::move(junctions).expand();
  }
  // With no junctions there may still be rings. After them, this only confirms that the flow is a maximum.
  if (std::ranges::count(degree, 0) < std::ssize(degree)) route(network, excess, n_threads, interrupt);
  Flags source_side = cut_off_from(network, [&](Index node) { return excess[node] < 0; }, interrupt);
  DENSEST_ASSERT(is_flow_from(before, network, excess));
  DENSEST_ASSERT(is_tight_cut(network, excess, source_side));
  return source_side;
}

template Flags min_cut(Network<std::int64_t>&, Array<std::int64_t>&, Interrupt&, unsigned);
template Flags min_cut(Network<Int128>&, Array<Int128>&, Interrupt&, unsigned);
template Flags min_cut(Network<Wide>&, Array<Wide>&, Interrupt&, unsigned);
template Flags min_cut(Network<BigInt>&, Array<BigInt>&, Interrupt&, unsigned);

}  // namespace densest::flow
