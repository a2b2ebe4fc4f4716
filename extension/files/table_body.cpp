#include "extension/files/table_body.hpp"

#include <cmath>

#include "extension/columns/number_tally.hpp"
#include "extension/files/heading.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/numbers.hpp"

namespace densest::sql::files {
namespace {

/// The last comment, if it names the columns of `first`, as "# FromNodeId ToNodeId" does.
std::optional<Record> header_in_comment(const Preamble& preamble, const Record& first, const Tokenizer& lines,
                                        const ColumnChooser& chooser, bool is_of_edges) {
  if (preamble.last_comment.find('"') != std::string_view::npos) return std::nullopt;
  for (const std::string_view separator : {lines.separator(), spaces}) {
    Tokenizer comment(preamble.last_comment, lines.interrupt());
    comment.set_separator(separator);
    Record names;
    if (comment.next_line()) names.read(comment);
    names.line = preamble.last_line;
    const bool fits = names.n_filled == first.n_filled || names.n_cells == first.n_cells;
    // Edges with more than three columns cannot be read in order, and with their names the error can advise.
    const bool names_wide_edges =
        is_of_edges && names.n_filled > 3 && !chooser.needs_names() && names_two_ends(names);
    if (fits && (chooser.recognises(names) || names_wide_edges)) return names;
  }
  return std::nullopt;
}

}  // namespace

TableBody::TableBody(const Tokenizer& lines, const Preamble& preamble, const ColumnChooser& chooser,
                     const Options& options)
    : kind_(options.kind),
      records_(lines,
               preamble.has_numeric_ids && (lines.separator() == spaces || lines.separator() == "\t")) {
  std::vector<Record> sample;
  records_.take_sample(sample);
  if (sample.empty()) {
    if (preamble.n_rows_claimed) return;
    throw Error("the file has no rows, not even a header");
  }
  if (std::ranges::all_of(sample, [](const Record& row) { return row.n_filled < 2; })) {
    fail_at(sample[0].line, sample[0].shown() + " has one cell, as have the rows below it",
            "if something parts its cells, name that with the option separator");
  }
  if (options.header != false && !chooser.recognises(sample[0]))
    header_ = header_in_comment(preamble, sample[0], lines, chooser, options.wants(SourceKind::edges));
  const Heading heading = header_ ? Heading{header_, 0} : find_heading(records_, sample, chooser, options);
  header_ = heading.header;
  const auto rows = std::span<const Record>(sample).subspan(heading.first_row);
  first_line_ = header_ ? header_->line + 1 : rows[0].line;
  if (header_) {
    width_ = header_->n_filled;
    choice_ =
        chooser.by_header(*header_, rows, [&](const Places& places) { return columns_with_numbers(places); });
    return;
  }
  if (preamble.is_konect && !options.columns && options.n_ids() == 2 && kind_ != SourceKind::arcs) {
    constexpr std::size_t with_weight_and_time = 4;
    width_ = with_weight_and_time;
    n_optional_ = 2;
    choice_ = chooser.in_order(width_, rows, preamble);
    return;
  }
  measure_without_header(rows);
  choice_ = chooser.in_order(width_, rows, preamble);
  for (const std::size_t place : choice_.places) width_ = std::max(width_, place + 1);  // no_column gives 0
}

/// A last column that is blank so far is a trailing separator, unless it is the upper bound.
void TableBody::measure_without_header(std::span<const Record> rows) {
  const std::size_t n_usual = kind_ == SourceKind::arcs ? Options::n_ends_and_bounds : 2;
  const std::size_t most_filled = std::ranges::max_element(rows, {}, &Record::n_filled)->n_filled;
  width_ = std::min(commonest(rows, &Record::n_cells), std::max(most_filled, n_usual));
  if (kind_ == SourceKind::arcs && most_filled <= 2 && width_ == 3) width_ = 2;
  width_ = std::max<std::size_t>(width_, 2);
  const auto fits = [&](const Record& row) { return row.n_cells >= width_ && row.n_filled <= width_; };
  constexpr std::size_t enough_to_stand_out = 10;
  const bool may_be_no_row =
      rows.size() >= enough_to_stand_out || rows[0].n_cells < width_ || begins_with_sizes(rows);
  if (!fits(rows[0]) && may_be_no_row && std::ranges::all_of(rows.subspan(1), fits))
    refuse_shape(rows[0], "if it is a title or gives sizes, set skip = " + std::to_string(rows[0].line));
  if (const auto misfit = std::ranges::find_if_not(rows, fits); misfit != rows.end()) refuse_shape(*misfit);
}

Places TableBody::columns_with_numbers(const Places& places) const {
  NumberTally tally(places);
  Records ahead = records_;
  for (Record row; !places.empty() && ahead.next(row);) {
    for (std::size_t at = 0; row.line >= first_line_ && at < places.size(); ++at)
      tally.add(at, Cell::of_bytes(Type::text, row[places[at]].text));
  }
  return tally.columns_with_numbers();
}

void TableBody::refuse_shape(const Record& row, std::string advice) const {
  const std::size_t count = row.n_cells < width_ ? row.n_cells : row.n_filled;
  if (advice.empty() && header_ && count == 1 && row.line == header_->line + 1)
    advice =
        "if the rows have another separator than the header, set skip = " + std::to_string(header_->line) +
        " AND header = 0";
  if (advice.empty())
    advice = count < width_ ? "fill it, or the file may be cut off"
                            : "put quotes around a cell that holds the separator";
  fail_at(row.line,
          row.shown() + " has " + std::to_string(count) + (count == 1 ? " cell" : " cells") +
              (header_ ? ", and the header has " : ", and other rows have ") + std::to_string(width_),
          advice);
}

bool TableBody::next(Record& row) {
  while (records_.next(row)) {
    if (row.line < first_line_) continue;
    const bool is_first = is_first_;
    is_first_ = false;
    if ((row.n_cells + n_optional_ < width_ || row.n_filled > width_) &&
        (!header_ || row.n_cells != header_->n_cells))
      refuse_shape(row);
    if (!header_) return true;
    // A row of units has no ids. Files that were joined repeat the header, unless its names are like ids.
    const auto ids = std::span(choice_.places).first(n_ids_of(kind_));
    const auto is_no_id = [&](std::size_t place) {
      return row[place].text.empty() || row[place].text == "-";
    };
    const bool gives_units = is_first && std::ranges::all_of(ids, is_no_id) &&
                             std::ranges::none_of(row.cells, is_number, &Field::text);
    const bool repeats =
        std::ranges::equal(row.cells, header_->cells, {}, &Field::text, &Field::text) &&
        std::ranges::any_of(row.cells, [](const Field& cell) { return cell.text.size() > 2; });
    if (!gives_units && !repeats) return true;
  }
  return false;
}

bool TableBody::is_filled_above(const Record& last, std::size_t place) const {
  TableBody ahead = *this;
  for (Record row; ahead.next(row) && row.line < last.line;) {
    if (row[place].text.empty()) return false;
  }
  return true;
}

bool TableBody::sums_column(const Record& last, std::size_t place, char mark) const {
  double excess = -nearest_double(last[place].text, mark);
  double size = 0;
  std::size_t n_above = 0;
  TableBody ahead = *this;
  for (Record row; !std::isnan(excess) && ahead.next(row) && row.line < last.line; ++n_above) {
    const double value = nearest_double(row[place].text, mark);
    excess += value;
    size += std::abs(value);
  }
  return n_above > 1 && size > 0 && std::abs(excess) <= 1e-9 * size;
}

bool TableBody::ends_in_totals(const Record& last, std::span<const std::size_t> ids,
                               std::span<const std::size_t> amounts) const {
  const auto lacks_id = [&](std::size_t place) {
    return last[place].text.empty() && is_filled_above(last, place);
  };
  const auto holds_sum = [&](std::size_t place) {
    return sums_column(last, place, '.') || sums_column(last, place, ',');
  };
  return std::ranges::any_of(last.cells, is_total_label) &&
         (std::ranges::any_of(ids, lacks_id) ||
          (is_total_label(last[0]) && std::ranges::any_of(amounts, holds_sum)));
}

void TableBody::note_lines_passed(Tokenizer lines, std::int64_t n_rows, Notes& notes) const {
  TableBody ahead = *this;
  Record row;
  for (std::int64_t n_rows_left = n_rows; lines.next_line();) {
    if (lines.line() > row.last_line && n_rows_left > 0 && ahead.next(row)) --n_rows_left;
    const bool is_read = (lines.line() >= row.line && lines.line() <= row.last_line) ||
                         (header_ && lines.line() == header_->line);
    if (is_read || lines.line_text().find_first_not_of(",;|\t ") == std::string_view::npos) continue;
    if (notes.n_lines_passed == 0)
      notes.first_line_passed = "line " + std::to_string(lines.line()) + ": " + describe(lines.line_text());
    ++notes.n_lines_passed;
  }
}

}  // namespace densest::sql::files
