// What the first lines of a file show of the formats that do not announce themselves.
#pragma once

#include "extension/files/item_lines.hpp"

namespace densest::sql::files {

enum class Likeness : std::uint8_t {
  none,
  likely,   ///< enough to advise the format, once the file has been refused
  certain,  ///< enough to refuse another reading that would seem to work
};

/// The first rows, cut by the separator that most of them hold.
struct FirstLines {
  FirstLines(const Tokenizer& start, const Options& options);

  Tokenizer lines;           ///< before the first line
  std::vector<Record> rows;  ///< none if their quotes do not fit
  std::string_view separator;
  bool has_known_header = false;  ///< that of a table of the source that is wanted
};

[[nodiscard]] Likeness like_baskets(const FirstLines& first, const Options& options);
[[nodiscard]] Likeness like_adjacency(const FirstLines& first, const Options& options);
[[nodiscard]] Likeness like_gmt(const FirstLines& first, const Options& options);
[[nodiscard]] Likeness like_matrix(const FirstLines& first, const Options& options);
/// For a format that is checked against its line of sizes, and so is known by being read.
[[nodiscard]] Likeness like_sizes_and_numbers(const FirstLines& first, const Options& options);

struct BasketStyle {
  enum Holder : std::uint8_t { nothing, whole_line, only_cell };

  Holder holds_a_list = nothing;
  bool has_counts = false;  ///< each line begins with the number of its items
  bool has_header = false;
};

[[nodiscard]] BasketStyle basket_style(const Tokenizer& lines, const Options& options);

}  // namespace densest::sql::files
