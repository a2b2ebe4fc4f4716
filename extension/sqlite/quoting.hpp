// The one place where names and values of the user's become SQL.
#pragma once

#include <optional>

#include "core/support/array.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {

/// Text that may be as long as a source, and so counts against the memory limit.
using SqlText = std::basic_string<char, std::char_traits<char>, BlockAllocator<char>>;

/// `name` in backticks, which unlike double quotes can never turn into a string.
[[nodiscard]] std::string backticked(std::string_view name);

/// The same, but with no quotes around a name that is one word, and no keyword.
[[nodiscard]] std::string written_name(std::string_view name);

/// An expression whose value is `text`. It is valid UTF-8 with no control characters but tabs and newlines,
/// so it survives a terminal and a clipboard.
[[nodiscard]] std::string string_literal(std::string_view text);

struct TableName {
  std::optional<std::string> schema;
  std::string name;

  [[nodiscard]] std::string as_sql() const {
    return (schema ? written_name(*schema) + '.' : "") + written_name(name);
  }
  /// As SQLite's own messages have it.
  [[nodiscard]] std::string as_shown() const { return (schema ? *schema + '.' : "") + name; }
};

}  // namespace densest::sql
