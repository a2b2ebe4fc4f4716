#include "extension/files/records.hpp"

#include "extension/columns/names.hpp"
#include "extension/values/id_key.hpp"

namespace densest::sql::files {
namespace {

/// Such as ---,--- or +====+, or the fence of a code block.
bool is_rule(std::string_view line) {
  const auto holds = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  return line.starts_with("```") ||
         (line.find_first_not_of("-=+|:,;\" \t") == std::string_view::npos && (holds("---") || holds("===")));
}

std::int64_t greater_id_in(const Record& row) {
  return std::max(spelled_integer(row[0].text).value_or(INT64_MAX),
                  spelled_integer(row[1].text).value_or(INT64_MAX));
}

}  // namespace

void Record::read(Tokenizer& lines) {
  cells.clear();
  n_cells = 0;
  n_filled = 0;
  line = lines.line();
  while (const auto field = lines.next_field()) {
    ++n_cells;
    // Member by member, since a copy of the whole would stall on the bytes that were just written.
    if (n_cells <= most_kept) cells.push_back({field->text, field->is_quoted, field->escape});
    if (!field->text.empty()) n_filled = n_cells;
  }
  last_line = lines.last_line();
}

std::string Record::shown() const {
  constexpr std::size_t enough = 100;
  std::vector<std::string> texts(std::min(n_filled, enough));
  for (std::size_t place = 0; place < texts.size(); ++place)
    texts[place] = cells[place].text.substr(0, enough);
  return listed(texts);
}

bool is_marked(std::string_view line) {
  constexpr std::array<std::string_view, 7> errors = {"#N/A",   "#REF!", "#DIV/0!", "#VALUE!",
                                                      "#NAME?", "#NUM!", "#NULL!"};
  return (line.starts_with('#') || line.starts_with('%')) &&
         std::ranges::none_of(errors, [&](std::string_view error) { return line.starts_with(error); });
}

bool is_remark(std::string_view line) {
  return is_marked(line) && (line.size() == 1 || line[1] == ' ' || line[1] == line[0]);
}

bool has_only_numbers(std::string_view text) {
  return text.find_first_not_of("0123456789+-.eE \t,;|:") == std::string_view::npos &&
         std::ranges::any_of(text, is_digit);
}

bool is_comment_among_numbers(const Tokenizer& lines) {
  const std::string_view line = lines.line_text();
  if (!is_marked(line) || is_remark(line) || !is_letter(line[1])) return is_marked(line);
  if (line.ends_with('}')) return false;  // it has the attributes of an edge
  if (!has_only_numbers(line.substr(std::min(line.find_first_of(" \t,;|"), line.size())))) return true;
  fail_at(lines.line(), describe(line) + " may be a comment or a row",
          "put a space after the mark of a comment, or double quotes around an id");
}

bool is_of_spmf(std::string_view line) {
  return line.starts_with("@CONVERTED_FROM_") || line.starts_with("@ITEM=");
}

/// A remark that holds the separator may be a row, such as "% fat,3".
bool Records::is_decoration() const {
  switch (lines_.first_letter()) {
    case '#':
    case '%': {
      const std::string_view line = lines_.line_text();
      if (has_numeric_ids_) return is_comment_among_numbers(lines_);
      return is_remark(line) &&
             (lines_.separator() == spaces || line.find(lines_.separator()) == std::string_view::npos);
    }
    case '-':
    case '=':
    case '+':
    case '|':
    case '`':
      return is_rule(lines_.line_text());
    default:
      return false;
  }
}

bool Records::next(Record& record) {
  while (lines_.next_line()) {
    if (is_decoration()) continue;
    record.read(lines_);
    if (record.n_filled > 0) return true;
  }
  return false;
}

void Records::take_sample(std::vector<Record>& sample) const {
  Records ahead = *this;
  take_sample_by(sample, [&](Record& record) { return ahead.next(record); });
}

std::optional<std::int64_t> size_beside_count(const Record& first, std::int64_t n_rows_below) {
  std::vector<std::int64_t> sizes;
  for (const Field& cell : first.cells) sizes.push_back(spelled_integer(cell.text).value_or(-1));
  const auto count = std::ranges::find(sizes, n_rows_below);
  if (count == sizes.end() || sizes.size() < 2) return std::nullopt;
  sizes.erase(count);
  return std::ranges::max(sizes);
}

bool begins_with_sizes(std::span<const Record> records) {
  if (records.size() < 2) return false;
  const std::optional<std::int64_t> n_nodes = size_beside_count(records[0], std::ssize(records) - 1);
  return n_nodes && std::ranges::all_of(records.subspan(1), [most = *n_nodes](const Record& row) {
           return greater_id_in(row) <= most;
         });
}

std::size_t commonest(std::span<const Record> records, std::size_t Record::* count) {
  std::pair<std::ptrdiff_t, std::size_t> best;
  for (const Record& record : records)
    best = std::max(best, {std::ranges::count(records, record.*count, count), record.*count});
  return best.second;
}

}  // namespace densest::sql::files
