// Each candidate cuts the first rows, and the separator is the one that beats all the others. Of two, the
// winner is decided by the first of these signs that tells them clearly apart.
//
// 1. In rows of any length, its cells repeat more. A wrong cut joins the ends of two ids, and what it makes
//    so is seldom seen again.
// 2. It gives more rows their shape.
// 3. It is less likely to be a part of a cell.
#include "extension/files/separator.hpp"

#include <set>

#include "extension/files/numbers.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql::files {
namespace {

/// How readily cells hold a candidate, as it stands in this file.
enum class InCells : std::uint8_t {
  never,   ///< a tab
  seldom,  ///< any other mark
  often,   ///< a mark that is always before a space, as in "Smith, John", or else within a number
  always,  ///< a space, or a comma that is always within a number
};

/// Whether a cell was cut within quotes that opened after another separator.
bool is_cut_in_quotes(const Field& cell) {
  const std::size_t last = cell.text.rfind('"');
  return !cell.is_quoted && last != std::string_view::npos && last > 0 &&
         std::ranges::count(cell.text, '"') % 2 == 1 &&
         std::string_view(" \t;|,").find(cell.text[last - 1]) != std::string_view::npos;
}

// What a separator between two cells may also be.
bool is_decimal_mark(const Field& before, const Field& after) {
  return !before.text.empty() && !after.text.empty() && after.text.data() == &before.text.back() + 2 &&
         is_digit(before.text.back()) && is_digit(after.text.front());
}
bool is_punctuation(const Field& before, const Field& after) {
  return is_decimal_mark(before, after) ||
         (!before.text.empty() && !after.text.empty() && *(after.text.data() - 1) == ' ');
}
bool is_between_numbers(const Field& before, const Field& after) {
  return number_in(before.text).type != Type::null && number_in(after.text).type != Type::null;
}

/// The share of the text that is left if each cell is spelt only once, and else takes one byte.
double novelty_of(std::span<const Record> rows) {
  std::set<std::string_view> seen;
  std::size_t n_new = 1;
  std::size_t n_all = 1;
  for (const Record& row : rows) {
    for (const Field& cell : row.cells) {
      n_new += seen.insert(cell.text).second ? cell.text.size() + 1 : 1;
      n_all += cell.text.size() + 1;
    }
  }
  return static_cast<double>(n_new) / static_cast<double>(n_all);
}

/// What one candidate makes of the first rows.
struct Split {
  Split(Tokenizer lines, std::string_view tried, RowShape shape)
      : separator(tried), is_table(shape == RowShape::table) {
    lines.set_separator(separator);
    error_of([&] { Records(lines, false).take_sample(rows); });  // it ends at quotes that do not fit
    if (!is_table) std::erase_if(rows, [](const Record& row) { return is_remark(row[0].text); });
    novelty = is_table ? 1 : novelty_of(rows);
    std::erase_if(rows, [&](const Record& row) {
      return (is_table ? row.n_cells : row.n_filled) < 2 || std::ranges::any_of(row.cells, is_cut_in_quotes);
    });
    width = commonest(rows, &Record::n_cells);
    n_fitting = is_table ? std::ranges::count(rows, width, &Record::n_cells) : std::ssize(rows);
  }

  /// Whether `holds(before, after)` for the cells on the two sides of every separator.
  [[nodiscard]] bool always(bool (*holds)(const Field&, const Field&)) const {
    return std::ranges::all_of(rows, [&](const Record& row) {
      return std::ranges::adjacent_find(row.cells, std::not_fn(holds)) == row.cells.end();
    });
  }

  [[nodiscard]] InCells in_cells() const {
    if (separator == "\t") return InCells::never;
    if (separator == spaces || (separator == "," && always(is_decimal_mark))) return InCells::always;
    return separator == "," && always(is_punctuation) ? InCells::often : InCells::seldom;
  }

