#include "extension/rows/column_contents.hpp"

#include "extension/columns/number_tally.hpp"
#include "extension/sqlite/explain.hpp"
#include "extension/sqlite/schema.hpp"

namespace densest::sql {

// SQLite tells no column's collation, but a compound query compares by that of its first arm. The OFFSET
// keeps the source a co-routine, which is never started.
//
// So a last arm gives the sample 'Aé' for each column of ids, and three tests compare it under that column's
// collation: with 'aé' for NOCASE, with 'Aé ' for RTRIM, and with 'AÉ' and 'Ae' for any other folding.
std::array<Collation, 2> collations_of(sqlite3* db, const Source& source) {
  const std::span<const std::size_t> places = std::span(source.places_in_query).first(source.n_ids());
  std::string tests;
  std::string samples;
  for (const std::size_t& place : places) {
    const std::string name = Query::names_at({&place, 1});
    tests += (tests.empty() ? "" : ", ") + name + " = 'a\xC3\xA9', " + name + " = 'A\xC3\xA9 ', " + name +
             " IN ('A\xC3\x89', 'Ae')";
    samples += samples.empty() ? "'A\xC3\xA9'" : ", 'A\xC3\xA9'";
  }
  const std::string ids = Query::names_at(places);
  SqlText text = source.query.select(ids);
  text.insert(0, "SELECT " + tests + " FROM (SELECT " + ids + " FROM (");
  text += " LIMIT -1 OFFSET 0) WHERE 0 UNION ALL SELECT " + samples + ")";
  Statement probe = prepare_read_only(db, text);
  probe.step();
  std::array<Collation, 2> collations{};
  for (std::size_t id = 0; id < places.size(); ++id) {
    const auto holds = [&](int test) {
      return sqlite3_column_int(probe.handle(), static_cast<int>(3 * id) + test) != 0;
    };
    if (holds(2)) {
      throw Error("column " + std::string(name_of(source.roles[id])) +
                  " has a collation that cannot be honoured; select it with COLLATE BINARY, NOCASE or RTRIM");
    }
    collations[id] = {holds(0), holds(1)};
  }
  return collations;
}

Places columns_with_numbers(sqlite3* db, const Source& source, Places places, std::int64_t max_rows) {
  SqlText text;
  if (source.table) {
    std::erase_if(places, [&](std::size_t place) {
      return !can_read_column(db, *source.table, source.columns.names[place]);
    });
    for (const std::size_t place : places)
      text += (text.empty() ? "SELECT t." : ", t.") + backticked(source.columns.names[place]);
    text += " FROM " + source.table->as_sql() + " AS t";
  }
  if (places.empty()) return {};
  Statement rows = prepare_read_only(db, source.table ? text : source.query.select(Query::names_at(places)));
  NumberTally tally(places);
  for (std::int64_t n_rows = 0; n_rows < max_rows && rows.step(); ++n_rows) {
    for (std::size_t at = 0; at < places.size(); ++at)
      tally.add(at, cell_of(sqlite3_column_value(rows.handle(), static_cast<int>(at))));
  }
  return tally.columns_with_numbers();
}

}  // namespace densest::sql
