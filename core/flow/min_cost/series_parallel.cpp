#include "core/flow/min_cost/series_parallel.hpp"

#include <array>
#include <bit>
#include <utility>

#include "core/flow/residual_network.hpp"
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
                    interrupt, no_index);
    resize_in_steps(previous_end_, 2 * arcs_.size(), interrupt);
  }

  std::optional<Array<Reduction>> run() && {
    reductions_.reserve(arcs_.size());
    for (Index arc = 0; arc < arcs_.size(); ++arc) {
      const std::size_t n_pairs = arc - reductions_.size();
      if (n_pairs > most_pairs()) return std::nullopt;
      attach(tail_end(arc), arcs_[arc].tail);
      attach(head_end(arc), arcs_[arc].head);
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
  static Index tail_end(Index arc) { return 2 * arc; }
  static Index head_end(Index arc) { return 2 * arc + 1; }
  static Index arc_of(Index end) { return end / 2; }

  /// No series-parallel network joins more pairs of nodes than this, since it is taken apart by twos.
  [[nodiscard]] std::size_t most_pairs() const { return 2 * degree_.size(); }

  void attach(Index end, Index node) {
    previous_end_[end] = last_end_[node];
    last_end_[node] = end;
    ++degree_[node];
  }

  [[nodiscard]] Index other_end(Index arc, Index node) const {
    return arcs_[arc].tail == node ? arcs_[arc].head : arcs_[arc].tail;
  }

  /// The slot of the other arc between the same nodes, or else an empty one.
  Index& slot_of_parallel(Index arc) {
    const auto pair = std::minmax(arcs_[arc].tail, arcs_[arc].head);
    for (std::uint64_t place = mix(mix(seed_ + pair.first) + pair.second);; ++place) {
      interrupt_.tick();
      Index& slot = pairs_[place & (pairs_.size() - 1)];
      if (slot == no_index) return slot;
      if (std::minmax(arcs_[slot].tail, arcs_[slot].head) == pair && slot != arc && size_[slot] > 0)
        return slot;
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
    Index& kept = slot_of_parallel(arc);
    Index gone = std::exchange(kept, arc);
    if (gone == no_index) return;
    if (size_[gone] >= size_[kept]) std::swap(kept, gone);
    record({.kind = Reduction::Kind::parallel,
            .gone = gone,
            .kept = kept,
            .are_opposed = arcs_[gone].tail != arcs_[kept].tail});
  }

  /// The one or two arcs of a node, the smaller first.
  std::array<Index, 2> arcs_at(Index node) {
    std::array<Index, 2> found = {no_index, no_index};
    for (Index end = last_end_[node]; end != no_index; end = previous_end_[end]) {
      interrupt_.tick();
      if (size_[arc_of(end)] > 0) found = {arc_of(end), found[0]};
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
    attach(kept_leaves_node ? tail_end(kept) : head_end(kept), reduction.beyond_gone);
    merge_with_parallel(kept);
    return reduction;
  }

  Array<ArcEnds> arcs_;
  Interrupt& interrupt_;
  Array<Index> size_;  ///< of each arc: how many of the first arcs it stands for, or 0 once it is gone
  Array<Index> degree_;
  /// Each node has a list of the ends at it, in which those of arcs that are gone stay.
  Array<Index> last_end_;
  Array<Index> previous_end_;
  /// A hash table of arcs by their pairs of nodes. An arc that has gone or moved keeps its old slot.
  Array<Index> pairs_;
  std::uint64_t seed_ = fresh_seed();
  Array<Reduction> reductions_;
};

}  // namespace

std::optional<Array<Reduction>> reduce_series_parallel(Index n_nodes, Array<ArcEnds> arcs,
                                                       Interrupt& interrupt) {
  require_indexable(2 * arcs.size());
  return Reducer(n_nodes, std::move(arcs), interrupt).run();
}

}  // namespace densest::flow
