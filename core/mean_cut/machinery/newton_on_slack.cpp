#include "core/mean_cut/machinery/newton_on_slack.hpp"

#include "core/mean_cut/machinery/slack_network.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {
namespace {

template <class Num>
struct CutSide {
  Num excess = 0;
  Index n_arcs = 0;

  /// Takes off the slack of a crossing arc. An excess that has fallen below 0 only needs to stay there.
  void cross(const Num& slack) {
    if (excess >= 0) excess -= slack;
    ++n_arcs;
  }
};

/// The greatest mean among `sides`, or `best` if that is greater.
template <class Num>
Ratio best_of(const Array<CutSide<Num>>& sides, const Ratio& best, Interrupt& interrupt) {
  CutSide<Num> top{0, 1};
  for (const CutSide<Num>& side : sides) {
    interrupt.tick();
    if (side.excess > 0 && side.n_arcs > 0 && side.excess * top.n_arcs > top.excess * side.n_arcs) top = side;
  }
  return std::max(best, Ratio{widen(top.excess), top.n_arcs});
}

class NewtonOnSlack {
 public:
  NewtonOnSlack(const BoundedNetwork& network, Interrupt& interrupt, Trace* trace)
      : network_(network),
        interrupt_(interrupt),
        lacking_(most_lacking(network, interrupt)),
        steps_(trace, 1) {}

  paper::Found run() {
    with_number_type(bound(), [&]<class Num>() { offer_single_nodes<Num>(); });
    for (bool done = false; !done;) {
      choose_scale();
      done = with_number_type(bound(), [&]<class Num>() { return step_while_it_fits<Num>(); });
    }
    steps_.close();
    if (best_.numerator == 0) return std::nullopt;
    return std::move(source_side_);
  }

 private:
  [[nodiscard]] Wide bound() const {
    return slack_bound(lacking_, std::max<Wide>(scale_, network_.n_arcs()));
  }

  /// A flow cannot be rescaled to another denominator, so the parameter is the point just below the best
  /// mean on a grid of powers of two. The grid is so fine that any greater mean gains more there than any
  /// tie, and among ties the most crossing arcs gain most.
  void choose_scale() {
    best_ = best_.reduced();
    while (best_.numerator > 0 && scale_ <= best_.denominator * network_.n_arcs()) scale_ *= 2;
  }

  template <class Num>
  bool step_while_it_fits() {
    SlackNetwork<Num> slack(network_, convert<Num>(lacking_), interrupt_);
    if (!std::exchange(has_swept_, true)) best_ = std::max(best_, slack.best_sweep());
    for (choose_scale(); holds<Num>(bound()); choose_scale()) {
      const Ratio tried = best_;
      const Wide relaxation = tried.numerator == 0 ? 0 : (tried.numerator * scale_ - 1) / tried.denominator;
      slack.relax_to(convert<Num>(relaxation), convert<Num>(scale_));
      source_side_ = slack.cut();
      const Choice choice = offer_parts<Num>();
      steps_.record({relaxation, scale_}, choice, best_);
      if (best_ == tried) return true;
    }
    return false;
  }

  /// Offers each node, and all but each node.
  template <class Num>
  void offer_single_nodes() {
    const Array<Num> spare = spare_at_start<Num>(network_, interrupt_);
    Array<CutSide<Num>> sides;
    resize_in_steps(sides, spare.size(), interrupt_);
    visit_in_steps(size_of(spare), interrupt_, [&](Index node) {
      sides[node].excess = spare[node] < 0 ? Num(-spare[node]) : spare[node];
    });
    const Num lacking = convert<Num>(lacking_);
    for (Index arc = 0; arc < network_.n_arcs(); ++arc) {
      interrupt_.tick();
      const auto [source, target] = network_.ends[arc];
      if (source == target) continue;
      const Slack<Num> slack = slack_of(network_.bounds[arc], lacking);
      sides[source].cross(spare[source] < 0 ? slack.back : slack.ahead);
      sides[target].cross(spare[target] < 0 ? slack.ahead : slack.back);
    }
    best_ = best_of(sides, best_, interrupt_);
  }

  /// Offers each connected part inside the cut, and all but each part outside it. Returns the whole inside.
  template <class Num>
  Choice offer_parts() {
    const auto n_inside = static_cast<Index>(std::ranges::count(source_side_, 0));
    if (n_inside == 0) return {};
    const auto for_each_link = [&](const auto& join) {
      for (const auto [source, target] : network_.ends) {
        interrupt_.tick();
        if (source_side_[source] == source_side_[target]) join(source, target);
      }
    };
    const Parts parts = connected_parts(network_.n_nodes(), for_each_link, interrupt_);
    const Array<Num> spare = spare_at_start<Num>(network_, interrupt_);
    Array<CutSide<Num>> sides;
    resize_in_steps(sides, parts.count, interrupt_);
    CutSide<Num> whole;
    for (Index node = 0; node < spare.size(); ++node) {
      interrupt_.tick();
      sides[parts.part_of[node]].excess += source_side_[node] != 0 ? spare[node] : Num(-spare[node]);
      if (source_side_[node] == 0) whole.excess -= spare[node];
    }
    const Num lacking = convert<Num>(lacking_);
    for (Index arc = 0; arc < network_.n_arcs(); ++arc) {
      interrupt_.tick();
      const auto [source, target] = network_.ends[arc];
      if (source_side_[source] == source_side_[target]) continue;
      const Slack<Num> slack = slack_of(network_.bounds[arc], lacking);
      for (CutSide<Num>* side : {&whole, &sides[parts.part_of[source]], &sides[parts.part_of[target]]}) {
        side->cross(source_side_[source] != 0 ? slack.ahead : slack.back);
      }
    }
    best_ = best_of(sides, best_, interrupt_);
    return {widen(whole.excess), whole.n_arcs, n_inside};
  }

  const BoundedNetwork& network_;
  Interrupt& interrupt_;
  Wide lacking_;
  NewtonTrace steps_;
  Ratio best_;
  Wide scale_ = 1;
  bool has_swept_ = false;
  Flags source_side_;
};

}  // namespace

paper::Found newton_on_slack(const BoundedNetwork& network, Interrupt& interrupt, Trace* trace) {
  return NewtonOnSlack(network, interrupt, trace).run();
}

}  // namespace densest::mean_cut
