#include "core/flow/min_cost/series_parallel.hpp"

#include <array>
#include <bit>

#include "core/support/hash.hpp"

namespace densest::flow {
namespace {

class Reducer {
 public:
  Reducer(Index n_nodes, Array<ArcEnds> arcs, Interrupt& interrupt)
      : arcs_(std::move(arcs)),
        interrupt_(interrupt),
        size_(arcs_.size(), 1),
        degree_(n_nodes),
        last_end_(n_nodes, no_index) {
    // Each series brings one more pair of nodes. So the table stays a third empty.
    resize_in_steps(pairs_, std::bit_ceil((std::min(arcs_.size(), most_pairs()) + n_nodes) * 3 / 2 + 2),
                    interrupt);
  }

  std::optional<Array<Reduction>> run() && {
    for (Index arc = 0; arc < arcs_.size(); ++arc) {
      const std::size_t n_pairs = arc - reductions_.size();
      if (n_pairs > most_pairs()) return std::nullopt;
      attach(arc, arcs_[arc].tail);
      attach(arc, arcs_[arc].head);
      merge_with_parallel(arc);
    }
    Array<Index> waiting = ids_below(size_of(degree_));
    while (!waiting.empty()) {
      interrupt_.tick();
      const Index node = waiting.back();
      waiting.pop_back();
      if (degree_[node] == 0 || degree_[node] > 2) continue;
      const Reduction made = remove(node);
      push_in_steps(waiting, made.beyond_gone, interrupt_);
      if (made.kind == Reduction::Kind::series) push_in_steps(waiting, made.beyond_kept, interrupt_);
    }
    if (reductions_.size() < arcs_.size()) return std::nullopt;
    return std::move(reductions_);
  }

 private:
  /// An entry in the list of a node's arcs. Those that are gone stay in it.
  struct End {
    Index arc;
    Index previous;
  };
  struct Pair {
    Index low = no_index;
    Index high = no_index;
    Index arc = no_index;
  };

  /// No series-parallel network joins more pairs of nodes than this, since it is taken apart by twos.
  [[nodiscard]] std::size_t most_pairs() const { return 2 * degree_.size(); }

  void attach(Index arc, Index node) {
    push_in_steps(ends_, {arc, last_end_[node]}, interrupt_);
    last_end_[node] = size_of(ends_) - 1;
    ++degree_[node];
  }

  [[nodiscard]] Index other_end(Index arc, Index node) const {
    return arcs_[arc].tail == node ? arcs_[arc].head : arcs_[arc].tail;
  }

  Pair& pair_of(Index arc) {
    const auto [low, high] = std::minmax(arcs_[arc].tail, arcs_[arc].head);
    for (std::uint64_t place = mix(mix(seed_ + low) + high);; ++place) {
      interrupt_.tick();
      Pair& pair = pairs_[place & (pairs_.size() - 1)];
      if (pair.low == no_index) pair = {low, high, no_index};
      if (pair.low == low && pair.high == high) return pair;
    }
  }

  void record(const Reduction& reduction) {
    if (reduction.kind != Reduction::Kind::leaf) size_[reduction.kept] += size_[reduction.gone];
    size_[reduction.gone] = 0;
    --degree_[arcs_[reduction.gone].tail];
    --degree_[arcs_[reduction.gone].head];
    push_in_steps(reductions_, reduction, interrupt_);
  }

  void merge_with_parallel(Index arc) {
    Pair& pair = pair_of(arc);
    Index other = pair.arc;
    pair.arc = arc;
    if (other == no_index) return;
    if (size_[other] >= size_[arc]) std::swap(pair.arc, other);
    record({.kind = Reduction::Kind::parallel,
            .gone = other,
            .kept = pair.arc,
            .are_opposed = arcs_[other].tail != arcs_[pair.arc].tail});
  }

  /// The one or two arcs of a node, the smaller first.
  std::array<Index, 2> arcs_at(Index node) {
    std::array<Index, 2> found = {no_index, no_index};
    for (Index end = last_end_[node]; end != no_index; end = ends_[end].previous) {
      interrupt_.tick();
      if (size_[ends_[end].arc] > 0) found = {ends_[end].arc, found[0]};
    }
    if (found[1] != no_index && size_[found[1]] < size_[found[0]]) std::swap(found[0], found[1]);
    return found;
  }

  Reduction remove(Index node) {
    const auto [gone, kept] = arcs_at(node);
    Reduction reduction{.kind = Reduction::Kind::leaf,
                        .gone = gone,
                        .kept = kept,
                        .node = node,
                        .beyond_gone = other_end(gone, node),
                        .gone_leaves_node = arcs_[gone].tail == node};
    if (kept == no_index) {
      record(reduction);
      return reduction;
    }
    const bool kept_leaves_node = arcs_[kept].tail == node;
    reduction.kind = Reduction::Kind::series;
    reduction.beyond_kept = other_end(kept, node);
    reduction.are_opposed = kept_leaves_node == reduction.gone_leaves_node;
    record(reduction);
    degree_[node] = 0;
    (kept_leaves_node ? arcs_[kept].tail : arcs_[kept].head) = reduction.beyond_gone;
    attach(kept, reduction.beyond_gone);
    merge_with_parallel(kept);
    return reduction;
  }

  Array<ArcEnds> arcs_;
  Interrupt& interrupt_;
  Array<Index> size_;  ///< of each arc: how many of the first arcs it stands for, or 0 once it is gone
  Array<Index> degree_;
  Array<Index> last_end_;  ///< of each node
  Array<End> ends_;
  /// A hash table. A pair stays in it when one of its nodes goes, but is never sought again.
  Array<Pair> pairs_;
  std::uint64_t seed_ = fresh_seed();
  Array<Reduction> reductions_;
};

}  // namespace

std::optional<Array<Reduction>> reduce_series_parallel(Index n_nodes, Array<ArcEnds> arcs,
                                                       Interrupt& interrupt) {
  return Reducer(n_nodes, std::move(arcs), interrupt).run();
}

}  // namespace densest::flow
