#include "extension/sqlite/query_text.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/sqlite/tokens.hpp"

namespace densest::sql {
namespace {

constexpr std::size_t longest_name = 1 << 16;

/// Notes where the stars are among the result columns. `tokens` stands after SELECT.
void find_stars(Tokens tokens, Clauses& clauses) {
  std::size_t n_earlier = 0;  // columns since the start, or since the last star
  int depth = 0;
  for (Token before, token = tokens.next(); token && depth >= 0; before = token, token = tokens.next()) {
    depth += token.nesting();
    if (depth != 0) continue;
    const bool ends_the_list = token.is("from") && !before.is("distinct");  // as in IS DISTINCT FROM
    if (ends_the_list) break;
    if (token.text == ",") ++n_earlier;
    const bool begins_a_column = !before || before.text == "," || before.is("distinct") || before.is("all");
    if (token.text != "*" || (!begins_a_column && before.text != ".")) continue;
    if (!clauses.has_star) clauses.n_before_stars = n_earlier;
    clauses.has_star = true;
    n_earlier = 0;
  }
  clauses.n_after_stars = n_earlier;
}

/// Moves past the parenthesis that closes one which was just opened, and returns it.
Token closing_parenthesis(Tokens& tokens) {
  Token token = tokens.next();
  for (int depth = 1 + token.nesting(); token && depth > 0; depth += token.nesting()) token = tokens.next();
  return token;
}

/// Adds the tables of one clause. `tokens` stands after its first word, `with`.
void add_common_tables(const Token& with, Tokens tokens, Array<CommonTable>& tables) {
  Token name = tokens.next();
  if (name.is("recursive")) name = tokens.next();
  for (; name && name.text.size() <= longest_name; name = tokens.next()) {
    Token token = tokens.next();
    if (token.text == "(" && closing_parenthesis(tokens)) token = tokens.next();  // the names of its columns
    if (!token.is("as")) return;
    while (token && token.text != "(") token = tokens.next();
    const Token last = closing_parenthesis(tokens);
    if (!last) return;
    const std::string_view clause(std::to_address(with.text.begin()), std::to_address(last.text.end()));
    tables.push_back({name.name(), clause});
    if (tokens.next().text != ",") return;
  }
}

}  // namespace

std::vector<TableName> names_in(std::string_view text, Interrupt& interrupt) {
  constexpr auto npos = std::string_view::npos;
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
    depth += token.nesting();
    if (depth > 0) continue;
    if (token.is("select") && !clauses.is_compound) find_stars(tokens, clauses);
    clauses.is_compound |= token.is("union") || token.is("intersect") || token.is("except");
    clauses.is_ordered |= token.is("order");
  }
  return clauses;
}

bool is_expression_in(std::string_view query, std::string_view name, Interrupt& interrupt) {
  const Token first = Tokens(name, interrupt).next();
  if (first.text == name) return false;
  Tokens tokens(query, interrupt);
  for (Token token = tokens.next(); token; token = tokens.next()) {
    const auto place = static_cast<std::size_t>(token.text.data() - query.data());
    if (token.text == first.text && query.substr(place).starts_with(name)) return true;
  }
  return false;
}

Array<CommonTable> common_tables_in(std::string_view text, Interrupt& interrupt) {
  Array<CommonTable> tables;
  Tokens tokens(text, interrupt);
  for (Token token = tokens.next(); token; token = tokens.next()) {
    if (token.is("with")) add_common_tables(token, tokens, tables);
  }
  return tables;
}

void visit_names(std::string_view text, Interrupt& interrupt,
                 const std::function<void(const std::string&)>& visit) {
  Tokens tokens(text, interrupt);
  for (Token token = tokens.next(); token; token = tokens.next()) {
    if (token.is_name() && token.text.size() <= longest_name) visit(lower_case(token.name()));
  }
}

bool has_name_in(std::string_view text, std::string_view word, Interrupt& interrupt) {
  bool is_found = false;
  visit_names(text, interrupt, [&](const std::string& name) { is_found = is_found || name == word; });
  return is_found;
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
