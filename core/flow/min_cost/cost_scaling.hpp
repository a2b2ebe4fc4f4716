// Cost scaling, for arcs whose cost is convex and piecewise linear.
//
// Each node has a price. A direction of an arc gains if the cost of its next unit is below the rise in price
// along it, which is to say that its reduced cost is negative. A flow is optimal if no direction gains, and
// epsilon-optimal if none gains more than epsilon.
//
// Each phase divides epsilon, and saturates every direction that gains, which leaves excesses and deficits.
// It then works as push-relabel does, with prices in the place of labels. An excess is pushed along a short
// path of directions that gain. A node that has none is relabelled: its price falls until one gains epsilon.
// Now and then a search from the deficits lowers all prices at once. The phases stop at an epsilon well below
// one unit of cost, from which primal-dual needs few steps to finish.
//
// Invariant: the flow is epsilon-optimal, and the directions that gain form no cycle.
//
// Bound: O(nodes^2 * arcs) for a phase, and O(log penalty) phases. In a phase, relabels lower the price of an
// excess by about `shrink` epsilons for each node at most, and price updates are held to the same.
//
// Source: Goldberg, "An efficient implementation of a scaling minimum-cost flow algorithm", J. Algorithms 22,
// 1997.
#pragma once

#include <array>

#include "core/flow/flow_network.hpp"
#include "core/flow/min_cost/penalised_arc.hpp"

namespace densest::flow {

template <class Num>
class CostScaling {
 public:
  /// Works in `state`, from the flow of `start`, which has the same arcs and is within their limits. Some
  /// flow must exist that leaves no excess.
  CostScaling(const Array<PenalisedArc<Num>>& arcs, const FlowNetwork<Num>& start, PricedFlow<Num>& state,
              Interrupt& interrupt)
      : arcs_(arcs),
        first_(start.residual().first),
        excess_(start.excess()),
        flow_(state.flow),
        price_(state.price),
        interrupt_(interrupt) {
    resize_in_steps(segments_, first_.back(), interrupt);
    resize_in_steps(bent_arc_, first_.back(), interrupt);
    std::ranges::fill(price_, 0);
    forward_.reserve(arcs.size());
    visit_in_steps(size_of(arcs), interrupt, [&](Index at) {
      const auto& arc = arcs[at];
      const auto [forward, backward] = start.places(at);
      segments_[forward] = {arc.head, backward, 0, 0};
      segments_[backward] = {arc.tail, forward, 0, 0};
      const int n_slopes =
          int{arc.least < arc.lower} + int{arc.lower < arc.upper} + int{arc.upper < arc.most};
      bent_arc_[forward] = n_slopes > 1 ? at : no_index;
      bent_arc_[backward] = bent_arc_[forward];
      forward_.push_back(forward);
      set_flow(at, start.flow(at));
      if (arc.least < arc.lower) epsilon_ = std::max<Num>(epsilon_, arc.penalty_below * fineness);
      if (arc.upper < arc.most) epsilon_ = std::max<Num>(epsilon_, arc.penalty_above * fineness);
    });
  }

