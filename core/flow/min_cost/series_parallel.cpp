#include "core/flow/min_cost/series_parallel.hpp"

#include <algorithm>
#include <boost/container/static_vector.hpp>

#include "core/flow/residual_network.hpp"

namespace densest::flow {
namespace {

class Reducer {
 public:
  Reducer(Index n_nodes, Array<ArcEnds> arcs, Interrupt& interrupt)
      : arcs_(std::move(arcs)), interrupt_(interrupt), size_(arcs_.size(), 1), first_end_(n_nodes, no_index) {
    resize_in_steps(next_end_, 2 * arcs_.size(), interrupt);
    visit_in_steps(size_of(arcs_), interrupt, [&](Index count) {
      const Index arc = size_of(arcs_) - 1 - count;
      attach(tail_end(arc), arcs_[arc].tail);
      attach(head_end(arc), arcs_[arc].head);
    });
  }

  std::optional<Array<Reduction>> run() && {
    reductions_.reserve(arcs_.size());
    Array<Index> waiting = ids_below(size_of(first_end_));
    while (!waiting.empty()) {
      const Index node = waiting.back();
      waiting.pop_back();
      const FirstArcs arcs = arcs_to_first_neighbours(node);
      if (arcs.empty() || arcs.size() == arcs_at_a_junction) continue;
      for (const Index arc : arcs) push_in_steps(waiting, other_end(arc, node), interrupt_);
      first_end_[node] = no_index;
      if (arcs.size() == 1) {
        record(removal_of_leaf(node, arcs[0]));
      } else {
        join_in_series(node, arcs[0], arcs[1]);
      }
    }
    if (reductions_.size() < arcs_.size()) return std::nullopt;
    return std::move(reductions_);
  }

 private:
  static constexpr std::size_t arcs_at_a_junction = 3;
  using FirstArcs = boost::container::static_vector<Index, arcs_at_a_junction>;

  static Index tail_end(Index arc) { return 2 * arc; }
  static Index head_end(Index arc) { return 2 * arc + 1; }
  static Index arc_of(Index end) { return end / 2; }

  void attach(Index end, Index node) {
    next_end_[end] = first_end_[node];
    first_end_[node] = end;
  }

  [[nodiscard]] Index other_end(Index arc, Index node) const {
    return arcs_[arc].tail == node ? arcs_[arc].head : arcs_[arc].tail;
  }

  /// One arc to each neighbour, but no more than show that the node is a junction. On the way it joins
  /// parallel arcs, and takes those that are gone off the list.
  FirstArcs arcs_to_first_neighbours(Index node) {
    FirstArcs found;
    Index rest = first_end_[node];
    for (; rest != no_index && found.size() < arcs_at_a_junction; rest = next_end_[rest]) {
      interrupt_.tick();
      const Index arc = arc_of(rest);
      if (size_[arc] == 0) continue;
      const auto parallel =
          std::ranges::find(found, other_end(arc, node), [&](Index each) { return other_end(each, node); });
      if (parallel == found.end()) {
        found.push_back(arc);
      } else {
        *parallel = join_in_parallel(*parallel, arc);
      }
    }
    first_end_[node] = rest;
    for (const Index arc : found) attach(end_at(node, arc), node);
    return found;
  }

  [[nodiscard]] Index end_at(Index node, Index arc) const {
    return arcs_[arc].tail == node ? tail_end(arc) : head_end(arc);
  }

  void record(const Reduction& reduction) {
    if (reduction.kind != Reduction::Kind::leaf) size_[reduction.kept] += size_[reduction.gone];
    size_[reduction.gone] = 0;
    reductions_.push_back(reduction);
  }

  /// Returns the arc that is kept.
  Index join_in_parallel(Index kept, Index gone) {
    if (size_[gone] > size_[kept]) std::swap(kept, gone);
    record({.kind = Reduction::Kind::parallel,
            .are_opposed = arcs_[gone].tail != arcs_[kept].tail,
            .gone = gone,
            .kept = kept});
    return kept;
  }

  [[nodiscard]] Reduction removal_of_leaf(Index node, Index gone) const {
    return {.kind = Reduction::Kind::leaf,
            .gone_leaves_node = arcs_[gone].tail == node,
            .gone = gone,
            .kept = no_index,
            .node = node,
            .beyond_gone = other_end(gone, node)};
  }

  void join_in_series(Index node, Index kept, Index gone) {
    if (size_[gone] > size_[kept]) std::swap(kept, gone);
    const bool kept_leaves_node = arcs_[kept].tail == node;
    Reduction reduction = removal_of_leaf(node, gone);
    reduction.kind = Reduction::Kind::series;
    reduction.kept = kept;
    reduction.beyond_kept = other_end(kept, node);
    reduction.are_opposed = kept_leaves_node == reduction.gone_leaves_node;
    record(reduction);
    attach(end_at(node, kept), reduction.beyond_gone);
    (kept_leaves_node ? arcs_[kept].tail : arcs_[kept].head) = reduction.beyond_gone;
  }

  Array<ArcEnds> arcs_;
  Interrupt& interrupt_;
  Array<Index> size_;  ///< of each arc: how many of the first arcs it stands for, or 0 once it is gone
  /// Each node has a list of the ends at it. Those of arcs that are gone stay until a walk meets them.
  Array<Index> first_end_;
  Array<Index> next_end_;
  Array<Reduction> reductions_;
};

}  // namespace

std::optional<Array<Reduction>> reduce_series_parallel(Index n_nodes, Array<ArcEnds> arcs,
                                                       Interrupt& interrupt) {
  require_indexable(2 * arcs.size());
  return Reducer(n_nodes, std::move(arcs), interrupt).run();
}

}  // namespace densest::flow
