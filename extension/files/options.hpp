// What the caller says of a file. Whatever is left unsaid is found from the file.
#pragma once

#include <optional>
#include <string_view>

#include "extension/sources/layout.hpp"

namespace densest::sql::files {

enum class Encoding : std::uint8_t { automatic, utf_8, utf_16le, utf_16be, windows_1252 };
inline constexpr std::array<std::string_view, 5> encoding_names = {"auto", "utf-8", "utf-16le", "utf-16be",
                                                                   "windows-1252"};

/// What parsing loses, for densest_check.
struct Notes {
  std::string_view format;
  std::vector<std::string> names;  ///< of the columns of the source, in the header; "" for one that is absent
  std::vector<std::string> ignored;          ///< of the other columns
  std::vector<std::string> ignored_numbers;  ///< of those among them that hold numbers
  std::size_t n_lines_passed = 0;            ///< that are neither blank, nor the header, nor rows
  std::string first_line_passed;
};

/// The columns of densest_parse_network. Those of densest_parse_arcs come first.
inline constexpr std::array<std::string_view, 9> network_columns = {
    "source",     "target",     "lower",         "upper",        "cost",
    "lower_give", "upper_give", "lower_penalty", "upper_penalty"};

struct Options {
  const Layout* layout = nullptr;  ///< the source that is wanted
  bool with_extras = false;        ///< for arcs: all the network_columns are wanted
  Notes* notes = nullptr;          ///< to be filled, if it is set
  std::string_view format = "auto";
  Encoding encoding = Encoding::automatic;
  std::optional<std::string_view> columns;
  std::optional<bool> header;
  std::optional<std::string_view> separator;
  std::optional<char> decimal;
  std::optional<std::int64_t> skip;  ///< lines

  [[nodiscard]] bool wants(const Layout& source) const { return layout == &source; }
  [[nodiscard]] std::span<const std::string_view> wanted_columns() const {
    return with_extras ? std::span<const std::string_view>(network_columns)
                       : std::span(layout->columns).first(layout->n_columns());
  }
};

}  // namespace densest::sql::files
