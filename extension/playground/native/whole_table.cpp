#include "extension/playground/native/whole_table.hpp"

#include <numeric>
#include <set>

#include "extension/files/separator.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

std::vector<Record> first_rows(Tokenizer lines, std::string_view separator) {
  lines.set_separator(separator);
  std::vector<Record> rows;
  Records(lines, false).take_sample(rows);
  return rows;
}

/// A word such as demand shows supplies only beside this one, as it may also be a cell of data.
bool names_a_node(const Record& row) {
  return std::ranges::any_of(row.cells, [](const Field& cell) { return lower_case(cell.text) == "node"; });
}

/// The source whose names head the file, or else edges.
SourceKind kind_of_header(const Tokenizer& lines, const Preamble& preamble, Options options) {
  for (const SourceKind kind : {SourceKind::arcs, SourceKind::memberships, SourceKind::supplies}) {
    options.kind = kind;
    const ColumnChooser chooser(options, lines.interrupt());
    try {
      const std::string_view separator =
          options.separator ? *options.separator : separator_below(preamble, lines, chooser, kind);
      const auto is_header = [&](const Record& row) {
        return chooser.recognises(row) && (options.n_ids() == 2 || names_a_node(row));
      };
      if (std::ranges::any_of(first_rows(lines, separator), is_header)) return kind;
    } catch (const Error&) {
      continue;  // the names of another source may settle the separator
    }
  }
  return SourceKind::edges;
}

/// Sets the separator of `lines`, which stands below `preamble`.
TableBody find_body(Tokenizer& lines, const Preamble& preamble, Options options) {
  options.kind = kind_of_header(lines, preamble, options);
  if (!options.separator) {
    const ColumnChooser by_names(options, lines.interrupt());
    options.separator = separator_below(preamble, lines, by_names, options.kind);
  }
  lines.set_separator(*options.separator);
  // With positions given, no choice of columns is refused. A number in one of them shows a row to be data.
  const std::size_t width = commonest(first_rows(lines, *options.separator), &Record::n_filled);
  options.columns = options.wants(SourceKind::edges) && width > 2 ? "1, 2, 3" : "1, 2";
  return {lines, preamble, ColumnChooser(options, lines.interrupt()), options};
}

/// The last comment, if it has a name for each column, and names the two ends of an edge.
std::optional<Record> names_in_comment(const Preamble& preamble, const Tokenizer& lines, std::size_t width) {
  if (preamble.last_comment.find('"') != std::string_view::npos) return std::nullopt;
  Tokenizer comment(preamble.last_comment, lines.interrupt());
  comment.set_separator(lines.separator());
  Record names;
  if (comment.next_line()) names.read(comment);
  if (names.n_filled != width || !names_two_ends(names)) return std::nullopt;
  return names;
}

bool has_leading_zero(std::string_view text) {
  return text.size() > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9';
}

}  // namespace

WholeTable::WholeTable(const Tokenizer& lines, const Options& options, std::string_view uses)
    : lines_(lines), preamble_(lines_), body_(find_body(lines_, preamble_, options)) {
  const std::optional<Record>& header = body_.header();
  const std::size_t width = std::max(body_.width(), header ? header->n_cells : 0);
  if (width >= Record::most_kept)
    throw Error("the file has " + std::to_string(width) + " columns, which are too many for a table");
  columns_.resize(width);
  for (std::size_t place = 0; place < std::min(width, uses.size()); ++place)
    columns_[place].use = static_cast<Use>(uses[place]);

  TableBody ahead = body_;
  Record last;
  for (Record row; ahead.next(row); std::swap(row, last)) {
    if (n_rows_ > 0) survey(last);
    ++n_rows_;
  }
  Places all(body_.width());
  std::iota(all.begin(), all.end(), 0);
  if (n_rows_ > 1 && body_.ends_in_totals(last, all, all)) {
    --n_rows_;
  } else {
    survey(last);
  }
  preamble_.check_count(n_rows_);
  try {
    mark_ = find_mark(options.decimal);
  } catch (const Error&) {
    // A doubt stops the reading only if it is about a column that the user has chosen.
    for (Column& column : columns_) {
      if (column.holds == Holds::amounts && column.use != Use::amounts) column.holds = Holds::ids;
    }
    mark_ = find_mark(options.decimal);
  }
  body_.note_lines_passed(lines, n_rows_, notes_);
}

void WholeTable::survey(const Record& row) {
  for (std::size_t place = 0; place < columns_.size(); ++place) {
    Column& column = columns_[place];
    const Field field = row[place];
    column.ids.survey(field);
    if (column.holds == Holds::ids || field.text.empty() || spelled_integer(field.text)) continue;
    // A word such as N/A makes it a column of ids. If it is then chosen for amounts, that word is refused.
    const auto may_be_amount = [&] {
      const bool is_readable = column.amounts.take(field.text, '.') || column.amounts.take(field.text, ',');
      return is_readable && !has_leading_zero(field.text);
    };
    const bool is_amount = column.use == Use::unknown ? may_be_amount() : column.use == Use::amounts;
    column.holds = is_amount ? Holds::amounts : Holds::ids;
  }
}

char WholeTable::find_mark(std::optional<char> given) const {
  MarkSurvey marks(given);
  if (std::ranges::count(columns_, Holds::amounts, &Column::holds) == 0) return marks.mark("");
  const std::vector<std::string> all_names = names();
  TableBody ahead = body_;
  Record row;
  for (std::int64_t n_seen = 0; n_seen < n_rows_ && ahead.next(row); ++n_seen) {
    for (std::size_t place = 0; place < columns_.size(); ++place) {
      if (columns_[place].holds == Holds::amounts) marks.add(row[place].text, all_names[place], row.line);
    }
  }
  return marks.mark(lines_.separator());
}

bool WholeTable::next(std::vector<Cell>& cells) {
  if (n_rows_ == 0 || !body_.next(row_)) return false;
  --n_rows_;
  cells.resize(columns_.size());
  for (std::size_t place = 0; place < columns_.size(); ++place) {
    Column& column = columns_[place];
    if (column.holds == Holds::amounts) {
      cells[place] = column.amounts.take(row_[place].text, mark_) ? column.amounts.cell() : Cell();
    } else {
      cells[place] = column.ids.read(row_[place]);
    }
  }
  return true;
}

std::vector<std::string> WholeTable::names() const {
  std::vector<std::string> names;
  std::set<std::string> taken;
  SqlText room;
  const std::optional<Record> header =
      has_header() ? body_.header() : names_in_comment(preamble_, lines_, columns_.size());
  for (std::size_t place = 0; place < columns_.size(); ++place) {
    const std::string position = std::to_string(place + 1);
    std::string name(header ? (*header)[place].unescaped(room) : "");
    if (name.empty()) name = "column" + position;
    while (!taken.insert(lower_case(name)).second) name += '_' + position;
    names.push_back(name);
  }
  return names;
}

std::string WholeTable::holds() const {
  std::string letters;
  for (const Column& column : columns_) letters += static_cast<char>(column.holds);
  return letters;
}

}  // namespace densest::sql::files
