#include "extension/files/matrix_shape.hpp"

#include "extension/files/ids.hpp"
#include "extension/files/numbers.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

bool is_word(const Field& cell) {
  return entry_in(cell.text) == Entry::word && lower_case(cell.text.substr(0, 4)) != "inf";
}

/// All cells of the line at hand, however many.
Array<Field> all_cells(Tokenizer& cells) {
  Array<Field> row;
  while (const auto cell = cells.next_field()) push_in_steps(row, *cell, cells.interrupt());
  return row;
}

std::size_t n_filled_in(std::span<const Field> row) {
  while (!row.empty() && row.back().text.empty()) row = row.first(row.size() - 1);
  return row.size();
}

/// As 0, 1, 2 do, or the ids in a sorted table.
bool are_rising_integers(std::span<const Field> cells) {
  std::int64_t last = -1;
  return std::ranges::all_of(cells, [&](const Field& cell) {
    const std::int64_t before = std::exchange(last, spelled_integer(cell.text).value_or(-1));
    return last > before;
  });
}

/// What the rows below the first have in common.
struct Outline {
  explicit Outline(ItemLines lines) {
    for (Record row; lines.next_line();) {
      row.read(lines.cells);
      if (row.n_filled == 0) continue;
      if (first_cells.size() < enough) first_cells.push_back(row[0]);
      ++n_rows;
      most_filled = std::max(most_filled, row.n_filled);
      last_label = row[0];
      last_line = row.line;
      has_word_first = has_word_first || is_word(row[0]);
      has_word_second = has_word_second || is_word(row[1]);
      has_amount_first = has_amount_first || entry_in(row[0].text) == Entry::amount;
      has_blank_first = has_blank_first || row[0].text.empty();
      const auto is_amount = [](const Field& cell) { return entry_in(cell.text) == Entry::amount; };
      is_binary =
          is_binary && (n_rows > enough || std::ranges::none_of(std::span(row.cells).subspan(1), is_amount));
    }
  }

  static constexpr std::size_t enough = 200;

  std::vector<Field> first_cells;
  Field last_label;
  std::int64_t last_line = 0;
  std::size_t n_rows = 0;
  std::size_t most_filled = 0;
  bool has_word_first = false;
  bool has_word_second = false;
  bool has_amount_first = false;
  bool has_blank_first = false;
  bool is_binary = true;  ///< but for the first column
};

/// The case does not count. R makes a name of a label, as X1 of 1, or New.York of New York.
bool is_same_label(const Field& of_row, const Field& of_column) {
  const auto letters = [](std::string_view text) {
    std::string kept = lower_case(text.substr(0, 1000));
    std::erase_if(kept,
                  [](char letter) { return letter > 0 && (letter < '0' || (letter > '9' && letter < 'A')); });
    return kept;
  };
  return letters(of_row.text) == letters(of_column.text) ||
         'x' + letters(of_row.text) == letters(of_column.text);
}

bool labels_the_columns(std::span<const Field> top, const Outline& below) {
  if (below.n_rows == 0) return false;
  const std::span<const Field> rest = top.first(n_filled_in(top)).subspan(1);
  if (std::ranges::any_of(rest, is_word) || top.size() < below.most_filled) return true;
  if (top[0].text.empty()) return !below.has_blank_first;
  const auto some = rest.first(std::min(rest.size(), below.first_cells.size()));
  if (is_word(top[0]) &&
      (!below.has_word_first ||
       (rest.size() == below.n_rows && std::ranges::equal(below.first_cells, some, is_same_label))))
    return true;
  const bool is_square_as_data = below.n_rows + 1 == rest.size() + (is_word(top[0]) ? 0 : 1);
  return rest.size() >= 2 && !is_square_as_data &&
         are_rising_integers(is_word(top[0]) ? rest : top.first(rest.size() + 1));
}

