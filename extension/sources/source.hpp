// From the text of an argument to a query that only reads.
#pragma once

#include "extension/sources/layout.hpp"
#include "extension/sqlite/api.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql {

struct Source {
  const Layout* layout;
  std::string query;  ///< returns the columns of the layout, in order
  std::size_t n_columns = 0;
  std::vector<std::string> header;       ///< for a table, the plain names of those columns
  std::array<Collation, 2> collation{};  ///< of each id column

  [[nodiscard]] std::size_t n_numbers() const { return n_columns - layout->n_ids; }

  /// "c0, c1, ...": what `select` calls the columns.
  [[nodiscard]] std::string column_list() const;
  /// A statement that selects `result` from the rows of the query.
  [[nodiscard]] std::string select(const std::string& result) const;
};

/// Reads no rows. Throws unless `text` is the name of a table or view, or one read-only query, that fits.
[[nodiscard]] Source open_source(sqlite3* db, const Layout& layout, std::string_view text);

}  // namespace densest::sql
