// What stands above the rows of a table: sep=, and comments, among them those of SNAP and KONECT.
#pragma once

#include "extension/files/tokenizer.hpp"

namespace densest::sql::files {

struct Preamble {
  /// Moves `lines` on to stand before the first line that is none of these.
  explicit Preamble(Tokenizer& lines);

  /// Throws if a comment gave more rows. So it does for fewer in KONECT, whose counts can be trusted.
  void check_count(std::int64_t n_rows) const;
  /// Throws if a comment gave a range of ids for this column, and `id` is beyond it.
  void check_id(std::size_t column, std::string_view id, std::int64_t line) const;

  std::optional<std::string_view> separator;
  std::string_view last_comment;  ///< without its mark: it may name the columns
  bool has_hash_comment = false;
  bool is_konect = false;
  bool has_two_kinds = false;
  bool is_undirected = false;
  bool has_removals = false;     ///< a weight of -1 takes an edge away
  bool has_numeric_ids = false;  ///< so that a marked line is a comment, and no #tag
  std::int64_t last_line = 0;
  std::optional<std::int64_t> n_rows_claimed;

 private:
  void read_comment(std::string_view comment, const Tokenizer& lines);
  [[nodiscard]] std::string advice_on_count() const;

  std::array<std::int64_t, 2> most_id_ = {INT64_MAX, INT64_MAX};
  std::int64_t line_of_count_ = 0;
};

}  // namespace densest::sql::files
