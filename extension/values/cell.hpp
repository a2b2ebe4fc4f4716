// One SQL value.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace densest::sql {

enum class Type : std::uint8_t {
  null,
  integer,
  real,
  digits,  ///< TEXT that spells `integer` as SQLite would, held without its bytes
  text,
  blob,
};

/// It does not own its bytes.
struct Cell {
  union {
    std::int64_t integer = 0;
    double real;
    const char* data;
  };
  std::uint32_t size = 0;
  Type type = Type::null;

  [[nodiscard]] static Cell of_integer(std::int64_t value, Type type = Type::integer) {
    Cell cell;
    cell.integer = value;
    cell.type = type;
    return cell;
  }
  [[nodiscard]] static Cell of_real(double value) {
    Cell cell;
    cell.real = value;
    cell.type = Type::real;
    return cell;
  }
  [[nodiscard]] static Cell of_bytes(Type type, std::string_view bytes) {
    Cell cell;
    cell.data = bytes.data();
    cell.size = static_cast<std::uint32_t>(bytes.size());
    cell.type = type;
    return cell;
  }

  [[nodiscard]] bool has_bytes() const { return type >= Type::text; }
  [[nodiscard]] std::string_view bytes() const { return {data, size}; }
};

/// A Cell that owns its bytes.
class Value {
 public:
  Value() = default;
  explicit Value(const Cell& cell)
      : cell_(cell), bytes_(cell.has_bytes() ? cell.bytes() : std::string_view()) {}

  [[nodiscard]] Cell cell() const { return cell_.has_bytes() ? Cell::of_bytes(cell_.type, bytes_) : cell_; }

 private:
  Cell cell_;
  std::string bytes_;
};

using Spelling = std::array<char, 32>;

/// The bytes of a cell, or the shortest spelling of its number, written into `room`.
[[nodiscard]] std::string_view spell(const Cell& cell, Spelling& room);

/// The INTEGER that equals `value`, if there is one.
[[nodiscard]] std::optional<std::int64_t> whole_value(double value);

/// The order of ORDER BY under the BINARY collation.
[[nodiscard]] bool sorts_before(const Cell& a, const Cell& b);

/// Whether `a IS b`, under the BINARY collation and no affinity.
[[nodiscard]] bool is_identical(const Cell& a, const Cell& b);

/// A cell as a SQL literal for a message, cut short if it is long.
[[nodiscard]] std::string describe(const Cell& cell);
[[nodiscard]] std::string describe(std::string_view text);

// These know only ASCII, whatever the locale.
[[nodiscard]] inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
[[nodiscard]] inline bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }
[[nodiscard]] inline bool is_letter(char byte) { return is_capital(byte) || (byte >= 'a' && byte <= 'z'); }
[[nodiscard]] inline bool is_control(char byte) {
  return static_cast<unsigned char>(byte) < ' ' || byte == '\x7F';
}

/// The number of bytes in the first character of `text`, or 0 if that is not valid UTF-8.
[[nodiscard]] std::size_t length_of_character(std::string_view text);

/// Two hexadecimal digits.
[[nodiscard]] std::string in_hex(char byte);

/// With \xFF for each byte that is not valid UTF-8. Some hosts could not otherwise show the text.
[[nodiscard]] std::string as_valid_utf8(std::string_view text);

/// Whether `text` is empty, or a word such as NaN or #N/A in any case.
[[nodiscard]] bool is_word_for_missing(std::string_view text);

[[nodiscard]] std::string_view trimmed(std::string_view text);

/// Without what a spreadsheet may add as well: no-break and other wide or unseen spaces.
[[nodiscard]] std::string_view unpadded(std::string_view text);

/// The characters that `unpadded` drops, for SQL's trim().
inline constexpr std::string_view padding_as_sql =
    "char(9, 10, 11, 12, 13, 32, 160, 8199, 8201, 8203, 8239, 12288, 65279)";

/// Folds ASCII letters only, as SQLite does.
[[nodiscard]] std::string lower_case(std::string_view text);

}  // namespace densest::sql
