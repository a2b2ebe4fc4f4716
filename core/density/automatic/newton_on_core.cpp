#include "core/density/automatic/newton_on_core.hpp"

#include "core/density/automatic/clusters.hpp"
#include "core/density/automatic/locality.hpp"
#include "core/density/automatic/warm_start.hpp"
#include "core/density/shares/share_network.hpp"

namespace densest::density {
namespace {

template <class Num>
Wide least_cost(const Subsystem<Num>& core) {
  return core.cost.all_one() ? Wide(1) : widen(std::ranges::min(core.cost.values));
}

/// Leaves a maximum flow at the first of `overshoots` at which some subset gains, or else at the density of
/// `network`. Each flow goes on from the last. Returns the overshoot.
template <class Num>
Num route_highest(ShareNetwork<Num>& network, const std::vector<Num>& overshoots) {
  for (const Num& overshoot : overshoots) {
    note_fired(Shortcut::overshoot);
    network.raise_density(overshoot);
    network.route();
    if (network.has_excess()) return overshoot;
    network.raise_density(-overshoot);
  }
  network.route();
  return 0;
}

/// Leaves in `core` the largest subset that gains most at the overshoot of route_highest, and returns that
/// overshoot. If that subset gains, the search goes on, so the flow is kept.
template <class Num>
Num cut(Subsystem<Num>& core, Array<Num> excess, const std::vector<Num>& overshoots, Interrupt& interrupt) {
  Num overshoot = 0;
  if (excess_totals(excess, interrupt).deficit == 0) return overshoot;
  Flags chosen;
  {
    ShareNetwork<Num> network(core, std::move(excess), interrupt);
    overshoot = route_highest(network, overshoots);
    chosen = network.source_side();
    if (network.has_excess()) std::move(network).return_shares();
  }
  keep_only(core, chosen, interrupt);
  return overshoot;
}

template <class Num>
class Newton {
 public:
  Newton(Subsystem<Num>& core, LowerBound<Num>& lower_bound, Interrupt& interrupt, Trace* trace = nullptr)
      : core_(core), lower_bound_(lower_bound), interrupt_(interrupt), steps_(trace, least_cost(core)) {}

  void run() {
    while (step() && !try_clusters()) prepare_next_step();
  }

 private:
  /// Returns whether it found a subset denser than the lower bound.
  bool step() {
    if (core_.n_elements == 0) return false;
    const bool is_first = core_.share.empty();
    auto [trial, excess, overshoots] = WarmStart<Num>(core_, lower_bound_, interrupt_).run();
    if (is_first && is_large_and_flat(core_, lower_bound_.best, interrupt_))
      improve_locality(core_, interrupt_, &excess);
    const WeightAndCost<Num> tried = lower_bound_.best;
    trial_ = trial;
    trial_.weight += cut(core_, std::move(excess), overshoots, interrupt_);
    record_step();
    return lower_bound_.best.denser_than(tried);
  }

  void record_step() {
    totals_ = totals_of(core_, interrupt_);
    lower_bound_.offer(totals_);
    steps_.record(trial_.ratio(), {widen(totals_.weight), widen(totals_.cost), core_.n_elements},
                  lower_bound_.best.ratio());
  }

  void prepare_next_step() {
    offer_parts(core_, lower_bound_, interrupt_);
    prune(core_, lower_bound_, interrupt_);
  }

  /// Where the last cut gained very little, this takes all further steps on clusters. Returns whether it did.
  bool try_clusters() {
    if (core_.n_elements < tuning::elements_worth_clustering || !is_on(Shortcut::clusters)) return false;
    WeightAndCost<Num> chosen = totals_;
    chosen += lower_bound_.included;
    const Num gain = chosen.weight * trial_.cost - trial_.weight * chosen.cost;
    const Num mean_set = totals_.weight * trial_.cost / (std::int64_t{core_.n_sets()} + 1);
    if (core_.share.empty() || gain > mean_set / tuning::gains_in_a_set) return false;
    const Parts clusters = clusters_of(core_, gain, interrupt_);
    if (clusters.count > core_.n_elements / tuning::elements_in_a_cluster) return false;
    note_fired(Shortcut::clusters);
    keep_only(core_, densest_among(clusters), interrupt_);
    trial_ = lower_bound_.best;
    record_step();
    return true;
  }

  /// Flags the elements of the largest densest union of `clusters`.
  Flags densest_among(const Parts& clusters) {
    Subsystem<Num> smaller = contracted(core_, clusters, interrupt_);
    release(core_.share);
    Newton on_clusters(smaller, lower_bound_, interrupt_);
    while (on_clusters.step()) on_clusters.prepare_next_step();
    const Flags is_chosen = flags_of(smaller.origin, clusters.count);
    Flags chosen(core_.n_elements);
    visit_in_steps(core_.n_elements, interrupt_,
                   [&](Index element) { chosen[element] = is_chosen[clusters.part_of[element]]; });
    return chosen;
  }

  Subsystem<Num>& core_;
  LowerBound<Num>& lower_bound_;
  Interrupt& interrupt_;
  NewtonTrace steps_;
  WeightAndCost<Num> trial_;   ///< the density of the last cut
  WeightAndCost<Num> totals_;  ///< of what it chose
};

}  // namespace

template <class Num>
Subsystem<Num> newton_on_core(Subsystem<Num> core, LowerBound<Num>& lower_bound, Interrupt& interrupt,
                              Trace* trace) {
  Newton<Num>(core, lower_bound, interrupt, trace).run();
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
template void cut_at(Subsystem<Int192>&, const WeightAndCost<Int192>&, Interrupt&);
template void cut_at(Subsystem<Int320>&, const WeightAndCost<Int320>&, Interrupt&);
template Subsystem<std::int64_t> newton_on_core(Subsystem<std::int64_t>, LowerBound<std::int64_t>&,
                                                Interrupt&, Trace*);
template Subsystem<Int128> newton_on_core(Subsystem<Int128>, LowerBound<Int128>&, Interrupt&, Trace*);
template Subsystem<Int192> newton_on_core(Subsystem<Int192>, LowerBound<Int192>&, Interrupt&, Trace*);
template Subsystem<Int320> newton_on_core(Subsystem<Int320>, LowerBound<Int320>&, Interrupt&, Trace*);

}  // namespace densest::density
