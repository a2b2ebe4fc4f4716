// Checks an answer against its proof in one pass, with none of the solvers' code.
#pragma once

#include "core/density/densest.hpp"

namespace densest::density {

/// Whether `proof` splits every weight so that no load is above its density times the element's cost. No
/// subset is then denser, since the weight inside a subset is at most the load on it.
[[nodiscard]] bool bounds_every_density(const SetSystem& system, const Proof& proof);

/// Whether it does, and `group` has the totals that it claims, and that density.
[[nodiscard]] bool proves_densest(const SetSystem& system, const Group& group, const Proof& proof);

}  // namespace densest::density
