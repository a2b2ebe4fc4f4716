// Just enough of SQL's lexical rules to walk over the words of a statement.
#pragma once

#include "core/support/array.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {

struct Token {
  std::string_view text;  ///< empty at the end
  bool is_closed = true;  ///< false for a quote that runs to the end

  explicit operator bool() const { return !text.empty(); }

  /// `word` is in lower case.
  [[nodiscard]] bool is(std::string_view word) const {
    return text.size() == word.size() && lower_case(text) == word;
  }
  [[nodiscard]] bool is_quoted() const;
  [[nodiscard]] bool is_name() const;
  [[nodiscard]] bool is_keyword() const;
  [[nodiscard]] bool begins_query() const { return is("select") || is("with") || is("values"); }

  /// How it changes the number of parentheses that are open.
  [[nodiscard]] int nesting() const { return (text == "(" ? 1 : 0) - (text == ")" ? 1 : 0); }

  /// Calls `take` with each letter of what stands between the quotes.
  template <class Take>
  void unquote(const Take& take) const {
    for (std::size_t at = 1; at + 1 < text.size(); at += text[at] == text.back() ? 2 : 1) take(text[at]);
  }

  /// The text without its quotes.
  [[nodiscard]] std::string name() const;
};

/// Gives the tokens of a text one at a time, without spaces, comments and final semicolons. A copy reads
/// ahead.
class Tokens {
 public:
  Tokens(std::string_view text, Interrupt& interrupt) : rest_(text), interrupt_(&interrupt) {}

  Token next();

 private:
  Token any_next();

  std::string_view rest_;
  Interrupt* interrupt_;
};

}  // namespace densest::sql
