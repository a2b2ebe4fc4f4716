// From a packed value to numbered rows. Its rows hold places in lists of distinct ids, so only those lists
// are looked up.
#pragma once

#include "extension/rows/numbering.hpp"

namespace densest::sql {

[[nodiscard]] SourceKind source_kind_of(packed::Kind kind);

/// Throws unless `bytes` is a sound packed value, of a kind that is wanted.
[[nodiscard]] Source open_packed(const Wanted& wanted, std::string_view bytes, Interrupt& interrupt);

[[nodiscard]] NumberedRows unpack_rows(const Source& source, const IdTables& tables, Interrupt& interrupt);

[[nodiscard]] MembershipRows unpack_memberships(const Source& source, const IdTables& tables, bool needs_sets,
                                                Interrupt& interrupt);

}  // namespace densest::sql
