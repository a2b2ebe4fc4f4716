// The network with which solvers state a flow problem: add arcs with their bounds, solve, and ask for flows.
//
// Every arc has a flow between its lower and its upper bound. A node's excess is its supply, plus the flow
// into it, less the flow out of it. A negative excess is a deficit. To solve is to move as much excess to the
// deficits as the bounds allow. Bounds may then change, and the next solve starts from the flow of the last.
//
//     NetworkBuilder<std::int64_t> builder(2, 1, interrupt);
//     builder.add_supply(0, 5);
//     builder.add_supply(1, -5);
//     const Index arc = builder.add_arc(0, 1, {0, 3});
//     FlowNetwork network(std::move(builder));
//     network.solve();  // network.flow(arc) is 3, and network.excess()[0] is 2
//
// Num must hold the width of each range, and the sum of the magnitudes of all excesses.
#pragma once

#include "core/flow/min_cut.hpp"

namespace densest::flow {

/// The flows that an arc may have.
template <class Num>
struct Range {
  Num lower;
  Num upper;  ///< at least `lower`

  [[nodiscard]] const Num& nearest_to(const Num& flow) const { return std::clamp(flow, lower, upper); }
};

template <class Num>
class FlowNetwork;

template <class Num>
class NetworkBuilder {
 public:
  /// There is room for `most_arcs`.
  NetworkBuilder(Index n_nodes, std::size_t most_arcs, Interrupt& interrupt) : interrupt_(interrupt) {
    resize_in_steps(excess_, n_nodes, interrupt);
    arcs_.reserve(most_arcs);
  }

  /// A demand is a negative supply.
  void add_supply(Index node, const Num& amount) { excess_[node] += amount; }

  /// The arc starts with the flow in `range` that is nearest to `start`. Its ends must differ. Returns its
  /// number: arcs count from 0 in the order in which they are added.
  Index add_arc(Index tail, Index head, const Range<Num>& range, const Num& start = 0) {
    interrupt_.tick();
    const Num& flow = range.nearest_to(start);
    if (flow != 0) {
      excess_[tail] -= flow;
      excess_[head] += flow;
    }
    arcs_.push_back({tail, head, range, flow});
    return size_of(arcs_) - 1;
  }

 private:
  friend class FlowNetwork<Num>;

  struct Arc {
    Index tail;
    Index head;
    Range<Num> range;
    Num flow;
  };

  Interrupt& interrupt_;
  Array<Num> excess_;
  Array<Arc> arcs_;
};

template <class Num>
class FlowNetwork {
 public:
  explicit FlowNetwork(NetworkBuilder<Num> builder)
      : interrupt_(&builder.interrupt_), excess_(std::move(builder.excess_)) {
    const auto for_each_link = [&](const auto& link) {
      for (const auto& arc : builder.arcs_) link(arc.tail, arc.head);
    };
    residual_ = lay_out<Num>(excess_.size(), for_each_link, *interrupt_);
    ArcPlaces places(residual_.first);
    arcs_.reserve(builder.arcs_.size());
    for (const auto& [tail, head, range, flow] : builder.arcs_) {
      interrupt_->tick();
      const auto pair = set_arcs<Num>(residual_, places, tail, head, range.upper - flow, flow - range.lower);
      arcs_.push_back({tail, head, pair, range.upper});
    }
    release(builder.arcs_);
  }

  /// Moves excess until none can reach a deficit.
  void solve() { source_side_ = min_cut(residual_, excess_, *interrupt_); }

  /// Gives the arc a new range, and the flow in it that is nearest to `start`.
  void set_range(Index arc, const Range<Num>& range, const Num& start) {
    Arc& changed = arcs_[arc];
    const Num& new_flow = range.nearest_to(start);
    if (const Num rise = new_flow - flow(arc); rise != 0) {
      excess_[changed.tail] -= rise;
      excess_[changed.head] += rise;
    }
    changed.upper = range.upper;
    residual_.arcs[changed.places.forward].residual = range.upper - new_flow;
    residual_.arcs[changed.places.backward].residual = new_flow - range.lower;
  }

  /// Multiplies every amount by `factor`, and then moves every bound outward by `margin`.
  void scale_and_widen(const Num& factor, const Num& margin) {
    visit_in_steps(size_of(residual_.arcs), *interrupt_, [&](Index place) {
      Num& room = residual_.arcs[place].residual;
      room = room * factor + margin;
    });
    visit_in_steps(n_arcs(), *interrupt_,
                   [&](Index arc) { arcs_[arc].upper = arcs_[arc].upper * factor + margin; });
    visit_in_steps(n_nodes(), *interrupt_, [&](Index node) { excess_[node] *= factor; });
  }

  [[nodiscard]] Index n_nodes() const { return size_of(excess_); }
  [[nodiscard]] Index n_arcs() const { return size_of(arcs_); }
  [[nodiscard]] Index tail(Index arc) const { return arcs_[arc].tail; }
  [[nodiscard]] Index head(Index arc) const { return arcs_[arc].head; }

  [[nodiscard]] Num flow(Index arc) const { return arcs_[arc].upper - room_above(arc); }
  [[nodiscard]] const Num& room_above(Index arc) const {
    return residual_.arcs[places(arc).forward].residual;
  }
  [[nodiscard]] const Num& room_below(Index arc) const {
    return residual_.arcs[places(arc).backward].residual;
  }
  [[nodiscard]] const Array<Num>& excess() const { return excess_; }

  /// The sum of the excesses above 0.
  [[nodiscard]] Num unrouted() const {
    Num total = 0;
    visit_in_steps(n_nodes(), *interrupt_, [&](Index node) { total += std::max<Num>(excess_[node], 0); });
    return total;
  }

  /// Flags the nodes that could reach no deficit after the last solve. The others are the smallest set that
  /// lacks most. Every arc from this side to the other is at its upper bound, and every arc back at its
  /// lower.
  [[nodiscard]] const Flags& source_side() const { return source_side_; }

  /// For searches of the caller's own: the arcs by their tails, and where the two directions of an arc lie.
  [[nodiscard]] const ResidualNetwork<Num>& residual() const { return residual_; }
  [[nodiscard]] ArcPlaces::Pair places(Index arc) const { return arcs_[arc].places; }

 private:
  struct Arc {
    Index tail;
    Index head;
    ArcPlaces::Pair places;
    Num upper;
  };

  Interrupt* interrupt_;
  Array<Num> excess_;
  Array<Arc> arcs_;
  ResidualNetwork<Num> residual_;
  Flags source_side_;
};

}  // namespace densest::flow
