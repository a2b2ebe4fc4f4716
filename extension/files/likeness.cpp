#include "extension/files/likeness.hpp"

#include <map>
#include <set>

#include "extension/files/columns.hpp"
#include "extension/files/literals.hpp"
#include "extension/files/matrix_shape.hpp"
#include "extension/files/numbers.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

using Rows = std::span<const Record>;

/// A pattern in fewer rows than this may be chance.
constexpr std::size_t least_rows = 4;

std::vector<Record> sample_if_readable(const ItemLines& lines) {
  try {
    return lines.sample();
  } catch (const Fault&) {
    return {};
  }
}

/// The first row may be a header, so patterns are looked for below it.
Rows below_the_first(Rows rows) { return rows.subspan(std::min<std::size_t>(1, rows.size())); }

std::size_t n_lengths(Rows rows) {
  std::set<std::size_t> lengths;
  for (const Record& row : rows) lengths.insert(row.n_filled);
  return lengths.size();
}

/// A table with a few broken rows is not ragged.
bool is_ragged(Rows rows) {
  const auto n_usual = std::ranges::count(rows, commonest(rows, &Record::n_filled), &Record::n_filled);
  return 10 * n_usual <= (n_lengths(rows) >= 3 ? 9 : 8) * std::ssize(rows) && !begins_with_sizes(rows);
}

/// How often each text stands in the columns from `begin` up to `end`.
std::map<std::string_view, std::size_t> counts_in(Rows rows, std::size_t begin, std::size_t end = SIZE_MAX) {
  std::map<std::string_view, std::size_t> counts;
  for (const Record& row : rows) {
    for (std::size_t place = begin; place < std::min(end, row.cells.size()); ++place) {
      if (!row[place].text.empty()) ++counts[row[place].text];
    }
  }
  return counts;
}

bool has_distinct_first_cells(Rows rows) { return counts_in(rows, 0, 1).size() == rows.size(); }

/// Whether no cell of this column stands further right too, although so many cells there recur that some
/// would by chance.
bool stands_apart(Rows rows, std::size_t place) {
  constexpr double too_rare_for_chance = 0.02;
  const auto items = counts_in(rows, place + 1);
  double n_cells = 0;
  double n_alone = 0;
  for (const auto& [text, count] : items) {
    n_cells += static_cast<double>(count);
    n_alone += count == 1 ? 1 : 0;
  }
  if (rows.size() < least_rows || items.empty()) return false;
  double chance = 1;
  for (const Record& row : rows) {
    if (items.contains(row[place].text)) return false;
    chance *= n_alone / n_cells;
  }
  return chance <= too_rare_for_chance;
}

bool counts_its_items(const Record& row) {
  return spelled_integer(row[0].text) == static_cast<std::int64_t>(row.n_filled) - 1;
}

/// As "Item 1, Item 2, Item 3" does.
bool numbers_the_items(const Record& row, Rows below) {
  const std::string_view first = row[0].text;
  if (row.n_filled < 2 || first.size() < 2 || !first.ends_with('1') || is_number(first) ||
      below.size() < least_rows)
    return false;
  const auto items = counts_in(below, 0);
  for (std::size_t place = 0; place < std::min(row.n_filled, row.cells.size()); ++place) {
    const std::string expected = std::string(first.substr(0, first.size() - 1)) + std::to_string(place + 1);
    if (row[place].text != expected || items.contains(row[place].text)) return false;
  }
  return std::ranges::all_of(below, [&](const Record& other) { return other.n_filled <= row.n_filled; });
}

/// How many lines stand above the lists in brackets: 0 or 1. Nothing if the lines are not such lists.
std::optional<int> n_lines_above_literals(ItemLines lines) {
  constexpr int enough = 200;
  int n_above = 0;
  int n_seen = 0;
  bool any_has_a_comma = false;
  for (; n_seen < enough && lines.next_line(); ++n_seen) {
    const std::string_view line = lines.cells.rest_of_line();
    // In "(a),(b)" the brackets are those of two cells.
    const bool is_list = is_bracketed(line) &&
                         (line.find(line.back()) == line.size() - 1 || line[1] == '\'' || line[1] == '"');
    if (!is_list && n_seen > 0) return std::nullopt;
    n_above += is_list ? 0 : 1;
    any_has_a_comma = any_has_a_comma || (is_list && line.find(',') != std::string_view::npos);
  }
  return any_has_a_comma && n_seen > 2 * n_above ? std::optional(n_above) : std::nullopt;
}

bool is_column_of_lists(Rows rows) {
  const auto holds_a_list = [](const Record& row) {
    return row[0].is_quoted && row[0].text.find_first_of(",;|") != std::string_view::npos;
  };
  return std::ranges::all_of(rows, [](const Record& row) { return row.n_filled == 1; }) &&
         std::ranges::any_of(rows, holds_a_list);
}

