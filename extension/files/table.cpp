// Rows of cells: CSV and its kin, SNAP and KONECT.
//
// The first lines show the separator, the header and the columns. One pass over all rows then finds the
// decimal mark, the columns of 2.0, a row of totals, and every fault. The second pass gives the rows.
#include <cmath>

#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/numbers.hpp"
#include "extension/files/separator.hpp"
#include "extension/files/table_body.hpp"
#include "extension/values/id_key.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql::files {
namespace {

/// The sum of a supply and a negated demand. A blank is 0.
Cell net_supply(const Cell& one, const Cell& other, std::int64_t line) {
  const Decimal first = decimal_of(one);
  const Decimal second = decimal_of(other);
  if (second.digits == 0) return first.digits == 0 ? Cell::of_integer(0) : one;
  if (first.digits == 0) return other;
  Scale scale;
  scale.admit(first);
  scale.admit(second);
  const auto fits = [&](const Decimal& number) {
    return number.kind == Decimal::Kind::finite && scale.is_exact(number);
  };
  if (!fits(first) || !fits(second)) {
    fail_at(line, "the supply less the demand is not a finite number of " +
                      std::to_string(Scale::most_digits) +
                      " digits or fewer; round the smaller, or lower the larger");
  }
  Int128 units = scale.units(first) + scale.units(second);
  int exponent = scale.exponent();
  for (; exponent < 0 && units % 10 == 0; ++exponent) units /= 10;  // so that a whole sum is an INTEGER
  return total_cell(widen(units), exponent);
}

class TableReader {
 public:
  TableReader(const Tokenizer& lines, const Preamble& preamble, const ColumnChooser& chooser,
              const Options& options)
      : layout_(*options.layout),
        columns_(options.wanted_columns()),
        may_lack_weights_(preamble.is_konect),
        body_(lines, preamble, chooser, options),
        places_(body_.choice().places) {
    if (preamble.has_two_kinds && options.wants(layouts::edges)) ids_ = {IdColumn("s"), IdColumn("t")};
    MarkSurvey marks(options.decimal);
    TableBody ahead = body_;
    Record last;
    for (Record row; ahead.next(row); std::swap(row, last)) {
      ++n_rows_;
      for (std::size_t part = 0; part < layout_.n_ids; ++part) {
        const Field id = row[places_[part]];
        if (!is_total_label(id)) ids_[part].survey(id);
        preamble.check_id(places_[part], id.text, row.line);
      }
      for (std::size_t part = layout_.n_ids; part < columns_.size() + (has_opposite() ? 1 : 0); ++part)
        marks.add(row[places_[part]].text, name_of_amount(part), row.line);
      if (preamble.has_removals && options.wants(layouts::memberships) && !options.columns &&
          row[2].text == "-1") {
        fail_at(
            row.line, row.shown() + " removes a pair that an earlier line added",
            "read the file with densest_parse_edges, and keep the pairs whose weights add up to more than 0");
      }
    }
    mark_ = marks.mark(lines.separator());
    if (is_total(last)) --n_rows_;
    preamble.check_count(n_rows_);
    if (!body_.has_header() && !options.header && !options.skip && !preamble.n_rows_claimed)
      refuse_sizes(lines.separator() == spaces);
  }

  void note_lines_passed(const Tokenizer& lines, Notes& notes) const {
    body_.note_lines_passed(lines, n_rows_, notes);
  }

  [[nodiscard]] bool next(RowStream::Row& cells) {
    if (n_rows_ == 0 || !body_.next(row_)) return false;
    --n_rows_;
    cells.line = row_.line;
    for (std::size_t part = 0; part < layout_.n_ids; ++part)
      cells[part] = ids_[part].read(row_[places_[part]]);
    for (std::size_t part = layout_.n_ids; part < columns_.size(); ++part) {
      const bool is_absent =
          places_[part] == no_column || (may_lack_weights_ && places_[part] >= row_.n_filled);
      const bool is_default_weight = is_absent && &layout_ == &layouts::edges;
      cells[part] = is_default_weight ? Cell::of_integer(1) : amount(row_, part);
    }
    if (has_opposite()) cells[1] = net_supply(cells[1], amount(row_, Choice::opposite_part), row_.line);
    return true;
  }

