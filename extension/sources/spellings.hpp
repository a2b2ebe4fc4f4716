// Whether '2.0' is the id 2.
//
// After one blank cell, pandas writes a whole column of integers as 1.0, 2.0, and leaves the next column
// alone. So across the columns that hold one kind of id, both spellings are one id. But if any single column
// has both spellings of some number, as version numbers do, they mean different things, and none are joined.
//
// That takes every row to decide, and most inputs have no such id. So a first reading stops at one; the
// columns are then surveyed, and read again.
#pragma once

#include "extension/sources/reader.hpp"

namespace densest::sql {

/// The columns that hold one kind of id: sets, elements or nodes.
class IdKind {
 public:
  /// The ids are those in these columns of `source`. No column at all means row numbers.
  IdKind(Source& source, std::initializer_list<std::size_t> columns);

  /// Adds a source whose first column refers to these ids, if there is one.
  void refer_from(std::optional<Source>& source);

  /// Makes reading stop at '2.0' wherever that might be the 2 of another column, or no longer.
  void watch(bool stops) const;

  void survey(Reader& reader);

  /// A table for the ids. Where an id is spelt both ways, it has the plain one, whichever comes first.
  [[nodiscard]] IdTable new_table(Interrupt& interrupt) const;

 private:
  struct Column {
    Source* source;
    std::size_t number;
  };

  [[nodiscard]] bool has_several_columns() const { return columns_.size() > (n_own_ > 0 ? 1 : 0); }

  std::vector<Column> columns_;  ///< its own first
  std::size_t n_own_;
  Collation collation_;
  std::vector<IdList> plain_ids_;
};

/// Returns `read()`, which must take its tables from `kinds`, and may run twice.
template <class Read>
auto read_with_spellings(Reader& reader, std::initializer_list<IdKind*> kinds, const Read& read) {
  for (const IdKind* kind : kinds) kind->watch(true);
  try {
    return read();
  } catch (const PointZeroSeen&) {
    for (const IdKind* kind : kinds) kind->watch(false);
  }
  for (IdKind* kind : kinds) kind->survey(reader);
  return read();
}

}  // namespace densest::sql
