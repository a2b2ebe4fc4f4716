#include "extension/rows/open_source.hpp"

#include "extension/columns/alternatives.hpp"
#include "extension/rows/column_contents.hpp"
#include "extension/rows/import_faults.hpp"
#include "extension/sqlite/schema.hpp"

namespace densest::sql {
namespace {

constexpr std::string_view no_such_table = "no such table: ";
constexpr const char* scope_advice =
    "a source cannot see the WITH clause of the outer query: pack its rows with a densest_pack_ aggregate, "
    "or move it into the source, or use a TEMP view";
constexpr const char* outer_value_advice =
    "to use a value of the outer query, pack the rows with a densest_pack_ aggregate, or paste it into "
    "the text with || and quote()";

std::string advice_on(std::string_view message, std::string_view text) {
  if (message.starts_with(no_such_table)) return std::string("; note that ") + scope_advice;
  if (!message.starts_with("no such column: ")) return "";
  return text.find('"') != std::string_view::npos
             ? "; check its spelling, and write strings in single quotes, since double quotes name a column"
             : std::string("; check its spelling; ") + outer_value_advice;
}

class SourceOpener {
 public:
  SourceOpener(sqlite3* db, const Wanted& wanted, std::string_view text, Interrupt& interrupt)
      : db_(db), wanted_(wanted), interrupt_(interrupt) {
    source_.argument = name_of(wanted.kind);
    source_.query.is_scanned_backwards = scans_backwards(db);
    if (!find_statement(text) && !find_table(text)) refuse_unknown(text);
  }

  Source open(OuterQuery& outer, std::int64_t max_rows) && {
    outer.refuse_shadow(source_, wanted_);
    source_.match = match_columns(wanted_, source_.columns, [&](const Places& places) {
      return columns_with_numbers(db_, source_, places, max_rows);
    });
    refuse_doubts();
    Places places;
    for (const Role role : roles_of(source_.kind())) {
      if (!source_.match.assignment.has(role) || !wanted_.reads(role)) continue;
      source_.roles.push_back(role);
      places.push_back(source_.match.assignment.place[role]);
    }
    source_.places_in_query = places;
    if (source_.table) select_from(*source_.table);
    source_.collation = collations_of(db_, source_);
    return std::move(source_);
  }

 private:
  bool find_statement(std::string_view text) {
    try {
      std::optional<SqlText> query = query_in(text, interrupt_);
      if (query) take_statement(std::move(*query), clauses_of(text, interrupt_));
      return query.has_value();
    } catch (const Error& error) {
      if (error.code() != SQLITE_ERROR) throw;
      if (find_table(text)) return true;  // such as "values 2020"
      throw Error(error.what() + advice_on(error.what(), text));
    }
  }

  void take_statement(SqlText text, const Clauses& clauses) {
    const std::vector<std::string> own_names = names_of_plain_query(Statement(db_, text.c_str()));
    using Origin = Columns::Origin;
    Columns& columns = source_.columns;
    columns.names = columns_by_select(db_, '(' + text + ')');
    for (std::size_t place = 0; place < columns.names.size(); ++place) {
      const bool is_of_star = clauses.has_star && place >= clauses.n_before_stars &&
                              place + clauses.n_after_stars < columns.names.size();
      const bool is_repeated = !is_of_star && std::ranges::count(own_names, own_names[place]) > 1;
      const bool is_nameless = is_repeated || is_expression_in(text, columns.names[place], interrupt_);
      columns.origins.push_back(is_nameless ? Origin::nameless : is_of_star ? Origin::star : Origin::listed);
    }
    source_.query.text = std::move(text);
    source_.query.n_columns = columns.names.size();
    source_.query.is_compound = clauses.is_compound;
    source_.query.has_own_order = clauses.is_ordered;
  }

  static std::vector<std::string> names_of_plain_query(const Statement& statement) {
    if (sqlite3_stmt_readonly(statement.handle()) == 0)
      throw Error("the statement writes; a source may only read");
    if (sqlite3_bind_parameter_count(statement.handle()) > 0)
      throw Error(std::string("the statement has a parameter, which nothing binds; ") + outer_value_advice);
    return statement.column_names();
  }

