#include "core/mean_cut/newton_on_slack.hpp"

#include "core/mean_cut/first_means.hpp"
#include "core/mean_cut/newton.hpp"
#include "core/mean_cut/slack.hpp"
#include "core/newton_trace.hpp"

namespace densest::mean_cut {
namespace {

/// A slack network whose amounts are multiplied by `scale`, with every bound relaxed by `relaxation`.
template <class Num>
struct RelaxedNetwork {
  flow::FlowNetwork<Num> flows;
  Num scale = 1;
  Num relaxation = 0;

  /// The new scale is a multiple of the last, and the bounds are no tighter. So the flow can stay.
  void relax_to(const Num& new_relaxation, const Num& new_scale) {
    const Num factor = new_scale / scale;
    flows.scale_and_widen(factor, new_relaxation - relaxation * factor);
    scale = new_scale;
    relaxation = new_relaxation;
  }

  /// The excess, under the original bounds, of a set that the last cut shows.
  [[nodiscard]] Num excess_of(const CutSide<Num, Index>& side) const {
    return (side.unrouted + relaxation * side.n_arcs) / scale;
  }
};

class NewtonOnSlack {
 public:
  NewtonOnSlack(const BoundedNetwork& network, Interrupt& interrupt, Trace* trace)
      : network_(network),
        interrupt_(interrupt),
        lacking_(most_lacking(network, interrupt)),
        steps_(trace, 1) {}

  std::optional<Flags> run() && {
    const Ratio start = with_network([&](const auto& relaxed) {
      return std::max(best_single_node(relaxed.flows, interrupt_), best_front(relaxed.flows, interrupt_));
    });
    const Ratio greatest = newton(start, [&](const Ratio& mean) { return step_from(mean.reduced()); });
    steps_.close();
    if (greatest.numerator == 0) return std::nullopt;
    return with_network([](const auto& relaxed) { return relaxed.flows.source_side(); });
  }

 private:
  /// Calls `work` with the network in the narrowest type that holds it. Where that type is a new one, the
  /// flow starts again.
  template <class Work>
  std::invoke_result_t<Work, RelaxedNetwork<Int320>&> with_network(const Work& work) {
    const Wide bound = slack_bound(lacking_, std::max<Wide>(scale_, network_.n_arcs()));
    return with_number_type(bound, [&]<class Num>() {
      if (!std::holds_alternative<RelaxedNetwork<Num>>(relaxed_)) {
        relaxed_ = std::monostate();
        relaxed_ = RelaxedNetwork<Num>{slack_network(network_, convert<Num>(lacking_), interrupt_)};
      }
      return work(std::get<RelaxedNetwork<Num>>(relaxed_));
    });
  }

  /// A flow cannot be rescaled to another denominator, so the step is taken at the point just below `mean` on
  /// a grid of powers of two. The grid is so fine that any greater mean gains more there than any tie, and
  /// among ties the most crossing arcs gain most.
  Ratio step_from(const Ratio& mean) {
    Wide relaxation = 0;
    if (mean.numerator > 0) {
      while (scale_ <= mean.denominator * network_.n_arcs()) scale_ *= 2;
      relaxation = (mean.numerator * scale_ - 1) / mean.denominator;
    }
    return with_network([&]<class Num>(RelaxedNetwork<Num>& relaxed) {
      relaxed.relax_to(convert<Num>(relaxation), convert<Num>(scale_));
      relaxed.flows.solve();
      return best_side(relaxed, mean);
    });
  }

  /// The greatest mean among the sides of the last cut, or `known` if that is greater. Records the step.
  template <class Num>
  Ratio best_side(const RelaxedNetwork<Num>& relaxed, const Ratio& known) {
    const auto one = [](Index /*arc*/, bool /*is_upper*/) { return Index{1}; };
    BestMean<Num> best;
    CutSide<Num, Index> inside;
    for (const auto& side : sides_of_cut<Index>(relaxed.flows, one, interrupt_)) {
      interrupt_.tick();
      if (side.unrouted > 0) best.offer(relaxed.excess_of(side), side.n_arcs);
      if (side.is_source_side) continue;
      inside.unrouted += side.unrouted;
      inside.n_arcs += side.n_arcs;
    }
    Ratio attained = std::max(known, best.mean());
    const auto n_inside = static_cast<Index>(std::ranges::count(relaxed.flows.source_side(), 0));
    steps_.record({widen(relaxed.relaxation), scale_},
                  {widen(relaxed.excess_of(inside)), inside.n_arcs, n_inside}, attained);
    return attained;
  }

  const BoundedNetwork& network_;
  Interrupt& interrupt_;
  Wide lacking_;
  NewtonTrace steps_;
  Wide scale_ = 1;
  std::variant<std::monostate, RelaxedNetwork<std::int64_t>, RelaxedNetwork<Int128>, RelaxedNetwork<Int320>>
      relaxed_;
};

}  // namespace

std::optional<Flags> newton_on_slack(const BoundedNetwork& network, Interrupt& interrupt, Trace* trace) {
  return NewtonOnSlack(network, interrupt, trace).run();
}

}  // namespace densest::mean_cut
