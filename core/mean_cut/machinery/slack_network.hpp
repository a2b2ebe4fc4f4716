// A bounded network as a residual one. Each arc starts at the flow nearest to 0 that its bounds allow, and
// the excess of a set is then what its nodes lack, less the slack on the arcs into it.
#pragma once

#include "core/flow/min_cut.hpp"
#include "core/mean_cut/bounded_network.hpp"

namespace densest::mean_cut {

[[nodiscard]] inline Int128 starting_flow(const BoundedNetwork::Bounds& bounds) {
  return std::clamp<Int128>(0, bounds.lower, bounds.upper);
}

/// No set lacks more than this, so no set with an excess crosses so much slack. More is cut down to it.
[[nodiscard]] inline Wide most_lacking(const BoundedNetwork& network, Interrupt& interrupt) {
  Total total;
  for (const auto& bounds : network.bounds) {
    interrupt.tick();
    const Int128 flow = starting_flow(bounds);
    total.add(flow < 0 ? -flow : flow);
  }
  for (const Int128 supply : network.supply) {
    interrupt.tick();
    total.add(std::max<Int128>(supply, 0));
  }
  return total.value();
}

/// The number that Num must hold for a SlackNetwork at `scale`.
[[nodiscard]] inline Wide slack_bound(const Wide& lacking, const Wide& scale) {
  return 4 * (lacking + 1) * scale;
}

/// How far the flow of an arc may rise and fall.
template <class Num>
struct Slack {
  Num ahead;
  Num back;
};

template <class Num>
[[nodiscard]] Slack<Num> slack_of(const BoundedNetwork::Bounds& bounds, const Num& lacking) {
  const Int128 flow = starting_flow(bounds);
  const auto limited = [&](Int128 bound, Int128 slack) {
    if constexpr (std::is_same_v<Num, Wide>) {
      return bound == no_bound ? lacking : std::min(widen(slack), lacking);
    } else {
      return bound == no_bound ? lacking : static_cast<Num>(std::min<Int128>(slack, lacking));
    }
  };
  return {limited(bounds.upper, bounds.upper - flow), limited(-bounds.lower, flow - bounds.lower)};
}

/// For each node, what it has to spare at the starting flow; negative where it lacks.
template <class Num>
[[nodiscard]] Array<Num> spare_at_start(const BoundedNetwork& network, Interrupt& interrupt) {
  Array<Num> spare;
  spare.reserve(network.n_nodes());
  for (const Int128 supply : network.supply) {
    interrupt.tick();
    spare.push_back(convert<Num>(supply));
  }
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    interrupt.tick();
    const Num flow = convert<Num>(starting_flow(network.bounds[arc]));
    spare[network.ends[arc].source] -= flow;
    spare[network.ends[arc].target] += flow;
  }
  return spare;
}

/// All amounts are multiplied by a scale. Loops carry no slack, and have no arcs here.
template <class Num>
class SlackNetwork {
 public:
  SlackNetwork(const BoundedNetwork& network, const Num& lacking, Interrupt& interrupt)
      : bounded_(network), interrupt_(interrupt), spare_(spare_at_start<Num>(network, interrupt)) {
    const auto for_each_link = [&](const auto& link) {
      for_each_arc([&](Index /*arc*/, Index source, Index target) { link(source, target); });
    };
    residual_ = flow::lay_out<Num>(network.n_nodes(), for_each_link, interrupt);
    flow::ArcPlaces places(residual_.first);
    for_each_arc([&](Index arc, Index source, Index target) {
      const Slack<Num> slack = slack_of(network.bounds[arc], lacking);
      flow::set_arcs(residual_, places, source, target, slack.ahead, slack.back);
    });
  }

  /// Moves to a scale that is a multiple of the last, and to bounds relaxed by `relaxation` at that scale,
  /// which is no less than before. The flow stays.
  void relax_to(const Num& relaxation, const Num& scale) {
    const Num factor = scale / scale_;
    const Num added = relaxation - relaxation_ * factor;
    for (auto& arc : residual_.arcs) {
      interrupt_.tick();
      arc.residual = arc.residual * factor + added;
    }
    visit_in_steps(size_of(spare_), interrupt_, [&](Index node) { spare_[node] *= factor; });
    scale_ = scale;
    relaxation_ = relaxation;
  }

  /// Routes all that can be routed. Flags the nodes outside the least set of the greatest excess.
  [[nodiscard]] Flags cut() { return flow::min_cut(residual_, spare_, interrupt_); }

  /// Before any relaxation: the greatest mean on either side of the front of a breadth-first search. In a
  /// long network that is often near the optimum.
  [[nodiscard]] Ratio best_sweep() const {
    enum : std::uint8_t { unseen, queued, passed };
    Flags state(residual_.n_nodes());
    Array<Index> queue;
    queue.reserve(residual_.n_nodes());
    Num surplus = 0;  // of the nodes passed, beyond the slack out of them
    Num lack = 0;     // and what they lack, beyond the slack into them
    std::int64_t n_crossing = 0;
    std::pair<Num, std::int64_t> best{0, 1};
    for (Index place = 0, seed = 0; place < residual_.n_nodes(); ++place) {
      for (; place == queue.size(); ++seed) {
        if (state[seed] == unseen) queue.push_back(seed);
      }
      const Index node = queue[place];
      interrupt_.tick(residual_.degree(node) + 1);
      state[node] = passed;
      surplus += spare_[node];
      lack -= spare_[node];
      for (Index arc = residual_.first[node]; arc < residual_.first[node + 1]; ++arc) {
        std::uint8_t& of_head = state[residual_.arcs[arc].head];
        const bool closes = of_head == passed;
        surplus += closes ? residual_.reverse_residual(arc) : Num(-residual_.arcs[arc].residual);
        lack += closes ? residual_.arcs[arc].residual : Num(-residual_.reverse_residual(arc));
        n_crossing += closes ? -1 : 1;
        if (of_head != unseen) continue;
        of_head = queued;
        queue.push_back(residual_.arcs[arc].head);
      }
      const Num excess = std::max(surplus, lack);
      if (excess > 0 && n_crossing > 0 && excess * best.second > best.first * n_crossing)
        best = {excess, n_crossing};
    }
    return {widen(best.first), best.second};
  }

  /// After `cut`: what that set lacks.
  [[nodiscard]] Num unrouted() const {
    Num total = 0;
    visit_in_steps(size_of(spare_), interrupt_, [&](Index node) { total += std::max<Num>(spare_[node], 0); });
    return total;
  }

 private:
  template <class Visit>
  void for_each_arc(const Visit& visit) const {
    for (Index arc = 0; arc < bounded_.n_arcs(); ++arc) {
      interrupt_.tick();
      const auto [source, target] = bounded_.ends[arc];
      if (source != target) visit(arc, source, target);
    }
  }

  const BoundedNetwork& bounded_;
  Interrupt& interrupt_;
  Array<Num> spare_;
  flow::ResidualNetwork<Num> residual_;
  Num scale_ = 1;
  Num relaxation_ = 0;
};

}  // namespace densest::mean_cut
