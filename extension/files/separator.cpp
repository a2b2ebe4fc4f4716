#include "extension/files/separator.hpp"

#include "extension/files/numbers.hpp"
#include "extension/files/records.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql::files {
namespace {

/// The rarer in text, the earlier, and a tie goes to the earlier.
constexpr std::array<std::string_view, 4> candidates = {"\t", ";", "|", ","};

/// Whether a cell was cut within quotes that opened after another separator.
bool is_cut_in_quotes(const Field& cell) {
  const std::size_t last = cell.text.rfind('"');
  return !cell.is_quoted && last != std::string_view::npos && last > 0 &&
         std::ranges::count(cell.text, '"') % 2 == 1 &&
         std::string_view(" \t;|,").find(cell.text[last - 1]) != std::string_view::npos;
}

/// What one separator makes of the first lines.
struct Split {
  Split(Tokenizer lines, std::string_view tried) : separator(tried) {
    lines.set_separator(separator);
    try {
      Records(lines, false).take_sample(rows);
    } catch (const Error& error) {  // quotes that do not fit this separator
      if (error.code() != SQLITE_ERROR) throw;
    }
    std::erase_if(rows, [](const Record& row) {
      return row.n_cells < 2 || std::ranges::any_of(row.cells, is_cut_in_quotes);
    });
    width = commonest(rows, &Record::n_cells);
    n_agreeing = std::ranges::count(rows, width, &Record::n_cells);
  }

  /// Whether `holds(before, after)` for the cells on the two sides of every separator.
  template <class Holds>
  [[nodiscard]] bool always_between(const Holds& holds) const {
    return std::ranges::all_of(rows, [&](const Record& row) {
      return std::ranges::adjacent_find(row.cells, std::not_fn(holds)) == row.cells.end();
    });
  }

  std::string_view separator;
  std::vector<Record> rows;  ///< those that it splits
  std::size_t width = 0;
  std::ptrdiff_t n_agreeing = 0;
};

/// As a decimal comma is.
bool is_within_number(const Field& before, const Field& after) {
  return !before.text.empty() && !after.text.empty() && after.text.data() == &before.text.back() + 2 &&
         is_number(before.text.substr(before.text.size() - 1)) && is_number(after.text.substr(0, 1));
}

/// Or as the comma of "Smith, John" is.
bool is_within_cell(const Field& before, const Field& after) {
  return is_within_number(before, after) ||
         (!before.text.empty() && !after.text.empty() && *(after.text.data() - 1) == ' ');
}

/// Whether to split at any run of spaces and tabs. Files of bare numbers often mix the two, or align columns
/// by several tabs. Some copies of SNAP's graphs begin with tabs, and change to spaces far below the sample.
bool spaces_beat_tabs(const Split& by_spaces, const Split& by_tabs, bool may_be_snap) {
  const auto are_numbers = [](const Field& before, const Field& after) {
    return number_in(before.text).type != Type::null && number_in(after.text).type != Type::null;
  };
  if (by_spaces.n_agreeing < std::ssize(by_spaces.rows)) return false;
  if (!by_spaces.always_between(are_numbers)) return by_spaces.rows.size() >= 2 * by_tabs.rows.size();
  return by_spaces.n_agreeing > by_tabs.n_agreeing || by_spaces.width + (may_be_snap ? 1 : 0) > by_tabs.width;
}

[[noreturn]] void refuse_tie(const Split& one, const Split& other) {
  const auto setting = [](const Split& split) {
    return "separator = " + describe(split.separator) + " for " + split.rows.back().shown();
  };
  fail_at(one.rows.back().line, "two separators fit every row",
          "set " + setting(one) + ", or " + setting(other));
}

std::vector<Split> splits_of(const Tokenizer& lines) {
  std::vector<Split> splits;
  splits.reserve(candidates.size());
  for (const std::string_view separator : candidates) splits.emplace_back(lines, separator);
  return splits;
}

}  // namespace

std::string_view separator_of_table(const Tokenizer& lines, const ColumnChooser& chooser, bool may_be_snap) {
  const std::vector<Split> splits = splits_of(lines);
  const Split by_spaces(lines, spaces);
  const auto finds_header = [&](const Split& split) {
    return std::ranges::any_of(split.rows, [&](const Record& row) { return chooser.recognises(row); });
  };
  if (const auto found = std::ranges::find_if(splits, finds_header); found != splits.end())
    return found->separator;
  if (by_spaces.n_agreeing > 1 && finds_header(by_spaces)) return spaces;
  const Split& best = *std::ranges::max_element(splits, {}, &Split::n_agreeing);
  if (best.rows.empty()) return spaces;
  // Names hold spaces too, so these win only where the best of the others is rare, or has another meaning.
  if (by_spaces.n_agreeing > 2 * std::ssize(best.rows)) return spaces;
  for (const Split& rival : splits) {
    if (&rival == &best || rival.n_agreeing < best.n_agreeing) continue;
    if (rival.separator != "," || !rival.always_between(is_within_cell)) refuse_tie(best, rival);
  }
  if (by_spaces.rows.empty()) return best.separator;
  if (best.separator == "," && best.always_between(is_within_number)) {
    if (by_spaces.n_agreeing == best.n_agreeing) refuse_tie(best, by_spaces);
    if (by_spaces.n_agreeing > best.n_agreeing) return spaces;
  }
  return best.separator == "\t" && spaces_beat_tabs(by_spaces, best, may_be_snap) ? spaces : best.separator;
}

std::string_view separator_below(const Preamble& preamble, const Tokenizer& lines,
                                 const ColumnChooser& chooser, SourceKind kind) {
  if (preamble.separator) return *preamble.separator;
  if (preamble.is_konect) return spaces;
  return separator_of_table(lines, chooser, preamble.has_hash_comment && kind != SourceKind::arcs);
}

std::string_view separator_of_lists(const Tokenizer& lines) {
  const auto n_rows_split = [](const Split& split) {
    return std::ranges::count_if(split.rows, [](const Record& row) { return !is_remark(row[0].text); });
  };
  const std::vector<Split> splits = splits_of(lines);
  const Split& best = *std::ranges::max_element(splits, {}, n_rows_split);
  const auto is_of_numbers = [](const Record& row) {
    return std::ranges::all_of(row.cells,
                               [](const Field& cell) { return number_in(cell.text).type != Type::null; });
  };
  const bool are_numbers_by_spaces =
      best.separator != "\t" &&
      std::ranges::count_if(Split(lines, spaces).rows, is_of_numbers) > n_rows_split(best);
  return n_rows_split(best) == 0 || are_numbers_by_spaces ? spaces : best.separator;
}

}  // namespace densest::sql::files
