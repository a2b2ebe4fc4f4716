// Newton's method for the mean cut, apart from its arithmetic.
//
// Problem: the least stretch at which a flow exists, where a stretch moves each bound outward by so many
// times its give. It is the greatest ratio, over all sets of nodes, of what a set lacks to the gives around
// it. In the plain mean cut every give is 1.
//
// Invariant: the stretch is the ratio of some set, or 0. A step routes all that fits at that stretch. If some
// excess is left, the cut shows sets that still lack, and the next stretch is the greatest of their ratios.
//
// Bound: the best connected side of a cut is at least as good as the whole cut, which is the step of the
// textbook. In practice under ten steps do.
//
// Three callers supply the arithmetic. newton_on_slack.hpp keeps one exact flow on a grid of powers of two,
// rough_flow.hpp keeps a rounded one, and tight_cuts.hpp starts afresh each time, on numbers of any size.
#pragma once

#include "core/flow/flow_network.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {

/// `step(stretch)` routes at a stretch, and gives the next one. Returns the first that it does not raise.
template <class Stretch, class Step>
[[nodiscard]] Stretch newton(Stretch stretch, const Step& step) {
  while (true) {
    Stretch next = step(stretch);
    if (!(stretch < next)) return stretch;
    stretch = std::move(next);
  }
}

/// A connected set of nodes on one side of a cut. Its ratio is above the stretch tried by `unrouted` /
/// `give`.
template <class Num, class Give>
struct CutSide {
  Num unrouted = 0;  ///< what it still lacks, or on the source side has left over
  Give give = 0;     ///< of the bounds that hold it back
  Index n_arcs = 0;  ///< around it
  bool is_source_side = false;
};

/// The sides of the last cut of `network`, or none if no deficit is left. `give_of(arc, is_upper)` is the
/// give of one bound.
template <class Give, class Num, class GiveOf>
[[nodiscard]] Array<CutSide<Num, Give>> sides_of_cut(const flow::FlowNetwork<Num>& network,
                                                     const GiveOf& give_of, Interrupt& interrupt) {
  const Flags& source_side = network.source_side();
  if (std::ranges::count(source_side, 0) == 0) return {};
  const auto crosses = [&](Index arc) {
    return source_side[network.tail(arc)] != source_side[network.head(arc)];
  };
  const auto for_each_link = [&](const auto& join) {
    visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
      if (!crosses(arc)) join(network.tail(arc), network.head(arc));
    });
  };
  const Parts parts = connected_parts(network.n_nodes(), for_each_link, interrupt);
  Array<CutSide<Num, Give>> sides;
  resize_in_steps(sides, parts.count, interrupt);
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    auto& side = sides[parts.part_of[node]];
    const Num& excess = network.excess()[node];
    side.is_source_side = source_side[node] != 0;
    side.unrouted += side.is_source_side ? excess : Num(-excess);
  });
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    if (!crosses(arc)) return;
    const Give give = give_of(arc, source_side[network.tail(arc)] != 0);
    for (const Index end : {network.tail(arc), network.head(arc)}) {
      sides[parts.part_of[end]].give += give;
      ++sides[parts.part_of[end]].n_arcs;
    }
  });
  return sides;
}

}  // namespace densest::mean_cut
