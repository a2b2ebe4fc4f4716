// Whether '2.0' is the id 2.
//
// After one blank cell, pandas writes a whole column of integers as 1.0, 2.0, and leaves the next column
// alone. So across columns, both spellings are one id. But a single column that has both may mean two things,
// as version numbers do, and is refused.
#pragma once

#include "extension/rows/source.hpp"
#include "extension/values/id_table.hpp"

namespace densest::sql {

/// "one column holds both 9 and '9.0', ...", or "" if the `ids` of a column have no such pair.
[[nodiscard]] std::string twin_spellings_in(const IdList& ids, Collation collation, Interrupt& interrupt);

/// `table` has the ids of one column of `source`, or of both if `ends` has their numbers row by row.
/// Afterwards both spellings of a number are one id in it, which is spelt plainly if any row has it so.
///
/// The aggregates refuse a column with both spellings, but a stored value may have one. It cannot be changed,
/// so its spellings all stay apart.
void join_spellings(const Source& source, IdTable& table, Interrupt& interrupt, Array<Index>* ends = nullptr);

}  // namespace densest::sql
