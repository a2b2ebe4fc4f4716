// The rules that only memberships have.
#pragma once

#include "extension/problems/amounts.hpp"

namespace densest::sql {

/// Whether the names leave it open if the rows are sets and their elements, or the edges of a graph.
[[nodiscard]] bool may_be_edges(const Source& memberships);

/// The evidence that such rows are sets is that no id is in both columns. Throws if one is.
void require_two_kinds_of_id(const Source& memberships, const IdList& sets, IdTable& elements,
                             Interrupt& interrupt);

/// Throws if a weight column has two weights for one set.
void require_one_weight_each(const Source& memberships, const MembershipRows& rows, const IdList& sets,
                             const Quantity& weight);

}  // namespace densest::sql
