// From an argument to its rows: a query that only reads, or a packed value.
#pragma once

#include <memory>

#include "extension/packed/load.hpp"
#include "extension/sources/layout.hpp"
#include "extension/sqlite/api.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql {

struct Source {
  std::string_view name;           ///< of the argument that gave it
  const Layout* layout = nullptr;  ///< a table's columns may call for another than that of the argument
  SqlText query;                   ///< returns the columns of the layout, in order
  std::shared_ptr<const packed::View> packed;  ///< in place of the query; it points into the argument
  std::size_t n_columns = 0;
  std::vector<std::string> names;        ///< of those columns as the user has them; "" for one that is absent
  std::array<Collation, 2> collation{};  ///< of each id column
  bool is_compound = false;
  bool has_own_order = false;                 ///< known to be the same under any index
  bool is_scanned_backwards = false;          ///< PRAGMA reverse_unordered_selects is on
  std::array<bool, 2> stops_at_point_zero{};  ///< for each id column: see spellings.hpp

  std::string_view file_format;  ///< only where densest_check has parsed and packed a file

  // Only for a table or view.
  std::string database;
  std::string table;
  std::vector<std::string> header;  ///< the plain names of the columns read
  std::vector<std::string> unread;  ///< the names of the others

  [[nodiscard]] std::size_t n_numbers() const { return n_columns - layout->n_ids; }

  /// "c0, c1, ...": what `select` calls the columns.
  [[nodiscard]] std::string column_list() const;
  /// A statement that selects `result` from the rows of the query.
  [[nodiscard]] SqlText select(const std::string& result) const;
};

/// Reads no rows. Throws unless `text` is the name of a table or view, or one read-only query, that fits.
[[nodiscard]] Source open_source(sqlite3* db, const Layout& layout, std::string_view text,
                                 Interrupt& interrupt);

}  // namespace densest::sql
