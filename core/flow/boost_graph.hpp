// What it takes to run a Boost.Graph algorithm that can be interrupted.
#pragma once

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <utility>

#include "core/support/array.hpp"

namespace densest::flow {

using BoostGraph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                       boost::no_property, std::size_t, std::size_t>;
using BoostNode = BoostGraph::vertex_descriptor;
using BoostArc = BoostGraph::edge_descriptor;

/// `ends_of(k)` gives the tail and head of arc k. Arcs must be sorted by tail, so that arc k keeps its index.
template <class EndsOf>
[[nodiscard]] BoostGraph boost_graph(std::size_t n_nodes, std::size_t n_arcs, const EndsOf& ends_of,
                                     Interrupt& interrupt) {
  const auto ticking = [&](std::size_t arc) -> std::pair<BoostNode, BoostNode> {
    interrupt.tick();
    return ends_of(arc);
  };
  const auto arcs_from = [&](std::size_t arc) {
    return boost::make_transform_iterator(boost::counting_iterator(arc), std::cref(ticking));
  };
  return {boost::edges_are_sorted, arcs_from(0), arcs_from(n_arcs), n_nodes, n_arcs};
}

/// A property map over `value_of(key)`. Boost's algorithms have no hook for stopping, but they read
/// their maps all the time.
template <class Key, class ValueOf>
[[nodiscard]] auto ticking_map(ValueOf value_of, Interrupt& interrupt) {
  return boost::make_function_property_map<Key>([value_of, &interrupt](const Key& key) -> decltype(auto) {
    interrupt.tick();
    return value_of(key);
  });
}

}  // namespace densest::flow
