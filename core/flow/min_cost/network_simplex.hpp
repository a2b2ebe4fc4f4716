// The network simplex method, for arcs whose cost is convex and piecewise linear.
//
// A basis is a spanning tree. Each other arc rests at a breakpoint of its cost, and the flows of the tree
// arcs follow from the excesses. Prices are set so that the rise along each tree arc is its slope. The root
// is an extra node, joined to the others by artificial arcs that cost more than any path. The limits of an
// arc become penalties that are steeper still, so every tree is a feasible basis.
//
// A pivot takes an arc along which the rise in price is beyond the slopes on both sides of its breakpoint.
// With the tree path between its ends it makes a cycle, round which flow is pushed until some arc reaches a
// breakpoint. That arc leaves the tree, the entering arc takes its place, and the prices of the subtree
// between them change. The flow is optimal when no arc can enter.
//
// Two things differ from the textbook. The prices of a large subtree change with no visit to its nodes
// (tree_prices.hpp). And a push may go on past breakpoints for as long as it still pays, which is called a
// long step.
//
// Invariant: think of each node as sending a tiny amount more to the root. A tree arc is then never at a
// breakpoint, but just beyond it on the root's side. Every pivot lowers the cost of that problem, so none
// repeats.
//
// Bound: none that is polynomial. A search for an entering arc takes O(arcs) at worst, and a pivot the length
// of its cycle and about sqrt(nodes).
//
// Source: Ahuja, Magnanti and Orlin, "Network Flows", chapter 11. The tiny amounts give Cunningham's strongly
// feasible trees. The long step is that of Fourer, "A simplex algorithm for piecewise-linear programming I",
// Math. Programming 33, 1985.
#pragma once

#include "core/flow/min_cost/contraction.hpp"
#include "core/flow/min_cost/cycle_budget.hpp"
#include "core/flow/min_cost/pivot_rule.hpp"
#include "core/flow/min_cost/tree_prices.hpp"
#include "core/support/assert.hpp"
#include "core/support/xor_set.hpp"

namespace densest::flow {

template <class Num>
class NetworkSimplex {
 public:
  /// Works in `state`, with a node for each cluster of `contraction`. The arcs of `forest` take the flows
  /// that balance `supply`. Each other arc must be at a breakpoint, or have a flow of 0.
  NetworkSimplex(PenalisedArcs<Num> arcs, const Array<Num>& supply, const Contraction<Num>& contraction,
                 const Array<Index>& forest, PivotRule rule, PricedFlow<Num>& state, Interrupt& interrupt)
      : arcs_(arcs),
        contraction_(contraction),
        flow_(state.flow),
        final_price_(state.price),
        interrupt_(interrupt),
        root_(contraction.n_clusters()),
        rule_(rule),
        tree_(root_ + 1, interrupt),
        price_(tree_, root_ + 1, interrupt) {
    resize_in_steps(flow_, arcs.size(), interrupt);
    choose_infinities(supply);
    build_tree(forest, unrouted(supply));
    list_non_tree_arcs(forest);
    tree_.visit_subtree(root_, [&](Index node) {
      if (node != root_) price_.set(node, price_by_parent(node));
    });
  }

  /// Pivots until the flow is optimal, and then returns true, or until `budget` is spent.
  [[nodiscard]] bool run(CycleBudget& budget) {
    while (!budget.is_spent()) {
      NonTreeArc* const entering = find_entering_arc();
      if (entering == nullptr) break;
      const Num pushed = pivot(*entering);
      budget.note_pivot(cycle_.length(), static_cast<double>(pushed), static_cast<double>(sampled_room()));
    }
    DENSEST_ASSERT(budget.is_spent() || !contraction_.contracted_arcs().empty() || is_within_limits());
    release(non_tree_arcs_);
    store_state();
    return !budget.is_spent();
  }

  /// The tree without its artificial arcs.
  [[nodiscard]] Array<Index> forest() const {
    Array<Index> arcs;
    arcs.reserve(root_);
    visit_in_steps(root_, interrupt_, [&](Index node) {
      if (tree_arcs_[node].arc != artificial) arcs.push_back(tree_arcs_[node].arc);
    });
    return arcs;
  }

