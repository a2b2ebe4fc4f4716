// The lists and dictionaries that Python and JSON write, and lists that are just parted by a mark.
#pragma once

#include "extension/files/tokenizer.hpp"

namespace densest::sql::files {

/// Whether `text` stands between square or round brackets, or braces.
[[nodiscard]] bool is_bracketed(std::string_view text);

/// Takes the values of a list, or the keys and values of a dictionary by turns.
class Literal {
 public:
  /// `text` is bracketed. `line` is for errors.
  Literal(std::string_view text, std::int64_t line, Interrupt& interrupt);

  /// A string comes without its quotes and escapes, and is good until the next. Anything else comes as it is
  /// written.
  [[nodiscard]] std::optional<Field> next();

 private:
  [[nodiscard]] Field take_string();
  [[nodiscard]] Field take_plain();
  void take_escape();
  [[nodiscard]] char32_t take_hex(std::size_t n_digits);
  [[noreturn]] void fail(const std::string& fault) const;

  std::string_view whole_;
  std::string_view rest_;
  std::int64_t line_;
  Interrupt& interrupt_;
  bool is_dictionary_;  ///< or a set
  bool has_commas_;
  SqlText room_;
};

/// Finds how the lists of one column are written. It is shown all of them, and then cuts them.
class ListStyle {
 public:
  void survey(std::string_view cell);

  [[nodiscard]] bool is_literal() const { return any_seen_ && all_are_bracketed_; }
  /// A bar if any cell has one, or else a semicolon if any has that, or else a comma.
  [[nodiscard]] char mark() const;

 private:
  bool any_seen_ = false;
  bool all_are_bracketed_ = true;
  bool has_bars_ = false;
  bool has_semicolons_ = false;
};

/// The items of one list, without those that are missing.
class ListItems {
 public:
  ListItems(std::string_view list, const ListStyle& style, std::int64_t line, Interrupt& interrupt);

  /// Good until the next.
  [[nodiscard]] std::optional<Field> next();

 private:
  [[nodiscard]] std::optional<Field> next_of(Literal& literal);

  std::string_view rest_;
  char mark_;
  std::int64_t line_;
  Interrupt& interrupt_;
  std::optional<Literal> literal_;
};

}  // namespace densest::sql::files
