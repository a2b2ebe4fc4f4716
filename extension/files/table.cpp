// Rows of cells: CSV and its kin, SNAP and KONECT.
//
// The first lines show the separator, the header and the columns. One pass over all rows then finds the
// decimal mark, the columns of 2.0, a row of totals, and every fault. The second pass gives the rows.
#include "extension/files/formats.hpp"
#include "extension/files/ids.hpp"
#include "extension/files/numbers.hpp"
#include "extension/files/separator.hpp"
#include "extension/files/table_body.hpp"
#include "extension/values/decimal.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

class TableReader {
 public:
  TableReader(const Tokenizer& lines, const Preamble& preamble, const ColumnChooser& chooser,
              const Options& options)
      : kind_(options.kind),
        n_ids_(options.n_ids()),
        roles_(options.roles()),
        may_lack_weights_(preamble.is_konect),
        body_(lines, preamble, chooser, options),
        places_(body_.choice().places) {
    if (preamble.has_two_kinds && options.wants(SourceKind::edges)) ids_ = {IdColumn("s"), IdColumn("t")};
    MarkSurvey marks(options.decimal);
    TableBody ahead = body_;
    Record last;
    for (Record row; ahead.next(row); std::swap(row, last)) {
      ++n_rows_;
      for (std::size_t part = 0; part < n_ids_; ++part) {
        const Field id = row[places_[part]];
        if (!is_total_label(id)) ids_[part].survey(id);
        preamble.check_id(places_[part], id.text, row.line);
      }
      for (std::size_t part = n_ids_; part < roles_.size(); ++part) {
        const std::string_view text = row[places_[part]].text;
        // A weight that is missing is an error only if its set counts. A missing bound would be no bound.
        if (text.empty() || (roles_[part] == Role::weight && is_word_for_missing(text))) continue;
        marks.add(text, name_of(roles_[part]), row.line);
      }
      if (preamble.has_removals && options.wants(SourceKind::memberships) && !options.columns &&
          row[2].text == "-1") {
        fail_at(
            row.line, row.shown() + " removes a pair that an earlier line added",
            "read the file with densest_parse_edges, and keep the pairs whose weights add up to more than 0");
      }
    }
    mark_ = marks.mark(lines.separator());
    const std::span<const std::size_t> places = places_;
    // With no amounts, the second id may be one: a list of two columns may end in "Total,12".
    if (body_.ends_in_totals(last, places.first(n_ids_), places.subspan(places[2] == no_column ? 1 : n_ids_)))
      --n_rows_;
    preamble.check_count(n_rows_);
    if (body_.choice().may_be_demands) refuse_unsigned_amounts();
    if (!body_.has_header() && !options.header && !options.skip && !preamble.n_rows_claimed)
      refuse_sizes(lines.separator() == spaces);
  }

  void note_lines_passed(const Tokenizer& lines, Notes& notes) const {
    body_.note_lines_passed(lines, n_rows_, notes);
  }

  [[nodiscard]] bool next(RowStream::Row& cells) {
    if (waiting_demand_) {  // `cells` still has the node
      cells[1] = *waiting_demand_;
      waiting_demand_.reset();
      return true;
    }
    if (n_rows_ == 0 || !body_.next(row_)) return false;
    --n_rows_;
    cells.line = row_.line;
    for (std::size_t part = 0; part < n_ids_; ++part) cells[part] = ids_[part].read(row_[places_[part]]);
    for (std::size_t part = n_ids_; part < roles_.size(); ++part) {
      const bool is_absent =
          places_[part] == no_column || (may_lack_weights_ && places_[part] >= row_.n_filled);
      const bool is_default_weight = is_absent && kind_ == SourceKind::edges;
      cells[part] = is_default_weight ? Cell::of_integer(1) : amount(row_, part);
    }
    if (kind_ == SourceKind::supplies && places_[demand_part] != no_column)
      cells[1] = places_[1] == no_column ? cells[demand_part] : first_of(cells[1], cells[demand_part]);
    return true;
  }

 private:
  static constexpr std::size_t demand_part = 2;

  /// The amount for a node's first row. One that has both keeps its demand for a second. A blank is 0.
  Cell first_of(const Cell& supply, const Cell& negated_demand) {
    const bool has_demand = decimal_or_infinity(negated_demand).digits != 0;
    if (decimal_or_infinity(supply).digits == 0) return has_demand ? negated_demand : Cell::of_integer(0);
    if (has_demand) waiting_demand_ = negated_demand;
    return supply;
  }

  /// A column with an unknown name and no negative amount may as well hold demands.
  void refuse_unsigned_amounts() {
    std::int64_t positive_line = 0;
    TableBody ahead = body_;
    for (Record row; ahead.next(row);) {
      const std::int64_t digits = decimal_or_infinity(amount(row, 1)).digits;
      if (digits < 0) return;
      if (digits > 0 && positive_line == 0) positive_line = row.line;
    }
    if (positive_line == 0) return;
    const std::string node = std::to_string(places_[0] + 1);
    const std::string column = std::to_string(places_[1] + 1);
    fail_at(positive_line, "no amount is negative, so they may be supplies or demands",
            "set columns = '" + node + ", , " + column + "' for demands, or else columns = '" + node + ", " +
                column + "'");
  }

  /// NULL where it is missing.
  Cell amount(const Record& row, std::size_t part) {
    const std::string_view text = row[places_[part]].text;
    const bool is_negated = roles_[part] == Role::demand;
    if (const auto whole = spelled_integer(text); whole && !is_negated) return Cell::of_integer(*whole);
    return numbers_[part].take(text, mark_) ? numbers_[part].cell(is_negated) : Cell();
  }

  /// Many programs begin an edge list with the numbers of nodes and of edges. Between commas that is rare, so
  /// there the number of nodes must be exact.
  void refuse_sizes(bool may_have_unused_nodes) const {
    if (n_ids_ < 2 || n_rows_ < 4) return;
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

  SourceKind kind_;
  std::size_t n_ids_;
  std::span<const Role> roles_;
  bool may_lack_weights_;  ///< in some rows
  TableBody body_;
  decltype(Choice::places) places_;
  std::array<IdColumn, 2> ids_ = {IdColumn(), IdColumn()};
  std::array<NumberReader, std::tuple_size_v<decltype(Choice::places)>> numbers_;
  Record row_;
  std::optional<Cell> waiting_demand_;
  std::int64_t n_rows_ = 0;  ///< that are still to be given
  char mark_ = '.';
};

}  // namespace

RowStream read_table(Tokenizer lines, Options options) {
  const ColumnChooser chooser(options, lines.interrupt());
  const Tokenizer at_the_top = lines;
  const Preamble preamble(lines);
  if (!options.separator) options.separator = separator_below(preamble, lines, chooser, options.kind);
  lines.set_separator(*options.separator);
  TableReader reader(lines, preamble, chooser, options);
  if (options.notes != nullptr) reader.note_lines_passed(at_the_top, *options.notes);
  for (RowStream::Row row; reader.next(row);) co_yield row;
}

}  // namespace densest::sql::files
