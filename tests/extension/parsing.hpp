// What the tests of the parsers share.
#pragma once

#include "tests/extension/checks.hpp"

namespace test {

struct Parsing : Database {
  [[nodiscard]] static std::string query(const std::string& source, std::string_view content,
                                         const std::string& options) {
    return "SELECT * FROM densest_parse_" + source + '(' + blob(content) + ") WHERE " + options;
  }

  /// The rows, or the error.
  [[nodiscard]] std::string parsed(const std::string& source, std::string_view content,
                                   const std::string& options = "1") const {
    const std::string text = query(source, content, options);
    return code(text) == SQLITE_OK ? rows(text) : error(text);
  }

  [[nodiscard]] doctest::String fault(const std::string& source, std::string_view content,
                                      const std::string& options = "1") const {
    return searchable(error(query(source, content, options)));
  }
};

/// `text` holds only letters below U+0800.
inline std::string as_utf_16(std::string_view text, bool is_big_endian) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned code = static_cast<unsigned char>(text[at]);
    if (code >= 0x80) code = (code & 0x1FU) << 6U | (static_cast<unsigned char>(text[++at]) & 0x3FU);
    bytes += {static_cast<char>(is_big_endian ? code >> 8U : code),
              static_cast<char>(is_big_endian ? code : code >> 8U)};
  }
  return bytes;
}

}  // namespace test
