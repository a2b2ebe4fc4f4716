// Just enough of SQL's lexical rules to tell a name from a statement, and to embed either safely.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/support/array.hpp"

namespace densest::sql {

/// Text that may be as long as a source, and so counts against the memory limit.
using SqlText = std::basic_string<char, std::char_traits<char>, BlockAllocator<char>>;

/// `name` in backticks, which unlike double quotes can never turn into a string.
[[nodiscard]] std::string backticked(std::string_view name);

/// The same, but with no quotes around a name that is one word, and no keyword.
[[nodiscard]] std::string written_name(std::string_view name);

/// `text` as an SQL string, for advice that can be pasted.
[[nodiscard]] std::string string_literal(std::string_view text);

struct TableName {
  std::optional<std::string> schema;
  std::string name;

  [[nodiscard]] std::string as_sql() const {
    return (schema ? backticked(*schema) + '.' : "") + backticked(name);
  }
  /// As `as_sql`, but with no quotes around a name that is one word.
  [[nodiscard]] std::string as_written() const;
  [[nodiscard]] std::string as_shown() const { return (schema ? *schema + '.' : "") + name; }
};

/// The tables that `text` may name, the likeliest first: as SQL would read it, then letter for letter.
[[nodiscard]] std::vector<TableName> names_in(std::string_view text, Interrupt& interrupt);

/// If `text` begins as a query does, that query, fit to stand inside parentheses: with no final semicolon
/// or comment, and with backticks for double quotes. Throws if a second statement follows.
[[nodiscard]] std::optional<SqlText> query_in(std::string_view text, Interrupt& interrupt);

/// What the outermost query in a text has.
struct Clauses {
  bool is_compound = false;  ///< UNION, INTERSECT or EXCEPT
  bool is_ordered = false;
};
[[nodiscard]] Clauses clauses_of(std::string_view text, Interrupt& interrupt);

/// Calls `visit` with each word or quoted name in `text`, in lower case.
void visit_names(std::string_view text, Interrupt& interrupt,
                 const std::function<void(const std::string&)>& visit);

/// Whether `text` has `(a, b) IN`.
[[nodiscard]] bool has_row_value_in(std::string_view text, Interrupt& interrupt);

}  // namespace densest::sql
