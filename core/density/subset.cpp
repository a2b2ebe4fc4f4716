// The densest subset, and the densest around given elements. automatic/newton_on_core.hpp has the argument.
#include "core/density/automatic/newton_on_core.hpp"
#include "core/density/groups.hpp"
#include "core/density/named_search.hpp"
#include "core/density/system/included.hpp"
#include "core/support/counting_sort.hpp"

namespace densest {
namespace {

using density::group_of;

template <class Num>
Group search_automatic(const SetSystem& system, Interrupt& interrupt, Trace* trace) {
  density::LowerBound<Num> lower_bound;
  auto best = density::newton_on_core(density::core_of(system, lower_bound, interrupt), lower_bound,
                                      interrupt, trace);
  if (!std::ranges::is_sorted(best.origin))
    best.origin = sorted_by_key(best.origin, system.n_elements, std::identity(), interrupt);
  best.origin.shrink_to_fit();  // a caller may keep many answers
  if (!system.weight.all_one()) return group_of(system, std::move(best.origin), interrupt);
  // With no weights, the weight is the number of sets. That spares a sweep of the input.
  const density::WeightAndCost<Num> totals = density::totals_of(best, interrupt);
  return {std::move(best.origin), static_cast<Index>(totals.weight), widen(totals.weight),
          widen(totals.cost)};
}

/// The included elements are taken out of their sets, and stand in every ratio as a constant. Pruning is
/// then valid for all that are left.
template <class Num>
Array<Index> search_around(const SetSystem& system, const Flags& included, Interrupt& interrupt) {
  density::LowerBound<Num> lower_bound;
  lower_bound.included = density::totals_inside<Num>(system, included, interrupt);
  lower_bound.offer({});
  auto core =
      density::core_of(density::beside_included<Num>(system, included, interrupt), lower_bound, interrupt);
  const Flags others =
      flags_of(density::newton_on_core(std::move(core), lower_bound, interrupt).origin, system.n_elements);
  Array<Index> elements;
  for (Index element = 0; element < system.n_elements; ++element) {
    interrupt.tick();
    if (included[element] != 0 || others[element] != 0) push_in_steps(elements, element, interrupt);
  }
  return elements;
}

}  // namespace

Group densest_subset(const SetSystem& system, const DensityOptions& options, Interrupt& interrupt,
                     Trace* trace) {
  if (system.n_sets() == 0) return {};
  if (options.method != Method::automatic) {
    const density::Fates all(system.n_elements, density::fate::kept);
    return group_of(system, density::search_named(system, all, options, interrupt, trace), interrupt);
  }
  return with_finest_number_type(density::product_bound(system, interrupt), [&]<class Num>() {
    return search_automatic<Num>(system, interrupt, trace);
  });
}

Group densest_including(const SetSystem& system, const Flags& included, Interrupt& interrupt) {
  if (system.n_sets() == 0) return {};
  return with_finest_number_type(density::product_bound(system, interrupt), [&]<class Num>() {
    return group_of(system, search_around<Num>(system, included, interrupt), interrupt);
  });
}

Array<Index> sets_inside(const SetSystem& system, const Array<Index>& elements, Interrupt& interrupt) {
  const Flags inside = flags_of(elements, system.n_elements);
  Array<Index> sets;
  for (Index set = 0; set < system.n_sets(); ++set) {
    interrupt.tick(system.members(set).size());
    if (density::all_flagged(system.members(set), inside)) push_in_steps(sets, set, interrupt);
  }
  return sets;
}

}  // namespace densest
