#include "extension/rows/outer_query.hpp"

#include "extension/sqlite/schema.hpp"
#include "extension/sqlite/tokens.hpp"

namespace densest::sql {

void OuterQuery::refuse_shadow(const Source& source, const Wanted& wanted) {
  if (!running_) {
    const auto has_with = [&](std::string_view text) { return has_name_in(text, "with", interrupt_); };
    for (const std::string_view text : running_.emplace(db_, interrupt_).callers_of(function_, has_with))
      std::ranges::move(common_tables_in(text, interrupt_), std::back_inserter(common_tables_));
  }
  // The last comes first, since its clause holds the earlier ones.
  const auto shadow = std::find_if(common_tables_.rbegin(), common_tables_.rend(),
                                   [&](const CommonTable& table) { return is_read_by(source, table.name); });
  if (shadow == common_tables_.rend()) return;
  Error error(
      "the outer query defines " + describe(shadow->name) +
      " in a WITH clause, which a source cannot see, so it would read the stored table of that name; "
      "pack the rows that you mean with a densest_pack_ aggregate, or move the clause into the source");
  if (const std::string moved = moved_inside(*shadow, source, wanted); !moved.empty())
    source.advise(error, "if the rows of the WITH clause are meant", moved);
  if (source.table && !source.database.empty())
    source.advise(error, "if the whole stored table is meant",
                  TableName{source.database, source.table->name}.as_sql());
  throw error;
}

/// SQLite resolves a common table only where it is used. So one that reads itself is an error just if the
/// statement would read a table of its name.
bool OuterQuery::is_read_by(const Source& source, const std::string& name) const {
  if (source.table) return !source.table->schema && lower_case(source.table->name) == lower_case(name);
  if (!has_name_in(source.query.text, lower_case(name), interrupt_)) return false;
  SqlText trial("WITH " + backticked(name) + " AS (SELECT * FROM " + backticked(name) + ") SELECT * FROM (");
  trial.append(source.query.text).append(")");
  return error_of([&] { return Statement(db_, trial.c_str()); }).has_value();
}

/// The source with the clause in front of it. It is "" if that would be no source, as when the clause has a
/// parameter, or holds the call itself.
std::string OuterQuery::moved_inside(const CommonTable& shadow, const Source& source,
                                     const Wanted& wanted) const {
  const std::size_t length = shadow.clause.size() + source.query.text.size();
  if (length > longest_advised_text || has_name_in(shadow.clause, function_, interrupt_)) return "";
  const std::string clause(shadow.clause);
  std::string moved = clause + " SELECT * FROM " + written_name(shadow.name);
  if (!source.table) {
    Tokens tokens(source.query.text, interrupt_);
    const bool has_own_clause = tokens.next().is("with");
    Token next = tokens.next();
    if (next.is("recursive")) next = tokens.next();
    moved = has_own_clause ? clause + ", " + next.text.data() : clause + ' ' + source.query.text.c_str();
  }
  int n_parameters = 0;
  if (error_of(
          [&] { n_parameters = sqlite3_bind_parameter_count(Statement(db_, moved.c_str()).handle()); }) ||
      n_parameters > 0)
    return "";
  if (!source.table) return moved;
  // A star would be refused where a column with no role stands in the place of one.
  Source inner = source;
  inner.columns = Columns(columns_by_select(db_, '(' + moved + ')'));
  const Assignment named = roles_by_name(wanted, inner.columns.names);
  const bool needs_no_question = named.kind == SourceKind::edges && named.missing().empty();
  return needs_no_question ? clause + ' ' + inner.statement_for(named) : moved;
}

}  // namespace densest::sql