bool labels_the_rows(std::span<const Field> top, bool is_header, const Outline& below, bool has_costs) {
  if (below.has_word_first || (!is_header && is_word(top[0]))) return true;
  if (below.has_blank_first || below.n_rows == 0) return false;
  if (is_header && (top[0].text.empty() || top.size() < below.most_filled ||
                    has_word_among(top[0].text.substr(0, 100), " id index unnamed ")))
    return true;
  if (has_costs) return false;
  const bool are_rising = are_rising_integers(below.first_cells);
  const bool is_square_as_it_stands = below.n_rows + (is_header ? 0 : 1) == n_filled_in(top);
  if (is_header && below.is_binary && below.has_amount_first) return are_rising || !is_square_as_it_stands;
  constexpr std::size_t too_many_for_chance = 4;
  return are_rising && !is_square_as_it_stands && below.n_rows >= too_many_for_chance;
}

/// Costs may rise along a row or a column by chance, so there rising numbers prove no labels. Throws where
/// they would have been taken for such.
void refuse_numbers_as_labels(std::span<const Field> top, bool is_header, const Outline& below,
                              const Options& options, std::int64_t line) {
  const bool has_marked_corner = top[0].text.empty() || top.size() < below.most_filled;
  if (has_marked_corner || below.has_word_first) return;
  if (is_header && !options.header && std::ranges::none_of(top, is_word))
    fail_at(line, "the first row may number the columns, or hold costs",
            "set header = 1 if it numbers them, or else header = 0");
  if (is_header && is_word(top[0]) && !is_named_like_a_key(top[0].text.substr(0, 100)) &&
      below.n_rows != n_filled_in(top) && are_rising_integers(below.first_cells) && below.n_rows > 1)
    fail_at(line, "the column " + describe(top[0].text) + " may number the rows, or hold costs",
            "leave its name blank if it numbers them, or else put a column of names before it");
}

/// Whether the last `label` of the rows or the columns is that of the `margin` of a table of costs. Throws if
/// it is named like any other margin, which would become an id.
bool is_margin(const Field& label, std::int64_t line, Role margin, const Options& options) {
  const std::array name = {std::string(label.text.substr(0, 100))};
  if (options.wants_a_network() && !places_named(name, margin).empty()) return true;
  const std::string cause = std::string("the last ") + (margin == Role::supply ? "column" : "row") +
                            " of the matrix is named " + describe(label.text);
  if (is_total_label(label) || label.text == "All")
    fail_at(line, cause, "delete it if it holds sums, or else rename it");
  if (options.wants_a_network() && has_word_among(name[0],
                                                  " supply supplies demand demands capacity available "
                                                  "availability required requirement requirements "))
    fail_at(line, cause,
            "the sources are the rows, so name a last column supply and a last row demand, or rename it if "
            "it is a place");
  return false;
}

/// A title is a line of one cell, above a header.
void pass_titles(ItemLines& lines) {
  for (ItemLines ahead = lines; ahead.next_line();) {
    const ItemLines at_this_line = ahead;
    const Array<Field> row = all_cells(ahead.cells);
    if (n_filled_in(row) <= 1) continue;
    if (!std::ranges::any_of(std::span(row).subspan(1), is_word)) return;
    while (lines.cells.line() + 1 < at_this_line.cells.line() && lines.cells.next_line()) {
    }
    return;
  }
}

}  // namespace

Entry entry_in(std::string_view text) {
  if (text.empty() || text == "0" || text == "0.0") return Entry::absent;
  if (text == "1" || text == "1.0") return Entry::present;
  if (is_number(text))
    return text.substr(0, text.find_first_of("eE")).find_first_of("123456789") == std::string_view::npos
               ? Entry::absent
               : Entry::amount;
  if (text.size() > sizeof "false") return Entry::word;
  const std::string word = lower_case(text);
  if (word == "true" || word == "yes") return Entry::present;
  return word == "false" || word == "no" || is_word_for_missing(text) ? Entry::absent : Entry::word;
}

