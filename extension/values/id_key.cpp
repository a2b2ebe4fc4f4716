#include "extension/values/id_key.hpp"

#include <charconv>
#include <cstring>

#include "core/support/hash.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

constexpr std::size_t longest_in_a_key = 11;

template <class Word>
std::uint64_t load(const char* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// A word of 1 to 8 bytes, some perhaps twice. With their number, the result tells them all.
std::uint64_t short_word(const char* bytes, std::size_t size) {
  if (size >= 4) return load<std::uint32_t>(bytes) | load<std::uint32_t>(bytes + size - 4) << 32U;
  return load<std::uint8_t>(bytes) | load<std::uint8_t>(bytes + size / 2) << 8U |
         load<std::uint8_t>(bytes + size - 1) << 16U;
}

/// Lowers the case of the ASCII letters among eight bytes.
std::uint64_t folded(std::uint64_t word) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  const std::uint64_t low = word & (0x7F * ones);
  const std::uint64_t is_upper =
      (low + (0x80 - 'A') * ones) & ~(low + (0x7F - 'Z') * ones) & ~word & (0x80 * ones);
  return word | is_upper >> 2U;
}

std::string_view without_padding(std::string_view text, Collation collation) {
  return collation.ignores_trailing_spaces ? text.substr(0, text.find_last_not_of(' ') + 1) : text;
}

bool is_integer_with_point_zero(std::string_view text) {
  return text.size() > 2 && text.ends_with(".0") && spelled_integer(text.substr(0, text.size() - 2));
}

/// Programs spell a very small or large REAL in several ways: 0.00001, 1e-05, and as SQLite does, 1.0e-05.
/// For any of these, gives the one that `spell` chooses. Other text stays as it is.
std::string_view respelt(std::string_view text, Spelling& room) {
  const double value = parse_real(text).value_or(0);
  if (whole_value(value)) return text;
  for (const auto format : {std::chars_format::fixed, std::chars_format::scientific}) {
    std::array<char, 400> letters{};
    std::string form(letters.data(),
                     std::to_chars(letters.data(), letters.data() + letters.size(), value, format).ptr);
    if (form != text && form.find('.') == std::string::npos && form.find('e') != std::string::npos)
      form.insert(form.find('e'), ".0");
    if (form == text) return spell(Cell::of_real(value), room);
  }
  return text;
}

bool may_need_respelling(std::string_view text) {
  constexpr std::size_t shortest = 5;  // 1e-05
  if (text.size() < shortest || text[0] > '9') return false;
  const auto is_exponent_at = [&](std::size_t from_end) {
    const char sign = text[text.size() - from_end + 1];
    return text[text.size() - from_end] == 'e' && (sign == '-' || sign == '+');
  };
  return is_exponent_at(4) || is_exponent_at(5) || text.starts_with("0.000") || text.starts_with("-0.000");
}

std::string_view compared_part(const Cell& cell, Collation collation, Spelling& room) {
  if (cell.type != Type::text) return spell(cell, room);
  const std::string_view text = without_padding(cell.bytes(), collation);
  if (collation.ignores_point_zero && is_integer_with_point_zero(text))
    return text.substr(0, text.size() - 2);
  return may_need_respelling(text) ? respelt(text, room) : text;
}

}  // namespace

// Every id of a file comes here, and std::from_chars would else stay a call.
[[gnu::flatten]] std::optional<std::int64_t> spelled_integer(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const char first = text[text[0] == '-' && text.size() > 1 ? 1 : 0];
  if (first < '1' || first > '9') return text == "0" ? std::optional<std::int64_t>(0) : std::nullopt;
  std::int64_t value = 0;
  const char* const begin = text.data();
  const auto read = std::from_chars(begin, begin + text.size(), value);
  return read.ptr == begin + text.size() && read.ec == std::errc() ? std::optional(value) : std::nullopt;
}

bool has_point_zero(const Cell& cell, Collation collation) {
  return cell.type == Type::text && is_integer_with_point_zero(without_padding(cell.bytes(), collation));
}

IdKey key_of(const Cell& cell, Collation collation, std::uint64_t seed) {
  if (cell.type == Type::integer || cell.type == Type::digits)
    return {static_cast<std::uint64_t>(cell.integer)};
  if (cell.type == Type::real) {
    if (const auto whole = whole_value(cell.real)) return {static_cast<std::uint64_t>(*whole)};
  }
  Spelling room;
  const std::string_view text = compared_part(cell, collation, room);
  const char* const bytes = text.data();
  const std::size_t size = text.size();
  const bool is_text = cell.type != Type::blob;
  const auto compared = [&](std::uint64_t word) {
    return is_text && collation.ignores_case ? folded(word) : word;
  };
  if (is_text && size > 0) {
    if (const auto whole = spelled_integer(text)) return {static_cast<std::uint64_t>(*whole)};
    if (size <= longest_in_a_key) {
      const std::uint64_t rest = size > 8 ? compared(short_word(bytes + 8, size - 8)) : 0;
      return {compared(short_word(bytes, std::min<std::size_t>(size, 8))),
              static_cast<std::uint32_t>(rest | size << 24U)};
    }
  }
  std::uint64_t hash = seed + size;
  for (std::size_t at = 0; at < size; at += 8) {
    hash = mix(hash ^ compared(short_word(bytes + at, std::min<std::size_t>(size - at, 8)))) + seed;
  }
  return {hash, IdKey::hashed_tag};
}

bool same_long_id(const Cell& a, const Cell& b, Collation collation) {
  if ((a.type == Type::blob) != (b.type == Type::blob)) return false;
  Spelling room_a;
  Spelling room_b;
  const std::string_view first = compared_part(a, collation, room_a);
  const std::string_view second = compared_part(b, collation, room_b);
  return first == second ||
         (a.type != Type::blob && collation.ignores_case && lower_case(first) == lower_case(second));
}

}  // namespace densest::sql
