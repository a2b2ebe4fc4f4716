// playground_match(kind, statement, is_header, integer_key)
//
// Matches the columns of a statement to roles, as the extension would if they were those of a table or of a
// file's header. So the page needs no rules of its own. The result is the type Match in ../types.d.mts.
#include "extension/columns/match.hpp"

#include "extension/columns/number_tally.hpp"
#include "extension/playground/native/functions.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

enum MatchArgument : std::uint8_t { kind_name, statement_text, is_header, integer_key };

SourceKind kind_named(std::string_view name) {
  using enum SourceKind;
  for (const SourceKind kind : {memberships, edges, weights, costs, arcs, supplies}) {
    if (name_of(kind) == name) return kind;
  }
  throw Error(describe(name) + " is no kind of source");
}

Places columns_with_numbers(Statement& rows, const Places& places) {
  NumberTally tally(places);
  while (!places.empty() && rows.step()) {
    for (std::size_t at = 0; at < places.size(); ++at)
      tally.add(at, cell_of(sqlite3_column_value(rows.handle(), static_cast<int>(places[at]))));
  }
  return tally.columns_with_numbers();
}

void append_item(std::string& list, const std::string& item) { list += (list.empty() ? "" : ", ") + item; }

/// Our own names need no escapes in JSON.
std::string json_name(std::string_view name) { return '"' + std::string(name) + '"'; }

/// The members `kind` and `places` of an object.
std::string json_members(const Assignment& roles) {
  std::string places;
  for (const Role role : roles_of(roles.kind)) {
    if (roles.has(role))
      append_item(places, json_name(name_of(role)) + ": " + std::to_string(roles.place[role]));
  }
  return R"("kind": )" + json_name(name_of(roles.kind)) + R"(, "places": {)" + places + '}';
}

}  // namespace

std::string match_statement(sqlite3* db, std::span<const Cell> given) {
  Statement rows(db, std::string(given[statement_text].bytes()).c_str());
  Columns columns(rows.column_names());
  columns.is_header = given[is_header].integer != 0;
  if (given[integer_key].integer >= 0)
    columns.integer_key = static_cast<std::size_t>(given[integer_key].integer);
  const Match match = match_columns({kind_named(given[kind_name].bytes()), Extras::cost}, columns,
                                    [&](const Places& places) { return columns_with_numbers(rows, places); });
  std::string by_position;
  for (const Role role : roles_of(match.assignment.kind)) {
    if (match.is_by_position[role]) append_item(by_position, json_name(name_of(role)));
  }
  std::string alternatives;
  for (const Alternative& alternative : match.alternatives)
    append_item(alternatives, '{' + json_members(alternative.assignment) + '}');
  return '{' + json_members(match.assignment) + R"(, "byPosition": [)" + by_position +
         R"(], "alternatives": [)" + alternatives + "]}";
}

}  // namespace densest::sql
