#include "core/flow/min_cut.hpp"

#include <bit>

#include "core/flow/elimination.hpp"
#include "core/flow/halves.hpp"
#include "core/flow/hub_routing.hpp"
#include "core/flow/junctions.hpp"
#include "core/flow/pseudoflow.hpp"
#include "core/support/rational.hpp"
#include "core/support/shortcuts.hpp"
#include "core/support/work_list.hpp"

namespace densest::flow {
namespace {

/// Returns whether no excess can reach a deficit any more.
template <class Num>
bool run_pseudoflow(Network<Num>& network, Array<Num>& excess, Region region, const Terminals<Num>& left,
                    Forest& forest, std::size_t n_starts, Interrupt& interrupt) {
  if (left.are_matched()) return true;
  // Among many, a tree that grows from a large deficit gathers small excesses at once, as from the rim of a
  // grid. Among few, labels stay true longest if they lead to the side with the fewer and larger amounts.
  const bool seems_backward =
      left.are_many(region.size) ? 4 * left.n_deficits < left.n_excesses : left.n_excesses < left.n_deficits;
  // Where run after run does not end, that guess may be the cause. So the long runs take turns.
  const bool is_turned = n_starts >= 32 && std::bit_width(n_starts) % 2 == 0;
  const bool is_backward = seems_backward != is_turned;
  return is_backward ? Pseudoflow<Num, true>(network, excess, region, forest, interrupt).run(n_starts)
                     : Pseudoflow<Num, false>(network, excess, region, forest, interrupt).run(n_starts);
}

/// It pays where excesses and deficits lie all over, so that most can be matched within a half.
template <class Num>
bool route_in_halves(Network<Num>& network, Array<Num>& excess, const Terminals<Num>& left,
                     Interrupt& interrupt) {
  constexpr Index least_nodes = 30'000;
  if (!is_on(Shortcut::halves) || network.n_nodes() < least_nodes || !left.are_even(2) ||
      std::min(left.n_deficits, left.n_excesses) < network.n_nodes() / 64)
    return false;
  const Halves<Num> halves(network, interrupt);
  if (!halves.exist()) return false;
  note_fired(Shortcut::halves);
  Forest forest(network.n_nodes(), interrupt);
  WorkList<int> work(2, [&](int half, Interrupt& own) {
    if (half == 0) work.add(1);
    for (std::size_t n_starts = 1; n_starts <= 4; n_starts *= 2) {
      const Terminals<Num> in_half(excess, halves[half], own);
      if (run_pseudoflow(network, excess, halves[half], in_half, forest, n_starts, own)) return;
    }
  });
  work.run(0, interrupt);
  return true;
}

template <class Num>
void route(Network<Num>& network, Array<Num>& excess, Terminals<Num> left, unsigned n_threads,
           Interrupt& interrupt) {
  const Region all{network.n_nodes()};
  const auto recount = [&] { left = Terminals<Num>(excess, all, interrupt); };
  if (is_on(Shortcut::sweep) && !left.are_matched() && left.are_even(2)) {
    if (const Array<Index> order = narrow_order(network, interrupt); !order.empty()) {
      note_fired(Shortcut::sweep);
      if (Elimination<Num>(network, excess, interrupt).run(order)) return;
      recount();
    }
  }
  bool may_use_hub = is_on(Shortcut::hub);
  const auto try_hub = [&] {
    if (!may_use_hub || !route_through_hub(network, excess, left, interrupt)) return;
    note_fired(Shortcut::hub);
    may_use_hub = false;
    recount();
  };
  try_hub();
  if (n_threads > 1 && route_in_halves(network, excess, left, interrupt)) {
    recount();
    try_hub();
  }
  // The better direction may change as the flow grows. Ever longer runs make sure that one of them ends.
  for (std::size_t n_starts = 1; !left.are_matched(); n_starts *= 2) {
    if (Forest forest(all.size, interrupt);
        run_pseudoflow(network, excess, all, left, forest, n_starts, interrupt))
      return;
    recount();
    try_hub();
  }
}

}  // namespace

template <class Num>
Flags min_cut(Network<Num>& network, Array<Num>& excess, Interrupt& interrupt, unsigned n_threads) {
  const auto before = has_assertions ? FlowState<Num>{network, excess} : FlowState<Num>();
  const Flags degree = settle_leaves(network, excess, interrupt);
  const auto n_junctions = static_cast<std::size_t>(std::ranges::count(degree, 3));
  Terminals<Num> left(excess, {network.n_nodes()}, interrupt);
  const bool is_mostly_chains = n_junctions > 0 && 2 * n_junctions < network.n_nodes();
  if (is_on(Shortcut::chains) && is_mostly_chains && left.are_even(2)) {
    note_fired(Shortcut::chains);
    Junctions<Num> junctions(network, excess, degree, interrupt);
    const Terminals<Num> at_junctions(junctions.excess, {junctions.network.n_nodes()}, interrupt);
    route(junctions.network, junctions.excess, at_junctions, n_threads, interrupt);
    std::move(junctions).expand();
    left = Terminals<Num>(excess, {network.n_nodes()}, interrupt);
  }
  // With no junctions there may still be rings. After them, this only confirms that the flow is a maximum.
  if (std::ranges::count(degree, 0) < std::ssize(degree)) route(network, excess, left, n_threads, interrupt);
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