 private:
  static constexpr Index artificial = no_index;  ///< in the place of an arc

  /// One direction of an arc, within one linear piece of its cost. While an arc is held in this form, `flow_`
  /// has the lower end of the piece.
  struct Piece {
    Num slope;
    Num room_ahead;
    Num room_back;
    Index arc;
    bool is_forward;

    [[nodiscard]] Piece reversed() const { return {-slope, room_back, room_ahead, arc, !is_forward}; }
    [[nodiscard]] const Num& flow_above_lower_end() const { return is_forward ? room_back : room_ahead; }
    void push(const Num& amount) {
      room_ahead -= amount;
      room_back += amount;
    }
  };
  /// An arc outside the tree, with the rises in price at which its flow is cheapest.
  struct NonTreeArc {
    Index arc;
    Index tail;
    Index head;
    Num least_rise;
    Num most_rise;

    /// For each unit, in the better direction.
    [[nodiscard]] Num gain(const Num& rise) const {
      return std::max<Num>(rise - most_rise, least_rise - rise);
    }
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

  /// Block search: it goes on round the arcs, and takes the best of the first block in which any gains.
  NonTreeArc* find_entering_arc() {
    for (std::size_t n_seen = 0; n_seen < non_tree_arcs_.size();) {
      if (next_block_ == non_tree_arcs_.size()) next_block_ = 0;
      const std::size_t size = std::min<std::size_t>(rule_.block_size, non_tree_arcs_.size() - next_block_);
      NonTreeArc* const best = best_among(std::span(non_tree_arcs_).subspan(next_block_, size));
      next_block_ += size;
      n_seen += size;
      if (best != nullptr) return best;
    }
    return nullptr;
  }

  /// Leaves in `candidate` the arc of its cycle that is then outside the tree. Returns the amount pushed.
  Num pivot(NonTreeArc& candidate) {
    cycle_ = tree_.path_between(candidate.tail, candidate.head);
    const Num rise = price_[candidate.head] - price_[candidate.tail];
    entering_ = take_piece(candidate.arc, rise > candidate.most_rise);
    if (!entering_.is_forward) cycle_.reverse();
    const Breakpoint first = first_breakpoint();
    const Breakpoint last = rule_.takes_long_steps ? last_breakpoint(first, candidate.gain(rise)) : first;
    if (last.distance != 0) change_flow(last.distance);
    const Piece leaving = exchange_with_entering_arc(last.rank);
    store_flow(leaving);
    candidate = as_non_tree_arc(leaving.arc);
    if (last > first) find_new_pieces();
    return last.distance;
  }

  NonTreeArc* best_among(std::span<NonTreeArc> block) {
    interrupt_.tick(block.size());
    NonTreeArc* best = nullptr;
    Num best_gain = 0;
    for (NonTreeArc& candidate : block) {
      const Num gain = candidate.gain(price_[candidate.head] - price_[candidate.tail]);
      if (gain <= best_gain) continue;
      best_gain = gain;
      best = &candidate;
    }
    return best;
  }

  /// The push rises from the end of the entering arc to the apex, and falls from there to its start.
  template <class Visit>
  void for_each_breakpoint(const Visit& visit) const {
    Index rank = 0;
    const auto visit_next = [&](const Num& distance) {
      visit(Breakpoint{distance, rank});
      ++rank;
    };
    for (const Index node : std::views::reverse(cycle_.from_end)) visit_next(tree_arcs_[node].room_ahead);
    visit_next(entering_.room_ahead);
    for (const Index node : cycle_.from_start) visit_next(tree_arcs_[node].room_back);
  }

  /// The arc of the cycle that has this rank, in the direction of the push.
  [[nodiscard]] Piece piece_of_rank(Index rank) const {
    const std::size_t n_rising = cycle_.from_end.size();
    if (rank < n_rising) return tree_arcs_[cycle_.from_end[n_rising - 1 - rank]];
    return rank == n_rising ? entering_ : tree_arcs_[cycle_.from_start[rank - n_rising - 1]].reversed();
  }

