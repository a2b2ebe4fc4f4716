#include "core/flow/min_cut.hpp"

#include <bit>

#include "core/flow/elimination.hpp"
#include "core/flow/hub_routing.hpp"
#include "core/flow/junctions.hpp"
#include "core/flow/pseudoflow.hpp"
#include "core/support/rational.hpp"
#include "core/support/shortcuts.hpp"

namespace densest::flow {
namespace {

/// Whether pseudoflow should run backward, so that deficits pull flow in, where terminals are many. If one
/// total is far below the other, its terminals find partners close at hand, so they should be the active
/// ones. If the totals are alike, a tree that grows from a large deficit gathers many small excesses at once,
/// as from the rim of a grid. That pays most where nearly every node is a terminal. The factors were found by
/// benchmarks.
template <class Num>
bool should_deficits_pull(const Terminals<Num>& left, Index n_nodes) {
  const bool are_totals_alike = left.are_within_one_part_in(3);
  if (!are_totals_alike) return left.deficit < left.surplus;
  const bool are_most_nodes_terminals = left.n_deficits + left.n_excesses > std::size_t{n_nodes} * 4 / 5;
  const bool are_deficits_far_more = 3 * left.n_deficits >= 5 * left.n_excesses;
  const bool are_deficits_far_fewer = 4 * left.n_deficits < left.n_excesses;
  return are_most_nodes_terminals ? !are_deficits_far_more : are_deficits_far_fewer;
}

/// Returns whether no excess can reach a deficit any more.
template <class Num>
bool run_pseudoflow(ResidualNetwork<Num>& network, Array<Num>& excess, bool seems_backward,
                    std::size_t n_starts, Interrupt& interrupt) {
  // Where run after run does not end, that guess may be the cause. So the long runs take turns.
  constexpr std::size_t starts_of_a_long_run = 32;
  const bool is_even_run = std::bit_width(n_starts) % 2 == 0;  // n_starts doubles from run to run
  const bool is_turned = n_starts >= starts_of_a_long_run && is_even_run;
  const bool is_backward = seems_backward != is_turned;
  const bool is_first = n_starts == 1;
  return is_backward ? Pseudoflow<Num, true>(network, excess, interrupt).run(n_starts, is_first)
                     : Pseudoflow<Num, false>(network, excess, interrupt).run(n_starts, is_first);
}

template <class Num>
void route(ResidualNetwork<Num>& network, Array<Num>& excess, Terminals<Num> left, Interrupt& interrupt) {
  const auto recount = [&] { left = Terminals<Num>(excess, interrupt); };
  if (is_on(Shortcut::sweep) && !left.are_matched() && left.are_within_factor(16)) {
    if (const Array<Index> order = narrow_order(network, interrupt); !order.empty()) {
      note_fired(Shortcut::sweep);
      if (Elimination<Num>(network, excess, interrupt).run(order)) return;
      recount();
    }
  }
  bool has_used_hub = false;
  const auto try_hub = [&] {
    if (has_used_hub || !is_on(Shortcut::hub) || !route_through_hub(network, excess, left, interrupt)) return;
    note_fired(Shortcut::hub);
    has_used_hub = true;
    recount();
  };
  try_hub();
  // This is decided once: a run merges the terminals of its active side, which distorts later counts. After
  // routing through a hub, the backward direction was the faster in benchmarks.
  const bool is_backward_among_many = has_used_hub || should_deficits_pull(left, network.n_nodes());
  // The direction may change between runs. Ever longer runs make sure that one of them ends.
  for (std::size_t n_starts = 1; !left.are_matched(); n_starts *= 2) {
    // Among few, labels stay true longest if they lead to the side with the fewer and larger amounts.
    const bool seems_backward =
        left.are_many(network.n_nodes()) ? is_backward_among_many : left.n_excesses < left.n_deficits;
    if (run_pseudoflow(network, excess, seems_backward, n_starts, interrupt)) return;
    recount();
    try_hub();
  }
}

}  // namespace

template <class Num>
void max_flow(ResidualNetwork<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  const auto before = has_assertions ? FlowState<Num>{network, excess} : FlowState<Num>();
  const Degrees degree = settle_leaves(network, excess, interrupt);
  const auto n_junctions = static_cast<std::size_t>(std::ranges::count(degree, at_a_junction));
  Terminals<Num> left(excess, interrupt);
  const bool is_mostly_chains = n_junctions > 0 && 2 * n_junctions < network.n_nodes();
  if (is_on(Shortcut::chains) && is_mostly_chains && left.are_within_factor(2)) {
    note_fired(Shortcut::chains);
    Junctions<Num> junctions(network, excess, degree, interrupt);
    const Terminals<Num> at_junctions(junctions.excess, interrupt);
    route(junctions.network, junctions.excess, at_junctions, interrupt);
    std::move(junctions).expand();
    left = Terminals<Num>(excess, interrupt);
  }
  // With no junctions there may still be rings. After them, this only confirms that the flow is a maximum.
  if (std::ranges::count(degree, in_a_tree) < std::ssize(degree)) route(network, excess, left, interrupt);
  DENSEST_ASSERT(is_flow_from(before, network, excess));
}

template <class Num>
Flags source_side_of(const ResidualNetwork<Num>& network, const Array<Num>& excess, Interrupt& interrupt) {
  Flags source_side = cut_off_from(network, [&](Index node) { return excess[node] < 0; }, interrupt);
  DENSEST_ASSERT(is_tight_cut(network, excess, source_side));
  return source_side;
}

template void max_flow(ResidualNetwork<std::int64_t>&, Array<std::int64_t>&, Interrupt&);
template void max_flow(ResidualNetwork<Int128>&, Array<Int128>&, Interrupt&);
template void max_flow(ResidualNetwork<Int192>&, Array<Int192>&, Interrupt&);
template void max_flow(ResidualNetwork<Int320>&, Array<Int320>&, Interrupt&);
template void max_flow(ResidualNetwork<BigInt>&, Array<BigInt>&, Interrupt&);
template Flags source_side_of(const ResidualNetwork<std::int64_t>&, const Array<std::int64_t>&, Interrupt&);
template Flags source_side_of(const ResidualNetwork<Int128>&, const Array<Int128>&, Interrupt&);
template Flags source_side_of(const ResidualNetwork<Int192>&, const Array<Int192>&, Interrupt&);
template Flags source_side_of(const ResidualNetwork<Int320>&, const Array<Int320>&, Interrupt&);
template Flags source_side_of(const ResidualNetwork<BigInt>&, const Array<BigInt>&, Interrupt&);

}  // namespace densest::flow
