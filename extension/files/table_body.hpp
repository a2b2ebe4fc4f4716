// Where the data of a table is, as its first lines show.
#pragma once

#include "extension/files/columns.hpp"

namespace densest::sql::files {

class TableBody {
 public:
  /// `lines` stands below `preamble`, and the options have a separator.
  TableBody(const Tokenizer& lines, const Preamble& preamble, const ColumnChooser& chooser,
            const Options& options);

  /// The next row of data. Throws if it has too many cells or too few. A copy of this reads ahead.
  [[nodiscard]] bool next(Record& row);

  /// Whether `last`, which ends the rows, holds their totals. Total may be a name too. So that row must also
  /// lack one of the `ids` that all others have, or hold their sum in one of the `amounts`.
  [[nodiscard]] bool ends_in_totals(const Record& last, std::span<const std::size_t> ids,
                                    std::span<const std::size_t> amounts) const;

  /// Notes the lines that are neither blank, nor the header, nor among the next `n_rows` rows. `lines` stands
  /// at the top of the file.
  void note_lines_passed(Tokenizer lines, std::int64_t n_rows, Notes& notes) const;

  [[nodiscard]] const Choice& choice() const { return choice_; }
  [[nodiscard]] bool has_header() const { return header_.has_value(); }
  [[nodiscard]] const std::optional<Record>& header() const { return header_; }
  [[nodiscard]] std::size_t width() const { return width_; }

 private:
  [[nodiscard]] bool is_filled_above(const Record& last, std::size_t place) const;
  [[nodiscard]] bool sums_column(const Record& last, std::size_t place, char mark) const;
  void measure_without_header(std::span<const Record> rows);
  [[nodiscard]] Places columns_with_numbers(const Places& places) const;
  [[noreturn]] void refuse_shape(const Record& row, std::string advice = "") const;

  SourceKind kind_;
  Records records_;
  std::optional<Record> header_;
  Choice choice_;
  std::int64_t first_line_ = INT64_MAX;
  std::size_t width_ = 0;       ///< of the cells that hold something
  std::size_t n_optional_ = 0;  ///< of the last of those
  bool is_first_ = true;
};

}  // namespace densest::sql::files