  [[nodiscard]] Breakpoint first_breakpoint() const {
    Breakpoint first = {piece_of_rank(0).room_ahead, 0};
    for_each_breakpoint([&](const Breakpoint& next) {
      if (next.distance < first.distance) first = next;
    });
    return first;
  }

  /// The breakpoint at which a long step stops paying. Up to `first`, it pays `gain` for each unit.
  Breakpoint last_breakpoint(Breakpoint first, Num gain) {
    // Takes the rise in slope off the gain. If some is left, the breakpoint moves on to its arc's next one.
    const auto try_to_pass = [&](Breakpoint& breakpoint) {
      const Piece piece = piece_of_rank(breakpoint.rank);
      const Piece beyond = piece_after_push(piece, breakpoint.distance);
      gain -= beyond.slope - piece_after_push(piece, breakpoint.distance - 1).slope;
      if (gain > 0) breakpoint.distance += beyond.room_ahead;
      return gain > 0;
    };
    if (!try_to_pass(first)) return first;  // as most pivots do, with no need of a heap
    breakpoints_.clear();
    for_each_breakpoint([&](const Breakpoint& next) { breakpoints_.push_back(next); });
    breakpoints_[first.rank] = first;
    std::ranges::make_heap(breakpoints_, std::greater<>());
    while (true) {
      interrupt_.tick(16);
      std::ranges::pop_heap(breakpoints_, std::greater<>());
      if (!try_to_pass(breakpoints_.back())) return breakpoints_.back();
      std::ranges::push_heap(breakpoints_, std::greater<>());
    }
  }

  void change_flow(const Num amount) {
    entering_.push(amount);
    for (const Index node : cycle_.from_end) tree_arcs_[node].push(amount);
    for (const Index node : cycle_.from_start) tree_arcs_[node].push(-amount);
  }

  /// Takes the arc with this rank out of the tree, and returns it. The tree arcs between it and the entering
  /// arc, which are called the stem, turn round.
  Piece exchange_with_entering_arc(Index rank) {
    const std::size_t n_rising = cycle_.from_end.size();
    if (rank == n_rising) return entering_;
    const bool is_rising = rank < n_rising;
    const std::size_t stem_length = is_rising ? n_rising - rank : rank - n_rising;
    if (is_rising) cycle_.reverse();
    Piece carried = is_rising ? entering_.reversed() : entering_;
    const auto stem = cycle_.from_start.first(stem_length);
    price_.raise_and_move(stem, cycle_.end, price_[cycle_.end] - carried.slope - price_[cycle_.start]);
    for (const Index node : stem) {
      std::swap(tree_arcs_[node], carried);
      carried = carried.reversed();
    }
    tree_.move_subtree(cycle_, stem_length);
    return carried;
  }

  /// After a long step, some tree arcs of the cycle have left their pieces.
  void find_new_pieces() {
    for (const std::span<const Index> half : {cycle_.from_start, cycle_.from_end}) {
      for (const Index node : half) {
        Piece& up = tree_arcs_[node];
        if (up.room_ahead > 0 && up.room_back >= 0) continue;
        store_flow(up);
        up = take_piece(up.arc, up.is_forward);
        const Num change = price_by_parent(node) - price_[node];
        if (change != 0) price_.raise_subtree(node, change);
      }
    }
  }

  [[nodiscard]] Num price_by_parent(Index node) const {
    return price_[tree_.parent(node)] - tree_arcs_[node].slope;
  }

  /// The cost of one unit more than `flow`, which may lie beyond the limits.
  [[nodiscard]] Num slope_above(const PenalisedArc<Num>& arc, const Num& flow) const {
    if (flow < arc.least) return -infinite_slope_;
    return flow < arc.most ? arc.cost_of_raising(flow) : infinite_slope_;
  }

