#include "core/density/named_search.hpp"

#include "core/density/network_d.hpp"
#include "core/density/pruning/prune.hpp"
#include "core/paper/search.hpp"

namespace densest::density {
namespace {

struct PosedSystem {
  SetSystem system;
  Array<Index> origin;  ///< of each element
};

/// As `restricted`, but in the paper's terms: a set of one stays a set, and an element in no set goes.
PosedSystem posed(const SetSystem& whole, const Fates& fates, Interrupt& interrupt) {
  Flags in_a_set(whole.n_elements);
  whole.sweep(
      [&](Index /*set*/, auto members) {
        if (!all_flagged(members, fates)) return;
        for (const Index element : members) in_a_set[element] = 1;
      },
      interrupt);
  PosedSystem result;
  Array<Index> new_ids;
  resize_in_steps(new_ids, whole.n_elements, interrupt, no_index);
  visit_in_steps(whole.n_elements, interrupt, [&](Index element) {
    if (in_a_set[element] == 0 || fates[element] != fate::kept) return;
    new_ids[element] = result.system.n_elements;
    ++result.system.n_elements;
    push_in_steps(result.origin, element, interrupt);
    if (!whole.cost.all_one()) push_in_steps(result.system.cost.values, whole.cost[element], interrupt);
  });
  SetCopier(whole, result.system, false, interrupt).copy(ByFate(fates, std::move(new_ids)));
  return result;
}

Flags flag_core(const SetSystem& system, Interrupt& interrupt) {
  return with_number_type(product_bound(system, interrupt), [&]<class Num>() {
    LowerBound<Num> lower_bound;
    return flags_of(core_of(system, lower_bound, interrupt).origin, system.n_elements);
  });
}

}  // namespace

Array<Index> search_named(const SetSystem& system, const Fates& fates, const DensityOptions& options,
                          Interrupt& interrupt, Trace* trace) {
  PosedSystem rest = posed(system, fates, interrupt);
  if (rest.system.n_sets() == 0) return {};
  if (options.prune) {
    PosedSystem core = posed(rest.system, flag_core(rest.system, interrupt), interrupt);
    visit_in_steps(size_of(core.origin), interrupt,
                   [&](Index at) { core.origin[at] = rest.origin[core.origin[at]]; });
    rest = std::move(core);
  }
  const paper::Found chosen =
      paper::run(options.method, paper::NetworkD(rest.system, interrupt), interrupt, trace);
  if (!chosen) throw std::logic_error("a system with a set has a density above 0");
  Array<Index> elements;
  visit_in_steps(rest.system.n_elements, interrupt, [&](Index element) {
    if ((*chosen)[element] != 0) push_in_steps(elements, rest.origin[element], interrupt);
  });
  return elements;
}

}  // namespace densest::density
