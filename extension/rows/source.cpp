#include "extension/rows/source.hpp"

#include <numeric>

namespace densest::sql {
namespace {

std::string from_clause(const Source& source) {
  if (source.table) return " FROM " + source.table->as_sql();
  const SqlText& text = source.query.text;
  return " FROM (" + (text.size() <= longest_advised_text ? std::string(text) : "<the same statement>") + ')';
}

std::string selection(const Source& source, const Assignment& assignment, const Source::Rewrite& rewrite,
                      bool keeps_unknown_ids) {
  std::string list;
  for (const Role role : roles_of(assignment.kind)) {
    if (!assignment.has(role)) continue;
    const std::string column = written_name(source.columns.names[assignment.place[role]]);
    const std::string value = rewrite ? rewrite(role, column) : column;
    const std::string alias = keeps_unknown_ids && is_id(role) ? column : std::string(name_of(role));
    list += (list.empty() ? "SELECT " : ", ") + value + (value == alias ? "" : " AS " + alias);
  }
  return list + from_clause(source);
}

}  // namespace

std::string Query::names_at(std::span<const std::size_t> places) {
  std::string list;
  for (const std::size_t place : places) list += (list.empty() ? "c" : ", c") + std::to_string(place);
  return list;
}

SqlText Query::select(const std::string& result) const {
  Places all(n_columns);
  std::iota(all.begin(), all.end(), 0);
  constexpr std::size_t room_around = 1024;  // so that what callers add needs no second copy
  SqlText whole;
  whole.reserve(text.size() + room_around);
  whole.append("WITH `densest source`(" + names_at(all) + ") AS (").append(text);
  whole.append(") SELECT " + result + " FROM `densest source`");
  return whole;
}

std::string Source::statement_for(const Assignment& assignment, const Rewrite& rewrite) const {
  return selection(*this, assignment, rewrite, false);
}

void Source::advise(Error& error, const std::string& condition, const std::string& statement) const {
  error.remedies.push_back({condition, {{argument, string_literal(statement)}}});
}

void Source::advise_change(Error& error, const std::string& condition, const Rewrite& rewrite,
                           const std::function<std::string()>& clauses) const {
  if (packed) return;
  const std::string statement = selection(*this, match.assignment, rewrite, match.may_be_sets_or_edges);
  advise(error, condition, statement + (clauses ? clauses() : ""));
}

}  // namespace densest::sql