  /// The piece that holds the next unit from `flow` on, in the given direction.
  [[nodiscard]] Piece piece_at(Index at, bool is_forward, const Num& flow) const {
    const PenalisedArc<Num> arc = arcs_[at];
    const auto between = [&](const Num& low, const Num& high, const Num& slope) {
      const Piece forward{slope - contraction_.fixed_rise(arc), high - flow, flow - low, at, true};
      return is_forward ? forward : forward.reversed();
    };
    const Num unit = is_forward ? flow : Num(flow - 1);
    if (unit < arc.least) return between(-infinite_flow_, arc.least, -infinite_slope_);
    if (unit < arc.lower) return between(arc.least, arc.lower, -arc.penalty_below);
    if (unit < arc.upper) return between(arc.lower, arc.upper, 0);
    if (unit < arc.most) return between(arc.upper, arc.most, arc.penalty_above);
    return between(arc.most, infinite_flow_, infinite_slope_);
  }

  [[nodiscard]] Piece piece_after_push(Piece piece, const Num& amount) const {
    piece.push(amount);
    return piece_at(piece.arc, piece.is_forward, flow_[piece.arc] + piece.flow_above_lower_end());
  }

  [[nodiscard]] Piece take_piece(Index arc, bool is_forward) {
    const Piece piece = piece_at(arc, is_forward, flow_[arc]);
    flow_[arc] -= piece.flow_above_lower_end();
    return piece;
  }

  void store_flow(const Piece& piece) {
    if (piece.arc != artificial) flow_[piece.arc] += piece.flow_above_lower_end();
  }

  /// How far an arc from the middle of the last cycle can move both ways.
  [[nodiscard]] Num sampled_room() const {
    const auto& half =
        cycle_.from_start.size() > cycle_.from_end.size() ? cycle_.from_start : cycle_.from_end;
    const Piece& piece = tree_arcs_[half[half.size() / 2]];
    return std::min(piece.room_ahead, piece.room_back);
  }

  void store_state() {
    resize_in_steps(final_price_, root_, interrupt_);
    visit_in_steps(root_, interrupt_, [&](Index node) {
      store_flow(tree_arcs_[node]);
      final_price_[node] = price_[node];
    });
  }

  [[nodiscard]] Index tail_of(Index arc) const { return contraction_.cluster_of(arcs_.tail(arc)); }
  [[nodiscard]] Index head_of(Index arc) const { return contraction_.cluster_of(arcs_.head(arc)); }

  /// An artificial arc that has left never comes back. It becomes a loop, which cannot gain.
  [[nodiscard]] NonTreeArc as_non_tree_arc(Index at) const {
    if (at == artificial) return {at, root_, root_, 0, 0};
    const PenalisedArc<Num> arc = arcs_[at];
    const Num fixed_rise = contraction_.fixed_rise(arc);
    return {at, tail_of(at), head_of(at), slope_above(arc, flow_[at] - 1) - fixed_rise,
            slope_above(arc, flow_[at]) - fixed_rise};
  }

  /// No artificial arc may carry flow either.
  [[nodiscard]] bool is_within_limits() const {
    bool is_within = true;
    visit_in_steps(root_, interrupt_, [&](Index node) {
      const Piece& up = tree_arcs_[node];
      const bool is_beyond =
          up.slope <= -artificial_slope_ || (up.slope >= artificial_slope_ && up.room_back > 0);
      is_within = is_within && !is_beyond;
    });
    return is_within;
  }

  void choose_infinities(const Array<Num>& supply) {
    Num most_penalty = 0;
    visit_in_steps(size_of(supply), interrupt_,
                   [&](Index node) { infinite_flow_ += std::max<Num>(supply[node], 0); });
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index at) {
      const PenalisedArc<Num> arc = arcs_[at];
      infinite_flow_ += arc.most - arc.least;
      most_penalty = std::max({most_penalty, arc.penalty_above, arc.penalty_below});
    });
    artificial_slope_ = most_penalty * size_of(supply) + 1;
    infinite_slope_ = 3 * artificial_slope_;  // a cycle saves at most two artificial arcs and a path
  }

