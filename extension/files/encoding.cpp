#include "extension/files/encoding.hpp"

#include <cstring>

#include "extension/files/tokenizer.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql::files {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf_8_mark = "\xEF\xBB\xBF";

void refuse_binary(std::string_view bytes) {
  constexpr std::string_view unpack = "compressed; unpack it first";
  constexpr std::string_view save = "a workbook or an archive; save the sheet as CSV, or unpack it";
  constexpr std::array<std::array<std::string_view, 2>, 10> signatures = {
      {{"\x1F\x8B", unpack},
       {"BZh91AY&SY", unpack},
       {"\xFD\x37zXZ", unpack},
       {"\x28\xB5\x2F\xFD", unpack},
       {"PK\x03\x04", save},
       {"\xD0\xCF\x11\xE0", save},
       {"PAR1\x15", "Parquet; save it as CSV"},
       {"SQLite format 3\0"sv, "a database; ATTACH it"},
       {"\xFF\xFE\0\0"sv, "UTF-32; save it as UTF-8"},
       {"\0\0\xFE\xFF"sv, "UTF-32; save it as UTF-8"}}};
  for (const auto& [signature, advice] : signatures) {
    if (bytes.starts_with(signature)) throw Error("the file is " + std::string(advice));
  }
}

/// Without a mark, UTF-16 shows by the zero half of each ASCII letter.
Encoding marked_encoding(std::string_view bytes) {
  if (bytes.starts_with(utf_8_mark)) return Encoding::utf_8;
  if (bytes.starts_with("\xFF\xFE")) return Encoding::utf_16le;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::utf_16be;
  const std::string_view start = bytes.substr(0, 256);
  std::array<std::size_t, 2> n_zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) n_zeros[at % 2] += start[at] == '\0' ? 1 : 0;
  if (4 * std::max(n_zeros[0], n_zeros[1]) <= start.size()) return Encoding::automatic;
  return n_zeros[1] > n_zeros[0] ? Encoding::utf_16le : Encoding::utf_16be;
}

/// Fails at the line on which `before` ends.
[[noreturn]] void fail_after(std::string_view before, const std::string& reason, Interrupt& interrupt) {
  Tokenizer lines(before, interrupt);
  while (lines.next_line()) {
  }
  const bool is_on_new_line = before.empty() || before.ends_with('\n') || before.ends_with('\r');
  fail_at(lines.line() + (is_on_new_line ? 1 : 0), reason);
}

/// The length of the well-formed sequence of several bytes at the start of `bytes`, or 0: see table 3-7 of
/// the Unicode standard.
std::size_t sequence_length(std::string_view bytes) {
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); };
  const unsigned lead = byte(0);
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) return 0;
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte(at) & 0xC0U) != 0x80) return 0;
  }
  const bool is_overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool is_no_letter = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return is_overlong || is_no_letter ? 0 : length;
}

struct ByteCensus {
  std::size_t first_nul = std::string_view::npos;
  std::size_t first_stray = std::string_view::npos;  ///< a byte that is no part of any UTF-8
  bool has_sequence = false;
};

/// Whether all of eight bytes lie from 1 to 127. Subtracting 1 sets the high bit of a byte that is 0.
bool is_plain_ascii(const char* eight) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  std::uint64_t word = 0;
  std::memcpy(&word, eight, sizeof word);
  return ((word | (word - ones)) & 0x80 * ones) == 0;
}

ByteCensus census_of(std::string_view bytes, Interrupt& interrupt) {
  ByteCensus census;
  for (std::size_t at = 0, length = 0; at < bytes.size(); at += length) {
    interrupt.tick();
    length = 1;
    if (at + 8 <= bytes.size() && is_plain_ascii(&bytes[at])) {
      length = 8;
    } else if (bytes[at] == '\0') {
      census.first_nul = at;
      break;
    } else if (static_cast<unsigned char>(bytes[at]) >= 0x80) {
      length = std::max<std::size_t>(1, sequence_length(bytes.substr(at)));
      census.has_sequence = census.has_sequence || length > 1;
      if (length == 1) census.first_stray = std::min(census.first_stray, at);
    }
  }
  return census;
}

void append_utf_8(Array<char>& text, char32_t code, Interrupt& interrupt) {
  interrupt.tick();
  std::array<char, 4> bytes{};
  for (const char byte : std::span(bytes).first(write_utf_8(code, bytes.data())))
    push_in_steps(text, byte, interrupt);
}

