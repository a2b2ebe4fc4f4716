// What only a query can tell about the columns of a source.
#pragma once

#include "extension/rows/source.hpp"

namespace densest::sql {

/// Those of the source's ids. Throws if one cannot be honoured, or if reading the source would write.
[[nodiscard]] std::array<Collation, 2> collations_of(sqlite3* db, const Source& source);

/// Those among some columns of the source that hold numbers in its first `max_rows` rows. One that the
/// authorizer hides holds none.
[[nodiscard]] Places columns_with_numbers(sqlite3* db, const Source& source, Places places,
                                          std::int64_t max_rows);

}  // namespace densest::sql
