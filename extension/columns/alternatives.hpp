// What the user may have meant, where columns cannot be matched to roles without a guess.
#pragma once

#include "extension/columns/match.hpp"

namespace densest::sql {

struct OpenColumns {
  Places doubted;  ///< rising; a rule has refused them the role of their name or position
  Places numbers;  ///< they hold numbers, and play no role
  bool has_reversed_ids;
  bool may_be_sets_or_edges;
};

/// The amounts that the function would read, and that a column with an unknown name could well be.
[[nodiscard]] std::vector<Role> open_amounts(const Wanted& wanted, const Assignment& roles);

/// Each is complete, and keeps all the roles in `known`. The likelier ones come first.
[[nodiscard]] std::vector<Alternative> alternatives_to(const Assignment& known, const Wanted& wanted,
                                                       const Columns& columns, const OpenColumns& open);

/// The same columns as edges, if they were memberships, or the other way round.
[[nodiscard]] Assignment as_other_kind(const Assignment& roles);

}  // namespace densest::sql
