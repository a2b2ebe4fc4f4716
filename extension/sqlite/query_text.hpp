// What the text of a statement shows, and SQLite does not tell.
#pragma once

#include <functional>

#include "extension/sqlite/quoting.hpp"

namespace densest::sql {

/// The tables that `text` may name, the likeliest first: as SQL would read it, then letter for letter.
[[nodiscard]] std::vector<TableName> names_in(std::string_view text, Interrupt& interrupt);

/// If `text` begins as a query does, that query, fit to stand inside parentheses: with no final semicolon
/// or comment, and with backticks for double quotes. Throws if a second statement follows.
[[nodiscard]] std::optional<SqlText> query_in(std::string_view text, Interrupt& interrupt);

/// What the outermost query in a text has.
struct Clauses {
  bool is_compound = false;  ///< UNION, INTERSECT or EXCEPT
  bool is_ordered = false;

  // These describe the result columns of its first SELECT.
  bool has_star = false;
  std::size_t n_before_stars = 0;
  std::size_t n_after_stars = 0;
};

[[nodiscard]] Clauses clauses_of(std::string_view text, Interrupt& interrupt);

/// SQLite names a computed column with no AS by its expression. This tells such a name from one such as
/// "Demand (MW)", which can stand in `query` only between quotes.
[[nodiscard]] bool is_expression_in(std::string_view query, std::string_view name, Interrupt& interrupt);

struct CommonTable {
  std::string name;
  std::string_view clause;  ///< from WITH to the end of this table's definition
};

/// Those that `text` defines, at any depth.
[[nodiscard]] Array<CommonTable> common_tables_in(std::string_view text, Interrupt& interrupt);

/// Calls `visit` with each word or quoted name in `text`, in lower case.
void visit_names(std::string_view text, Interrupt& interrupt,
                 const std::function<void(const std::string&)>& visit);

/// Whether `word`, in lower case, is among them.
[[nodiscard]] bool has_name_in(std::string_view text, std::string_view word, Interrupt& interrupt);

/// Whether `text` has `(a, b) IN`.
[[nodiscard]] bool has_row_value_in(std::string_view text, Interrupt& interrupt);

}  // namespace densest::sql
