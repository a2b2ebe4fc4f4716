#include "core/flow/strong_components.hpp"

#include <boost/graph/strong_components.hpp>

#include "core/flow/boost_graph.hpp"

namespace densest::flow {

// Boost's depth-first search keeps its stack on the heap.
Parts strong_components(Index n_nodes, const Array<std::pair<Index, Index>>& arcs, Interrupt& interrupt) {
  const BoostGraph graph =
      boost_graph(n_nodes, arcs.size(), [&](std::size_t arc) { return arcs[arc]; }, interrupt);
  Parts parts{Array<Index>(n_nodes)};
  Array<BoostNode> root(n_nodes);
  Array<Index> discovered(n_nodes);
  Array<boost::default_color_type> colour(n_nodes);
  const auto part_map =
      ticking_map<BoostNode>([&](BoostNode node) -> Index& { return parts.part_of[node]; }, interrupt);
  parts.count = boost::strong_components(
      graph, part_map,
      boost::root_map(root.data()).discover_time_map(discovered.data()).color_map(colour.data()));
  return parts;
}

}  // namespace densest::flow
