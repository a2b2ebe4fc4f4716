#include "extension/files/item_lines.hpp"

namespace densest::sql::files {

ItemLines::ItemLines(Tokenizer lines, std::optional<std::string_view> separator, RowShape shape)
    : cells(lines) {
  const Preamble preamble(cells);
  has_numeric_ids_ = preamble.has_numeric_ids;
  if (!separator) separator = preamble.separator;
  cells.set_separator(separator ? *separator : separator_of(cells, shape));
}

bool ItemLines::is_comment() const {
  const char first = cells.first_letter();
  if (first != '#' && first != '%' && first != '@' && first != '`') return false;
  const std::string_view line = cells.line_text();
  const bool is_parted_by_blanks = cells.separator() == spaces || cells.separator() == "\t";
  if (has_numeric_ids_ && is_parted_by_blanks && is_comment_among_numbers(cells)) return true;
  const bool may_be_a_row = !has_numeric_ids_ && cells.separator() != spaces &&
                            line.find(cells.separator()) != std::string_view::npos;
  return (is_remark(line) && !may_be_a_row) || is_of_spmf(line) || line.starts_with("```");
}

bool ItemLines::next_line() {
  while (cells.next_line()) {
    const bool is_empty = cells.first_letter() == '\n' || cells.first_letter() == '\r';
    if (is_empty || is_comment()) continue;
    if (has_index) std::ignore = cells.next_field();
    return true;
  }
  return false;
}

void ItemLines::skip_line() {
  if (next_line()) Record().read(cells);
}

std::vector<Record> ItemLines::sample() const {
  std::vector<Record> rows;
  ItemLines ahead = *this;
  take_sample_by(rows, [&](Record& row) {
    for (row.n_filled = 0; row.n_filled == 0 && ahead.next_line();) row.read(ahead.cells);
    return row.n_filled > 0;
  });
  return rows;
}

}  // namespace densest::sql::files
