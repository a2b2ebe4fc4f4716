#include "extension/files/tokenizer.hpp"

namespace densest::sql::files {
namespace {

/// Text that is copied from a web page often has this in the place of a space.
constexpr std::string_view no_break_space = "\u00A0";

bool ends_line(char letter) { return letter == '\n' || letter == '\r'; }
bool is_space_or_tab(char letter) { return letter == ' ' || letter == '\t'; }

}  // namespace

std::string_view Field::unescaped(SqlText& room) const {
  if (escape == 0) return text;
  room.clear();
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == escape && at + 1 < text.size() && text[at + 1] == '"') ++at;
    room += text[at];
  }
  return room;
}

void fail_at(std::int64_t line, const std::string& cause, const std::string& advice) {
  throw Error("line " + std::to_string(line) + ": " + cause + (advice.empty() ? "" : "; " + advice));
}

/// The first place at or after `from` whose byte `stops`, or the end of the text.
template <class Stops>
std::size_t Tokenizer::find(std::size_t from, const Stops& stops) const {
  for (std::size_t at = from;;) {
    const std::size_t begin = at;
    const std::size_t end = std::min(text_.size(), at + items_in_a_step);
    while (at < end && !stops(text_[at])) ++at;
    interrupt_->tick(at - begin + 1);
    if (at < end || end == text_.size()) return at;
  }
}

std::size_t Tokenizer::after_spaces(std::size_t from, bool passes_tabs) const {
  if (from < text_.size() && !is_space_or_tab(text_[from])) return from;
  return find(from, [&](char letter) { return letter != ' ' && (letter != '\t' || !passes_tabs); });
}

/// Python on Windows may write CR CR LF.
std::size_t Tokenizer::after_line_end(std::size_t at) const {
  if (at == text_.size()) return at;
  if (text_[at] == '\n') return at + 1;
  const std::string_view rest = text_.substr(at);
  if (rest.starts_with("\r\n")) return at + 2;
  return at + (rest.starts_with("\r\r\n") ? 3 : 1);
}

bool Tokenizer::next_line() {
  if (line_ > 0) at_ = after_line_end(find(at_, ends_line));
  has_field_ = at_ < text_.size();
  if (!has_field_) return false;
  line_start_ = at_;
  line_ += 1 + n_inner_line_ends_;
  n_inner_line_ends_ = 0;
  const std::size_t first = after_spaces(at_, true);
  first_letter_ = first < text_.size() ? text_[first] : '\n';
  return true;
}

std::string_view Tokenizer::line_text() const {
  constexpr std::size_t longest = 500;
  const std::string_view start = text_.substr(line_start_, longest);
  return unpadded(start.substr(0, std::ranges::find_if(start, ends_line) - start.begin()));
}

std::string_view Tokenizer::rest_of_line() {
  const std::size_t begin = at_;
  at_ = find(at_, ends_line);
  has_field_ = false;
  return unpadded(text_.substr(begin, at_ - begin));
}

bool Tokenizer::is_no_break_separator(std::size_t at) const {
  return parts_at_no_break_spaces_ && separator_ == spaces && text_.substr(at).starts_with(no_break_space);
}

std::size_t Tokenizer::end_of_word(std::size_t from) const {
  const auto may_end = [](char letter) {
    return is_space_or_tab(letter) || ends_line(letter) || letter == no_break_space[0];
  };
  std::size_t at = find(from, may_end);
  while (text_.substr(at).starts_with(no_break_space[0]) && !is_no_break_separator(at))
    at = find(at + 1, may_end);
  return at;
}

std::size_t Tokenizer::end_of_plain(std::size_t from) const {
  if (separator_ == spaces) return end_of_word(from);
  const char first = separator_[0];
  for (std::size_t at = from;; ++at) {
    at = find(at, [&](char letter) { return letter == first || ends_line(letter); });
    if (separator_.size() == 1 || at == text_.size() || text_[at] != first ||
        text_.substr(at).starts_with(separator_))
      return at;
  }
}

void Tokenizer::pass_separator(std::size_t end) {
  has_field_ = end < text_.size() && !ends_line(text_[end]);
  const std::string_view separator = is_no_break_separator(end) ? no_break_space : separator_;
  at_ = end + (has_field_ ? separator.size() : 0);
}

/// Or the end of the text.
std::size_t Tokenizer::closing_quote(std::size_t open, char escape) const {
  for (std::size_t at = open + 1;; ++at) {
    at = find(at, [](char letter) { return letter == '"'; });
    if (escape == '"' && text_.substr(at).starts_with("\"\"")) {
      ++at;
    } else if (at == text_.size() || escape == '"' || text_[at - 1] != escape) {
      return at;
    }
  }
}

/// Within quotes, a quote is doubled, or else follows a backslash, as R writes it. Gives nothing for a field
/// that merely begins with a quoted word.
[[gnu::noinline]] std::optional<Field> Tokenizer::take_quoted(std::size_t open) {
  for (const char escape : {'"', '\\'}) {
    const std::size_t close = closing_quote(open, escape);
    if (close == text_.size()) continue;
    const std::size_t end = end_of_plain(close + 1);
    if (!unpadded(text_.substr(close + 1, end - close - 1)).empty()) continue;
    const std::string_view inner = text_.substr(open + 1, close - open - 1);
    for (std::size_t at = 0; at < inner.size(); ++at)
      n_inner_line_ends_ += inner[at] == '\n' || (inner[at] == '\r' && text_[open + at + 2] != '\n') ? 1 : 0;
    pass_separator(end);
    return Field{unpadded(inner), true, inner.find('"') != std::string_view::npos ? escape : '\0'};
  }
  if (closing_quote(open, '"') < end_of_plain(open)) return std::nullopt;
  fail_at(line_, "a quote opens in " + describe(line_text()) + " and does not close at the end of a cell",
          "close it, and double each quote within; or the file may be cut off");
}

// Most fields are a few bytes, so the calls of its helpers would cost more than their work.
[[gnu::flatten]] std::optional<Field> Tokenizer::next_field() {
  if (!has_field_) return std::nullopt;
  std::size_t begin = after_spaces(at_, separator_[0] != '\t');
  while (is_no_break_separator(begin)) begin = after_spaces(begin + no_break_space.size(), true);
  if (begin < text_.size() && text_[begin] == '"') {
    if (const auto field = take_quoted(begin)) return field;
  }
  const std::size_t end = end_of_plain(begin);
  pass_separator(end);
  if (begin == end && separator_ == spaces) return std::nullopt;
  return Field{unpadded(text_.substr(begin, end - begin))};
}

}  // namespace densest::sql::files
