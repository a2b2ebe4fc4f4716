// What the caller says of a file. Whatever is left unsaid is found from the file.
#pragma once

#include <optional>
#include <string_view>

#include "extension/sources/layout.hpp"

namespace densest::sql::files {

enum class Format : std::uint8_t { automatic, table, matrix_market, dimacs, baskets, hmetis, metis };
inline constexpr std::array<std::string_view, 7> format_names = {
    "auto", "table", "matrix_market", "dimacs", "baskets", "hmetis", "metis"};

enum class Encoding : std::uint8_t { automatic, utf_8, utf_16le, utf_16be, windows_1252 };
inline constexpr std::array<std::string_view, 5> encoding_names = {"auto", "utf-8", "utf-16le", "utf-16be",
                                                                   "windows-1252"};

struct Options {
  const Layout* layout = nullptr;  ///< the source that is wanted
  Format format = Format::automatic;
  Encoding encoding = Encoding::automatic;
  std::optional<std::string_view> columns;
  std::optional<bool> header;
  std::optional<std::string_view> separator;
  std::optional<char> decimal;
  std::optional<std::int64_t> skip;  ///< lines

  [[nodiscard]] bool wants(const Layout& source) const { return layout == &source; }
};

}  // namespace densest::sql::files