void from_windows_1252(std::string_view bytes, Array<char>& text, Interrupt& interrupt) {
  // Where it differs from Latin-1. The five unassigned bytes keep their numbers, so no two ids merge.
  constexpr std::u16string_view from_0x80 =
      u"\x20AC\x81\x201A\x192\x201E\x2026\x2020\x2021\x2C6\x2030\x160\x2039\x152\x8D\x17D\x8F"
      u"\x90\x2018\x2019\x201C\x201D\x2022\x2013\x2014\x2DC\x2122\x161\x203A\x153\x9D\x17E\x178";
  text.reserve(bytes.size() + bytes.size() / 8);
  for (const char letter : bytes) {
    const unsigned byte = static_cast<unsigned char>(letter);
    append_utf_8(text, byte - 0x80 < from_0x80.size() ? from_0x80[byte - 0x80] : byte, interrupt);
  }
}

void from_utf_16(std::string_view bytes, bool is_big_endian, Array<char>& text, Interrupt& interrupt) {
  const auto fail = [&](const char* reason) { fail_after({text.data(), text.size()}, reason, interrupt); };
  const auto take_unit = [&]() -> std::uint32_t {
    if (bytes.size() < 2) fail("the file ends within a character of UTF-16; it may be cut off");
    const unsigned first = static_cast<unsigned char>(bytes[0]);
    const unsigned second = static_cast<unsigned char>(bytes[1]);
    bytes.remove_prefix(2);
    return is_big_endian ? first << 8U | second : second << 8U | first;
  };
  text.reserve(bytes.size() / 2 + bytes.size() / 16);
  while (!bytes.empty()) {
    std::uint32_t code = take_unit();
    if (code == 0) fail("it holds a NUL character, so the file is not text");
    if (is_high_surrogate(code) || is_low_surrogate(code)) {
      const std::uint32_t low = take_unit();
      if (is_low_surrogate(code) || !is_low_surrogate(low))
        fail("it is not valid UTF-16; save the file as UTF-8");
      code = joined_surrogates(code, low);
    }
    append_utf_8(text, code, interrupt);
  }
}

/// Whether bytes that are not UTF-16 are UTF-8, and not Windows-1252.
bool is_utf_8(std::string_view bytes, Encoding encoding, Interrupt& interrupt) {
  const ByteCensus census = census_of(bytes, interrupt);
  if (census.first_nul != std::string_view::npos) {
    fail_after(bytes.substr(0, census.first_nul),
               "it holds a NUL character; remove it, or if the file is UTF-16, set encoding = 'utf-16le'",
               interrupt);
  }
  if (encoding == Encoding::windows_1252) return false;
  if (census.first_stray == std::string_view::npos) return true;
  if (encoding == Encoding::automatic && !census.has_sequence) return false;
  fail_after(bytes.substr(0, census.first_stray),
             "the byte " + describe(Cell::of_bytes(Type::blob, bytes.substr(census.first_stray, 1))) +
                 " is not UTF-8, as the rest of the file is taken to be; save all of it as UTF-8, or set "
                 "encoding = 'windows-1252'",
             interrupt);
}

}  // namespace

std::size_t write_utf_8(char32_t code, char* bytes) {
  constexpr std::array<unsigned, 4> leads = {0, 0xC0, 0xE0, 0xF0};
  const unsigned n_more = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  bytes[0] = static_cast<char>(leads[n_more] | code >> 6 * n_more);
  for (unsigned place = 1; place <= n_more; ++place) {
    const std::uint32_t six_bits = code >> 6 * (n_more - place) & 0x3FU;
    bytes[place] = static_cast<char>(0x80U | six_bits);
  }
  return n_more + 1;
}

std::string_view decode(std::string_view bytes, Encoding encoding, Array<char>& room, Interrupt& interrupt) {
  refuse_binary(bytes);
  if (encoding == Encoding::automatic) encoding = marked_encoding(bytes);
  std::string_view text = bytes;
  if (encoding == Encoding::utf_16le || encoding == Encoding::utf_16be) {
    from_utf_16(bytes, encoding == Encoding::utf_16be, room, interrupt);
    text = {room.data(), room.size()};
  } else if (!is_utf_8(bytes, encoding, interrupt)) {
    from_windows_1252(bytes.substr(bytes.starts_with(utf_8_mark) ? utf_8_mark.size() : 0), room, interrupt);
    text = {room.data(), room.size()};
  }
  if (text.starts_with(utf_8_mark)) text.remove_prefix(utf_8_mark.size());
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // the end of a file under DOS
  return text;
}

}  // namespace densest::sql::files
