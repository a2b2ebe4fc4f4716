#include "extension/files/literals.hpp"

#include <boost/locale/utf.hpp>
#include <charconv>

namespace densest::sql::files {
namespace {

bool is_quote(char letter) { return letter == '\'' || letter == '"'; }
bool has_letter(std::string_view text, char letter) { return text.find(letter) != std::string_view::npos; }
bool has_part(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Without the call that Python or R may write around a list, as in set(), frozenset({1}) and c(1, 2).
std::string_view without_call(std::string_view cell) {
  for (const std::string_view call : {"set(", "frozenset(", "array(", "c("}) {
    if (!cell.starts_with(call) || !cell.ends_with(')')) continue;
    const std::string_view inside = cell.substr(call.size(), cell.size() - call.size() - 1);
    return is_bracketed(inside) ? inside : cell.substr(call.size() - 1);
  }
  return cell;
}

/// Whether a program printed the cell, so that its brackets and quotes are no part of any id.
bool is_printed_by_a_program(std::string_view cell) {
  const bool has_many = has_letter(cell, ',') && (cell.starts_with('[') || cell.starts_with('{'));
  return (has_many && (is_bracketed(cell) || cell.ends_with("..."))) || has_part(cell, "['") ||
         has_part(cell, "[\"") || has_part(cell, "{'") || has_part(cell, "dtype");
}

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
  // NumPy 2 writes a value as np.float64(0.5).
  constexpr std::size_t longest_type = 16;
  const bool has_type =
      rest_.starts_with("np.") && has_letter(rest_.substr(0, std::min(longest_type, rest_.size() - 1)), '(');
  if (has_type) rest_.remove_prefix(rest_.find('(') + 1);
  const Field value = is_quote(rest_[0]) ? take_string() : take_plain(has_type ? ')' : ',');
  if (has_type && rest_.starts_with(')')) rest_.remove_prefix(1);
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
  namespace utf = boost::locale::utf;
  utf::code_point code = take_hex(std::size_t{2} << size_class);
  if (!utf::is_valid_codepoint(code) && rest_.starts_with("\\u")) {  // JSON writes a pair of surrogates
    rest_.remove_prefix(2);
    const std::array pair = {static_cast<char16_t>(code), static_cast<char16_t>(take_hex(4))};
    const char16_t* next = pair.data();
    code = utf::utf_traits<char16_t>::decode(next, next + pair.size());
  }
  if (code == 0 || !utf::is_valid_codepoint(code)) fail("an escape that is no letter");
  utf::utf_traits<char>::encode(code, std::back_inserter(room_));
}

/// It runs to the `end_mark`, or a colon, that is outside any brackets or quotes of its own. NumPy parts
/// numbers by spaces.
Field Literal::take_plain(char end_mark) {
  const bool ends_at_a_space = !has_commas_ && !is_dictionary_ && (is_digit(rest_[0]) || rest_[0] == '-');
  std::size_t end = 0;
  char open_quote = 0;
  for (std::ptrdiff_t depth = 0; end < rest_.size(); ++end) {
    interrupt_.tick();
    const char letter = rest_[end];
    if (open_quote != 0) {
      if (letter == open_quote && rest_[end - 1] != '\\') open_quote = 0;
    } else if (depth > 0 && is_quote(letter)) {
      open_quote = letter;
    } else if (depth == 0 && (letter == end_mark || (letter == ':' && is_dictionary_) ||
                              (letter == ' ' && ends_at_a_space))) {
      break;
    } else {
      depth += int{has_letter("[({", letter)} - int{has_letter("])}", letter)};
    }
  }
  const std::string_view text = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return {unpadded(text)};
}

void ListStyle::survey(std::string_view cell, std::int64_t line) {
  if (is_word_for_missing(cell)) return;
  const bool has_brackets = is_bracketed(without_call(cell));
  any_has_brackets_ = any_has_brackets_ || has_brackets;
  any_is_printed_ = any_is_printed_ || is_printed_by_a_program(cell);
  if (!has_brackets && first_without_brackets_.empty()) {
    first_without_brackets_ = describe(cell);
    its_line_ = line;
  }
  has_bars_ = has_bars_ || has_letter(cell, '|');
  has_semicolons_ = has_semicolons_ || has_letter(cell, ';');
}

void ListStyle::check() const {
  if (any_is_printed_ && !first_without_brackets_.empty())
    fail_at(its_line_, first_without_brackets_ + " is no whole list in brackets, in a column of such lists",
            "write each cell as a plain list, as tolist() does; or the file may be cut off");
}

char ListStyle::mark() const {
  if (has_bars_) return '|';
  return has_semicolons_ ? ';' : ',';
}

ListItems::ListItems(std::string_view list, const ListStyle& style, std::int64_t line, Interrupt& interrupt)
    : rest_(list), mark_(style.mark()), line_(line), interrupt_(interrupt) {
  if (!style.is_literal()) return;
  // What has no brackets there is a word such as nan, and has no items.
  literal_.emplace(is_bracketed(without_call(list)) ? without_call(list) : "[]", line, interrupt);
}

std::optional<Field> ListItems::next_of(Literal& literal) {
  while (const std::optional<Field> item = literal.next()) {
    if (!item->is_quoted && is_bracketed(item->text))
      fail_at(line_, describe(rest_) + " has a list or an object within a list",
              "keep the cell whole, and take it apart with json_each");
    if (!item->is_quoted && item->text.starts_with("..."))
      fail_at(line_, describe(rest_) + " has dots in the place of some items",
              "write each cell as a plain list, as tolist() does");
    const bool is_nothing = !item->is_quoted && (item->text == "None" || item->text == "null" ||
                                                 item->text == "nan" || item->text == "<NA>");
    if (!is_nothing) return item;
  }
  return std::nullopt;
}

std::optional<Field> ListItems::next() {
  if (literal_) return next_of(*literal_);
  if (rest_.empty()) return std::nullopt;
  const std::size_t end = std::min(rest_.find(mark_), rest_.size());
  interrupt_.tick(end + 1);
  const Field item{unpadded(rest_.substr(0, end))};
  rest_.remove_prefix(std::min(end + 1, rest_.size()));
  return item;
}

}  // namespace densest::sql::files
