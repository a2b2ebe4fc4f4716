// From the gives and stretches of flow_bottlenecks to amounts of flow.
#pragma once

#include "core/mean_cut/planning.hpp"
#include "core/support/conversions.hpp"

namespace densest::mean_cut {

/// Each give is the magnitude of its bound.
[[nodiscard]] inline SideAmounts relative_gives(const BoundedNetwork& network, Interrupt& interrupt) {
  const auto give = [](Int128 bound) {
    return bound == no_bound || bound == -no_bound ? 0 : std::max(bound, -bound);
  };
  SideAmounts gives;
  gives.values.reserve(network.n_arcs());
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    gives.values.push_back({give(network.bounds[arc].lower), give(network.bounds[arc].upper)});
  });
  return gives;
}

/// The flow of an arc that has this stretch.
[[nodiscard]] inline Rational flow_at(const BoundedNetwork::Bounds& bounds, const Sides& give, bool is_above,
                                      const Rational& stretch) {
  const Rational violation = stretch * big(give.of(is_above));
  return is_above ? big(bounds.upper) + violation : big(bounds.lower) - violation;
}

}  // namespace densest::mean_cut
