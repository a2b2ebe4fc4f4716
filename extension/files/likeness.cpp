#include "extension/files/likeness.hpp"

#include <map>
#include <ranges>
#include <set>

#include "extension/files/ids.hpp"
#include "extension/files/literals.hpp"
#include "extension/files/matrix_shape.hpp"
#include "extension/files/numbers.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

using Rows = std::span<const Record>;

/// A pattern in fewer rows than this may be chance.
constexpr std::size_t least_rows = 4;

std::vector<Record> sample_if_readable(const ItemLines& lines) {
  std::vector<Record> rows;
  error_of([&] { rows = lines.sample(); });
  return rows;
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
  return 10 * n_usual <= (n_lengths(rows) >= 3 ? 9 : 8) * std::ssize(rows);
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

/// Throws if the first row is unlike the baskets below it: it has words above bare numbers, or it alone
/// stands above a gap and none of its cells comes again.
void refuse_title(const Record& row, Rows below) {
  const auto has_only_numbers = [](const Record& basket) {
    return std::ranges::all_of(basket.cells,
                               [](const Field& cell) { return is_missing(cell) || is_number(cell.text); });
  };
  const auto has_gap = [](const Record& above, const Record& next) {
    return next.line > above.last_line + 1;
  };
  const auto items = counts_in(below, 0);
  const bool is_set_off =
      has_gap(row, below[0]) && std::ranges::adjacent_find(below, has_gap) == below.end() &&
      std::ranges::none_of(row.cells, [&](const Field& cell) { return items.contains(cell.text); });
  if (is_set_off || (!has_only_numbers(row) && std::ranges::all_of(below, has_only_numbers))) {
    fail_at(row.line, row.shown() + " may be a title or a basket",
            "set skip = " + std::to_string(row.last_line) + " if it is a title, or else header = 0");
  }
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

/// As in SIF, where a node may also stand alone.
bool has_relations_second(Rows rows) {
  const auto n_linked =
      std::ranges::count_if(rows, [](const Record& row) { return row.n_filled >= 3 && is_relation(row[1]); });
  return n_linked >= 2 && n_linked + std::ranges::count(rows, 1, &Record::n_filled) == std::ssize(rows);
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

/// Whether all that stands below the first row and beside the first column says just yes or no.
bool is_one_hot(Rows rows) {
  const Rows below = below_the_first(rows);
  const std::size_t width = commonest(below, &Record::n_cells);
  if (below.size() < 2 || width < 4) return false;
  bool has_a_yes = false;
  for (const Record& row : below) {
    if (row.n_cells != width) return false;
    for (const Field& cell : std::span(row.cells).subspan(1)) {
      const Entry entry = entry_in(cell.text);
      if (entry != Entry::absent && entry != Entry::present) return false;
      has_a_yes = has_a_yes || entry == Entry::present;
    }
  }
  return has_a_yes;
}

}  // namespace

FirstLines::FirstLines(const Tokenizer& start, const Options& options) : lines(start) {
  error_of([&] {
    const ItemLines items(start, options.separator);
    separator = items.cells.separator();
    rows = items.sample();
  });
  const ColumnChooser chooser(options, start.interrupt());
  constexpr std::size_t most_titles = 5;
  has_known_header = std::ranges::any_of(Rows(rows).first(std::min(rows.size(), most_titles)),
                                         [&](const Record& row) { return chooser.recognises(row); });
}

std::string_view FirstLines::certain_format(bool is_read_as_baskets) const {
  if (n_lines_above_literals({lines, spaces})) return "baskets";
  if (has_known_header || rows.empty()) return "";
  if (is_one_hot(rows)) return "matrix";
  if (has_relations_second(rows)) return "gmt";
  // NetworkX ends an adjacency list with a vertex alone, whose edges are all on the lines above.
  const bool ends_with_a_member =
      rows.back().n_filled == 1 && counts_in(rows, 1).contains(rows.back()[0].text);
  if (!is_read_as_baskets && ends_with_a_member && has_distinct_first_cells(rows) && n_lengths(rows) > 2)
    return "adjacency";
  // A table refuses other ragged rows by itself.
  if (!is_read_as_baskets || !is_ragged(rows) || !has_distinct_first_cells(rows)) return "";
  const bool has_names = stands_apart(rows, 0);
  if (separator == "\t" && (has_prose_second(rows) || (has_names && stands_apart(rows, 1)))) return "gmt";
  return has_names ? "adjacency" : "";
}

bool FirstLines::may_be(std::string_view format) const {
  if (has_known_header || rows.empty()) return false;
  if (const std::string_view certain = certain_format(true); !certain.empty()) return format == certain;
  const bool has_any_lengths = is_ragged(rows);
  const bool is_wide = commonest(rows, &Record::n_cells) >= 3;
  if (format == "baskets") return has_any_lengths || rows.back().n_filled == 1;
  if (format == "adjacency") return has_any_lengths && has_distinct_first_cells(rows);
  if (format == "gmt")
    return is_wide && (separator == spaces || separator == "\t") && !is_number(rows.back()[1].text);
  if (format == "matrix") {
    const std::size_t n_labels = rows[0][0].text.empty() && is_number(rows.back()[0].text) ? 2 : 1;
    const auto is_a_word = [](const Field& cell) { return entry_in(cell.text) == Entry::word; };
    const bool has_words = std::ranges::any_of(rows.back().cells | std::views::drop(n_labels), is_a_word);
    return is_wide && n_lengths(rows) <= 2 && !has_words;
  }
  const bool may_give_sizes = separator == spaces && rows[0].n_filled <= 4 &&
                              std::ranges::all_of(rows[0].cells, is_number, &Field::text);
  return format.ends_with("metis") && may_give_sizes;
}

void refuse_attributes(const Tokenizer& lines) {
  constexpr int enough = 200;
  ItemLines ahead(lines, spaces);
  for (int n_seen = 0; n_seen < enough && ahead.next_line(); ++n_seen) {
    const std::string_view line = ahead.cells.line_text();
    if (!line.ends_with("{}") && (!line.ends_with('}') || line.find("{'") == std::string_view::npos))
      continue;
    fail_at(ahead.cells.line(),
            describe(line) + " ends in attributes, which are read only in an edge list of NetworkX",
            "write the graph with write_edgelist, and leave format out");
  }
}

BasketStyle basket_style(const Tokenizer& lines, const Options& options) {
  if (options.separator && options.separator != ",") return {};
  if (const auto n_above = n_lines_above_literals({lines, ","}))
    return {BasketStyle::whole_line, false, n_above == 1};
  if (!options.separator && is_column_of_lists(sample_if_readable({lines, ","})))
    return {BasketStyle::only_cell};
  const std::vector<Record> rows = sample_if_readable({lines, options.separator, RowShape::basket});
  const Rows below = below_the_first(rows);
  if (below.size() < least_rows) return {};
  if (n_lengths(below) > 1 && std::ranges::all_of(below, counts_its_items) &&
      (counts_its_items(rows[0]) || !is_number(rows[0][0].text)))
    return {BasketStyle::nothing, true, !counts_its_items(rows[0])};
  const bool has_header = numbers_the_items(rows[0], below);
  if (!has_header && !options.header && !options.skip) refuse_title(rows[0], below);
  return {BasketStyle::nothing, false, has_header};
}

}  // namespace densest::sql::files
