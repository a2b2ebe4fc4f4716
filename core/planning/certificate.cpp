#include "core/planning/certificate.hpp"

#include "core/mean_cut/certificate.hpp"

namespace densest::planning {

bool proves_least_penalty(const BoundedNetwork& network, const SideAmounts& penalty, const Repair& repair) {
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const auto [lower, upper] = network.bounds[arc];
    const Wide flow = repair.near.flow[arc];
    const Wide rise = repair.price[network.ends[arc].target] - repair.price[network.ends[arc].source];
    const int against_lower = lower == -no_bound ? 1 : Wide(flow - widen(lower)).sign();
    const int against_upper = upper == no_bound ? -1 : Wide(flow - widen(upper)).sign();
    const bool is_hard_below = penalty[arc].lower == hard;
    const bool is_hard_above = penalty[arc].upper == hard;
    if ((is_hard_below && against_lower < 0) || (is_hard_above && against_upper > 0) ||
        (lower >= 0 && flow < 0))
      return false;
    const Wide below = -widen(penalty[arc].lower);
    const Wide above = widen(penalty[arc].upper);
    const bool may_rise = !is_hard_above || against_upper < 0;
    const bool may_fall = (!is_hard_below || against_lower > 0) && (lower < 0 || flow > 0);
    if (may_rise && rise > (against_lower < 0 ? below : against_upper < 0 ? 0 : above)) return false;
    if (may_fall && rise < (against_upper > 0 ? above : against_lower > 0 ? 0 : below)) return false;
  }
  return repair.near.denominator == 1 && mean_cut::meets_supplies(network, repair.near);
}

}  // namespace densest::planning
