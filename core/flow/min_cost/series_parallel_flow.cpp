#include "core/flow/min_cost/series_parallel_flow.hpp"

#include <ranges>

#include "core/flow/min_cost/cost_curves.hpp"
#include "core/flow/min_cost/series_parallel.hpp"
#include "core/support/assert.hpp"
#include "core/support/long_int.hpp"

namespace densest::flow {
namespace {

template <class Num>
Num negated_if(bool condition, const Num& value) {
  return condition ? Num(-value) : value;
}

template <class Num>
class CurveMerging {
 public:
  CurveMerging(const Array<CostedArc<Num>>& arcs, Array<Num> excess, Interrupt& interrupt)
      : arcs_(arcs), excess_(std::move(excess)), interrupt_(interrupt), curves_(arcs.size(), interrupt) {
    resize_in_steps(flow_, arcs.size(), interrupt);
    resize_in_steps(root_of_, arcs.size(), interrupt, no_index);
  }

  Array<Num> flows(const Array<Reduction>& reductions) && {
    // Growing would hold two copies for a while, at the peak of a plan's memory.
    const auto n_parallel =
        static_cast<std::size_t>(std::ranges::count(reductions, Reduction::Kind::parallel, &Reduction::kind));
    n_turns_.reserve(n_parallel);
    turns_.reserve(n_parallel);
    for (const Reduction& reduction : reductions) reduce(reduction);
    for (const Reduction& reduction : std::views::reverse(reductions)) undo(reduction);
    return std::move(flow_);
  }

 private:
  using Curve = typename CostCurves<Num>::Curve;

  struct Segment {
    Num slope;
    Num length;
  };
  /// A stretch of the flows of two parallel arcs, over which the smaller takes each further unit.
  struct Turn {
    Num start;
    Num length;
  };

  /// Fills `segments_` for one of the first arcs. Costs are multiplied by more than the length of any cycle,
  /// and the magnitude of the flow is added. That breaks ties toward less flow, and changes nothing else.
  void list_segments_of(const CostedArc<Num>& arc) {
    const Num scale = Num(size_of(excess_)) + 1;
    const Num slope = arc.penalty() * scale + 1;
    if (arc.least < 0) segments_.push_back({-slope, -arc.least});
    if (arc.most > 0) segments_.push_back({slope, arc.most});
  }

  /// Whether the arc has a curve in `curves_`.
  [[nodiscard]] bool is_joint(Index arc) const { return root_of_[arc] != no_index; }
  [[nodiscard]] Curve joint_curve(Index arc) const { return {flow_[arc], root_of_[arc]}; }

  void keep_curve(Index arc, const Curve& curve) {
    flow_[arc] = curve.least;
    root_of_[arc] = curve.root;
  }

  /// Moves the curve of `arc` into `segments_`, as seen in the other direction if `is_reversed`. Returns the
  /// least and the most flow.
  std::pair<Num, Num> take_segments(Index arc, bool is_reversed) {
    segments_.clear();
    std::pair range(arcs_[arc].least, arcs_[arc].most);
    if (is_joint(arc)) {
      const Curve curve = joint_curve(arc);
      range = {curve.least, curves_.most_of(curve)};
      curves_.consume(curve, [&](const Num& slope, const Num& length) {
        push_in_steps(segments_, {slope, length}, interrupt_);
      });
    } else {
      list_segments_of(arcs_[arc]);
    }
    if (!is_reversed) return range;
    std::ranges::reverse(segments_);
    for (Segment& segment : segments_) segment.slope = -segment.slope;
    return {-range.second, -range.first};
  }

  Curve take_curve(Index arc) {
    if (is_joint(arc)) return joint_curve(arc);
    Curve curve{take_segments(arc, false).first};
    for (const Segment& segment : segments_) curves_.insert(curve, segment.slope, segment.length);
    return curve;
  }

