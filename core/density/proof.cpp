// The proof: a split of every set's weight under which no load is above the optimum times the element's cost.
//
// Invariant: an element whose degree is below that can take all of its sets. So a set that pruning removes
// goes whole to the member that was pruned first. No subset of the rest is denser than the optimum, so a
// maximum flow leaves no excess there.
//
// Bound: one solve, and one more cut.
//
// Source: this is the dual of the linear program in Charikar, "Greedy approximation algorithms for finding
// dense components in a graph", APPROX 2000.
#include "core/density/automatic/tuning.hpp"
#include "core/density/densest.hpp"
#include "core/density/pruning/prune.hpp"
#include "core/density/shares/balance.hpp"
#include "core/density/shares/share_network.hpp"

namespace densest {
namespace density {
namespace {

constexpr Index never = no_index;

/// Prunes at `optimum`, and notes in `round_of` when each element goes.
template <class Num>
Subsystem<Num> core_at(const SetSystem& system, const WeightAndCost<Num>& optimum, Array<Index>& round_of,
                       Interrupt& interrupt) {
  const Flags kept = able_to_reach(system, degrees<Num>(system, interrupt), optimum, interrupt);
  visit_in_steps(system.n_elements, interrupt,
                 [&](Index element) { round_of[element] = kept[element] != 0 ? never : 0; });
  Subsystem<Num> core = restricted<Num>(system, kept, interrupt);
  Index n_rounds = 0;
  const auto noted_round = [&](const Subsystem<Num>& rest) {
    PruningRound round = round_at(rest, optimum, interrupt);
    ++n_rounds;
    visit_in_steps(rest.n_elements, interrupt, [&](Index element) {
      if (round.kept[element] == 0) round_of[rest.origin[element]] = n_rounds;
    });
    return round;
  };
  prune_in_rounds(core, noted_round, interrupt);
  return core;
}

template <class Num>
Array<Num> shares_at(const SetSystem& system, const WeightAndCost<Num>& optimum, Interrupt& interrupt) {
  Array<Index> round_of(system.n_elements);
  Subsystem<Num> core = core_at(system, optimum, round_of, interrupt);
  Array<Num> share;
  resize_in_steps(share, system.member.size(), interrupt);
  Array<Index> start_in_system;  // of each set of the core, which keeps the order of sets and of members
  for (Index set = 0; set < system.n_sets(); ++set) {
    const auto members = system.members(set);
    interrupt.tick(members.size());
    const auto first =
        std::ranges::min_element(members, {}, [&](Index element) { return round_of[element]; });
    if (round_of[*first] == never && members.size() > 1) {
      push_in_steps(start_in_system, system.start[set], interrupt);
    } else {
      share[system.start[set] + static_cast<Index>(first - members.begin())] =
          weight_of<Num>(system, set) * optimum.cost;
    }
  }
  Array<Num> excess = share_out(core, {{optimum}, {}}, interrupt);
  for (int pass = 0; pass < tuning::passes_for_a_proof; ++pass) balance(core, excess, interrupt);
  ShareNetwork<Num> network(core, std::move(excess), interrupt);
  network.route();
  DENSEST_ASSERT(!network.has_excess());
  std::move(network).return_shares();
  core.sweep(
      [&](Index set, auto members) {
        std::ranges::copy(shares_of(core, members), share.begin() + start_in_system[set]);
      },
      interrupt);
  return share;
}

}  // namespace
}  // namespace density

Proof densest_proof(const SetSystem& system, const DensityOptions& options, Interrupt& interrupt) {
  if (system.n_sets() == 0) return {};
  const Ratio optimum = densest_subset(system, options, interrupt).density().reduced();
  return with_number_type(density::product_bound(system, interrupt), [&]<class Num>() {
    const density::WeightAndCost<Num> totals{convert<Num>(optimum.numerator),
                                             convert<Num>(optimum.denominator)};
    return Proof{optimum, WideArray(density::shares_at(system, totals, interrupt))};
  });
}

}  // namespace densest
