// Gives the ids of memberships, edges and arcs their dense numbers, in the order in which they first appear.
//
// The rows of a table are looked up one by one. A packed value lists each id once, so only that list is
// looked up. Both go through the same IdTable, and end with the same numbers.
#pragma once

#include "core/density/set_system.hpp"
#include "extension/sources/reader.hpp"

namespace densest::sql {

/// The ids of a set system, each in the table of its kind.
struct SetsAndElements {
  IdTable& sets;
  IdTable& elements;
  bool needs_sets;  ///< if not, their table may stay empty
};

/// Adds the rows of a table or statement to `builder`.
void number_memberships(Reader& reader, const Source& source, const SetsAndElements& ids,
                        SetSystemBuilder& builder);

/// The sets of packed memberships, which need no builder.
[[nodiscard]] SetSystem number_packed_memberships(Reader& reader, const Source& source,
                                                  const SetsAndElements& ids);

/// As a Consumer, but it must not read the ids of the batch. `ends` has their numbers, two for each row.
using EndsConsumer = std::function<void(const Batch& batch, const Array<Index>& ends, Interrupt& interrupt)>;

/// Reads edges or arcs, whose sources and targets are both `nodes`.
void number_ends(Reader& reader, const Source& source, IdTable& nodes, const EndsConsumer& consume);

}  // namespace densest::sql
