// Lines of numbers between spaces, for the formats that begin with their sizes. No size is trusted: none
// is allocated for, and each is checked against the lines that follow.
#pragma once

#include "extension/files/numbers.hpp"

namespace densest::sql::files {

class Words {
 public:
  /// A line that begins with `comment_mark` is passed over.
  Words(const Tokenizer& lines, char comment_mark) : lines_(lines), comment_mark_(comment_mark) {}

  /// Drops this mark where it ends a word.
  void end_lines_at(char mark) { end_mark_ = mark; }

  /// Throws if this line has words left. Tells whether there is another.
  [[nodiscard]] bool next_line(bool may_be_blank = false);

  /// Goes to the line that gives the sizes.
  void begin(std::string_view format);

  /// Goes to the line of item `number` of the `count` that were promised, such as "nets".
  void begin_item(std::int64_t number, std::int64_t count, std::string_view items, bool may_be_blank = false);

  /// Throws if anything follows the last item.
  void end();

  [[nodiscard]] bool has_word() const { return !word_.empty(); }

  /// Each takes a word. `name` says what it stands for.
  std::string_view word(std::string_view name);
  std::int64_t count(std::string_view name);
  /// From 1 to `most`.
  [[nodiscard]] std::int64_t id(std::string_view name, std::int64_t most);
  /// Good until `reader` takes another.
  Cell amount(std::string_view name, NumberReader& reader);

  [[noreturn]] void fail(const std::string& reason) const;

 private:
  void advance();

  Tokenizer lines_;
  char comment_mark_;
  char end_mark_ = 0;
  std::string_view word_;  ///< the next on this line, or ""
};

}  // namespace densest::sql::files
