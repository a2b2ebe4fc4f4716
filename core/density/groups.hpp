// Fills in the totals of groups whose elements are known.
#pragma once

#include <span>

#include "core/density/densest.hpp"

namespace densest::density {

/// Which group a set counts toward.
enum class Counted : std::uint8_t {
  if_inside,       ///< the one that holds all its members, if one does
  in_last_member,  ///< the last that holds a member; every member must be in some group
};

/// The groups must not overlap.
void add_up(const SetSystem& system, std::span<Group> groups, Counted counted, Interrupt& interrupt);

/// `elements` must be rising.
[[nodiscard]] Group group_of(const SetSystem& system, Array<Index> elements, Interrupt& interrupt);

}  // namespace densest::density