 private:
  /// Whether the file has both supplies and demands.
  [[nodiscard]] bool has_opposite() const {
    return &layout_ == &layouts::supplies && places_[Choice::opposite_part] != no_column;
  }

  [[nodiscard]] bool is_demand(std::size_t part) const {
    return &layout_ == &layouts::supplies && body_.choice().is_demand != (part == Choice::opposite_part);
  }

  [[nodiscard]] std::string_view name_of_amount(std::size_t part) const {
    if (&layout_ != &layouts::supplies) return columns_[part];
    return is_demand(part) ? "demand" : "supply";
  }

  /// NULL where it is missing.
  Cell amount(const Record& row, std::size_t part) {
    const std::string_view text = row[places_[part]].text;
    const bool is_negated = is_demand(part);
    if (const auto whole = spelled_integer(text); whole && !is_negated) return Cell::of_integer(*whole);
    return numbers_[part].take(text, mark_) ? numbers_[part].cell(is_negated) : Cell();
  }

  /// Total may be a name too. So the row must also lack an id, or hold the sum of the rows above.
  bool is_total(const Record& last) {
    if (std::ranges::none_of(last.cells, is_total_label)) return false;
    for (std::size_t part = 0; part < layout_.n_ids; ++part) {
      if (last[places_[part]].text.empty()) return true;
    }
    if (n_rows_ < 3 || !is_total_label(last[0])) return false;
    const std::size_t part = layout_.n_ids == 1 || places_[2] == no_column ? 1 : 2;
    double excess = 0;
    double size = 0;
    TableBody ahead = body_;
    for (Record row; ahead.next(row);) {
      const Cell cell = amount(row, part);
      if (row.line == last.line && cell.type != Type::integer && cell.type != Type::real) return false;
      const double value =
          cell.type == Type::real ? cell.real : static_cast<double>(cell.has_bytes() ? 0 : cell.integer);
      excess += row.line == last.line ? -value : value;
      size += std::abs(value);
    }
    return size > 0 && std::abs(excess) <= 1e-9 * size;
  }

  /// Many programs begin an edge list with the numbers of nodes and of edges. Between commas that is rare, so
  /// there the number of nodes must be exact.
  void refuse_sizes(bool may_have_unused_nodes) const {
    if (layout_.n_ids < 2 || n_rows_ < 4) return;
    TableBody ahead = body_;
    Record first;
    if (!ahead.next(first)) return;
    const std::optional<std::int64_t> n_nodes = size_beside_count(first, n_rows_ - 1);
    if (!n_nodes) return;
    std::int64_t most = 0;
    for (Record row; ahead.next(row);) {
      for (const std::size_t part : {0, 1})
        most = std::max(most, spelled_integer(row[places_[part]].text).value_or(INT64_MAX));
    }
    if (*n_nodes < most || (!may_have_unused_nodes && *n_nodes - most > 1)) return;
    fail_at(
        first.line,
        first.shown() + " may give the sizes of the file, as " + std::to_string(n_rows_ - 1) + " rows follow",
        "set skip = " + std::to_string(first.line) + " if it does, or else header = 0");
  }

  const Layout& layout_;
  std::span<const std::string_view> columns_;
  bool may_lack_weights_;  ///< in some rows
  TableBody body_;
  decltype(Choice::places) places_;
  std::array<IdColumn, 2> ids_ = {IdColumn(), IdColumn()};
  std::array<NumberReader, network_columns.size()> numbers_;
  Record row_;
  std::int64_t n_rows_ = 0;  ///< that are still to be given
  char mark_ = '.';
};

}  // namespace

RowStream read_table(Tokenizer lines, Options options) {
  const ColumnChooser chooser(options, lines.interrupt());
  const Tokenizer at_the_top = lines;
  const Preamble preamble(lines);
  if (!options.separator) options.separator = separator_below(preamble, lines, chooser, *options.layout);
  lines.set_separator(*options.separator);
  TableReader reader(lines, preamble, chooser, options);
  if (options.notes != nullptr) reader.note_lines_passed(at_the_top, *options.notes);
  for (RowStream::Row row; reader.next(row);) co_yield row;
}

}  // namespace densest::sql::files
