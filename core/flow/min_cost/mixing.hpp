// Tells a network with links at random from a mesh or a map, with no lists of neighbours. O(arcs log nodes).
#pragma once

#include <cmath>

#include "core/flow/min_cost/penalised_arc.hpp"

namespace densest::flow {

/// Whether a breadth-first search widens its front by half at each step, until it has a good part of the
/// nodes. On a mesh that fails within a few steps, and each is one pass over the arcs. The search does not go
/// through hubs, since a plant that feeds every node brings them no nearer to each other.
template <class Num>
[[nodiscard]] bool is_well_mixed(PenalisedArcs<Num> arcs, Index n_nodes, Interrupt& interrupt) {
  constexpr Index good_part = 16;  // one node in so many
  if (n_nodes < good_part) return false;
  Array<Index> degree(n_nodes);  // but 0 for a hub
  visit_in_steps(size_of(arcs), interrupt, [&](Index arc) {
    ++degree[arcs.tail(arc)];
    ++degree[arcs.head(arc)];
  });
  const auto most_degree = static_cast<Index>(std::sqrt(n_nodes));
  visit_in_steps(n_nodes, interrupt,
                 [&](Index node) { degree[node] = degree[node] > most_degree ? 0 : degree[node]; });

  // The search starts at the busiest node that is no hub, which is least likely to lie in a dead end.
  constexpr std::uint8_t unreached = 0;
  Array<std::uint8_t> step_of(n_nodes, unreached);
  step_of[static_cast<std::size_t>(std::ranges::max_element(degree) - degree.begin())] = 1;
  Index front = 1;
  for (std::uint8_t step = 1; front < n_nodes / good_part; ++step) {
    Index next_front = 0;
    const auto follow = [&](Index from, Index to) {
      if (step_of[from] != step || step_of[to] != unreached || degree[to] == 0) return;
      step_of[to] = step + 1;
      ++next_front;
    };
    visit_in_steps(size_of(arcs), interrupt, [&](Index arc) {
      follow(arcs.tail(arc), arcs.head(arc));
      follow(arcs.head(arc), arcs.tail(arc));
    });
    if (next_front <= front + front / 2) return false;
    front = next_front;
  }
  return true;
}

}  // namespace densest::flow
