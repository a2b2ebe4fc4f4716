// Cuts UTF-8 into lines and fields, for every format. Quotes follow RFC 4180. It copies nothing, and a copy
// of it reads ahead.
#pragma once

#include <optional>

#include "extension/sqlite/error.hpp"
#include "extension/sqlite/quoting.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql::files {

/// As a separator, any run of spaces and tabs.
inline constexpr std::string_view spaces = " ";

struct Field {
  std::string_view text;  ///< without padding or outer quotes
  bool is_quoted = false;
  char escape = 0;  ///< what stands before each quote within the text, if there is one

  /// The text without its escapes, for which it may need `room`.
  [[nodiscard]] std::string_view unescaped(SqlText& room) const;
};

/// Throws the Error "line 7: cause; advice".
[[noreturn]] void fail_at(std::int64_t line, const std::string& cause, const std::string& advice = "");

class Tokenizer {
 public:
  Tokenizer(std::string_view text, Interrupt& interrupt) : text_(text), interrupt_(&interrupt) {}

  /// Its bytes must outlive this.
  void set_separator(std::string_view separator) { separator_ = separator; }
  /// For lines with no amounts, whose thousands a no-break space could group. Where spaces part the cells,
  /// that one then does too.
  void part_at_no_break_spaces() { parts_at_no_break_spaces_ = true; }
  [[nodiscard]] std::string_view separator() const { return separator_; }

  /// Passes over what is left of this line, and tells whether there is another. Lines end in LF, CRLF or CR.
  bool next_line();

  /// Nothing at the end of the line. A field in quotes may run on into the next.
  [[nodiscard]] std::optional<Field> next_field();

  /// Takes all that is left of this line, without padding.
  [[nodiscard]] std::string_view rest_of_line();

  /// The first few hundred bytes of this line, without padding.
  [[nodiscard]] std::string_view line_text() const;
  /// Its first byte that is no space or tab.
  [[nodiscard]] char first_letter() const { return first_letter_; }
  /// From 1, or 0 before the first.
  [[nodiscard]] std::int64_t line() const { return line_; }
  /// The last that its fields have run on into.
  [[nodiscard]] std::int64_t last_line() const { return line_ + n_inner_line_ends_; }
  [[nodiscard]] std::size_t n_bytes_left() const { return text_.size() - at_; }
  [[nodiscard]] Interrupt& interrupt() const { return *interrupt_; }

 private:
  template <class Stops>
  [[nodiscard]] std::size_t find(std::size_t from, const Stops& stops) const;
  [[nodiscard]] std::size_t after_spaces(std::size_t from, bool passes_tabs) const;
  [[nodiscard]] std::size_t after_line_end(std::size_t at) const;
  [[nodiscard]] bool is_no_break_separator(std::size_t at) const;
  [[nodiscard]] std::size_t end_of_word(std::size_t from) const;
  [[nodiscard]] std::size_t end_of_plain(std::size_t from) const;
  [[nodiscard]] std::size_t closing_quote(std::size_t open, char escape) const;
  [[nodiscard]] std::optional<Field> take_quoted(std::size_t open);
  void pass_separator(std::size_t end);

  std::string_view text_;
  std::string_view separator_ = spaces;
  bool parts_at_no_break_spaces_ = false;
  Interrupt* interrupt_;
  std::size_t at_ = 0;
  std::size_t line_start_ = 0;
  std::int64_t line_ = 0;
  std::int64_t n_inner_line_ends_ = 0;  ///< within the quotes of this line
  char first_letter_ = 0;
  bool has_field_ = false;
};

}  // namespace densest::sql::files