  /// The flow on the arc that goes, where the other carries none.
  [[nodiscard]] Num flow_of_excess(const Reduction& reduction) const {
    return negated_if(!reduction.gone_leaves_node, excess_[reduction.node]);
  }

  void reduce(const Reduction& reduction) {
    interrupt_.tick(8);
    if (reduction.kind == Reduction::Kind::parallel) return add_in_parallel(reduction);
    if (reduction.kind == Reduction::Kind::series) add_in_series(reduction);
    excess_[reduction.beyond_gone] += excess_[reduction.node];
  }

  void add_in_parallel(const Reduction& reduction) {
    Curve curve = take_curve(reduction.kept);
    flow_[reduction.gone] = take_segments(reduction.gone, reduction.are_opposed).first;
    curve.least += flow_[reduction.gone];
    n_turns_.push_back(size_of(segments_));
    // Slopes rise, so no segment moves one that came before it.
    for (const auto& [slope, length] : segments_)
      push_in_steps(turns_, {curves_.insert(curve, slope, length), length}, interrupt_);
    keep_curve(reduction.kept, curve);
  }

  void add_in_series(const Reduction& reduction) {
    Curve curve = take_curve(reduction.kept);
    const auto [least, most] = take_segments(reduction.gone, reduction.are_opposed);
    const Num shift = negated_if(reduction.are_opposed, flow_of_excess(reduction));
    const Num joint_least = std::max<Num>(curve.least, least - shift);
    const Num joint_most = std::min<Num>(curves_.most_of(curve), most - shift);
    DENSEST_ASSERT(joint_least <= joint_most);
    curves_.restrict(curve, joint_least, joint_most);
    Num start = least - shift;
    Num last_slope = 0;
    for (const auto& [slope, length] : segments_) {
      curves_.steepen_from(curve, std::max(start, joint_least), slope - last_slope);
      start += length;
      last_slope = slope;
    }
    keep_curve(reduction.kept, curve);
  }

  void undo(const Reduction& reduction) {
    interrupt_.tick(4);
    if (reduction.kind != Reduction::Kind::parallel) {
      flow_[reduction.gone] = flow_of_excess(reduction);
      if (reduction.kind == Reduction::Kind::series)
        flow_[reduction.gone] += negated_if(reduction.are_opposed, flow_[reduction.kept]);
      return;
    }
    const std::size_t first_turn = turns_.size() - n_turns_.back();
    n_turns_.pop_back();
    Num of_smaller = flow_[reduction.gone];
    for (; turns_.size() > first_turn; turns_.pop_back()) {
      interrupt_.tick();
      of_smaller += std::clamp<Num>(flow_[reduction.kept] - turns_.back().start, 0, turns_.back().length);
    }
    flow_[reduction.kept] -= of_smaller;
    flow_[reduction.gone] = negated_if(reduction.are_opposed, of_smaller);
  }

  const Array<CostedArc<Num>>& arcs_;
  Array<Num> excess_;  ///< of a node that is gone: what it had then
  Interrupt& interrupt_;
  CostCurves<Num> curves_;
  /// The flow of each arc, once its reduction is undone. Until then, to save memory, it holds the least flow
  /// of the arc's curve. For an arc that was merged in parallel, that counts in the direction of the kept
  /// arc.
  Array<Num> flow_;
  Array<Index> root_of_;  ///< of each arc's curve
  Array<Segment> segments_;
  Array<Index> n_turns_;  ///< of each pair of parallel arcs; a stack
  Array<Turn> turns_;
};

/// The rises in price along an arc at which its flow is the cheapest.
template <class Num>
struct Rises {
  Num least;
  Num most;

