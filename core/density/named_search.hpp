// The densest subset by one of the named methods, on network D.
#pragma once

#include "core/density/densest.hpp"
#include "core/density/system/fates.hpp"

namespace densest::density {

/// The elements of the largest densest subset of `system` once the `fates` of its elements have been
/// applied; rising.
[[nodiscard]] Array<Index> search_named(const SetSystem& system, const Fates& fates,
                                        const DensityOptions& options, Interrupt& interrupt,
                                        Trace* trace = nullptr);

}  // namespace densest::density
