// One reading of a source, for what is in its columns of ids.
#pragma once

#include "extension/check/files.hpp"
#include "extension/rows/numbering.hpp"

namespace densest::sql {

/// The ids of one kind, in all the sources read so far.
struct NamedIds {
  std::string_view noun;  ///< such as "node"
  IdTable table;
};

struct Census {
  /// `kinds` has one for each column of ids. The ends of an edge have the same twice, as has a single column.
  Census(Reader& reader, const Source& read, const ParsedFile* from_file,
         std::array<NamedIds*, 2> kinds_of_columns);

  /// read_as, skipped_rows, lookalike_ids and missing_word.
  void report(Findings& findings, Interrupt& interrupt) const;
  /// The last two, for one column or for both. Returns how many ids stand there.
  std::size_t report_ids(std::size_t column, bool has_one_kind, Findings& findings,
                         Interrupt& interrupt) const;

  [[nodiscard]] std::size_t uses_of(std::size_t column, Index id) const {
    return id < uses[column].size() ? uses[column][id] : 0;
  }

  const Source& source;
  const ParsedFile* file;  ///< null unless the source was one
  std::array<NamedIds*, 2> kinds;
  std::array<Index, 2> n_ids_before{};  ///< in each kind
  RowNumbers rows;
  std::array<Array<Index>, 2> uses;  ///< for each column, the number of rows that have each id
};

}  // namespace densest::sql
