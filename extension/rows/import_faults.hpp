// Signs that the shell's .import has misread a file, where reading on would give a wrong answer.
#pragma once

#include "extension/rows/batch.hpp"
#include "extension/rows/source.hpp"

namespace densest::sql {

/// Throws if the names of the columns show it. `columns` begins the message, and lists them.
void refuse_imported_header(const Source& source, const std::string& columns);

/// Throws if the first rows of a table repeat its header, or if only one end of each edge is padded.
void refuse_imported_rows(const Source& source, const Batch& first);

/// For a table whose rows were all skipped: throws if `id`, from one of them, holds a whole line.
void refuse_imported_line(const Source& source, const Cell& id);

/// "read the file with CREATE TABLE ...". The start of the file may show that it holds a graph.
[[nodiscard]] std::string parser_advice(SourceKind kind, std::string_view start = "");

}  // namespace densest::sql
