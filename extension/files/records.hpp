// The rows of a table, without its blank lines, rules and comments.
#pragma once

#include <span>

#include "extension/files/tokenizer.hpp"

namespace densest::sql::files {

struct Record {
  /// SQLite's own limit on columns. Further cells are counted, and not kept.
  static constexpr std::size_t most_kept = 2000;

  Array<Field> cells;
  std::size_t n_cells = 0;
  std::size_t n_filled = 0;  ///< up to the last that is not blank
  std::int64_t line = 0;
  std::int64_t last_line = 0;  ///< a cell in quotes may run on

  /// Blank beyond the end.
  [[nodiscard]] Field operator[](std::size_t place) const {
    return place < cells.size() ? cells[place] : Field();
  }

  /// Takes what is left of the line at hand.
  void read(Tokenizer& lines);

  /// The cells, for a message: "('a', 'b')".
  [[nodiscard]] std::string shown() const;
};

/// Whether `line` is a comment wherever it stands: # or %, alone or before a space or another mark.
[[nodiscard]] bool is_remark(std::string_view line);

/// Whether it begins with # or %, and not with a spreadsheet's error such as #N/A.
[[nodiscard]] bool is_marked(std::string_view line);

[[nodiscard]] bool has_only_numbers(std::string_view text);

/// Among rows of numbers, a marked line is a comment. But "#rain 7" may be a row too, so there it throws.
[[nodiscard]] bool is_comment_among_numbers(const Tokenizer& lines);

/// Whether it is one of the lines with which SPMF names its items.
[[nodiscard]] bool is_of_spmf(std::string_view line);

/// Adds the first 200 records that `next(record)` gives to `sample`, or fewer of very long ones.
template <class Next>
void take_sample_by(std::vector<Record>& sample, const Next& next) {
  constexpr std::size_t most_records = 200;
  constexpr std::size_t most_cells = 20'000;
  std::size_t n_cells = 0;
  for (Record record; sample.size() < most_records && n_cells < most_cells && next(record);) {
    sample.push_back(record);
    n_cells += record.cells.size();
  }
}

class Records {
 public:
  /// `lines` stands before the first line to be read. An id may begin with a mark, as #tag does, unless
  /// `has_numeric_ids`.
  Records(const Tokenizer& lines, bool has_numeric_ids) : lines_(lines), has_numeric_ids_(has_numeric_ids) {}

  [[nodiscard]] bool next(Record& record);

  /// As take_sample_by.
  void take_sample(std::vector<Record>& sample) const;

  [[nodiscard]] Interrupt& interrupt() const { return lines_.interrupt(); }

 private:
  [[nodiscard]] bool is_decoration() const;

  Tokenizer lines_;
  bool has_numeric_ids_;
};

/// If a cell of `first` is the number of rows below it, this is the greatest of its other cells.
[[nodiscard]] std::optional<std::int64_t> size_beside_count(const Record& first, std::int64_t n_rows_below);

/// Whether the first of `records` may give the number of the others, and a bound on their first two cells.
[[nodiscard]] bool begins_with_sizes(std::span<const Record> records);

/// The commonest value of a count, and of those the greatest.
[[nodiscard]] std::size_t commonest(std::span<const Record> records, std::size_t Record::* count);

}  // namespace densest::sql::files
