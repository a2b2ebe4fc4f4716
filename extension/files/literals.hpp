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
  [[nodiscard]] Field take_plain(char end_mark);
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
  void survey(std::string_view cell, std::int64_t line);
  /// Throws if a program printed some of the cells as lists, and others are none.
  void check() const;

  [[nodiscard]] bool is_literal() const { return any_has_brackets_ && first_without_brackets_.empty(); }
  /// A bar if any cell has one, or else a semicolon if any has that, or else a comma.
  [[nodiscard]] char mark() const;

 private:
  bool any_has_brackets_ = false;
  bool any_is_printed_ = false;
  std::string first_without_brackets_;  ///< as a message shows it
  std::int64_t its_line_ = 0;
  bool has_bars_ = false;
  bool has_semicolons_ = false;
};

/// The items of one list.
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
