// Which rows of edges count.
#pragma once

#include "extension/problems/amounts.hpp"
#include "extension/problems/set_system_input.hpp"

namespace densest::sql {

struct Graph {
  /// Takes numbered rows. With two sides, the targets come to be numbered after the sources.
  Graph(Array<Index> ids, const IdList& ids_of_sources, const IdList& ids_of_targets,
        const AmountOfEach* weights_of_edges, Interrupt& interrupt);

  [[nodiscard]] Index n_edges() const { return static_cast<Index>(ends.size() / 2); }
  [[nodiscard]] Index n_vertices() const { return sources.size() + vertices.size(); }
  [[nodiscard]] Index end(Index edge, std::size_t which) const { return ends[2 * std::size_t{edge} + which]; }

  Array<Index> ends;
  const IdList& sources;        ///< empty unless there are two sides
  const IdList& vertices;       ///< or the targets
  const AmountOfEach* weights;  ///< null if there are none
};

/// Edges that have no weights, or whose weights are all 1, are a simple graph: a pair counts once, and loops
/// are left out. Other edges add up, but not with their own mirror image. The options can overrule all that.
///
/// Flags the edges that count in `kept`, and returns whether the graph is simple. Repeats among weighted
/// edges are left for distinct_sets to drop later.
[[nodiscard]] bool choose_edges(const Graph& graph, const DensityRequest& request, Flags& kept,
                                Interrupt& interrupt);

/// Each edge becomes the set of its ends.
[[nodiscard]] SetSystem sets_of(Graph graph, Interrupt& interrupt);

/// The set_id of an edge is the number of its row.
[[nodiscard]] IdTable row_numbers_as_ids(const RowNumbers& numbers, Interrupt& interrupt);

}  // namespace densest::sql