  /// Leaves a flow with no excess, and prices that nearly prove it.
  void run() && {
    do {
      epsilon_ = std::max<Num>(epsilon_ / shrink, last_epsilon);
      run_phase();
    } while (epsilon_ > last_epsilon);
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index at) {
      if (bent_arc_[forward_[at]] == no_index) flow_[at] = arcs_[at].most - segments_[forward_[at]].room;
    });
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) { price_[node] /= fineness; });
  }

  /// Costs and prices are multiplied by this. With at least so many nodes, they stay within min_cost_bound.
  static constexpr int fineness = 256;

 private:
  static constexpr int shrink = 12;
  static constexpr int last_epsilon = fineness / 32;
  static constexpr std::size_t longest_path = 8;
  static constexpr std::size_t relabels_of_a_node_between_updates = 3;

  /// One direction of an arc, as far as its next breakpoint.
  struct Segment {
    Index head;
    Index reverse;
    Num room;
    Num cost;
  };
  /// A node in a bucket of the search in update_prices.
  struct Entry {
    Index node;
    Index next;
  };

  [[nodiscard]] Index n_nodes() const { return size_of(excess_); }
  [[nodiscard]] Index tail_of(Index segment) const { return segments_[segments_[segment].reverse].head; }

  void set_flow(Index at, const Num& flow) {
    const auto& arc = arcs_[at];
    Segment& ahead = segments_[forward_[at]];
    Segment& back = segments_[ahead.reverse];
    ahead.room = arc.breakpoint_above(flow) - flow;
    ahead.cost = fineness * arc.cost_of_raising(flow);
    back.room = flow - arc.breakpoint_below(flow);
    back.cost = fineness * arc.cost_of_lowering(flow);
    // A full direction gets the slope of the other, so that an arc with one slope need never be set again.
    if (ahead.room == 0) ahead.cost = -back.cost;
    if (back.room == 0) back.cost = -ahead.cost;
    flow_[at] = flow;
  }

  /// Moves as much as the segment has room for, up to `most`.
  void push(Index tail, Index place, const Num& most) {
    Segment& segment = segments_[place];
    const Num amount = std::min(most, segment.room);
    excess_[tail] -= amount;
    excess_[segment.head] += amount;
    if (const Index at = bent_arc_[place]; at != no_index)
      return set_flow(at, flow_[at] + (forward_[at] == place ? amount : Num(-amount)));
    segment.room -= amount;
    segments_[segment.reverse].room += amount;
  }

  /// The segment gains just if the price of its tail is below this.
  [[nodiscard]] Num worth(const Segment& segment) const { return price_[segment.head] - segment.cost; }

  void run_phase() {
    fill_gaining_arcs();
    current_ = first_;
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) {
      if (excess_[node] > 0) push_in_steps(active_, node, interrupt_);
    });
    n_relabels_ = 0;
    ranks_left_ = std::uint64_t{shrink} * n_nodes();
    for (Array<Index> round; !active_.empty(); round.clear()) {
      round.swap(active_);
      for (const Index node : round) {
        while (excess_[node] > 0) {
          if (n_relabels_ >= relabels_of_a_node_between_updates * n_nodes()) update_prices();
          push_along_a_path(node);
        }
      }
    }
  }

  void fill_gaining_arcs() {
    for (Index node = 0; node < n_nodes(); ++node) {
      interrupt_.tick(first_[node + 1] - first_[node] + 1);
      for (Index place = first_[node]; place < first_[node + 1]; ++place) {
        const Segment& segment = segments_[place];
        while (segment.room > 0 && worth(segment) > price_[node]) push(node, place, segment.room);
      }
    }
  }

  /// The next segment out of `node` that gains. If there is none it gives no_index, and lowers the node's
  /// price to an epsilon below the greatest worth, or below `floor` if that is greater.
  [[nodiscard]] Index advance_or_relabel(Index node, Num floor) {
    const Index start = current_[node];
    const Index end = first_[node + 1];
    const Num price = price_[node];
    for (Index place = start; place < end; ++place) {
      if (segments_[place].room == 0) continue;
      const Num offer = worth(segments_[place]);
      if (offer > price) {
        interrupt_.tick(place - start + 1);
        current_[node] = place;
        return place;
      }
      floor = std::max(floor, offer);
    }
    interrupt_.tick(end - first_[node] + 1);
    for (Index place = first_[node]; place < start; ++place) {
      if (segments_[place].room > 0) floor = std::max(floor, worth(segments_[place]));
    }
    price_[node] = floor - epsilon_;
    current_[node] = first_[node];
    ++n_relabels_;
    return no_index;
  }

  /// Looks a few arcs ahead before it pushes, so that little flow enters a node only to come back.
  void push_along_a_path(Index start) {
    std::array<Index, longest_path> path;
    std::size_t length = 0;
    for (Index tip = start; length < longest_path && excess_[tip] >= 0;) {
      // A node further on need fall only until the way into it stops gaining.
      const Index behind = length == 0 ? no_index : tail_of(path[length - 1]);
      const Num floor = length == 0 ? Num(price_[tip] - epsilon_ * n_nodes())
                                    : Num(price_[behind] + segments_[path[length - 1]].cost);
      if (const Index place = advance_or_relabel(tip, floor); place != no_index) {
        path[length] = place;
        ++length;
        tip = segments_[place].head;
      } else if (length > 0) {
        --length;
        tip = behind;
      }
    }
    Index node = start;
    for (const Index place : std::span(path).first(length)) {
      const Index head = segments_[place].head;
      const bool was_active = excess_[head] > 0;
      push(node, place, excess_[node]);
      const bool stays_there = excess_[head] > 0;
      if (stays_there && !was_active) push_in_steps(active_, head, interrupt_);
      node = head;
    }
  }

  /// Lowers each price by its rank: the epsilons that it must fall before a path that gains leads to a
  /// deficit. The search is Dijkstra's with a bucket for each rank, and ends when it has found every excess.
  void update_prices() {
    n_relabels_ = 0;
    const auto most_rank = static_cast<Index>(std::min<std::uint64_t>(n_nodes(), ranks_left_));
    if (most_rank == 0) return;
    rank_.assign(n_nodes(), most_rank);
    bucket_.assign(most_rank, no_index);
    entries_.clear();
    Index n_waiting = 0;
    visit_in_steps(n_nodes(), interrupt_, [&](Index node) {
      if (excess_[node] < 0) enter(node, 0);
      n_waiting += excess_[node] > 0 ? 1 : 0;
    });
    Index rank = 0;
    while (n_waiting > 0 && rank < most_rank) {
      interrupt_.tick();
      if (bucket_[rank] == no_index) {
        ++rank;
        continue;
      }
      const Entry entry = entries_[bucket_[rank]];
      bucket_[rank] = entry.next;
      if (rank_[entry.node] != rank) continue;
      n_waiting -= excess_[entry.node] > 0 ? 1 : 0;
      rank_neighbours(entry.node);
    }
    ranks_left_ -= rank;
    visit_in_steps(n_nodes(), interrupt_,
                   [&](Index node) { price_[node] -= epsilon_ * std::min(rank_[node], rank); });
    current_ = first_;
  }

  void enter(Index node, Index rank) {
    rank_[node] = rank;
    push_in_steps(entries_, {node, bucket_[rank]}, interrupt_);
    bucket_[rank] = size_of(entries_) - 1;
  }

  void rank_neighbours(Index node) {
    const Index rank = rank_[node];
    interrupt_.tick(first_[node + 1] - first_[node]);
    for (Index place = first_[node]; place < first_[node + 1]; ++place) {
      const Index tail = segments_[place].head;
      if (rank_[tail] <= rank) continue;
      const Segment& inward = segments_[segments_[place].reverse];
      if (inward.room == 0) continue;
      const Num loss = price_[tail] - worth(inward);
      if (loss >= epsilon_ * (rank_[tail] - rank - 1)) continue;
      enter(tail, loss < 0 ? rank : rank + 1 + static_cast<Index>(loss / epsilon_));
    }
  }

  const Array<PenalisedArc<Num>>& arcs_;
  const Array<Index>& first_;
  Array<Num> excess_;
  Array<Num>& flow_;  ///< out of date for an arc with one slope
  Array<Num>& price_;
  Interrupt& interrupt_;
  Num epsilon_ = last_epsilon;
  Array<Segment> segments_;
  Array<Index> bent_arc_;  ///< of each segment: its arc, or no_index if that has only one slope
  Array<Index> forward_;   ///< of each arc: its forward segment
  Array<Index> current_;   ///< of each node: no earlier segment gains
  Array<Index> active_;
  std::size_t n_relabels_ = 0;  ///< since the last update
  std::uint64_t ranks_left_ = 0;
  Array<Index> rank_;
  Array<Index> bucket_;
  Array<Entry> entries_;
};

}  // namespace densest::flow
