#include "extension/files/words.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/values/decimal.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {

void Words::fail(const std::string& reason) const {
  fail_at(lines_.line(), describe(lines_.line_text()) + ' ' + reason);
}

void Words::advance() {
  std::optional<Field> field = lines_.next_field();
  while (field && field->text.empty()) field = lines_.next_field();
  word_ = field ? field->text : "";
  if (word_.ends_with(end_mark_)) word_.remove_suffix(1);
}

bool Words::next_line(bool may_be_blank) {
  if (has_word()) fail("has more than the format allows, from " + describe(word_) + " on");
  while (lines_.next_line()) {
    if (lines_.first_letter() == comment_mark_) continue;
    advance();
    if (has_word() || may_be_blank) return true;
  }
  return false;
}

void Words::begin(std::string_view format) {
  if (!next_line())
    throw Error("the file lacks the line of sizes with which " + std::string(format) + " begins");
}

void Words::begin_item(std::int64_t number, std::int64_t count, std::string_view items, bool may_be_blank) {
  if (next_line(may_be_blank)) return;
  fail_at(lines_.line(), "the file ends after " + std::to_string(number - 1) + " of the " +
                             std::to_string(count) + ' ' + std::string(items) +
                             " that it promises; it may be cut off");
}

void Words::end() {
  if (next_line())
    fail("comes after all that the line of sizes promises; correct that line, or check the format");
}

std::string_view Words::word(std::string_view name) {
  if (!has_word()) fail("lacks " + std::string(name) + "; check the format, or the file may be cut off");
  const std::string_view taken = word_;
  advance();
  return taken;
}

std::int64_t Words::count(std::string_view name) {
  const std::string_view text = word(name);
  const Cell number = number_in(text);
  if (number.type == Type::integer && number.integer >= 0) return number.integer;
  fail("has " + describe(text) + " for " + std::string(name) + ", which must be a whole number, 0 or more");
}

std::int64_t Words::id(std::string_view name, std::int64_t most) {
  const std::int64_t number = count(name);
  if (number >= 1 && number <= most) return number;
  fail("has " + std::to_string(number) + " for " + std::string(name) +
       ", and the line of sizes allows 1 to " + std::to_string(most));
}

Cell Words::amount(std::string_view name, NumberReader& reader) {
  const std::string_view text = word(name);
  if (const auto whole = spelled_integer(text)) return Cell::of_integer(*whole);
  if (text.find(',') == std::string_view::npos && reader.take(text, '.')) return reader.cell();
  fail("has " + describe(text) + " for " + std::string(name) +
       ", which must be a number, with a point for decimals");
}

}  // namespace densest::sql::files
