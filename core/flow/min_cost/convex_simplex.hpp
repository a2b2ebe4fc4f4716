// The network simplex method for arcs whose cost is convex and piecewise linear.
//
// A basis is a spanning forest. Each other arc rests at a breakpoint of its cost, and the flows of the tree
// arcs follow from the excesses. The limits of an arc become penalties steeper than any path, so every forest
// is a feasible basis. Prices are set so that the rise along each tree arc is its slope.
//
// A sweep looks at each arc outside the forest. If the rise in price along it is beyond the slopes on both
// sides of its breakpoint, it enters. With the tree path between its ends it makes a cycle, round which flow
// is pushed. Each breakpoint that the push passes makes the cycle less profitable. The push goes on until the
// profit is gone, which is called a long step, and the arc of that last breakpoint leaves the forest. The
// flow is optimal when a sweep from true prices finds no arc to enter.
//
// Unlike the textbook, a pivot does not update the prices of the subtree that it moves. Stale prices only
// suggest arcs, and the walk round each cycle finds its true cost. All prices are set anew before each sweep,
// and whenever the walks that found nothing have cost about as much as that does.
//
// Invariant: think of each node as sending a tiny amount more to its root. A tree arc is then never at a
// breakpoint, but just beyond it on the root's side. Every pivot lowers the cost of that problem, so none
// repeats.
//
// Bound: none that is polynomial. A sweep takes O(arcs), and each pivot about the length of its cycle.
//
// Source: the long step is that of Fourer, "A simplex algorithm for piecewise-linear programming I", Math.
// Programming 33, 1985; the tiny amounts give Cunningham's strongly feasible trees.
#pragma once

#include "core/flow/min_cost/min_cost_flow.hpp"
#include "core/support/assert.hpp"
#include "core/support/xor_set.hpp"

namespace densest::flow {

enum class SimplexEnd : std::uint8_t { optimal, within_limits, beyond_limits };

template <class Num>
class ConvexSimplex {
 public:
  /// Works in `state`, starting with all `excess` routed over `forest`. Some flow within the limits must
  /// exist.
  ConvexSimplex(const Array<PenalisedArc<Num>>& arcs, const Array<Index>& forest, Array<Num> excess,
                PricedFlow<Num>& state, Interrupt& interrupt)
      : arcs_(arcs), flow_(state.flow), price_(state.price), interrupt_(interrupt) {
    visit_in_steps(size_of(excess), interrupt,
                   [&](Index node) { infinite_flow_ += std::max<Num>(excess[node], 0); });
    const Flags is_in_forest = flags_of(forest, size_of(arcs));
    visit_in_steps(size_of(arcs), interrupt, [&](Index at) {
      infinite_flow_ += arcs[at].most - arcs[at].least;
      infinite_slope_ = std::max({infinite_slope_, arcs[at].penalty_above, arcs[at].penalty_below});
    });
    infinite_slope_ = infinite_slope_ * size_of(excess) + 1;
    non_tree_arcs_.reserve(arcs.size() - forest.size());
    visit_in_steps(size_of(arcs), interrupt, [&](Index at) {
      if (is_in_forest[at] == 0) non_tree_arcs_.push_back(as_non_tree_arc(at));
    });
    build_basis(forest, excess);
  }

  /// Unless the flow is optimal sooner, it makes `least_sweeps`, and goes on until the flow is within the
  /// limits. After `most_sweeps` it gives up, and the state is then of no use.
  [[nodiscard]] SimplexEnd run(std::size_t least_sweeps, std::size_t most_sweeps) && {
    bool is_optimal = false;
    for (std::size_t sweep = 0; !is_optimal && (sweep < least_sweeps || !is_within_limits()); ++sweep) {
      if (sweep == most_sweeps) return SimplexEnd::beyond_limits;
      set_prices();
      is_optimal = true;
      visit_in_steps(size_of(non_tree_arcs_), interrupt_, [&](Index at) {
        const NonTreeArc& candidate = non_tree_arcs_[at];
        const Num rise = price_[candidate.head] - price_[candidate.tail];
        if (rise >= candidate.least_rise && rise <= candidate.most_rise) return;
        is_optimal = false;
        non_tree_arcs_[at] = as_non_tree_arc(pivot(candidate.arc));
        if (n_wasted_steps_ > steps_worth_new_prices * nodes_.size()) set_prices();
      });
    }
    DENSEST_ASSERT(is_within_limits());
    set_prices();
    visit_in_steps(size_of(nodes_), interrupt_, [&](Index node) {
      if (nodes_[node].parent != no_index) store(tree_arcs_[node].oriented, flow_up(node));
    });
    return is_optimal ? SimplexEnd::optimal : SimplexEnd::within_limits;
  }

