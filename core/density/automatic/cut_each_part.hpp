// One flow that cuts every connected part of a system, each at a density of its own.
#pragma once

#include "core/density/automatic/tuning.hpp"
#include "core/density/shares/balance.hpp"
#include "core/density/shares/share_network.hpp"

namespace densest::density {

/// Flags the elements at or above the density of their part, and leaves the flow in the shares.
template <class Num>
Flags cut_each_part(Subsystem<Num>& system, TrialDensity<Num> trial, Interrupt& interrupt) {
  const WeightAndCost<Num> all = totals_of(system, interrupt);
  visit_in_steps(size_of(trial.density), interrupt, [&](Index part) {
    trial.density[part] = with_fine_denominator(trial.density[part], all, system.n_elements);
  });
  Array<Num> excess = share_out(system, trial, interrupt);
  for (int pass = 0; pass < tuning::passes_for_layers; ++pass) balance(system, excess, interrupt);
  DENSEST_ASSERT(are_shared_out(system, trial, excess));
  trial = {};
  ShareNetwork<Num> network(system, std::move(excess), interrupt);
  network.route();
  Flags chosen = network.source_side();
  std::move(network).return_shares();
  return chosen;
}

/// Flags the parts that have an element which is not chosen.
[[nodiscard]] inline Flags parts_not_chosen_whole(const Array<Index>& part_of, std::size_t n_parts,
                                                  const Flags& chosen, Interrupt& interrupt) {
  Flags is_split(n_parts);
  visit_in_steps(size_of(part_of), interrupt,
                 [&](Index element) { is_split[part_of[element]] |= chosen[element] == 0 ? 1 : 0; });
  return is_split;
}

}  // namespace densest::density
