#include "core/flow/min_cut.hpp"

#include "core/flow/pseudoflow.hpp"
#include "core/support/number.hpp"

namespace densest::flow {
namespace {

/// A node with one neighbour has no choice, so it settles with it and drops out. That solves trees
/// outright, and they are where labels do worst. Returns whether any two nodes are still joined.
template <class Num>
bool settle_leaves(Network<Num>& network, Array<Num>& excess, Interrupt& interrupt) {
  // The XOR of a node's remaining arcs is its last one, when only one remains.
  struct Remaining {
    Index count = 0;
    Index arcs = 0;
  };
  Array<Remaining> remaining;
  resize_in_steps(remaining, network.n_nodes(), interrupt);
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick(network.degree(node) + 1);
    remaining[node].count = network.degree(node);
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) remaining[node].arcs ^= arc;
  }
  // Trees tend to be listed from the root, so a sweep from the end meets few leaves out of order.
  std::size_t n_settled = 0;
  for (Index swept = network.n_nodes(); swept-- > 0;) {
    for (Index leaf = swept; leaf >= swept && remaining[leaf].count == 1; n_settled += 2) {
      interrupt.tick(4);
      remaining[leaf].count = 0;
      const Index arc = remaining[leaf].arcs;
      const Index neighbour = network.arcs[arc].head;
      const Num amount =
          std::clamp<Num>(excess[leaf], -network.reverse_residual(arc), network.arcs[arc].residual);
      network.push(arc, amount);
      excess[leaf] -= amount;
      excess[neighbour] += amount;
      remaining[neighbour].arcs ^= network.arcs[arc].reverse;
      --remaining[neighbour].count;
      leaf = neighbour;
    }
  }
  return n_settled < network.arcs.size();
}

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
  // The better direction may change as the flow grows. Ever longer runs make sure that one of them ends.
  bool done = !settle_leaves(network, excess, interrupt);
  for (std::size_t n_starts = 1; !done; n_starts *= 2) {
    done = deficits_are_few(excess) ? Pseudoflow<Num, true>(network, excess, interrupt).run(n_starts)
                                    : Pseudoflow<Num, false>(network, excess, interrupt).run(n_starts);
  }
  return cut_off_from(network, [&](Index node) { return excess[node] < 0; }, interrupt);
}

template Flags min_cut(Network<std::int64_t>&, Array<std::int64_t>&, Interrupt&);
template Flags min_cut(Network<Int128>&, Array<Int128>&, Interrupt&);
template Flags min_cut(Network<Wide>&, Array<Wide>&, Interrupt&);

}  // namespace densest::flow