  /// The excess that the present flows leave at each node.
  [[nodiscard]] Array<Num> unrouted(const Array<Num>& supply) const {
    Array<Num> excess;
    resize_in_steps(excess, root_, interrupt_);
    visit_in_steps(size_of(supply), interrupt_,
                   [&](Index node) { excess[contraction_.cluster_of(node)] += supply[node]; });
    visit_in_steps(size_of(arcs_), interrupt_, [&](Index arc) {
      if (flow_[arc] == 0) return;
      excess[tail_of(arc)] -= flow_[arc];
      excess[head_of(arc)] += flow_[arc];
    });
    return excess;
  }

  /// Pivots that all fall in one place grow one deep tree. So the list takes its arcs by turns from many
  /// stretches of the input, and each of those stays in the cache.
  void list_non_tree_arcs(const Array<Index>& forest) {
    constexpr Index n_stretches = 64;
    const Index stride = size_of(arcs_) / n_stretches + 1;
    const Flags is_in_forest = flags_of(forest, size_of(arcs_));
    non_tree_arcs_.reserve(arcs_.size() - forest.size());
    for (Index first = 0; first < stride; ++first) {
      for (std::size_t at = first; at < arcs_.size(); at += stride) {
        interrupt_.tick();
        const auto arc = static_cast<Index>(at);
        if (is_in_forest[arc] == 0 && tail_of(arc) != head_of(arc))
          non_tree_arcs_.push_back(as_non_tree_arc(arc));
      }
    }
  }

  /// Attaches one leaf of the forest after another to its parent, and hands it the leaf's excess. The nodes
  /// that remain get artificial arcs.
  void build_tree(const Array<Index>& forest, Array<Num> excess) {
    resize_in_steps(tree_arcs_, root_, interrupt_);
    Array<XorSet> remaining(root_);
    visit_in_steps(size_of(forest), interrupt_, [&](Index at) {
      remaining[tail_of(forest[at])].insert(forest[at]);
      remaining[head_of(forest[at])].insert(forest[at]);
    });
    for (Index swept = 0; swept < root_; ++swept) {
      for (Index leaf = swept; leaf <= swept && remaining[leaf].size() == 1; leaf = tree_.parent(leaf)) {
        interrupt_.tick(4);
        const Index arc = remaining[leaf].only();
        const bool is_forward = tail_of(arc) == leaf;
        const Index parent = is_forward ? head_of(arc) : tail_of(arc);
        flow_[arc] += is_forward ? excess[leaf] : Num(-excess[leaf]);
        excess[parent] += excess[leaf];
        tree_arcs_[leaf] = take_piece(arc, is_forward);
        tree_.attach(leaf, parent);
        remaining[leaf].erase(arc);
        remaining[parent].erase(arc);
      }
    }
    visit_in_steps(root_, interrupt_, [&](Index node) {
      if (tree_.parent(node) != no_index) return;
      const Piece to_root{artificial_slope_, infinite_flow_, excess[node], artificial, true};
      const Piece from_root{artificial_slope_, infinite_flow_, -excess[node], artificial, false};
      tree_arcs_[node] = excess[node] < 0 ? from_root.reversed() : to_root;
      tree_.attach(node, root_);
    });
  }

  PenalisedArcs<Num> arcs_;
  const Contraction<Num>& contraction_;
  Array<Num>& flow_;
  Array<Num>& final_price_;
  Interrupt& interrupt_;
  Index root_;
  PivotRule rule_;
  Num infinite_flow_ = 1;  ///< beyond the flow of any basis
  Num artificial_slope_ = 0;
  Num infinite_slope_ = 0;  ///< the slope outside the limits
  SpanningTree tree_;
  TreePrices<Num> price_;
  Array<Piece> tree_arcs_;  ///< from each node to its parent. Each has room ahead.
  Array<NonTreeArc> non_tree_arcs_;
  std::size_t next_block_ = 0;  ///< where the search of those goes on
  Piece entering_{};
  SpanningTree::Path cycle_;  ///< from the start of `entering_` to its end
  Array<Breakpoint> breakpoints_;
};

}  // namespace densest::flow