std::optional<Field> MatrixShape::next_row(ItemLines& lines) const {
  while (lines.next_line()) {
    if (!has_row_labels) return Field();
    const Tokenizer at_its_start = lines.cells;
    const Field label = lines.cells.next_field().value_or(Field());
    if (!label.text.empty()) return label;
    if (Tokenizer again = at_its_start; n_filled_in(all_cells(again)) > 0) return label;
  }
  return std::nullopt;
}

MatrixShape::MatrixShape(const Tokenizer& lines, const Options& options)
    : body(lines, options.separator, RowShape::table) {
  if (!options.skip) pass_titles(body);
  ItemLines below_top = body;
  if (!below_top.next_line()) throw Error("the file has no rows, not even a header");
  const std::int64_t top_line = below_top.cells.line();
  Array<Field> top = all_cells(below_top.cells);
  if (top.empty()) top.emplace_back();
  Outline below(below_top);
  // pandas writes its own index before a column of labels.
  if (top.size() > 2 && is_named_for_its_row(top[0].text.substr(0, 100)) && below.n_rows > 0 &&
      below.has_word_second && !below.has_word_first) {
    body.has_index = true;
    below_top.has_index = true;
    top.erase(top.begin());
    below = Outline(below_top);
  }
  const bool is_header = options.header.value_or(n_filled_in(top) > 0 && labels_the_columns(top, below));
  if (options.wants_a_network()) refuse_numbers_as_labels(top, is_header, below, options, top_line);
  has_row_labels = labels_the_rows(top, is_header, below, options.wants_a_network());
  has_demands = is_margin(below.last_label, below.last_line, Role::demand, options);
  const std::size_t n_labels = has_row_labels ? 1 : 0;
  std::size_t width = std::max({below.most_filled, n_filled_in(top), n_labels});
  if (is_header) {
    body = below_top;
    const bool has_corner = has_row_labels && top.size() >= below.most_filled;
    top.resize(std::max<std::size_t>(n_filled_in(top), 1));
    column_labels.assign(top.begin() + (has_corner ? 1 : 0), top.end());
    width = column_labels.size() + n_labels;
    has_supplies = !column_labels.empty() && is_margin(top.back(), top_line, Role::supply, options);
    if (has_supplies) column_labels.pop_back();
  }
  count_rows(width, is_header);
  if (n_rows != n_columns) return;
  for (ItemLines ahead = body; has_row_labels && row_labels.size() < n_rows; Record().read(ahead.cells))
    push_in_steps(row_labels, next_row(ahead).value_or(Field()), lines.interrupt());
  is_adjacency =
      !is_header || !has_row_labels || std::ranges::equal(row_labels, column_labels, is_same_label);
}

/// `width` counts the label and the supply.
void MatrixShape::count_rows(std::size_t width, bool is_header) {
  const std::size_t n_labels = has_row_labels ? 1 : 0;
  n_columns = width - n_labels - (has_supplies ? 1 : 0);
  std::size_t least_cells = SIZE_MAX;
  for (ItemLines ahead = body; next_row(ahead); ++n_rows) {
    Record row;
    row.read(ahead.cells);
    least_cells = std::min(least_cells, row.n_cells);
    if (row.n_cells + n_labels >= width && row.n_filled + n_labels <= width) continue;
    ItemLines further = ahead;
    if (has_demands && row.n_cells == n_columns && !next_row(further)) continue;  // the corner is left out
    fail_at(row.line,
            describe(ahead.cells.line_text()) + " has " + std::to_string(row.n_cells + n_labels) +
                " cells, and other rows of the matrix have " + std::to_string(width),
            "give every row all its cells, or the file may be cut off");
  }
  if (has_demands) --n_rows;
  if (!is_header && n_columns < n_rows && n_rows <= least_cells)
    n_columns = n_rows;  // the last columns are blank
}

}  // namespace densest::sql::files
