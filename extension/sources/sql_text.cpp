#include "extension/sources/sql_text.hpp"

#include <algorithm>

#include "extension/sqlite/error.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t longest_name = 1 << 16;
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
  std::string_view text;  ///< empty at the end
  bool is_closed = true;

  explicit operator bool() const { return !text.empty(); }
  [[nodiscard]] bool is(std::string_view word) const {
    return text.size() == word.size() && lower_case(text) == word;
  }
  [[nodiscard]] bool is_quoted() const { return is_closed && closer_of(text[0]) != '\0'; }
  [[nodiscard]] bool is_name() const { return is_quoted() || is_in_word(text[0]); }
  [[nodiscard]] bool is_keyword() const {
    return sqlite3_keyword_check(text.data(), static_cast<int>(text.size())) != 0;
  }
  [[nodiscard]] bool begins_query() const { return is("select") || is("with") || is("values"); }

  /// Calls `take` with each letter of what stands between the quotes.
  template <class Take>
  void unquote(const Take& take) const {
    for (std::size_t at = 1; at + 1 < text.size(); at += text[at] == text.back() ? 2 : 1) take(text[at]);
  }
  [[nodiscard]] std::string name() const {
    if (!is_quoted()) return std::string(text);
    std::string name;
    unquote([&](char letter) { name += letter; });
    return name;
  }
};

/// Gives the tokens of a text one at a time, without spaces, comments and final semicolons.
class Tokens {
 public:
  Tokens(std::string_view text, Interrupt& interrupt) : rest_(text), interrupt_(interrupt) {}

  Token next() {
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

 private:
  Token any_next() {
    Token token;
    while (!token && !rest_.empty()) {
      std::size_t length = gap_length(rest_);
      if (length == 0) {
        length = token_length(rest_);
        token = {rest_.substr(0, length), length != npos};
      }
      length = std::min(length, rest_.size());
      interrupt_.tick(length);
      rest_.remove_prefix(length);
    }
    return token;
  }

  std::string_view rest_;
  Interrupt& interrupt_;
};

}  // namespace

std::string backticked(std::string_view name) {
  std::string result = "`";
  for (const char letter : name) result.append(letter == '`' ? 2 : 1, letter);
  return result + '`';
}

std::string written_name(std::string_view name) {
  const bool is_word = !name.empty() && std::ranges::all_of(name, is_in_word) && name[0] >= 'A';
  return is_word && !Token{name}.is_keyword() ? std::string(name) : backticked(name);
}

std::string string_literal(std::string_view text) {
  std::string result = "'";
  for (const char letter : text) result.append(letter == '\'' ? 2 : 1, letter);
  return result + '\'';
}

std::string TableName::as_written() const {
  return std::ranges::all_of(schema.value_or("") + name, is_in_word) ? as_shown() : as_sql();
}

std::vector<TableName> names_in(std::string_view text, Interrupt& interrupt) {
  if (text.size() > longest_name) return {};
  Tokens stream(text, interrupt);
  std::vector<Token> tokens;
  for (Token token = stream.next(); token && tokens.size() < 4; token = stream.next())
    tokens.push_back(token);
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

std::optional<SqlText> query_in(std::string_view text, Interrupt& interrupt) {
  Tokens tokens(text, interrupt);
  const Token first = tokens.next();
  if ((!first.begins_query() && first.text != "(") || !Tokens(tokens).next()) return std::nullopt;
  SqlText query = first.text == "(" ? "SELECT * FROM " : "";
  query.reserve(query.size() + text.size());
  const char* written_to = first.text.data();
  for (Token token = first; token; token = tokens.next()) {
    if (token.text == ";") throw Error("the text holds a second statement; give one SELECT");
    query.append(written_to, static_cast<std::size_t>(token.text.data() - written_to));
    written_to = token.text.data() + token.text.size();
    if (token.is_quoted() && token.text[0] == '"') {
      query += '`';
      token.unquote([&](char letter) { query.append(letter == '`' ? 2 : 1, letter); });
      query += '`';
    } else {
      query += token.text;
    }
  }
  return query;
}

Clauses clauses_of(std::string_view text, Interrupt& interrupt) {
  Tokens tokens(text, interrupt);
  Token token = tokens.next();
  while (token && !token.begins_query()) token = tokens.next();
  Clauses clauses;
  for (std::int64_t depth = 0; token; token = tokens.next()) {
    depth += (token.text == "(" ? 1 : 0) - (token.text == ")" ? 1 : 0);
    if (depth > 0) continue;
    clauses.is_compound |= token.is("union") || token.is("intersect") || token.is("except");
    clauses.is_ordered |= token.is("order");
  }
  return clauses;
}

void visit_names(std::string_view text, Interrupt& interrupt,
                 const std::function<void(const std::string&)>& visit) {
  Tokens tokens(text, interrupt);
  for (Token token = tokens.next(); token; token = tokens.next()) {
    if (token.is_name() && token.text.size() <= longest_name) visit(lower_case(token.name()));
  }
}

bool has_row_value_in(std::string_view text, Interrupt& interrupt) {
  struct Parentheses {
    bool is_call;
    bool holds_row;
  };
  Array<Parentheses> open;
  bool closed_row = false;  ///< by the token before
  Tokens tokens(text, interrupt);
  for (Token before, token = tokens.next(); token; before = token, token = tokens.next()) {
    if (closed_row && token.is("in")) return true;
    const bool wraps_row = closed_row;
    closed_row = false;
    if (token.text == "(") open.push_back({before && before.is_name() && !before.is_keyword(), false});
    if (open.empty()) continue;
    open.back().holds_row |= token.text == ",";
    if (token.text != ")") continue;
    closed_row = !open.back().is_call && (open.back().holds_row || wraps_row);
    open.pop_back();
  }
  return false;
}

}  // namespace densest::sql
