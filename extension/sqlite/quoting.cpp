#include "extension/sqlite/quoting.hpp"

#include "extension/sqlite/tokens.hpp"

namespace densest::sql {

std::string backticked(std::string_view name) {
  std::string result = "`";
  for (const char letter : name) result.append(letter == '`' ? 2 : 1, letter);
  return result + '`';
}

std::string written_name(std::string_view name) {
  const auto is_in_word = [](char letter) { return is_letter(letter) || is_digit(letter) || letter == '_'; };
  const bool is_word = !name.empty() && std::ranges::all_of(name, is_in_word) && !is_digit(name[0]);
  return is_word && !Token{name}.is_keyword() ? std::string(name) : backticked(name);
}

std::string string_literal(std::string_view text) {
  std::string result = "'";
  while (!text.empty()) {
    const char first = text[0];
    const std::size_t length = length_of_character(text);
    if (length == 0) {
      result += "' || x'" + in_hex(first) + "' || '";
    } else if (is_control(first) && first != '\n' && first != '\t') {
      result += "' || char(" + std::to_string(first) + ") || '";
    } else {
      result += first == '\'' ? "''" : text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result + '\'';
}

}  // namespace densest::sql
