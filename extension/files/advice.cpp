#include "extension/files/advice.hpp"

#include "extension/files/columns.hpp"
#include "extension/files/numbers.hpp"

namespace densest::sql::files {
namespace {

bool is_read_whole(const FileFormat& format, const Tokenizer& lines, const Options& options) {
  Options trial;
  trial.kind = format.holds(options.kind) ? options.kind : SourceKind::memberships;
  if (!format.holds(trial.kind)) trial.kind = SourceKind::edges;
  trial.format = format.name;
  trial.separator = options.separator;
  trial.header = options.header;
  trial.decimal = options.decimal;
  try {
    RowStream rows = format.read(lines, trial);
    while (rows.next() && !format.checks_itself) {
    }
    return true;
  } catch (const Error& error) {
    if (error.code() != SQLITE_ERROR) throw;
    return false;
  }
}

std::string advice_to_use(const FileFormat& format, const Options& options) {
  const std::string setting = "set format = " + describe(format.name);
  const std::string opening = "it looks like " + std::string(format.looks) + ", so ";
  if (!format.holds(options.kind)) return opening + "use " + parsers_of(format) + ", and " + setting;
  if (!format.holds(SourceKind::costs)) return opening + setting;
  return opening + setting +
         ". Read any weights in it with densest_parse_weights and densest_parse_costs, as they change the "
         "answer";
}

/// The first format that is at least so like the file, and reads it.
const FileFormat* likest(const FirstLines& first, const Options& options, Likeness least) {
  for (const FileFormat& format : file_formats()) {
    if (format.likeness == nullptr) continue;
    const Likeness likeness = format.likeness(first, options);
    const bool is_certain = likeness == Likeness::certain;
    const bool has_only_its_sizes_to_go_by = format.likeness == like_sizes_and_numbers;
    if (likeness < least || (!is_certain && !has_only_its_sizes_to_go_by && !format.holds(options.kind)))
      continue;
    if (is_read_whole(format, first.lines, options)) return &format;
  }
  return nullptr;
}

/// The number of cells that `separator` gives each of the first rows, or 0 if they differ.
std::size_t common_width(Tokenizer lines, std::string_view separator, bool is_below_a_header) {
  ItemLines items(lines, separator);
  try {
    if (is_below_a_header) items.skip_line();
    const std::vector<Record> rows = items.sample();
    const std::size_t width = commonest(rows, &Record::n_filled);
    return rows.size() > 1 && std::ranges::count(rows, width, &Record::n_filled) == std::ssize(rows) ? width
                                                                                                     : 0;
  } catch (const Fault&) {
    return 0;
  }
}

/// For a header with one separator, above rows with another.
std::string advice_on_a_stray_header(const FirstLines& first) {
  if (std::ranges::any_of(first.rows[0].cells, is_number, &Field::text)) return "";
  constexpr std::array<std::string_view, 4> separators = {",", ";", "\t", " "};
  for (const std::string_view of_header : separators) {
    if (common_width(first.lines, of_header, true) != 1) continue;
    ItemLines top(first.lines, of_header);
    const std::size_t width = top.sample()[0].n_filled;
    const auto fits = [&](std::string_view of_rows) {
      return common_width(first.lines, of_rows, true) == width;
    };
    if (width > 1 && std::ranges::any_of(separators, fits))
      return "the header has another separator than the rows, so pass over it with skip = " +
             std::to_string(first.rows[0].line) + " AND header = 0";
  }
  return "";
}

std::string advice_on_separators(const FirstLines& first, const Options& options) {
  if (options.separator || first.rows.empty()) return "";
  const bool has_one_cell = commonest(first.rows, &Record::n_filled) == 1;
  for (const std::string_view separator : {"::", "->", "=>", "--", ":", "=", "~", "^"}) {
    if ((separator.size() > 1 || has_one_cell) && common_width(first.lines, separator, false) > 1)
      return "its cells look parted by " + describe(separator) +
             ", so set separator = " + describe(separator);
  }
  return options.skip ? "" : advice_on_a_stray_header(first);
}

}  // namespace

std::string parsers_of(const FileFormat& format) {
  std::string parsers;
  for (const std::string_view source : format.sources) {
    if (!source.empty())
      parsers.append(parsers.empty() ? "" : " or ").append("densest_parse_").append(source);
  }
  return parsers;
}

void refuse_lookalike(const Tokenizer& lines, const FileFormat& chosen, const Options& options) {
  const bool reads_nearly_anything =
      chosen.name == "baskets" || (chosen.name == "table" && options.format == "auto");
  if (!reads_nearly_anything || options.separator || options.columns || options.n_ids() < 2 ||
      options.wants(SourceKind::arcs))
    return;
  const FirstLines first(lines, options);
  const FileFormat* const other = likest(first, options, Likeness::certain);
  if (other == nullptr || other == &chosen || first.rows.empty()) return;
  // Where the table fails, its own fault is the better cause. And a good table whose cells are often blank
  // looks just like named lines.
  if (chosen.name == "table" && (other->name == "adjacency" || !is_read_whole(chosen, lines, options)))
    return;
  const Record& top = first.rows[0];
  const std::string advice = advice_to_use(*other, options);
  if (chosen.name == "table")
    fail_at(top.line, top.shown() + " does not begin a table of " + std::string(name_of(options.kind)),
            advice);
  fail_at(top.line, top.shown() + " does not begin baskets",
          advice + "; or if each line is just a basket, name its separator with separator = " +
              describe(first.separator));
}

std::string better_advice(const Tokenizer& lines, const Options& options) {
  if (options.columns) return "";
  const FirstLines first(lines, options);
  if (std::string advice = advice_on_separators(first, options); !advice.empty()) return advice;
  const FileFormat* const other = likest(first, options, Likeness::likely);
  return other == nullptr ? "" : advice_to_use(*other, options);
}

}  // namespace densest::sql::files
