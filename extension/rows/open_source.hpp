// From the text of an argument to a Source.
#pragma once

#include "extension/rows/outer_query.hpp"
#include "extension/rows/source.hpp"

namespace densest::sql {

/// Throws unless `text` is the name of a table or view, or one read-only query, whose columns fit. It reads
/// rows, up to `max_rows`, only to see whether a column that plays no role holds numbers.
[[nodiscard]] Source open_source(sqlite3* db, const Wanted& wanted, std::string_view text, OuterQuery& outer,
                                 std::int64_t max_rows, Interrupt& interrupt);

/// For `including`, where it is not a source. `element` is its value, as SQL.
[[nodiscard]] Error refusal_of_one_element(const std::string& fault, const std::string& element);

}  // namespace densest::sql
