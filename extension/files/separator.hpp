// Finds what separates the cells of a file. separator.cpp has the rule.
#pragma once

#include "extension/files/columns.hpp"

namespace densest::sql::files {

/// What the format expects of its rows.
enum class RowShape : std::uint8_t {
  table,       ///< all have one number of cells
  named_list,  ///< a name, and any number of ids
  basket,      ///< any number of ids
};

/// Throws where two fit equally.
[[nodiscard]] std::string_view separator_of(const Tokenizer& lines, RowShape shape);

/// The same for a table, unless `preamble` or a known header settles it. `lines` stands below the preamble.
[[nodiscard]] std::string_view separator_below(const Preamble& preamble, const Tokenizer& lines,
                                               const ColumnChooser& chooser, SourceKind kind);

}  // namespace densest::sql::files
