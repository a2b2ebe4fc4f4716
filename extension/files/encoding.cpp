#include "extension/files/encoding.hpp"

#include <iconv.h>

#include <cerrno>
#include <memory>

#include "extension/files/tokenizer.hpp"

namespace densest::sql::files {
namespace {

using namespace std::string_view_literals;

/// UTF-32 comes first, since its mark may begin as that of UTF-16 does.
constexpr std::array<std::array<std::string_view, 2>, 5> byte_order_marks = {{{"\xEF\xBB\xBF", "utf-8"},
                                                                              {"\xFF\xFE\0\0"sv, "utf-32le"},
                                                                              {"\0\0\xFE\xFF"sv, "utf-32be"},
                                                                              {"\xFF\xFE", "utf-16le"},
                                                                              {"\xFE\xFF", "utf-16be"}}};

void refuse_binary(std::string_view bytes) {
  constexpr std::string_view unpack = "compressed; unpack it first";
  constexpr std::string_view save = "a workbook or an archive; save the sheet as CSV, or unpack it";
  constexpr std::array<std::array<std::string_view, 2>, 8> signatures = {
      {{"\x1F\x8B", unpack},
       {"BZh91AY&SY", unpack},
       {"\xFD\x37zXZ", unpack},
       {"\x28\xB5\x2F\xFD", unpack},
       {"PK\x03\x04", save},
       {"\xD0\xCF\x11\xE0", save},
       {"PAR1\x15", "Parquet; save it as CSV"},
       {"SQLite format 3\0"sv, "a database; ATTACH it"}}};
  for (const auto& [signature, advice] : signatures) {
    if (bytes.starts_with(signature)) throw Error("the file is " + std::string(advice));
  }
}

/// Fails at the line on which `before` ends.
[[noreturn]] void fail_after(std::string_view before, const std::string& reason, Interrupt& interrupt) {
  Tokenizer lines(before, interrupt);
  while (lines.next_line()) {
  }
  const bool is_on_new_line = before.empty() || before.ends_with('\n') || before.ends_with('\r');
  fail_at(lines.line() + (is_on_new_line ? 1 : 0), reason);
}

void require_utf_8(std::string_view text, Interrupt& interrupt) {
  const auto is_plain_ascii = [](char byte) { return static_cast<signed char>(byte) > 0; };
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view step = text.substr(at, items_in_a_step);
    const auto n_plain =
        static_cast<std::size_t>(std::ranges::find_if_not(step, is_plain_ascii) - step.begin());
    interrupt.tick(n_plain + 1);
    at += n_plain;
    if (n_plain == step.size()) continue;
    if (text[at] == '\0')
      fail_after(text.substr(0, at),
                 "it holds a NUL character; remove it, or if the file is UTF-16, set encoding = 'utf-16le'",
                 interrupt);
    const std::size_t length = length_of_character(text.substr(at));
    if (length == 0)
      fail_after(text.substr(0, at),
                 "the byte x'" + in_hex(text[at]) +
                     "' is not UTF-8; save the file as UTF-8, or name its encoding, as in "
                     "encoding = 'windows-1252' for western Europe and the Americas",
                 interrupt);
    at += length;
  }
}

using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, decltype(&iconv_close)>;

Converter converter_from(const std::string& encoding) {
  // To iconv, an empty name is the locale's encoding, and a slash begins a request to drop what is wrong.
  const bool is_a_name = !encoding.empty() && encoding.find_first_of("/\0"sv) == std::string::npos;
  if (is_a_name) {
    const auto handle =
        iconv_open("UTF-8", encoding.c_str());  // NOLINT(readability-qualified-auto): it is opaque
    if (reinterpret_cast<std::intptr_t>(handle) != -1) return {handle, iconv_close};
    if (errno == ENOMEM) throw std::bad_alloc();
  }
  throw Error("encoding is " + describe(encoding) +
              "; it must be a name that iconv knows, such as 'windows-1251' or 'shift_jis'");
}

void convert(std::string_view bytes, const std::string& encoding, Array<char>& text, Interrupt& interrupt) {
  const Converter converter = converter_from(encoding);
  char* next = const_cast<char*>(bytes.data());  // iconv only reads them
  std::size_t n_left = bytes.size();
  text.reserve(bytes.size());
  for (bool is_flushed = false; !is_flushed;) {
    is_flushed = n_left == 0;  // a last call with no input gives any letter that waits for an accent
    std::array<char, 16'384> piece;
    char* end = piece.data();
    std::size_t n_free = piece.size();
    const bool has_failed =
        iconv(converter.get(), is_flushed ? nullptr : &next, &n_left, &end, &n_free) == SIZE_MAX &&
        errno != E2BIG;
    interrupt.tick(piece.size());
    reserve_in_steps(text, text.size() + piece.size() - n_free, interrupt);
    text.insert(text.end(), piece.data(), end);
    if (has_failed)
      fail_after(
          {text.data(), text.size()},
          "it is not valid " + describe(encoding) + "; set another encoding, or the file may be cut off",
          interrupt);
  }
}

}  // namespace

std::string_view decode(std::string_view bytes, std::string_view encoding, Array<char>& room,
                        Interrupt& interrupt) {
  refuse_binary(bytes);
  std::string name = lower_case(encoding);
  for (const auto& [mark, marked] : byte_order_marks) {
    if (!bytes.starts_with(mark)) continue;
    bytes.remove_prefix(mark.size());
    name = marked;
    break;
  }
  std::string_view text = bytes;
  if (name != "auto" && name != "utf-8") {
    convert(bytes, name, room, interrupt);
    text = {room.data(), room.size()};
  }
  require_utf_8(text, interrupt);
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // the end of a file under DOS
  return text;
}

}  // namespace densest::sql::files
