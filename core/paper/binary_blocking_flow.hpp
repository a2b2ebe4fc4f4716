// One round of a Goldberg-Rao phase; goldberg_rao.hpp has the source and the bound.
//
// Problem: push delta, or else a blocking flow that makes the shortest path longer. Length 0 may close
// cycles, so strong components are contracted. A special arc has 2 to 3 deltas, a reverse of length 0, and
// level ends. Flow on its reverse could give it length 0 and open a new shortest path, so it counts as length
// 0 already.
#pragma once

#include <cstdint>
#include <utility>

#include "core/flow/residual_network.hpp"
#include "core/support/parts.hpp"

namespace densest::paper {

struct FlowCounts {
  std::int64_t phases = 0;
  std::int64_t special_arcs = 0;
  std::int64_t routed_paths = 0;  ///< crossings of a contracted component
};

/// Contracts the strong components of the admissible arcs of length 0, and pushes flow through the acyclic
/// graph that is left. Inside a component, flow runs over an in-tree to its root, and on over an out-tree.
///
/// A round need only push delta, and contraction is most of its cost. So a round first tries without it, by
/// leaving out the arcs of length 0 that might close a cycle. If that falls short, the next one contracts.
template <class Num>
class BinaryBlockingFlow {
 public:
  BinaryBlockingFlow(Index source, Index sink, Interrupt& interrupt)
      : source_(source), sink_(sink), interrupt_(interrupt) {}

  /// Returns the amount pushed. Of any two calls in a row, one pushes a blocking flow or at least `delta`.
  /// `distance` gives length 0 to arcs of 3 * `delta` or more, and is finite at the source.
  Num push(flow::ResidualNetwork<Num>& network, const Array<Index>& distance, const Num& delta,
           FlowCounts& counts);

 private:
  /// A node that admissible arcs reach from the source, by its place in `reached_`.
  using Place = Index;

  struct Exit {
    Index arc;
    Place tail;
    Place head;
  };
  struct TreeArc {
    Index arc = no_index;  ///< no_index at the root
    Place toward_root = no_index;
  };
  /// The most that a path can take, and the step of the path to give up once it has taken that.
  struct Bottleneck {
    Num amount;
    std::size_t step;
  };

  void find_admissible(const flow::ResidualNetwork<Num>& network, const Array<Index>& distance,
                       const Num& delta, FlowCounts& counts);
  void contract();
  void list_exits();
  [[nodiscard]] Num push_through_components(flow::ResidualNetwork<Num>& network, FlowCounts& counts);
  void grow_trees(const flow::ResidualNetwork<Num>& network, Place root);
  [[nodiscard]] Bottleneck bottleneck(const flow::ResidualNetwork<Num>& network);
  void augment(flow::ResidualNetwork<Num>& network, const Num& amount, FlowCounts& counts);

  Index source_;
  Index sink_;
  Interrupt& interrupt_;
  bool contracts_ = false;  ///< in the next round
  Array<Index> reached_;
  Array<Place> place_of_;
  Array<Exit> admissible_;
  Flags is_zero_;  ///< of each arc out of a reached node: admissible, and of length 0
  Parts components_;
  Array<Exit> exits_;        ///< the admissible arcs between components, by the component of their tail
  Array<Index> first_exit_;  ///< of each component
  Array<Index> current_exit_;
  Flags has_trees_;  ///< of each component; trees are grown when a path first needs them
  Array<TreeArc> in_tree_;
  Array<TreeArc> out_tree_;
  Array<Place> queue_;
  Array<Exit> path_;
};

}  // namespace densest::paper