/// An arrow, or one of Cytoscape's codes for an interaction.
bool is_relation(const Field& cell) {
  const bool is_arrow = !cell.text.empty() && cell.text.find_first_not_of("<->=") == std::string_view::npos;
  return is_arrow || (cell.text.size() == 2 && is_among(cell.text, " pp pd pr rc cr gl pm mp "));
}

/// Whether the second column has a few words, which say how the nodes on its two sides are related.
bool has_relations_second(Rows rows) {
  const auto relations = counts_in(rows, 1, 2);
  const auto sources = counts_in(rows, 0, 1);
  const auto is_a_source = [&](const Record& row) { return sources.contains(row[2].text); };
  return rows.size() >= least_rows && 3 * relations.size() <= rows.size() &&
         std::ranges::any_of(rows, is_a_source) &&
         std::ranges::none_of(relations,
                              [&](const auto& relation) {
                                return is_number(relation.first) || sources.contains(relation.first);
                              }) &&
         std::ranges::none_of(rows, [](const Record& row) {
           return is_number(row[2].text) != is_number(row[0].text) && row.n_filled > 2;
         });
}

/// Whether each second cell is blank, or NA, or a link, or has spaces where no later cell does.
bool has_prose_second(Rows rows) {
  const auto has_a_space = [](const Field& cell) { return cell.text.find(' ') != std::string_view::npos; };
  return rows.size() > 1 && std::ranges::all_of(rows, [&](const Record& row) {
           const std::string_view text = row[1].text;
           if (row.cells.size() < 3) return false;
           const bool is_a_sentence = rows.size() >= least_rows && has_a_space(row[1]) &&
                                      std::ranges::none_of(std::span(row.cells).subspan(2), has_a_space);
           return is_word_for_missing(text) || text.starts_with("http") || is_a_sentence;
         });
}

/// What stands below the first row and beside the first column.
struct EntryCounts {
  explicit EntryCounts(Rows rows) {
    for (const Record& row : below_the_first(rows)) {
      for (const Field& cell : std::span(row.cells).subspan(1)) {
        ++of_kind[static_cast<std::size_t>(entry_in(cell.text))];
        n_blank += cell.text.empty() ? 1 : 0;
      }
    }
  }

  [[nodiscard]] std::size_t operator[](Entry kind) const { return of_kind[static_cast<std::size_t>(kind)]; }

  std::array<std::size_t, 4> of_kind{};
  std::size_t n_blank = 0;
};

}  // namespace

FirstLines::FirstLines(const Tokenizer& start, const Options& options) : lines(start) {
  const ItemLines items(start, options.separator);
  separator = items.cells.separator();
  rows = sample_if_readable(items);
  const ColumnChooser chooser(options, start.interrupt());
  constexpr std::size_t most_titles = 5;
  has_known_header = std::ranges::any_of(Rows(rows).first(std::min(rows.size(), most_titles)),
                                         [&](const Record& row) { return chooser.recognises(row); });
}

BasketStyle basket_style(const Tokenizer& lines, const Options& options) {
  const ItemLines items(lines, options.separator);
  if (options.separator && options.separator != ",") return {};
  if (const auto n_above = n_lines_above_literals(items))
    return {BasketStyle::whole_line, false, n_above == 1};
  if (!options.separator && is_column_of_lists(sample_if_readable({lines, ","})))
    return {BasketStyle::only_cell};
  const std::vector<Record> rows = sample_if_readable(items);
  const Rows below = below_the_first(rows);
  if (below.size() < least_rows) return {};
  if (n_lengths(below) > 1 && std::ranges::all_of(below, counts_its_items) &&
      (counts_its_items(rows[0]) || !is_number(rows[0][0].text)))
    return {BasketStyle::nothing, true, !counts_its_items(rows[0])};
  return {BasketStyle::nothing, false, numbers_the_items(rows[0], below)};
}

Likeness like_baskets(const FirstLines& first, const Options& options) {
  const BasketStyle style = basket_style(first.lines, options);
  if (style.holds_a_list == BasketStyle::whole_line) return Likeness::certain;
  if (style.holds_a_list == BasketStyle::only_cell || style.has_counts || style.has_header)
    return Likeness::likely;
  if (first.has_known_header || first.rows.empty() || !is_ragged(first.rows)) return Likeness::none;
  // A header above cells that are often blank is that of a table, and would become a basket.
  const Rows below = below_the_first(first.rows);
  const auto items = counts_in(below, 0);
  const bool may_be_a_header =
      below.size() >= least_rows &&
      std::ranges::all_of(below, [&](const Record& row) { return row.n_cells == first.rows[0].n_filled; }) &&
      std::ranges::none_of(first.rows[0].cells, [&](const Field& cell) { return items.contains(cell.text); });
  // If no first cell comes again, they may be the names of the sets.
  const auto others = counts_in(first.rows, 1);
  const bool may_be_named =
      first.rows.size() >= least_rows && has_distinct_first_cells(first.rows) &&
      std::ranges::none_of(first.rows, [&](const Record& row) { return others.contains(row[0].text); });
  return may_be_a_header || may_be_named ? Likeness::none : Likeness::likely;
}