 private:
  static constexpr std::size_t steps_worth_new_prices = 2;  ///< for each node

  /// An arc, taken in one direction. Flows and slopes count in that direction.
  struct OrientedArc {
    Index arc;
    bool is_forward;

    [[nodiscard]] OrientedArc reversed() const { return {arc, !is_forward}; }
  };
  /// The flows from `low` to just below `high` have this cost for one more unit.
  struct Segment {
    Num low;
    Num high;
    Num slope;
  };
  /// What a walk needs of the arc to the parent. The rest is in a TreeArc.
  struct Node {
    Index parent = no_index;
    Index mark = 0;
    Num slope = 0;
    Num room_up = 0;  ///< to the end of its segment; above 0
    Num room_down = 0;
  };
  struct TreeArc {
    OrientedArc oriented;
    Num high;
  };
  /// An arc outside the forest, with the rises in price at which its flow is cheapest.
  struct NonTreeArc {
    Index arc;
    Index tail;
    Index head;
    Num least_rise;
    Num most_rise;
  };
  /// The next breakpoint of an arc of the cycle. Ties fall as the tiny amounts would have it, which is by
  /// `rank`: the rising arcs from the apex down, the entering arc, and the falling arcs up to the apex.
  struct Breakpoint {
    Num distance;
    Index rank;

    bool operator>(const Breakpoint& other) const {
      return distance != other.distance ? distance > other.distance : rank > other.rank;
    }
  };

  [[nodiscard]] Segment segment_of(OrientedArc oriented, const Num& flow) const {
    const auto among = [&](const Num& least, const Num& lower, const Num& upper, const Num& most,
                           const Num& below, const Num& above) {
      if (flow < lower)
        return flow < least ? Segment{-infinite_flow_, least, -infinite_slope_}
                            : Segment{least, lower, -below};
      if (flow < upper) return Segment{lower, upper, 0};
      return flow < most ? Segment{upper, most, above} : Segment{most, infinite_flow_, infinite_slope_};
    };
    const auto& arc = arcs_[oriented.arc];
    return oriented.is_forward
               ? among(arc.least, arc.lower, arc.upper, arc.most, arc.penalty_below, arc.penalty_above)
               : among(-arc.most, -arc.upper, -arc.lower, -arc.least, arc.penalty_above, arc.penalty_below);
  }

  [[nodiscard]] NonTreeArc as_non_tree_arc(Index arc) const {
    return {arc, arcs_[arc].tail, arcs_[arc].head, -segment_of({arc, false}, -flow_[arc]).slope,
            segment_of({arc, true}, flow_[arc]).slope};
  }
  [[nodiscard]] Index start_of(OrientedArc oriented) const {
    return oriented.is_forward ? arcs_[oriented.arc].tail : arcs_[oriented.arc].head;
  }
  [[nodiscard]] Num stored(OrientedArc oriented) const {
    return oriented.is_forward ? flow_[oriented.arc] : Num(-flow_[oriented.arc]);
  }
  void store(OrientedArc oriented, const Num& flow) {
    flow_[oriented.arc] = oriented.is_forward ? flow : Num(-flow);
  }
  /// While an arc is in the forest, its stored flow is out of date.
  [[nodiscard]] Num flow_up(Index node) const { return tree_arcs_[node].high - nodes_[node].room_up; }

  [[nodiscard]] bool is_within_limits() const {
    bool is_within = true;
    visit_in_steps(size_of(nodes_), interrupt_, [&](Index node) {
      const Node& up = nodes_[node];
      is_within =
          is_within && up.slope != -infinite_slope_ && (up.slope != infinite_slope_ || up.room_down == 0);
    });
    return is_within;
  }

  void attach_to_parent(Index node, Index parent, OrientedArc oriented, const Num& flow) {
    const Segment segment = segment_of(oriented, flow);
    nodes_[node] = {parent, 0, segment.slope, segment.high - flow, flow - segment.low};
    tree_arcs_[node] = {oriented, segment.high};
  }

