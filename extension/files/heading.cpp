// A row with the names that are looked for is the header, and what stands above it is a title. Without one,
// titles are the first rows that lack the shape of the rest, and the row after them is judged by its cells.
#include "extension/files/heading.hpp"

#include <set>

#include "extension/files/ids.hpp"
#include "extension/files/literals.hpp"
#include "extension/files/numbers.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

bool holds_number(const Field& field) { return is_number(field.text); }

std::ptrdiff_t n_not_blank(const Record& row) {
  return std::ranges::count_if(row.cells, [](const Field& field) { return !field.text.empty(); });
}

class HeadingFinder {
 public:
  HeadingFinder(const Records& records, std::span<const Record> sample, const ColumnChooser& chooser,
                const Options& options)
      : records_(records),
        rows_(sample),
        chooser_(chooser),
        options_(options),
        width_(commonest(sample, &Record::n_cells)),
        usually_filled_(commonest(sample, &Record::n_filled)) {
    for (std::size_t part = 0; part < std::min(options.n_in_order(), Options::n_ends_and_bounds); ++part) {
      std::vector<std::size_t>& places = part < options.n_ids() ? ids_ : amounts_;
      places.push_back(chooser.place_in_order(part));
    }
    has_two_kinds_ = shows_two_kinds();
  }

  [[nodiscard]] Heading find() const {
    if (options_.header != false) {
      if (const auto known = known_header()) return with_header(*known);
    }
    const std::size_t at = options_.skip ? 0 : after_titles();
    if (options_.header) return *options_.header ? with_header(at) : Heading{std::nullopt, at};
    const bool is_header = chooser_.needs_names() || numbers_its_columns(at) ||
                           (!is_data(at) && !comes_again_anywhere(rows_[at]));
    if (!options_.skip) refuse_second_header(at, is_header);
    return is_header ? with_header(at) : Heading{std::nullopt, at};
  }

 private:
  [[nodiscard]] std::span<const Record> below(std::size_t at) const {
    return rows_.subspan(std::min(at + 1, rows_.size()));
  }

  /// Whether many rows go by with no id in both columns. A name in the header then counts only in its own
  /// column.
  [[nodiscard]] bool shows_two_kinds() const {
    constexpr std::size_t many = 50;
    constexpr std::size_t several = 3;
    if (ids_.size() < 2 || rows_.size() < many) return false;
    std::set<std::string_view> on_the_left;
    for (const Record& row : below(0)) on_the_left.insert(row[ids_[0]].text);
    return on_the_left.size() >= several && std::ranges::none_of(below(0), [&](const Record& row) {
             return on_the_left.contains(row[ids_[1]].text);
           });
  }

  /// In the format lists, a cell is data if it holds several items, or one that a later list has.
  [[nodiscard]] bool holds_a_list(std::size_t at) const {
    const std::string_view cell = rows_[at][ids_.back()].text;
    if (options_.format != "lists" || cell.empty()) return false;
    if (is_bracketed(cell) || cell.find_first_of("|;,") != std::string_view::npos) return true;
    return std::ranges::any_of(below(at), [&](const Record& later) {
      ListStyle style;
      const std::string_view list = later[ids_.back()].text;
      style.survey(list, later.line);
      ListItems items(style.is_literal() ? "" : list, style, later.line, records_.interrupt());
      std::optional<Field> item = items.next();
      while (item && item->text != cell) item = items.next();
      return item.has_value();
    });
  }

  [[nodiscard]] bool shares_id(const Record& row, const Record& later) const {
    const auto has = [&](std::size_t place) {
      const auto holds_it = [&](std::size_t other) {
        return (other == place || !has_two_kinds_) && later[other].text == row[place].text;
      };
      return !is_missing(row[place]) && std::ranges::any_of(ids_, holds_it);
    };
    return std::ranges::any_of(ids_, has);
  }