  [[nodiscard]] Rises reversed_if(bool condition) const { return condition ? Rises{-most, -least} : *this; }
};

/// At a limit any steeper rise would do. One that is steeper than every path stands for them all.
template <class Num>
Array<Rises<Num>> rises_of(const Array<CostedArc<Num>>& arcs, const Array<Num>& flow, Index n_nodes,
                           Interrupt& interrupt) {
  Num steep = 0;
  visit_in_steps(size_of(arcs), interrupt, [&](Index at) { steep = std::max(steep, arcs[at].penalty()); });
  steep *= n_nodes;
  Array<Rises<Num>> rises;
  rises.reserve(arcs.size());
  visit_in_steps(size_of(arcs), interrupt, [&](Index at) {
    const PenalisedArc<Num> arc = arcs[at].penalised();
    rises.push_back({flow[at] == arc.least ? Num(-steep) : Num(-arc.cost_of_lowering(flow[at])),
                     flow[at] == arc.most ? steep : arc.cost_of_raising(flow[at])});
  });
  return rises;
}

template <class Num>
Array<Num> prices_within(Array<Rises<Num>> rises, const Array<Reduction>& reductions, Index n_nodes,
                         Interrupt& interrupt) {
  Array<Rises<Num>> before_series;  // a stack, of the arcs that were kept
  for (const Reduction& reduction : reductions) {
    interrupt.tick();
    if (reduction.kind == Reduction::Kind::leaf) continue;
    Rises<Num>& kept = rises[reduction.kept];
    const Rises<Num> gone = rises[reduction.gone].reversed_if(reduction.are_opposed);
    if (reduction.kind == Reduction::Kind::parallel) {
      kept = {std::max(kept.least, gone.least), std::min(kept.most, gone.most)};
    } else {
      push_in_steps(before_series, kept, interrupt);
      kept = {kept.least + gone.least, kept.most + gone.most};
    }
  }
  Array<Num> price;
  resize_in_steps(price, n_nodes, interrupt);
  for (const Reduction& reduction : std::views::reverse(reductions)) {
    interrupt.tick();
    if (reduction.kind == Reduction::Kind::parallel) continue;
    const Rises<Num> over_gone = rises[reduction.gone].reversed_if(reduction.gone_leaves_node);
    Num& own = price[reduction.node];
    own = price[reduction.beyond_gone] + over_gone.least;
    if (reduction.kind == Reduction::Kind::leaf) continue;
    const bool kept_leaves_node = reduction.are_opposed == reduction.gone_leaves_node;
    const Rises<Num> over_kept = before_series.back().reversed_if(kept_leaves_node);
    before_series.pop_back();
    own = std::max<Num>(own, price[reduction.beyond_kept] + over_kept.least);
  }
  return price;
}

}  // namespace

template <class Num>
std::optional<PricedFlow<Num>> series_parallel_flow(const Array<CostedArc<Num>>& arcs,
                                                    const Array<Num>& excess, Interrupt& interrupt) {
  const Index n_nodes = size_of(excess);
  Array<ArcEnds> ends;
  ends.reserve(arcs.size());
  visit_in_steps(size_of(arcs), interrupt, [&](Index at) { ends.push_back({arcs[at].tail, arcs[at].head}); });
  std::optional<Array<Reduction>> reductions = reduce_series_parallel(n_nodes, std::move(ends), interrupt);
  if (!reductions) return std::nullopt;
  PricedFlow<Num> found;
  found.flow = CurveMerging<Num>(arcs, excess, interrupt).flows(*reductions);
  found.price =
      prices_within(rises_of(arcs, found.flow, n_nodes, interrupt), *reductions, n_nodes, interrupt);
  return found;
}

template std::optional<PricedFlow<std::int64_t>> series_parallel_flow(const Array<CostedArc<std::int64_t>>&,
                                                                      const Array<std::int64_t>&, Interrupt&);
template std::optional<PricedFlow<Int128>> series_parallel_flow(const Array<CostedArc<Int128>>&,
                                                                const Array<Int128>&, Interrupt&);
template std::optional<PricedFlow<Int320>> series_parallel_flow(const Array<CostedArc<Int320>>&,
                                                                const Array<Int320>&, Interrupt&);

}  // namespace densest::flow
