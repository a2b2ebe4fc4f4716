// Just enough of SQL's lexical rules to tell a name from a statement, and to embed either safely.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace densest::sql {

/// `name` in backticks, which unlike double quotes can never turn into a string.
[[nodiscard]] std::string backticked(std::string_view name);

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
[[nodiscard]] std::vector<TableName> names_in(std::string_view text);

/// If `text` begins as a query does, that query, fit to stand inside parentheses: with no final semicolon
/// or comment, and with backticks for double quotes. Throws if a second statement follows.
[[nodiscard]] std::optional<std::string> query_in(std::string_view text);

/// Whether `text` has `name` as a word, quoted or not.
[[nodiscard]] bool mentions(std::string_view text, std::string_view name);

}  // namespace densest::sql
