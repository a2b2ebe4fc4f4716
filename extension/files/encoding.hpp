// From the bytes of a file to UTF-8.
#pragma once

#include "extension/files/options.hpp"

namespace densest::sql::files {

// UTF-16 writes a letter beyond U+FFFF as a high surrogate and a low one.
[[nodiscard]] inline bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
[[nodiscard]] inline bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }
[[nodiscard]] inline char32_t joined_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
}

/// Writes up to four bytes, and returns how many.
[[nodiscard]] std::size_t write_utf_8(char32_t code, char* bytes);

/// The text of `bytes` without a byte-order mark: a part of them if they are UTF-8, or else a copy in `room`.
/// Throws if they are no text.
[[nodiscard]] std::string_view decode(std::string_view bytes, Encoding encoding, Array<char>& room,
                                      Interrupt& interrupt);

}  // namespace densest::sql::files
