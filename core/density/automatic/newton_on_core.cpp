#include "core/density/automatic/newton_on_core.hpp"

#include "core/density/automatic/locality.hpp"
#include "core/density/automatic/warm_start.hpp"
#include "core/density/shares/share_network.hpp"

namespace densest::density {
namespace {

template <class Num>
Wide least_cost(const Subsystem<Num>& core) {
  return core.cost.all_one() ? Wide(1) : widen(std::ranges::min(core.cost.values));
}

/// Cuts at the first of `overshoots` at which some subset gains, or else at the density of `network`. Each
/// cut goes on from the flow of the last. Returns the overshoot, and flags the largest subset that gains
/// most.
template <class Num>
Num cut_highest(ShareNetwork<Num>& network, const std::vector<Num>& overshoots, Flags& chosen) {
  for (const Num& overshoot : overshoots) {
    note_fired(Shortcut::overshoot);
    network.raise_density(overshoot);
    chosen = network.cut();
    if (network.has_excess()) return overshoot;
    network.raise_density(-overshoot);
  }
  chosen = network.cut();
  return 0;
}

/// Leaves in `core` the subset that cut_highest flags, and returns the overshoot at which it was found. If
/// that subset gains, the search goes on, so the flow is kept.
template <class Num>
Num cut(Subsystem<Num>& core, Array<Num> excess, const std::vector<Num>& overshoots, Interrupt& interrupt) {
  Num overshoot = 0;
  if (excess_totals(excess, interrupt).deficit == 0) return overshoot;
  Flags chosen;
  {
    ShareNetwork<Num> network(core, std::move(excess), interrupt);
    overshoot = cut_highest(network, overshoots, chosen);
    if (network.has_excess()) std::move(network).return_shares();
  }
  keep_only(core, chosen, interrupt);
  return overshoot;
}

}  // namespace

template <class Num>
Subsystem<Num> newton_on_core(Subsystem<Num> core, LowerBound<Num>& lower_bound, Interrupt& interrupt,
                              Trace* trace) {
  NewtonTrace steps(trace, least_cost(core));
  for (bool is_first = true; core.n_elements > 0; is_first = false) {
    auto [trial, excess, overshoots] = WarmStart<Num>(core, lower_bound, interrupt).run();
    if (is_first && is_large_and_flat(core, lower_bound.best, interrupt))
      improve_locality(core, interrupt, &excess);
    const WeightAndCost<Num> tried = lower_bound.best;
    trial.weight += cut(core, std::move(excess), overshoots, interrupt);
    const WeightAndCost<Num> totals = totals_of(core, interrupt);
    lower_bound.offer(totals);
    const bool improves = lower_bound.best.denser_than(tried);
    if (improves) offer_parts(core, lower_bound, interrupt);
    steps.record(trial.ratio(), {widen(totals.weight), widen(totals.cost), core.n_elements},
                 lower_bound.best.ratio());
    if (!improves) break;
    prune(core, lower_bound, interrupt);
  }
  return core;
}

template <class Num>
void cut_at(Subsystem<Num>& system, const WeightAndCost<Num>& floor, Interrupt& interrupt) {
  const auto trial = with_fine_denominator(floor, totals_of(system, interrupt), system.n_elements);
  Array<Num> excess = share_out(system, {{trial}, {}}, interrupt);
  for (int pass = 0; pass < tuning::passes_for_layers; ++pass) balance(system, excess, interrupt);
  cut(system, std::move(excess), {}, interrupt);
}

template void cut_at(Subsystem<std::int64_t>&, const WeightAndCost<std::int64_t>&, Interrupt&);
template void cut_at(Subsystem<Int128>&, const WeightAndCost<Int128>&, Interrupt&);
template void cut_at(Subsystem<Int320>&, const WeightAndCost<Int320>&, Interrupt&);
template Subsystem<std::int64_t> newton_on_core(Subsystem<std::int64_t>, LowerBound<std::int64_t>&,
                                                Interrupt&, Trace*);
template Subsystem<Int128> newton_on_core(Subsystem<Int128>, LowerBound<Int128>&, Interrupt&, Trace*);
template Subsystem<Int320> newton_on_core(Subsystem<Int320>, LowerBound<Int320>&, Interrupt&, Trace*);

}  // namespace densest::density
