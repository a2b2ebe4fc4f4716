// A smaller network for the simplex, in which the tree arcs that are far from any breakpoint are contracted.
//
// Such an arc will probably stay in the tree, and while it does, the rise in price along it is constant. So
// each cluster of nodes that those arcs join can act as one node, with one price. Each member keeps its
// height, which is its own price less the cluster's. The smaller problem thus forgets only the breakpoints of
// the contracted arcs.
//
// The more nodes a cluster has, the more pushes cross it. So a cluster grows only while each of its arcs has
// a set amount of room for each of its nodes.
#pragma once

#include "core/flow/min_cost/penalised_arc.hpp"
#include "core/support/parts.hpp"

namespace densest::flow {

template <class Num>
class Contraction {
 public:
  /// Contracts nothing.
  explicit Contraction(Index n_nodes) : clusters_{{}, n_nodes} {}

  /// Takes the arcs to contract out of `forest`, which is the basis of `state`.
  Contraction(PenalisedArcs<Num> arcs, const PricedFlow<Num>& state, Array<Index>& forest,
              double room_for_a_node, Interrupt& interrupt) {
    const Index n_nodes = size_of(state.price);
    DisjointSets clusters(n_nodes);
    Array<Load> load;
    resize_in_steps(load, n_nodes, interrupt);
    std::erase_if(forest, [&](Index at) {
      interrupt.tick(4);
      const Index one = clusters.root_of(arcs.tail(at));
      const Index other = clusters.root_of(arcs.head(at));
      const auto room = static_cast<double>(arcs[at].room_in_piece(state.flow[at]));
      const Load joint{load[one].n_nodes + load[other].n_nodes,
                       std::min({room, load[one].least_room, load[other].least_room})};
      if (joint.least_room <= room_for_a_node * joint.n_nodes) return false;
      load[clusters.link(one, other)] = joint;
      push_in_steps(contracted_, at, interrupt);
      return true;
    });
    clusters_ = numbered_parts(clusters, n_nodes, interrupt);
    resize_in_steps(height_, n_nodes, interrupt);
    visit_in_steps(n_nodes, interrupt, [&](Index node) {
      height_[node] = state.price[node] - state.price[clusters.root_of(node)];
    });
  }

  [[nodiscard]] const Array<Index>& contracted_arcs() const { return contracted_; }
  [[nodiscard]] Index n_clusters() const { return clusters_.count; }
  [[nodiscard]] Index cluster_of(Index node) const {
    return height_.empty() ? node : clusters_.part_of[node];
  }

  /// The part of the rise in price along `arc` that is fixed by the heights of its ends.
  [[nodiscard]] Num fixed_rise(const PenalisedArc<Num>& arc) const {
    return height_.empty() ? Num(0) : Num(height_[arc.head] - height_[arc.tail]);
  }

 private:
  /// Of a cluster.
  struct Load {
    Index n_nodes = 1;
    double least_room = std::numeric_limits<double>::infinity();
  };

  Parts clusters_;
  Array<Num> height_;  ///< of each node; empty if nothing is contracted
  Array<Index> contracted_;
};

}  // namespace densest::flow
