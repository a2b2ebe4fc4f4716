// Signs in the rows of a table that a file was imported wrongly, where reading on would give a wrong answer.
#pragma once

#include "extension/sources/batch.hpp"
#include "extension/sources/source.hpp"

namespace densest::sql {

/// Throws if the first rows repeat the header, or if only one end of each edge is padded.
void check_first_rows(const Source& source, const Batch& first);

/// For a source whose rows were all skipped: throws if `cell`, from one of them, holds a whole line.
void check_skipped_cell(const Source& source, const Cell& cell);

}  // namespace densest::sql
