// Checks answers on a bounded network in one pass, with none of the solvers' code.
#pragma once

#include "core/mean_cut/planning.hpp"

namespace densest::mean_cut {

/// Whether `near` meets every supply.
[[nodiscard]] bool meets_supplies(const BoundedNetwork& network, const NearFlow& near);

/// Whether `cut` has the totals that it claims, and `near` meets every supply with no violation above its
/// mean. The violations on the arcs across any set sum to at least its excess, so no set then has a greater
/// mean.
[[nodiscard]] bool proves_greatest_mean(const BoundedNetwork& network, const MeanCut& cut,
                                        const NearFlow& near);

/// Whether the flow meets the supplies and the hard limits, and no arc would gain by carrying more or less at
/// the rise in price along it. Any other flow differs by cycles, round which the rises cancel; so none costs
/// less.
[[nodiscard]] bool proves_least_penalty(const BoundedNetwork& network, const SideAmounts& penalty,
                                        const Repair& repair);

}  // namespace densest::mean_cut
