// What the shell's .import makes of a file that is not plain CSV, and the statement that reads it instead.
#pragma once

#include <string>
#include <vector>

namespace densest::sql {

/// What went wrong in an import that left these plain names of columns, or "".
[[nodiscard]] std::string import_fault(const std::vector<std::string>& plain);

/// The shell takes a file whose lines end in CR for one long header, and imports no rows.
[[nodiscard]] bool spans_lines(const std::string& name);

/// "semicolons", or the like, if `text` looks like a whole line of a file; else "".
[[nodiscard]] std::string separators_in(std::string_view text);

/// "read the file with CREATE TABLE ...", for the source of this name. The start of the file may show that
/// it holds a graph.
[[nodiscard]] std::string parser_advice(std::string_view source, std::string_view start = "");

}  // namespace densest::sql
