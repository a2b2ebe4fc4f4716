// An element whose degree is below the optimum times its cost can bear all of its sets. So a set that
// pruning removes goes whole to the member that was pruned first, and one flow splits the rest.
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
Subsystem<Num> prune_in_rounds(const SetSystem& system, const WeightAndCost<Num>& optimum,
                               Array<Index>& round_of, Interrupt& interrupt) {
  Flags kept = able_to_reach(system, degrees<Num>(system, interrupt), optimum, interrupt);
  for (Index element = 0; element < system.n_elements; ++element)
    round_of[element] = kept[element] != 0 ? never : 0;
  Subsystem<Num> core = restricted<Num>(system, kept, interrupt);
  for (Index round = 1;; ++round) {
    kept = able_to_reach(core, degrees<Num>(core, interrupt), optimum, interrupt);
    if (!repays_a_copy(kept)) return core;
    for (Index element = 0; element < core.n_elements; ++element) {
      if (kept[element] == 0) round_of[core.origin[element]] = round;
    }
    keep_only(core, kept, interrupt);
  }
}

template <class Num>
Array<Num> shares_at(const SetSystem& system, const WeightAndCost<Num>& optimum, Interrupt& interrupt) {
  Array<Index> round_of(system.n_elements);
  Subsystem<Num> core = prune_in_rounds(system, optimum, round_of, interrupt);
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
  for (int pass = 0; pass < 4; ++pass) balance(core, excess, interrupt);
  ShareNetwork<Num> network(core, std::move(excess), interrupt);
  std::ignore = network.cut();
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
