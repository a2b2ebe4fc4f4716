#include "core/density/automatic/newton_on_core.hpp"

#include "core/density/automatic/warm_start.hpp"
#include "core/density/shares/share_network.hpp"

namespace densest::density {
namespace {

template <class Num>
Wide least_cost(const Subsystem<Num>& core) {
  return core.cost.all_one() ? Wide(1) : widen(std::ranges::min(core.cost.values));
}

/// Leaves the largest subset that gains most at the density of `excess`. Where that gain is above 0 the
/// search goes on, so the flow is kept.
template <class Num>
void cut(Subsystem<Num>& core, Array<Num> excess, Interrupt& interrupt) {
  if (imbalance_of(excess, interrupt).deficit == 0) return;
  Flags chosen;
  {
    ShareNetwork<Num> network(core, std::move(excess), interrupt);
    chosen = network.cut();
    if (network.has_excess()) std::move(network).return_shares();
  }
  keep_only(core, chosen, interrupt);
}

}  // namespace

template <class Num>
Subsystem<Num> newton_on_core(Subsystem<Num> core, LowerBound<Num>& lower_bound, Interrupt& interrupt,
                              Trace* trace) {
  search::NewtonTrace steps(trace, least_cost(core));
  while (core.n_elements > 0) {
    Array<Num> excess = WarmStart<Num>(core, lower_bound, interrupt).run();
    const WeightAndCost<Num> tried = lower_bound.best;
    cut(core, std::move(excess), interrupt);
    const WeightAndCost<Num> totals = totals_of(core, interrupt);
    lower_bound.offer(totals);
    const bool improves = lower_bound.best.denser_than(tried);
    if (improves) offer_parts(core, lower_bound, interrupt);
    steps.record(tried.ratio(), {widen(totals.weight), widen(totals.cost), core.n_elements},
                 lower_bound.best.ratio());
    if (!improves) break;
    prune(core, lower_bound, interrupt);
  }
  return core;
}

template Subsystem<std::int64_t> newton_on_core(Subsystem<std::int64_t>, LowerBound<std::int64_t>&,
                                                Interrupt&, Trace*);
template Subsystem<Int128> newton_on_core(Subsystem<Int128>, LowerBound<Int128>&, Interrupt&, Trace*);
template Subsystem<Wide> newton_on_core(Subsystem<Wide>, LowerBound<Wide>&, Interrupt&, Trace*);

}  // namespace densest::density
