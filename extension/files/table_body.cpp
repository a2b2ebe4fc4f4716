#include "extension/files/table_body.hpp"

#include "extension/files/heading.hpp"
#include "extension/files/numbers.hpp"
#include "extension/sqlite/error.hpp"

namespace densest::sql::files {
namespace {

/// The last comment, if it names the columns of `first`, as "# FromNodeId ToNodeId" does.
std::optional<Record> header_in_comment(const Preamble& preamble, const Record& first, const Tokenizer& lines,
                                        const ColumnChooser& chooser) {
  if (preamble.last_comment.find('"') != std::string_view::npos) return std::nullopt;
  for (const std::string_view separator : {lines.separator(), spaces}) {
    Tokenizer comment(preamble.last_comment, lines.interrupt());
    comment.set_separator(separator);
    Record names;
    if (comment.next_line()) names.read(comment);
    names.line = preamble.last_line;
    if ((names.n_filled == first.n_filled || names.n_cells == first.n_cells) && chooser.recognises(names))
      return names;
  }
  return std::nullopt;
}

}  // namespace

TableBody::TableBody(const Tokenizer& lines, const Preamble& preamble, const ColumnChooser& chooser,
                     const Options& options)
    : layout_(options.layout),
      records_(lines,
               preamble.starts_with_digit && (lines.separator() == spaces || lines.separator() == "\t")) {
  std::vector<Record> sample;
  records_.take_sample(sample);
  if (sample.empty()) {
    if (preamble.n_rows_claimed) return;
    throw Error("the file has no rows, not even a header");
  }
  if (std::ranges::all_of(sample, [](const Record& row) { return row.n_filled < 2; })) {
    fail_at(sample[0].line, sample[0].shown() + " has one cell, as have the rows below it; set separator" +
                                other_formats(*layout_));
  }
  if (options.header != false && !chooser.recognises(sample[0]))
    header_ = header_in_comment(preamble, sample[0], lines, chooser);
  const Heading heading = header_ ? Heading{header_, 0} : find_heading(records_, sample, chooser, options);
  header_ = heading.header;
  const auto rows = std::span<const Record>(sample).subspan(heading.first_row);
  first_line_ = header_ ? header_->line + 1 : rows[0].line;
  if (header_) {
    width_ = header_->n_filled;
    choice_ = chooser.by_header(*header_, rows);
    return;
  }
  measure_without_header(rows);
  choice_ = chooser.in_order(width_, rows, preamble);
  for (const std::size_t place : choice_.places) width_ = std::max(width_, place + 1);  // no_column gives 0
}

/// A last column that is blank so far is a trailing separator, unless it is the upper bound.
void TableBody::measure_without_header(std::span<const Record> rows) {
  const std::size_t most_filled = std::ranges::max_element(rows, {}, &Record::n_filled)->n_filled;
  width_ = std::min(commonest(rows, &Record::n_cells), std::max(most_filled, layout_->n_needed));
  if (layout_->is_of_arcs() && most_filled <= 2 && width_ == 3) width_ = 2;
  width_ = std::max<std::size_t>(width_, 2);
  for (const Record& row : rows) {
    if (row.n_cells < width_ || row.n_filled > width_) refuse_shape(row);
  }
}

void TableBody::refuse_shape(const Record& row) const {
  const std::size_t count = row.n_cells < width_ ? row.n_cells : row.n_filled;
  std::string advice = count < width_ ? "fill it, or the file may be cut off"
                                      : "put quotes around a cell that holds the separator";
  if (row.line == first_line_ && !header_)
    advice = "if it is a title or gives sizes, set skip = " + std::to_string(row.line);
  fail_at(row.line, row.shown() + " has " + std::to_string(count) + (count == 1 ? " cell" : " cells") +
                        (header_ ? ", and the header has " : ", and other rows have ") +
                        std::to_string(width_) + "; " + advice + other_formats(*layout_));
}

bool TableBody::next(Record& row) {
  while (records_.next(row)) {
    if (row.line < first_line_) continue;
    const bool is_first = is_first_;
    is_first_ = false;
    if ((row.n_cells < width_ || row.n_filled > width_) && (!header_ || row.n_cells != header_->n_cells))
      refuse_shape(row);
    if (!header_) return true;
    // A row of units has no ids. Files that were joined repeat the header, unless its names are like ids.
    const auto ids = std::span(choice_.places).first(layout_->n_ids);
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

}  // namespace densest::sql::files