  bool find_table(std::string_view text) {
    for (const TableName& table : names_in(text, interrupt_)) {
      std::optional<TableSchema> schema = schema_of(db_, table, known_names(wanted_.kind));
      if (!schema) continue;
      schema_ = std::move(*schema);
      source_.table = table;
      source_.database = schema_.database;
      source_.columns = Columns(schema_.columns);
      source_.columns.integer_key = schema_.integer_key;
      return true;
    }
    return false;
  }

  [[noreturn]] void refuse_unknown(std::string_view text) const {
    const std::string fault = std::string(no_such_table) + describe(text);
    if (wanted_.kind == SourceKind::including && text.size() <= longest_advised_text)
      throw refusal_of_one_element(fault, string_literal(text));
    throw Error(fault + "; give the name of a table or view, or one SELECT, WITH or VALUES statement; " +
                scope_advice);
  }

  /// Selects just the columns that are read, so that the authorizer is asked for no other.
  void select_from(const TableName& table) {
    Query& query = source_.query;
    for (std::size_t& place : source_.places_in_query) {
      query.text += (query.n_columns == 0 ? "SELECT t." : ", t.") + backticked(schema_.columns[place]);
      place = query.n_columns;
      ++query.n_columns;
    }
    // Row numbers must not change when an index is added. NOT INDEXED does not reach a table WITHOUT ROWID.
    query.has_own_order = !schema_.primary_key.empty();
    query.text += " FROM " + table.as_sql() + " AS t " +
                  (query.has_own_order ? "INDEXED BY " + backticked(schema_.primary_key) : "NOT INDEXED");
    if (query.is_scanned_backwards) {
      const std::string order = stored_order(db_, table.name, schema_);
      query.has_own_order = !order.empty();
      if (query.has_own_order) query.text += " ORDER BY " + order;
    }
  }

  void refuse_doubts() const {
    const Match& match = source_.match;
    const std::string columns =
        (source_.table ? "table " + describe(source_.table->as_shown()) + " has" : "the statement has") +
        (source_.columns.names.size() == 1 ? " the column " : " the columns ") +
        listed(source_.columns.names);
    refuse_imported_header(source_, columns);
    if (!match.doubt.empty()) {
      Error error(columns + ", and " + match.doubt + "; name the roles with AS");
      for (const Alternative& alternative : match.alternatives)
        advise_reading(error, alternative.condition, alternative.assignment);
      throw error;
    }
    if (wanted_.kind != SourceKind::edges || source_.kind() == SourceKind::edges) return;
    Error error(columns + ", which are those of memberships");
    advise_reading(error, "if they are sets and their elements", match.assignment);
    advise_reading(error, "if each row is an edge", as_other_kind(match.assignment));
    throw error;
  }

  void advise_reading(Error& error, const std::string& condition, const Assignment& assignment) const {
    source_.advise(error, condition, source_.statement_for(assignment));
    if (assignment.kind != SourceKind::memberships || wanted_.kind != SourceKind::edges) return;
    std::vector<Setting>& settings = error.remedies.back().settings;
    settings = {{"memberships", settings[0].sql}, {"edges", ""}};
  }

  sqlite3* db_;
  const Wanted& wanted_;
  Interrupt& interrupt_;
  TableSchema schema_;
  Source source_;
};

}  // namespace

Error refusal_of_one_element(const std::string& fault, const std::string& element) {
  // An aggregate of a column of the outer query would be an aggregate of that query, so this advises none.
  Error error(fault);
  error.remedies.push_back(
      {"if that is an element", {{"including", "'VALUES (' || quote(" + element + ") || ')'"}}});
  return error;
}

Source open_source(sqlite3* db, const Wanted& wanted, std::string_view text, OuterQuery& outer,
                   std::int64_t max_rows, Interrupt& interrupt) {
  if (text.starts_with(packed::mark))
    throw Error("it is a packed value that has been turned into text; store it, and bind it, as a BLOB");
  if (text.find('\0') != std::string_view::npos) throw Error("the text holds a NUL character; remove it");
  return SourceOpener(db, wanted, text, interrupt).open(outer, max_rows);
}

}  // namespace densest::sql
