// What the methods for minimum-cost flow take, and what they give.
#pragma once

#include "core/support/array.hpp"

namespace densest::flow {

/// least <= lower <= 0 <= upper <= most. The flow lies between the outer two, and is free between the inner
/// two.
template <class Num>
struct PenalisedArc {
  Index tail;
  Index head;  ///< another node
  Num least;
  Num lower;
  Num upper;
  Num most;
  Num penalty_below;
  Num penalty_above;

  /// What one unit more than `flow` adds to the cost.
  [[nodiscard]] Num cost_of_raising(const Num& flow) const {
    if (flow < lower) return -penalty_below;
    return flow < upper ? Num(0) : penalty_above;
  }
  /// What one unit less adds.
  [[nodiscard]] Num cost_of_lowering(const Num& flow) const {
    if (flow > upper) return -penalty_above;
    return flow > lower ? Num(0) : penalty_below;
  }
  /// The next flow above `flow` at which the cost of a unit changes, or else `most`.
  [[nodiscard]] const Num& breakpoint_above(const Num& flow) const {
    if (flow < lower) return lower;
    return flow < upper ? upper : most;
  }
  [[nodiscard]] const Num& breakpoint_below(const Num& flow) const {
    if (flow > upper) return upper;
    return flow > lower ? lower : least;
  }
  /// How far `flow` can move both ways at one slope. It is negative beyond a limit.
  [[nodiscard]] Num room_in_piece(const Num& flow) const {
    return std::min<Num>(breakpoint_above(flow - 1) - flow, flow - breakpoint_below(flow + 1));
  }
};

/// The usual case, in about half the memory. least <= 0 <= most, and each unit in either direction pays the
/// magnitude of `cost`.
template <class Num>
struct CostedArc {
  Index tail;
  Index head;  ///< another node
  Num least;
  Num most;
  Num cost;  ///< its sign is for the caller's own use

  [[nodiscard]] Num penalty() const { return std::max<Num>(cost, -cost); }
  [[nodiscard]] PenalisedArc<Num> penalised() const {
    const bool is_free = cost == 0;
    return {tail, head, least, is_free ? least : Num(0), is_free ? most : Num(0), most, penalty(), penalty()};
  }
};

/// A view of arcs of either kind, so that one copy of a method's code serves both.
template <class Num>
class PenalisedArcs {
 public:
  explicit PenalisedArcs(const Array<PenalisedArc<Num>>& arcs)
      : penalised_(arcs.data()), size_(arcs.size()) {}
  explicit PenalisedArcs(const Array<CostedArc<Num>>& arcs) : costed_(arcs.data()), size_(arcs.size()) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] PenalisedArc<Num> operator[](Index at) const {
    return costed_ != nullptr ? costed_[at].penalised() : penalised_[at];
  }
  [[nodiscard]] Index tail(Index at) const {
    return costed_ != nullptr ? costed_[at].tail : penalised_[at].tail;
  }
  [[nodiscard]] Index head(Index at) const {
    return costed_ != nullptr ? costed_[at].head : penalised_[at].head;
  }

 private:
  const PenalisedArc<Num>* penalised_ = nullptr;
  const CostedArc<Num>* costed_ = nullptr;
  std::size_t size_;
};

template <class Num>
struct PricedFlow {
  Array<Num> flow;   ///< of each arc
  Array<Num> price;  ///< of each node. They prove that the flow is the cheapest.
};

/// Only the differences of prices matter. This makes the lowest 0.
template <class Num>
void shift_to_zero(Array<Num>& price, Interrupt& interrupt) {
  const Num lowest = price.empty() ? Num(0) : std::ranges::min(price);
  visit_in_steps(size_of(price), interrupt, [&](Index node) { price[node] -= lowest; });
}

}  // namespace densest::flow
