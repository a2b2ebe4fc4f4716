#include "core/density/core_search.hpp"

#include "core/density/balance.hpp"
#include "core/density/share_network.hpp"

namespace densest::density {
namespace {

template <class Num>
Wide least_cost(const Subsystem<Num>& core) {
  return core.cost.all_one() ? Wide(1) : widen(std::ranges::min(core.cost.values));
}

/// Raises the incumbent before the first flow, for as long as that halves the core.
template <class Num>
void approach(Subsystem<Num>& core, Incumbent<Num>& incumbent, Interrupt& interrupt) {
  constexpr int n_passes = 3;
  for (std::size_t size = SIZE_MAX; 2 * core.member.size() < std::exchange(size, core.member.size());) {
    offer_top_scores(core, balance(core, n_passes, interrupt), incumbent, interrupt);
    prune(core, incumbent, interrupt);
  }
}

}  // namespace

// A cut below the optimum holds the answer, so all else goes for good.
template <class Num>
Subsystem<Num> search_core(Subsystem<Num> core, Incumbent<Num>& incumbent, Interrupt& interrupt,
                           Trace* trace) {
  search::NewtonTrace steps(trace, least_cost(core));
  approach(core, incumbent, interrupt);
  while (true) {
    if (core.n_elements == 0) return core;
    const Trial<Num> trial{{incumbent.best.reduced()}, {}};
    Flags chosen;
    {
      ShareNetwork<Num> network(core, trial, interrupt);
      release(core.share);
      chosen = network.cut();
      if (network.has_excess()) network.store_shares(core.share);
    }
    if (std::ranges::count(chosen, 0) > 0) core = shrink<Num>(core, chosen, interrupt);
    const Totals<Num> totals = totals_of(core, interrupt);
    incumbent.offer(totals);
    const bool improves = incumbent.best.denser_than(trial[0]);
    if (improves) offer_parts(core, incumbent, interrupt);
    steps.record(trial[0].ratio(), {widen(totals.weight), widen(totals.cost), core.n_elements},
                 incumbent.best.ratio());
    if (!improves) return core;
    prune(core, incumbent, interrupt);
  }
}

template Subsystem<std::int64_t> search_core(Subsystem<std::int64_t>, Incumbent<std::int64_t>&, Interrupt&,
                                             Trace*);
template Subsystem<Int128> search_core(Subsystem<Int128>, Incumbent<Int128>&, Interrupt&, Trace*);
template Subsystem<Wide> search_core(Subsystem<Wide>, Incumbent<Wide>&, Interrupt&, Trace*);

}  // namespace densest::density
