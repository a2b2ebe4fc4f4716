// What the first lines of a file show of the formats that do not announce themselves.
#pragma once

#include "extension/files/item_lines.hpp"

namespace densest::sql::files {

/// The first rows, as lines of any length.
struct FirstLines {
  FirstLines(const Tokenizer& start, const Options& options);

  /// The format that they certainly have, though a table or baskets would seem to read them; or "".
  [[nodiscard]] std::string_view certain_format(bool is_read_as_baskets) const;

  /// Whether they have the outline of a format that does not announce itself.
  [[nodiscard]] bool may_be(std::string_view format) const;

  Tokenizer lines;           ///< before the first line
  std::vector<Record> rows;  ///< none if their separator is in doubt, or their quotes do not fit
  std::string_view separator;
  bool has_known_header = false;  ///< that of a table of the source that is wanted
};

/// Throws if a line ends in a dictionary of NetworkX, which would become an id.
void refuse_attributes(const Tokenizer& lines);

struct BasketStyle {
  enum Holder : std::uint8_t { nothing, whole_line, only_cell };

  Holder holds_a_list = nothing;
  bool has_counts = false;  ///< each line begins with the number of its items
  bool has_header = false;
};

[[nodiscard]] BasketStyle basket_style(const Tokenizer& lines, const Options& options);

}  // namespace densest::sql::files
