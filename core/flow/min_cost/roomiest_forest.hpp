// Kruskal's method, with buckets in place of a sort. O(arcs).
#pragma once

#include <bit>
#include <tuple>

#include "core/flow/residual_network.hpp"
#include "core/support/parts.hpp"

namespace densest::flow {

/// Flags a spanning forest of the arcs that have most room both ways, to within a factor of about 1.2.
template <class Num>
[[nodiscard]] Flags roomiest_forest(const ResidualNetwork<Num>& network, Interrupt& interrupt) {
  struct Candidate {
    Index arc;
    Index tail;
  };
  // The exponent of a double and its two leading bits give four grades to a doubling.
  const auto grade_of = [](double room) { return std::bit_cast<std::uint64_t>(room) >> 50U; };
  std::vector<Array<Candidate>> by_room;
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick(network.degree(node) + 1);
    for (Index arc = network.first[node]; arc < network.first[node + 1]; ++arc) {
      if (network.arcs[arc].head < node) continue;
      const Num room = std::min(network.arcs[arc].residual, network.reverse_residual(arc));
      if (room == 0) continue;
      const std::size_t grade = grade_of(static_cast<double>(room)) - grade_of(1);
      if (grade >= by_room.size()) by_room.resize(grade + 1);
      push_in_steps(by_room[grade], {arc, node}, interrupt);
    }
  }
  Flags in_forest(network.arcs.size());
  const auto for_each_link = [&](const auto& join) {
    for (auto grade = by_room.rbegin(); grade != by_room.rend(); ++grade) {
      for (const auto [arc, tail] : *grade) {
        const bool were_apart = join(tail, network.arcs[arc].head);
        if (!were_apart) continue;
        in_forest[arc] = 1;
        in_forest[network.arcs[arc].reverse] = 1;
      }
    }
  };
  std::ignore = connected_parts(network.n_nodes(), for_each_link, interrupt);
  return in_forest;
}

}  // namespace densest::flow
