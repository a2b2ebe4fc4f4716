#include "extension/values/cell.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <charconv>
#include <cmath>

namespace densest::sql {
namespace {

int rank_of(Type type) {
  constexpr std::array<int, 6> ranks = {0, 1, 1, 2, 2, 3};
  return ranks[static_cast<std::size_t>(type)];
}

/// In UTF-8.
bool continues_a_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

bool number_before(const Cell& a, const Cell& b) {
  const auto nearest = [](const Cell& cell) {
    return cell.type == Type::real ? cell.real : static_cast<double>(cell.integer);
  };
  if (nearest(a) != nearest(b)) return nearest(a) < nearest(b);
  const auto exact = [](const Cell& cell) {
    return cell.type == Type::real ? whole_value(cell.real) : cell.integer;
  };
  const auto first = exact(a);
  const auto second = exact(b);
  return first && (!second || *first < *second);  // only 2^63 is as near to an INTEGER without being one
}

}  // namespace

std::string_view spell(const Cell& cell, Spelling& room) {
  if (cell.has_bytes()) return cell.bytes();
  char* const end = room.data() + room.size();
  return {room.data(), cell.type == Type::real ? std::to_chars(room.data(), end, cell.real).ptr
                                               : std::to_chars(room.data(), end, cell.integer).ptr};
}

std::optional<std::int64_t> whole_value(double value) {
  if (std::isnan(value) || value < -0x1p63 || value >= 0x1p63) return std::nullopt;
  const auto whole = static_cast<std::int64_t>(value);
  return static_cast<double>(whole) == value ? std::optional(whole) : std::nullopt;
}

bool sorts_before(const Cell& a, const Cell& b) {
  if (rank_of(a.type) != rank_of(b.type)) return rank_of(a.type) < rank_of(b.type);
  if (a.type == Type::integer || a.type == Type::real) return number_before(a, b);
  Spelling room_a;
  Spelling room_b;
  return spell(a, room_a) < spell(b, room_b);
}

bool is_identical(const Cell& a, const Cell& b) {
  if (a.has_bytes() && b.has_bytes()) return a.type == b.type && a.bytes() == b.bytes();
  return !sorts_before(a, b) && !sorts_before(b, a);
}

std::string describe(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t shown = std::min(text.size(), longest);
  while (shown > 0 && shown < text.size() && continues_a_character(text[shown])) --shown;
  std::string result = "'";
  for (const char letter : text.substr(0, shown)) {
    constexpr std::string_view unseen("\n\r\t\0", 4);
    if (const std::size_t at = unseen.find(letter); at != std::string_view::npos) {
      result += {'\\', "nrt0"[at]};
    } else if (is_control(letter)) {
      result += "\\x" + in_hex(letter);
    } else {
      result.append(letter == '\'' ? 2 : 1, letter);
    }
  }
  return as_valid_utf8(result) + (shown < text.size() ? "...'" : "'");
}

std::string describe(const Cell& cell) {
  if (cell.type == Type::null) return "NULL";
  Spelling room;
  const std::string_view spelling = spell(cell, room);
  if (cell.type == Type::integer || cell.type == Type::real) return std::string(spelling);
  if (cell.type != Type::blob) return describe(spelling);
  std::string digits;
  for (const char byte : spelling.substr(0, 32)) digits += in_hex(byte);
  return 'x' + describe(digits);
}

std::size_t length_of_character(std::string_view text) {
  namespace utf = boost::locale::utf;
  auto next = text.begin();
  const utf::code_point character = utf::utf_traits<char>::decode(next, text.end());
  return utf::is_valid_codepoint(character) ? static_cast<std::size_t>(next - text.begin()) : 0;
}

std::string in_hex(char byte) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  const auto value = static_cast<unsigned char>(byte);
  return {digits[value / 16], digits[value % 16]};
}

std::string as_valid_utf8(std::string_view text) {
  std::string valid;
  while (!text.empty()) {
    const std::size_t length = length_of_character(text);
    valid += length == 0 ? "\\x" + in_hex(text[0]) : std::string(text.substr(0, length));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return valid;
}

bool is_word_for_missing(std::string_view text) {
  constexpr std::array<std::string_view, 9> words = {"",     "na",   "nan",  "n/a", "#n/a",
                                                     "<na>", "null", "none", "\\n"};
  if (text.size() > 4 || (!text.empty() && is_digit(text.back()))) return false;
  return std::ranges::count(words, lower_case(text)) > 0;
}

std::string_view trimmed(std::string_view text) {
  const auto is_space = [](char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); };
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view unpadded(std::string_view text) {
  const auto is_printed_ascii = [](char letter) { return letter > ' ' && letter <= '~'; };
  // U+00A0, U+2007, U+2009, U+200B, U+202F, U+3000, and a byte-order mark.
  constexpr std::array<std::string_view, 7> wide_spaces = {"\xC2\xA0",     "\xE2\x80\x87", "\xE2\x80\x89",
                                                           "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE3\x80\x80",
                                                           "\xEF\xBB\xBF"};
  for (std::size_t before = 0; text.size() != before && !text.empty();) {
    if (is_printed_ascii(text.front()) && is_printed_ascii(text.back())) break;
    before = text.size();
    text = trimmed(text);
    for (const std::string_view space : wide_spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = is_capital(letter) ? static_cast<char>(letter - 'A' + 'a') : letter;
  return lower;
}

}  // namespace densest::sql
