// What the functions on set systems share.
#pragma once

#include "core/density/densest.hpp"
#include "extension/functions/functions.hpp"
#include "extension/problems/set_system_input.hpp"
#include "extension/table/call.hpp"

namespace densest::sql {

struct DensityProblem : DensityInput {
  DensityOptions options;

  [[nodiscard]] int density_exponent() const { return weight_exponent - cost_exponent; }
};

[[nodiscard]] DensityRequest request_of(const Arguments& arguments, Reading reading);

[[nodiscard]] DensityProblem read_problem(Call& call, Reading reading = Reading::sets_or_edges,
                                          bool needs_set_ids = false);

/// A row for each element: its group's number from 1, the element, and its group's totals.
[[nodiscard]] Answer groups_answer(const DensityProblem& problem, std::span<Group> groups,
                                   Interrupt& interrupt);

/// The same without the number.
[[nodiscard]] Answer group_answer(const DensityProblem& problem, Group& group, Interrupt& interrupt);

/// The numbers of `ids`, in the order of ORDER BY.
[[nodiscard]] Array<Index> in_order(const IdList& ids, Interrupt& interrupt);

/// The place of each number in `order`.
[[nodiscard]] Array<Index> ranks_in(const Array<Index>& order, Interrupt& interrupt);

}  // namespace densest::sql
