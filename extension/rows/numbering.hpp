// From a source to its numbered rows.
#pragma once

#include "extension/rows/numbered_rows.hpp"
#include "extension/rows/reader.hpp"

namespace densest::sql {

/// Where the ids of a source go. Both ends of an edge or arc go to the same table, unless it has two sides.
struct IdTables {
  IdTable& first;
  IdTable& second;
  bool keeps_lone_ids = false;  ///< an id that stands only beside a blank gets a number too
};

/// For every kind of source but memberships. Errors name the source.
[[nodiscard]] NumberedRows read_rows(Reader& reader, const Source& source, const IdTables& tables);

/// The tables are empty. Unless `needs_sets`, the first may stay so.
[[nodiscard]] MembershipRows read_memberships(Reader& reader, const Source& source, const IdTables& tables,
                                              bool needs_sets);

/// The rows of a source that says something about the ids of another.
struct References {
  /// Ids compare under the collations of both, so one id here may stand for several of `known`.
  References(Reader& reader, const Source& source, const IdTable& known);

  IdTable ids;
  NumberedRows rows;
  Array<Index> id_of_known;  ///< no_index for one that has no row
};

}  // namespace densest::sql
