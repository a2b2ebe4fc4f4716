#pragma once

#include "core/flow/residual_network.hpp"
#include "core/paper/problem.hpp"

namespace densest::paper {

/// A bound on the sum of all capacities, at any parameter up to `numerator` / `denominator` that is
/// written with a numerator and a denominator no greater than these.
[[nodiscard]] inline Wide capacity_bound(const Problem& problem, const Wide& numerator,
                                         const Wide& denominator) {
  Capacity total{1, 1};
  problem.for_each_link(
      [&](Index /*tail*/, Index /*head*/, const Capacity& forward, const Capacity& backward) {
        total.base += forward.base + backward.base;
        total.slope += forward.slope + backward.slope;
      });
  return total.base * denominator + total.slope * numerator;
}

/// The network of a Problem in flat arrays. Capacities are multiplied by the unit, and by the denominator
/// of the parameter, so that they are whole.
template <class Num>
class ParametricNetwork {
 public:
  ParametricNetwork(const Problem& problem, Interrupt& interrupt) : interrupt_(interrupt) {
    const auto for_each_link = [&](const auto& link) {
      problem.for_each_link([&](Index tail, Index head, const Capacity& /*forward*/,
                                const Capacity& /*backward*/) { link(tail, head); });
    };
    base_ = flow::lay_out<Num>(problem.sizes().n_nodes, for_each_link, interrupt);
    flow::ArcPlaces places(base_.first);
    problem.for_each_link([&](Index tail, Index head, const Capacity& forward, const Capacity& backward) {
      const auto pair =
          flow::set_arcs(base_, places, tail, head, convert<Num>(forward.base), convert<Num>(backward.base));
      if (forward.slope != 0) slopes_.push_back({pair.forward, convert<Num>(forward.slope)});
      if (backward.slope != 0) slopes_.push_back({pair.backward, convert<Num>(backward.slope)});
    });
  }

  /// The network at `parameter`, with no flow.
  [[nodiscard]] flow::ResidualNetwork<Num> at(const Ratio& parameter) const {
    flow::ResidualNetwork<Num> network;
    flow::copy_network(base_, network, interrupt_);
    const Num scale = convert<Num>(parameter.denominator);
    for (auto& arc : network.arcs) {
      interrupt_.tick();
      arc.residual *= scale;
    }
    raise(network, parameter.numerator);
    return network;
  }

  /// Adds `amount` to the numerator of the parameter. No capacity falls, so a flow stays feasible.
  void raise(flow::ResidualNetwork<Num>& network, const Wide& amount) const {
    const Num step = convert<Num>(amount);
    for (const Slope& slope : slopes_) {
      interrupt_.tick();
      network.arcs[slope.arc].residual += slope.rate * step;
    }
  }

 private:
  struct Slope {
    Index arc;
    Num rate;
  };

  Interrupt& interrupt_;
  flow::ResidualNetwork<Num> base_;
  Array<Slope> slopes_;
};

}  // namespace densest::paper
