// One reading of a source, for what is in its columns of ids.
#pragma once

#include "extension/check/findings.hpp"
#include "extension/sources/reader.hpp"

namespace densest::sql {

/// The ids of one kind, in all the sources read so far.
struct NamedIds {
  std::string_view noun;  ///< such as "node"
  IdTable table;
};

struct Census {
  /// `kinds` has one for each column of ids. The ends of an edge have the same.
  Census(Reader& reader, const Source& read, std::array<NamedIds*, 2> kinds_of_columns);

  /// read_as, skipped_rows, lookalike_ids and missing_word.
  void report(Findings& findings, Interrupt& interrupt) const;
  /// The last two, for one column or for both. Returns how many ids stand there.
  std::size_t report_ids(std::size_t column, bool has_one_kind, Findings& findings,
                         Interrupt& interrupt) const;

  [[nodiscard]] std::size_t uses_of(std::size_t column, Index id) const {
    return id < uses[column].size() ? uses[column][id] : 0;
  }

  const Source& source;
  std::array<NamedIds*, 2> kinds;
  std::array<Index, 2> n_ids_before{};  ///< in each kind
  std::size_t n_rows = 0;
  std::size_t n_kept = 0;
  std::size_t n_forced = 0;          ///< only of arcs: those whose lower bound is above 0
  std::size_t first_skipped = 1;     ///< a row number
  std::array<Array<Index>, 2> uses;  ///< for each column, the number of rows that have each id
  Array<std::uint64_t> pairs;        ///< only of edges: the source, shifted above the target
};

}  // namespace densest::sql