  [[nodiscard]] bool comes_again(std::size_t at) const {
    return std::ranges::any_of(below(at), [&](const Record& later) { return shares_id(rows_[at], later); });
  }

  [[nodiscard]] bool comes_again_anywhere(const Record& row) const {
    Records ahead = records_;
    for (Record later; ahead.next(later);) {
      if (later.line > row.line && shares_id(row, later)) return true;
    }
    return false;
  }

  /// Whether the column holds only numbers below the row `at`, in enough rows to tell.
  [[nodiscard]] bool has_numbers_below(std::size_t at, std::size_t place) const {
    const auto rows = below(at);
    const auto n_numbers =
        std::ranges::count_if(rows, [&](const Record& row) { return holds_number(row[place]); });
    const auto n_missing =
        std::ranges::count_if(rows, [&](const Record& row) { return is_missing(row[place]); });
    return n_numbers >= 3 && n_numbers + n_missing == std::ssize(rows);
  }

  /// As "u17 u12" has, above other such ids. The names of columns count from 0 or 1, as in "node1 node2".
  [[nodiscard]] bool has_serial_ids(std::size_t at) const {
    const auto ends_in_digits = [&](const Record& row) {
      return std::ranges::all_of(ids_, [&](std::size_t place) {
        return !row[place].text.empty() && is_digit(row[place].text.back());
      });
    };
    if (ids_.size() < 2 || !ends_in_digits(rows_[at]) || std::ranges::none_of(below(at), ends_in_digits))
      return false;
    std::string following(rows_[at][ids_[0]].text.substr(0, 100));
    const bool may_count_columns = following.back() <= '1';
    ++following.back();
    return !may_count_columns || following != rows_[at][ids_[1]].text;
  }

  /// An amount may be named by a year, as in "town,2024".
  [[nodiscard]] bool is_data(std::size_t at) const {
    const auto is_number_at = [&](std::size_t place) { return holds_number(rows_[at][place]); };
    if (std::ranges::any_of(ids_, is_number_at) || comes_again(at) || holds_a_list(at) || has_serial_ids(at))
      return true;
    return std::ranges::any_of(amounts_, is_number_at) && !has_numbers_below(at, ids_[0]) &&
           plain_name(rows_[at][ids_[0]].text.substr(0, 20)) != name_of(options_.roles()[0]);
  }

  /// Whether the first cells below the row `at` are integers that rise, as those of an index do.
  [[nodiscard]] bool has_index_below(std::size_t at) const {
    std::int64_t last = -1;
    for (const Record& row : below(at)) {
      const std::int64_t index = spelled_integer(row[0].text).value_or(-1);
      if (index <= last) return false;
      last = index;
    }
    return !below(at).empty();
  }

  /// ",0,1", as pandas heads columns that have no names. Without its index that is "0,1", and only words
  /// below show it.
  [[nodiscard]] bool numbers_its_columns(std::size_t at) const {
    const Record& row = rows_[at];
    const std::size_t first = row[0].text.empty() ? 1 : 0;
    for (std::size_t place = first; place < row.cells.size(); ++place) {
      if (row[place].text != std::to_string(place - first)) return false;
    }
    const auto has_only_words = [&](std::size_t place) {
      return below(at).size() >= 3 &&
             std::ranges::none_of(below(at), [&](const Record& later) { return holds_number(later[place]); });
    };
    return first == 1 ? has_index_below(at) : std::ranges::any_of(ids_, has_only_words) && !comes_again(at);
  }

  /// R's write.table leaves the column of row names out of the header. Bare commas may be decimal ones.
  [[nodiscard]] bool lacks_index_name(std::size_t at) const {
    const auto rows = below(at);
    const auto is_one_wider = [&](const Record& row) { return row.n_cells == rows_[at].n_cells + 1; };
    if (!has_index_below(at) || !std::ranges::all_of(rows, is_one_wider) ||
        std::ranges::none_of(rows, [](const Record& row) { return row.n_filled == row.n_cells; }))
      return false;
    return (rows[0][0].is_quoted && rows_[at][0].is_quoted) ||
           (options_.separator != "," && chooser_.recognises(rows_[at]));
  }

