#include "extension/files/literals.hpp"

#include <charconv>

#include "extension/files/encoding.hpp"
#include "extension/files/ids.hpp"

namespace densest::sql::files {
namespace {

bool is_quote(char letter) { return letter == '\'' || letter == '"'; }
bool has_letter(std::string_view text, char letter) { return text.find(letter) != std::string_view::npos; }

}  // namespace

bool is_bracketed(std::string_view text) {
  const std::size_t kind =
      text.size() < 2 ? std::string_view::npos : std::string_view("[({").find(text.front());
  return kind != std::string_view::npos && text.back() == "])}"[kind];
}

Literal::Literal(std::string_view text, std::int64_t line, Interrupt& interrupt)
    : whole_(text),
      rest_(text.substr(1, text.size() - 2)),
      line_(line),
      interrupt_(interrupt),
      is_dictionary_(text[0] == '{'),
      has_commas_(has_letter(text, ',')) {}

void Literal::fail(const std::string& fault) const { fail_at(line_, describe(whole_) + " has " + fault); }

std::optional<Field> Literal::next() {
  rest_ = trimmed(rest_);
  if (rest_.empty()) return std::nullopt;
  if (rest_.size() > 1 && rest_[0] == 'u' && is_quote(rest_[1])) rest_.remove_prefix(1);  // from Python 2
  const Field value = is_quote(rest_[0]) ? take_string() : take_plain();
  rest_ = trimmed(rest_);
  if (rest_.starts_with(',') || (is_dictionary_ && rest_.starts_with(':'))) rest_.remove_prefix(1);
  return value;
}

Field Literal::take_string() {
  const char quote = rest_[0];
  rest_.remove_prefix(1);
  room_.clear();
  while (!rest_.starts_with(quote)) {
    interrupt_.tick();
    if (rest_.empty()) fail("a quote that does not close");
    const char letter = rest_[0];
    rest_.remove_prefix(1);
    if (letter == '\\' && !rest_.empty()) {
      take_escape();
    } else {
      room_ += letter;
    }
  }
  rest_.remove_prefix(1);
  return {unpadded(room_), true};
}

char32_t Literal::take_hex(std::size_t n_digits) {
  std::uint32_t code = 0;
  const char* const begin = rest_.data();
  const char* const end = begin + std::min(n_digits, rest_.size());
  if (std::from_chars(begin, end, code, 16).ptr - begin != static_cast<std::ptrdiff_t>(n_digits))
    fail("an escape that lacks its digits");
  rest_.remove_prefix(n_digits);
  return code;
}

void Literal::take_escape() {
  const char kind = rest_[0];
  rest_.remove_prefix(1);
  const std::size_t size_class = std::string_view("xuU").find(kind);
  if (size_class == std::string_view::npos) {
    const std::size_t control = std::string_view("nrtbf").find(kind);
    room_ += control == std::string_view::npos ? kind : "\n\r\t\b\f"[control];
    return;
  }
  char32_t code = take_hex(std::size_t{2} << size_class);
  if (is_high_surrogate(code) && rest_.starts_with("\\u")) {
    rest_.remove_prefix(2);
    const char32_t low = take_hex(4);
    if (is_low_surrogate(low)) code = joined_surrogates(code, low);
  }
  if (code == 0 || code > 0x10FFFF || is_high_surrogate(code) || is_low_surrogate(code))
    fail("an escape that is no letter");
  std::array<char, 4> bytes{};
  room_.append(bytes.data(), write_utf_8(code, bytes.data()));
}

/// It runs to a comma or colon that is outside any brackets or quotes of its own. NumPy parts numbers by
/// spaces.
Field Literal::take_plain() {
  const bool ends_at_a_space = !has_commas_ && !is_dictionary_ && rest_[0] >= '0' && rest_[0] <= '9';
  std::size_t end = 0;
  char open_quote = 0;
  for (std::ptrdiff_t depth = 0; end < rest_.size(); ++end) {
    interrupt_.tick();
    const char letter = rest_[end];
    if (open_quote != 0) {
      if (letter == open_quote && rest_[end - 1] != '\\') open_quote = 0;
    } else if (depth > 0 && is_quote(letter)) {
      open_quote = letter;
    } else if (depth == 0 &&
               (letter == ',' || (letter == ':' && is_dictionary_) || (letter == ' ' && ends_at_a_space))) {
      break;
    } else {
      depth += int{has_letter("[({", letter)} - int{has_letter("])}", letter)};
    }
  }
  const std::string_view text = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return {unpadded(text)};
}

void ListStyle::survey(std::string_view cell) {
  if (cell.empty()) return;
  any_seen_ = true;
  all_are_bracketed_ = all_are_bracketed_ && is_bracketed(cell);
  has_bars_ = has_bars_ || has_letter(cell, '|');
  has_semicolons_ = has_semicolons_ || has_letter(cell, ';');
}

char ListStyle::mark() const {
  if (has_bars_) return '|';
  return has_semicolons_ ? ';' : ',';
}

ListItems::ListItems(std::string_view list, const ListStyle& style, std::int64_t line, Interrupt& interrupt)
    : rest_(list), mark_(style.mark()), line_(line), interrupt_(interrupt) {
  if (style.is_literal() && is_bracketed(list)) literal_.emplace(list, line, interrupt);
}

std::optional<Field> ListItems::next_of(Literal& literal) {
  while (const std::optional<Field> item = literal.next()) {
    if (!item->is_quoted && is_bracketed(item->text))
      fail_at(line_, describe(rest_) + " has a list or an object within a list",
              "keep the cell whole, and take it apart with json_each");
    const bool is_nothing =
        !item->is_quoted && (item->text == "None" || item->text == "null" || item->text == "nan");
    if (!is_nothing && !is_missing(*item)) return item;
  }
  return std::nullopt;
}

std::optional<Field> ListItems::next() {
  if (literal_) return next_of(*literal_);
  while (!rest_.empty()) {
    const std::size_t end = std::min(rest_.find(mark_), rest_.size());
    interrupt_.tick(end + 1);
    const Field item{unpadded(rest_.substr(0, end))};
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    if (!is_missing(item)) return item;
  }
  return std::nullopt;
}

}  // namespace densest::sql::files
