#include "extension/sources/sql_text.hpp"

#include <algorithm>

#include "extension/sqlite/error.hpp"
#include "extension/values/cell.hpp"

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

struct Token {
  std::string_view text;
  bool is_closed;

  [[nodiscard]] bool is_quoted() const { return is_closed && closer_of(text[0]) != '\0'; }
  [[nodiscard]] bool is_name() const { return is_quoted() || is_in_word(text[0]); }
  [[nodiscard]] std::string name() const {
    if (!is_quoted()) return std::string(text);
    std::string name;
    for (std::size_t at = 1; at + 1 < text.size(); at += text[at] == text.back() ? 2 : 1) name += text[at];
    return name;
  }
};

/// Without spaces, comments and final semicolons.
std::vector<Token> tokens_of(std::string_view text) {
  std::vector<Token> tokens;
  while (!text.empty()) {
    std::size_t length = gap_length(text);
    if (length == 0) {
      length = token_length(text);
      tokens.push_back({text.substr(0, length), length != npos});
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  while (!tokens.empty() && tokens.back().text == ";") tokens.pop_back();
  return tokens;
}

}  // namespace

std::string backticked(std::string_view name) {
  std::string result = "`";
  for (const char letter : name) result.append(letter == '`' ? 2 : 1, letter);
  return result + '`';
}

std::string TableName::as_written() const {
  return std::ranges::all_of(schema.value_or("") + name, is_in_word) ? as_shown() : as_sql();
}

std::vector<TableName> names_in(std::string_view text) {
  const std::vector<Token> tokens = tokens_of(text);
  std::vector<TableName> names;
  const bool has_schema = tokens.size() == 3 && tokens[1].text == "." && tokens[0].is_name();
  const bool is_sql = (has_schema || tokens.size() == 1) && tokens.back().is_name();
  // A table called "sales--2020" must not be taken for "sales" and a comment.
  const bool has_comment = text.find("--") != npos || text.find("/*") != npos || text.find(';') != npos;
  if (is_sql && (!has_comment || tokens.back().is_quoted())) {
    names.push_back({has_schema ? std::optional(tokens[0].name()) : std::nullopt, tokens.back().name()});
  }
  names.push_back({std::nullopt, std::string(text)});
  if (const std::size_t dot = text.find('.'); dot != npos) {
    names.push_back({std::string(text.substr(0, dot)), std::string(text.substr(dot + 1))});
  }
  return names;
}

std::optional<std::string> query_in(std::string_view text) {
  const std::vector<Token> tokens = tokens_of(text);
  if (tokens.size() < 2) return std::nullopt;
  const std::string first = lower_case(tokens[0].text);
  if (first != "select" && first != "with" && first != "values" && first != "(") return std::nullopt;
  std::string query = first == "(" ? "SELECT * FROM " : "";
  std::string_view::const_iterator written_to = tokens[0].text.begin();
  for (const Token& token : tokens) {
    if (token.text == ";") throw Error("the text holds a second statement; give one SELECT");
    query.append(written_to, token.text.begin());
    query += token.is_quoted() && token.text[0] == '"' ? backticked(token.name()) : std::string(token.text);
    written_to = token.text.end();
  }
  return query;
}

bool mentions(std::string_view text, std::string_view name) {
  return std::ranges::any_of(tokens_of(text),
                             [&](const Token& token) { return lower_case(token.name()) == name; });
}

}  // namespace densest::sql