  [[nodiscard]] Heading with_header(std::size_t at) const {
    Record header = rows_[at];
    if (lacks_index_name(at)) {
      header.cells.insert(header.cells.begin(), Field());
      ++header.n_cells;
      ++header.n_filled;
    }
    return {header, at + 1};
  }

  [[nodiscard]] std::optional<std::size_t> known_header() const {
    constexpr std::size_t most_titles = 30;
    bool is_below_data = false;
    for (std::size_t at = 0; at < std::min(rows_.size(), options_.skip ? 1 : most_titles); ++at) {
      const Record& row = rows_[at];
      // Single letters, as in "u,v", are likely enough as ids.
      const bool may_be_ids = std::ranges::all_of(
          row.cells, [](const Field& cell) { return cell.text.size() < 2 || holds_number(cell); });
      if (chooser_.recognises(row) &&
          (!may_be_ids || chooser_.needs_names() || (!is_below_data && !is_data(at)))) {
        if (!is_below_data) return at;
        fail_at(row.line,
                row.shown() +
                    " is a header, and rows above it look like data; move it to the top, or set skip = " +
                    std::to_string(row.line - 1) + ", or header = 0 if it is data too");
      }
      is_below_data = is_below_data || (n_not_blank(row) > 1 && row.n_cells == width_ &&
                                        (holds_number(row[0]) || comes_again(at)));
    }
    return std::nullopt;
  }

  /// A title of several cells is passed only above a header. Above data, it may be a broken row.
  [[nodiscard]] std::size_t after_titles() const {
    std::optional<std::size_t> first_wide;
    std::size_t at = 0;
    for (; at + 1 < rows_.size() && !lacks_index_name(at); ++at) {
      const Record& row = rows_[at];
      if (n_not_blank(row) == 1) {
        if (row.n_cells == width_ && is_data(at) && is_data(at + 1)) break;
      } else if (row.n_cells == width_ || row.n_filled == usually_filled_ || holds_number(row[0])) {
        break;
      } else {
        first_wide = first_wide.value_or(at);
      }
    }
    return first_wide && is_data(at) ? *first_wide : at;
  }

  /// The first row may be a title of full width, if the second is words above numbers or after a gap.
  void refuse_second_header(std::size_t at, bool is_header) const {
    if (below(at).size() < 2 || chooser_.needs_names() || (!is_header && holds_number(rows_[at][0]))) return;
    const Record& second = rows_[at + 1];
    if (std::ranges::any_of(second.cells, holds_number) || comes_again(at + 1) ||
        std::ranges::any_of(ids_, [&](std::size_t place) { return is_missing(second[place]); }))
      return;
    const bool follows_gap = second.line > rows_[at].line + 1 && rows_[at + 2].line == second.line + 1;
    if (!follows_gap &&
        std::ranges::none_of(ids_, [&](std::size_t place) { return has_numbers_below(at + 1, place); }))
      return;
    fail_at(second.line, second.shown() + " may be a header below a title",
            "set skip = " + std::to_string(second.line - 1) +
                " if it is, or else header = " + (is_header ? "1" : "0"));
  }

  const Records& records_;
  std::span<const Record> rows_;
  const ColumnChooser& chooser_;
  const Options& options_;
  std::size_t width_;
  std::size_t usually_filled_;
  std::vector<std::size_t> ids_;  ///< where they would be without a header
  std::vector<std::size_t> amounts_;
  bool has_two_kinds_ = false;
};

}  // namespace

Heading find_heading(const Records& records, std::span<const Record> sample, const ColumnChooser& chooser,
                     const Options& options) {
  return HeadingFinder(records, sample, chooser, options).find();
}

}  // namespace densest::sql::files
