#include "extension/sqlite/tokens.hpp"

#include "extension/sqlite/api.hpp"

namespace densest::sql {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool is_in_word(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9') || letter == '_' || letter == '$' ||
         static_cast<unsigned char>(letter) >= 0x80;
}

char closer_of(char opener) {
  if (opener == '[') return ']';
  return opener == '"' || opener == '\'' || opener == '`' ? opener : '\0';
}

/// The length of the space or comment that `text` begins with.
std::size_t gap_length(std::string_view text) {
  if (text.starts_with("--")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return text.find("*/", 2) == npos ? text.size() : text.find("*/", 2) + 2;
  if (text.starts_with(byte_order_mark)) return byte_order_mark.size();
  return trimmed(text.substr(0, 1)).empty() ? 1 : 0;
}

/// npos where a quote is not closed.
std::size_t token_length(std::string_view text) {
  const char closer = closer_of(text[0]);
  if (closer == '\0') {
    return std::max<std::size_t>(
        1, static_cast<std::size_t>(std::ranges::find_if_not(text, is_in_word) - text.begin()));
  }
  std::size_t end = text.find(closer, 1);
  while (end != npos && closer != ']' && end + 1 < text.size() && text[end + 1] == closer)
    end = text.find(closer, end + 2);
  return end == npos ? npos : end + 1;
}

}  // namespace

bool Token::is_quoted() const { return is_closed && closer_of(text[0]) != '\0'; }

bool Token::is_name() const { return is_quoted() || is_in_word(text[0]); }

bool Token::is_keyword() const {
  return sqlite3_keyword_check(text.data(), static_cast<int>(text.size())) != 0;
}

std::string Token::name() const {
  if (!is_quoted()) return std::string(text);
  std::string name;
  unquote([&](char letter) { name += letter; });
  return name;
}

Token Tokens::next() {
  const Token token = any_next();
  if (token.text != ";") return token;
  Tokens ahead = *this;
  Token later = ahead.any_next();
  while (later.text == ";") later = ahead.any_next();
  if (!later) {
    rest_ = {};
    return {};
  }
  rest_.remove_prefix(static_cast<std::size_t>(later.text.data() - rest_.data()));
  return token;
}

Token Tokens::any_next() {
  Token token;
  while (!token && !rest_.empty()) {
    std::size_t length = gap_length(rest_);
    if (length == 0) {
      length = token_length(rest_);
      token = {rest_.substr(0, length), length != npos};
    }
    length = std::min(length, rest_.size());
    interrupt_->tick(length);
    rest_.remove_prefix(length);
  }
  return token;
}

}  // namespace densest::sql
