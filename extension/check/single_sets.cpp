#include "extension/check/single_sets.hpp"

#include "core/density/densest.hpp"

namespace densest::sql {

void report_single_sets(std::string_view source, const DensityInput& input, Findings& findings,
                        Interrupt& interrupt) {
  const SetSystem& system = input.system;
  const IdList& ids = *input.element_ids;
  Array<std::pair<Index, Index>> singles;  // an element, and a set of it alone
  visit_in_steps(system.n_sets(), interrupt, [&](Index set) {
    if (system.members(set).size() == 1) push_in_steps(singles, {system.members(set)[0], set}, interrupt);
  });
  if (singles.empty()) return;
  sort_in_steps(singles, std::less(), interrupt);
  Index best = no_index;
  Ratio best_density{0, 1};
  Wide weight = 0;
  for (std::size_t at = 0; at < singles.size(); ++at) {
    interrupt.tick(20);
    const auto [element, set] = singles[at];
    weight += widen(system.weight[set]);
    if (at + 1 < singles.size() && singles[at + 1].first == element) continue;
    const Ratio density{std::exchange(weight, 0), widen(system.cost[element])};
    if (best_density < density || (best_density == density && sorts_before(ids[element], ids[best]))) {
      best = element;
      best_density = density;
    }
  }
  const bool wins = densest_subset(system, {}, interrupt).density() == best_density;
  findings.inform(source, "single_member_sets", singles.size(), describe(ids[best]),
                  wins ? "this element wins by them alone; to leave them out, set min_set_size = 2"
                       : "no element wins by them alone");
}

}  // namespace densest::sql