  std::string_view separator;
  bool is_table;
  std::vector<Record> rows;  ///< those that it cuts
  double novelty = 1;
  std::size_t width = 0;
  std::ptrdiff_t n_fitting = 0;
};

/// The words of names repeat too, so spaces need a wider margin.
bool repeats_clearly_more(const Split& one, const Split& other) {
  return one.novelty * (one.separator == spaces ? 1.4 : 1.1) < other.novelty;
}

bool fits_clearly_more(const Split& one, const Split& other) {
  const bool may_be_chance =
      !one.is_table || (one.in_cells() == InCells::always && other.in_cells() != InCells::always);
  return one.n_fitting > (may_be_chance ? 2 : 1) * other.n_fitting;
}

bool beats(const Split& one, const Split& other) {
  for (const auto sign : {repeats_clearly_more, fits_clearly_more}) {
    if (sign(one, other) != sign(other, one)) return sign(one, other);
  }
  return one.in_cells() < other.in_cells();
}

/// Any run of spaces and tabs is one separator, so the signs cannot compare it with tabs alone. It is meant
/// where a file mixes the two, or aligns its columns by several tabs, as files of bare numbers often do.
bool mixes_spaces_with_tabs(const Split& by_spaces, const Split& by_tabs) {
  if (by_spaces.n_fitting < std::ssize(by_spaces.rows)) return false;
  if (!by_spaces.always(is_between_numbers))
    return by_spaces.is_table && by_spaces.rows.size() >= 2 * by_tabs.rows.size();
  return by_spaces.n_fitting > by_tabs.n_fitting || by_spaces.width > by_tabs.width;
}

[[noreturn]] void refuse_tie(const Split& one, const Split& other) {
  const auto setting = [](const Split& split) {
    return "separator = " + describe(split.separator) + " for " + split.rows.back().shown();
  };
  fail_at(one.rows.back().line, "two separators fit the file",
          "set " + setting(one) + ", or " + setting(other));
}

/// Those that cut any row. Spaces come last.
std::vector<Split> splits_of(const Tokenizer& lines, RowShape shape) {
  std::vector<Split> splits;
  for (const std::string_view separator : {"\t", ";", "|", ",", " "})
    splits.emplace_back(lines, separator, shape);
  std::erase_if(splits, [](const Split& split) { return split.rows.empty(); });
  return splits;
}

std::string_view best_among(std::span<const Split> splits, RowShape shape) {
  if (splits.empty()) return spaces;
  const Split* best = splits.data();
  const auto is_rival = [&](const Split& split) {
    // A list that has a space after each comma cannot be meant to leave those commas in its ids.
    const bool rules_out_spaces =
        best->separator == "\t" || (!best->is_table && best->in_cells() == InCells::often);
    return &split != best && (split.separator != spaces || !rules_out_spaces);
  };
  for (const Split& split : splits) {
    if (is_rival(split) && beats(split, *best)) best = &split;
  }
  const Split& last = splits.back();
  if (best->separator == "\t" && last.separator == spaces && mixes_spaces_with_tabs(last, *best))
    return spaces;
  // A basket of one item may have spaces in its name, so only numbers prove that spaces part items.
  const bool is_unproved =
      shape == RowShape::basket && best->separator == spaces && !best->always(is_between_numbers);
  for (const Split& split : splits) {
    if (is_rival(split) && (is_unproved || !beats(*best, split))) refuse_tie(*best, split);
  }
  return best->separator;
}

}  // namespace

std::string_view separator_of(const Tokenizer& lines, RowShape shape) {
  return best_among(splits_of(lines, shape), shape);
}

std::string_view separator_below(const Preamble& preamble, const Tokenizer& lines,
                                 const ColumnChooser& chooser, SourceKind kind) {
  if (preamble.separator) return *preamble.separator;
  if (preamble.is_konect) return spaces;
  const std::vector<Split> splits = splits_of(lines, RowShape::table);
  for (const Split& split : splits) {
    const bool has_known_header =
        std::ranges::any_of(split.rows, [&](const Record& row) { return chooser.recognises(row); });
    if (has_known_header && (split.separator != spaces || split.n_fitting > 1)) return split.separator;
  }
  const std::string_view best = best_among(splits, RowShape::table);
  // Some copies of SNAP's graphs begin with tabs, and change to spaces far below the first rows.
  const bool may_be_snap = best == "\t" && preamble.has_hash_comment && kind != SourceKind::arcs &&
                           splits[0].always(is_between_numbers);
  return may_be_snap ? spaces : best;
}

}  // namespace densest::sql::files