  /// Attaches one leaf after another to its parent, and hands it the leaf's excess.
  void build_basis(const Array<Index>& forest, Array<Num>& excess) {
    resize_in_steps(nodes_, excess.size(), interrupt_);
    resize_in_steps(tree_arcs_, excess.size(), interrupt_);
    Array<XorSet> remaining(excess.size());
    visit_in_steps(size_of(forest), interrupt_, [&](Index at) {
      remaining[arcs_[forest[at]].tail].insert(forest[at]);
      remaining[arcs_[forest[at]].head].insert(forest[at]);
    });
    for (Index swept = 0; swept < excess.size(); ++swept) {
      for (Index leaf = swept; leaf <= swept && remaining[leaf].size() == 1; leaf = nodes_[leaf].parent) {
        interrupt_.tick(4);
        const Index arc = remaining[leaf].only();
        const OrientedArc up{arc, arcs_[arc].tail == leaf};
        const Index parent = start_of(up.reversed());
        attach_to_parent(leaf, parent, up, stored(up) + excess[leaf]);
        excess[parent] += excess[leaf];
        remaining[leaf].erase(arc);
        remaining[parent].erase(arc);
      }
    }
  }

  /// A mark that no node has.
  Index new_mark() {
    if (last_mark_ == no_index) {
      visit_in_steps(size_of(nodes_), interrupt_, [&](Index node) { nodes_[node].mark = 0; });
      last_mark_ = 0;
    }
    return ++last_mark_;
  }

  void set_prices() {
    n_wasted_steps_ = 0;
    const Index is_set = new_mark();
    visit_in_steps(size_of(nodes_), interrupt_, [&](Index node) {
      rising_.clear();
      for (; nodes_[node].mark != is_set && nodes_[node].parent != no_index; node = nodes_[node].parent)
        rising_.push_back(node);
      if (nodes_[node].parent == no_index) price_[node] = 0;
      for (; !rising_.empty(); rising_.pop_back()) {
        Node& below = nodes_[rising_.back()];
        price_[rising_.back()] = price_[below.parent] - below.slope;
        below.mark = is_set;
      }
    });
  }

  /// Climbs from both ends by turns, until one meets the other's trail. Fills the two paths below the apex.
  void find_cycle(Index head, Index tail) {
    const Index seen = new_mark();
    rising_.clear();
    falling_.clear();
    const auto meets = [&](Index& node, Array<Index>& own, Array<Index>& other) {
      if (node == no_index) return false;
      if (nodes_[node].mark != seen) {
        nodes_[node].mark = seen;
        own.push_back(node);
        node = nodes_[node].parent;
        return false;
      }
      while (other.back() != node) other.pop_back();
      other.pop_back();
      return true;
    };
    while (!meets(head, rising_, falling_) && !meets(tail, falling_, rising_)) interrupt_.tick(2);
  }

  /// The node of the cycle whose arc to its parent has this rank; see Breakpoint.
  [[nodiscard]] Index node_of(Index rank) const {
    return rank < rising_.size() ? rising_[rising_.size() - 1 - rank] : falling_[rank - rising_.size() - 1];
  }

  /// The breakpoint at which a push along `entering` and round its cycle stops paying. At first it pays
  /// `gain` a unit.
  Breakpoint find_leaving_arc(OrientedArc entering, Num gain) {
    const Index own_rank = size_of(rising_);
    breakpoints_.clear();
    for (Index rank = 0; rank < own_rank; ++rank)
      breakpoints_.push_back({nodes_[node_of(rank)].room_up, rank});
    breakpoints_.push_back({segment_of(entering, stored(entering)).high - stored(entering), own_rank});
    for (const Index node : falling_) breakpoints_.push_back({nodes_[node].room_down, size_of(breakpoints_)});
    // Takes the breakpoint's rise in slope off the gain. If some gain is left, it moves on to the arc's next
    // one.
    const auto try_to_pass = [&](Breakpoint& breakpoint) {
      const bool is_own = breakpoint.rank == own_rank;
      const OrientedArc up = is_own ? entering : tree_arcs_[node_of(breakpoint.rank)].oriented;
      const Num flow = is_own ? stored(entering) : flow_up(node_of(breakpoint.rank));
      const OrientedArc oriented = breakpoint.rank > own_rank ? up.reversed() : up;
      const Num start = breakpoint.rank > own_rank ? Num(-flow) : flow;
      const Segment next = segment_of(oriented, start + breakpoint.distance);
      gain -= next.slope - segment_of(oriented, start + breakpoint.distance - 1).slope;
      if (gain > 0) breakpoint.distance = next.high - start;
      return gain > 0;
    };
    // Most pivots end at the first breakpoint, and need no heap.
    Breakpoint& first = *std::ranges::min_element(breakpoints_, {}, &Breakpoint::distance);
    if (!try_to_pass(first)) return first;
    std::ranges::make_heap(breakpoints_, std::greater<>());
    while (true) {
      interrupt_.tick(16);
      std::ranges::pop_heap(breakpoints_, std::greater<>());
      if (!try_to_pass(breakpoints_.back())) return breakpoints_.back();
      std::ranges::push_heap(breakpoints_, std::greater<>());
    }
  }

