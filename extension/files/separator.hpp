// Finds what separates the cells of a file, by trying each separator on its first lines.
#pragma once

#include "extension/files/columns.hpp"

namespace densest::sql::files {

/// The one that gives a known header, or else gives most rows the same number of cells. Throws where two do,
/// and either may be meant.
[[nodiscard]] std::string_view separator_of_table(const Tokenizer& lines, const ColumnChooser& chooser,
                                                  bool may_be_snap);

/// The same, unless `preamble` settles it. `lines` stands below that.
[[nodiscard]] std::string_view separator_below(const Preamble& preamble, const Tokenizer& lines,
                                               const ColumnChooser& chooser, SourceKind kind);

/// For lines of any length: the one that most of them hold.
[[nodiscard]] std::string_view separator_of_lists(const Tokenizer& lines);

}  // namespace densest::sql::files