Likeness like_adjacency(const FirstLines& first, const Options& options) {
  const Rows rows = first.rows;
  if (first.has_known_header || rows.size() < least_rows || !is_ragged(rows) ||
      !has_distinct_first_cells(rows))
    return Likeness::none;
  if (stands_apart(rows, 0)) return Likeness::certain;
  const auto has_a_line = [names = counts_in(rows, 0, 1)](const auto& item) {
    return names.contains(item.first);
  };
  const auto targets = counts_in(rows, 1);
  const bool is_a_graph = 2 * std::ranges::count_if(targets, has_a_line) > std::ssize(targets);
  const bool is_indexed =
      std::ranges::is_sorted(rows, {}, [](const Record& row) { return spelled_integer(row[0].text); }) &&
      is_number(rows[0][0].text);
  const bool ends_in_a_colon =
      rows[0][0].text.ends_with(':') || rows[0][0].text.find(": ") != std::string_view::npos;
  return is_indexed || ends_in_a_colon || (is_a_graph && options.wants(SourceKind::edges)) ? Likeness::likely
                                                                                           : Likeness::none;
}

Likeness like_gmt(const FirstLines& first, const Options& /*options*/) {
  const Rows rows = first.rows;
  if (first.has_known_header || rows.empty()) return Likeness::none;
  const auto is_linked = [](const Record& row) { return row.n_filled >= 3 && is_relation(row[1]); };
  const auto n_alone = std::ranges::count(rows, 1, &Record::n_filled);
  if (const auto n_linked = std::ranges::count_if(rows, is_linked);
      n_linked >= 2 && n_linked + n_alone == std::ssize(rows))
    return Likeness::certain;
  if (has_relations_second(rows) && (first.separator == spaces || first.separator == "\t"))
    return Likeness::likely;
  const bool has_names = first.separator == "\t" && is_ragged(rows) && has_distinct_first_cells(rows);
  const bool has_descriptions =
      has_names && (has_prose_second(rows) || (stands_apart(rows, 0) && stands_apart(rows, 1)));
  return has_descriptions ? Likeness::certain : Likeness::none;
}

Likeness like_matrix(const FirstLines& first, const Options& /*options*/) {
  const Rows below = below_the_first(first.rows);
  const std::size_t width = commonest(below, &Record::n_cells);
  if (first.has_known_header || below.size() < 2 || width < 4 ||
      std::ranges::count(below, width, &Record::n_cells) < std::ssize(below))
    return Likeness::none;
  const EntryCounts counts(first.rows);
  if (counts[Entry::word] > 0) return Likeness::none;
  if (counts[Entry::amount] == 0) return counts[Entry::present] > 0 ? Likeness::certain : Likeness::none;
  const std::size_t n_zeros = counts[Entry::absent] - counts.n_blank;
  const auto labels_a_column = [&](const Record& row) {
    return std::ranges::count(first.rows[0].cells, row[0].text, &Field::text) > 0;
  };
  const bool is_labelled_alike = !is_number(first.rows[0][0].text) &&
                                 std::ranges::all_of(below, labels_a_column) &&
                                 has_distinct_first_cells(below);
  const bool is_square = first.rows.size() == width && first.rows[0].n_cells == width && n_zeros + 1 >= width;
  const bool is_sparse = width > 5 && n_zeros > counts[Entry::present] + counts[Entry::amount];
  return is_labelled_alike || is_square || is_sparse ? Likeness::likely : Likeness::none;
}

Likeness like_sizes_and_numbers(const FirstLines& first, const Options& /*options*/) {
  if (first.rows.size() < 2) return Likeness::none;
  const auto larger_size =
      std::max(spelled_integer(first.rows[0][0].text), spelled_integer(first.rows[0][1].text));
  // Vertices count from 1, so some of those that are named must be low.
  const auto is_low = [&](const auto& cell) {
    return spelled_integer(cell.first).value_or(INT64_MAX) <= larger_size.value_or(0) / 2;
  };
  return std::ranges::any_of(counts_in(below_the_first(first.rows), 0), is_low) ? Likeness::likely
                                                                                : Likeness::none;
}

}  // namespace densest::sql::files