  void push_up(Index node, const Num& amount) {
    Node& up = nodes_[node];
    up.room_up -= amount;
    up.room_down += amount;
    if (up.room_up <= 0 || up.room_down < 0)
      attach_to_parent(node, up.parent, tree_arcs_[node].oriented, flow_up(node));
  }

  /// Pushes round the cycle of `arc`, if that pays. Returns the arc of that cycle that is then outside the
  /// forest.
  Index pivot(Index arc) {
    find_cycle(arcs_[arc].head, arcs_[arc].tail);
    Num rise = 0;
    for (const Index node : rising_) rise -= nodes_[node].slope;
    for (const Index node : falling_) rise += nodes_[node].slope;
    const NonTreeArc candidate = as_non_tree_arc(arc);
    if (rise >= candidate.least_rise && rise <= candidate.most_rise) {
      n_wasted_steps_ += rising_.size() + falling_.size();
      return arc;
    }
    const OrientedArc entering{arc, rise > candidate.most_rise};
    if (!entering.is_forward) rising_.swap(falling_);
    const Num gain = entering.is_forward ? rise - candidate.most_rise : candidate.least_rise - rise;
    const Breakpoint breakpoint = find_leaving_arc(entering, gain);
    if (breakpoint.distance != 0) change_flow(entering, breakpoint.distance);
    if (breakpoint.rank == rising_.size()) return arc;
    const bool leaves_rising_path = breakpoint.rank < rising_.size();
    return update_tree(leaves_rising_path ? entering.reversed() : entering, node_of(breakpoint.rank));
  }

  void change_flow(OrientedArc entering, const Num& amount) {
    for (const Index node : rising_) push_up(node, amount);
    for (const Index node : falling_) push_up(node, -amount);
    store(entering, stored(entering) + amount);
  }

  /// Hangs the subtree of `top` by `oriented` instead, which starts inside it. Returns the arc that it hung
  /// by.
  Index update_tree(OrientedArc oriented, Index top) {
    Num flow = stored(oriented);
    for (Index node = start_of(oriented), parent = start_of(oriented.reversed());;) {
      const Index old_parent = nodes_[node].parent;
      const OrientedArc old_oriented = tree_arcs_[node].oriented;
      const Num old_flow = flow_up(node);
      attach_to_parent(node, parent, oriented, flow);
      oriented = old_oriented.reversed();
      flow = -old_flow;
      if (node == top) break;
      parent = node;
      node = old_parent;
    }
    store(oriented, flow);
    return oriented.arc;
  }

  const Array<PenalisedArc<Num>>& arcs_;
  Array<Num>& flow_;
  Array<Num>& price_;
  Interrupt& interrupt_;
  Num infinite_flow_ = 1;   ///< beyond the flow of any basis
  Num infinite_slope_ = 0;  ///< the slope outside the limits
  Array<Node> nodes_;
  Array<TreeArc> tree_arcs_;
  Array<NonTreeArc> non_tree_arcs_;
  Index last_mark_ = 0;
  std::size_t n_wasted_steps_ = 0;  ///< round cycles that did not pay, since the prices were set
  Array<Index> rising_;   ///< from the end of the entering arc up: the nodes whose arcs the push climbs
  Array<Index> falling_;  ///< from its start up
  Array<Breakpoint> breakpoints_;
};

}  // namespace densest::flow
