#include "extension/check/single_sets.hpp"

#include "core/density/densest.hpp"
#include "core/density/single_sets.hpp"

namespace densest::sql {

void report_single_sets(std::string_view source, const DensityInput& input, Findings& findings,
                        Interrupt& interrupt) {
  const SetSystem& system = input.system;
  const IdList& ids = *input.element_ids;
  const density::SingleSets singles = density::single_sets(system, ids.order(), interrupt);
  if (singles.count == 0) return;
  const bool wins = densest_subset(system, {}, interrupt).density() == singles.density;
  findings.inform(source, "single_member_sets", singles.count, describe(ids[singles.best]),
                  wins ? "this element wins by them alone; to leave them out, set min_set_size = 2"
                       : "no element wins by them alone");
}

}  // namespace densest::sql
