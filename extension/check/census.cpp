#include "extension/check/census.hpp"

#include "extension/check/lookalikes.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// "paper as set_id, author as element"
std::string parts_played(const Source& source) {
  const bool is_file = !source.file_format.empty();
  if (is_file && source.names[0].empty())
    return std::string(source.file_format) +
           (source.file_format == "a table" ? " with no header, read in order" : "");
  if (source.packed && !is_file) return "a value from " + packed::about(source.packed->kind).aggregate();
  std::string parts;
  for (std::size_t column = 0; column < source.n_columns; ++column) {
    const std::string& name = source.names[column];
    if (name.empty() && (is_file || !source.header.empty())) continue;
    const bool is_demand = source.layout->columns[column] == "demand" ||
                           (is_file && source.name == "supplies" && column == 1 && is_named_demand(name));
    const bool is_word =
        name.size() < 60 && !name.empty() && name.find_first_of(" ,'\r\n\t") == std::string::npos;
    parts.append(parts.empty() ? "" : ", ").append(is_word ? name : describe(name)).append(" as ");
    parts.append(is_demand ? "minus supply" : source.layout->columns[column]);
  }
  return parts;
}

bool is_missing_word(const Cell& id) {
  constexpr std::array<std::string_view, 8> words = {"", "nan", "n/a", "#n/a", "<na>", "null", "none", "\\n"};
  if (id.type != Type::text) return false;
  const std::string_view text = unpadded(id.bytes());
  return text == "NA" || (text.size() <= 4 && std::ranges::count(words, lower_case(text)) > 0);
}

}  // namespace

Census::Census(Reader& reader, const Source& read, std::array<NamedIds*, 2> kinds_of_columns)
    : source(read), kinds(kinds_of_columns) {
  const std::size_t n_columns = source.layout->n_ids;
  for (std::size_t column = 0; column < n_columns; ++column)
    n_ids_before[column] = kinds[column]->table.ids().size();
  const std::size_t n_read_before = reader.n_rows_read();
  const bool has_lower_bounds = source.layout->columns[2] == "lower";
  std::array<Array<Index>, 2> ids;
  reader.read(source, [&](const Batch& batch, Interrupt& interrupt) {
    for (std::size_t column = 0; column < n_columns; ++column) {
      IdTable& table = kinds[column]->table;
      table.intern(batch.id_column(column), ids[column], interrupt);
      reserve_in_steps(uses[column], table.ids().size(), interrupt);
      uses[column].resize(table.ids().size());
      for (const Index id : ids[column]) ++uses[column][id];
    }
    for (std::size_t row = 0; row < batch.n_rows; ++row) {
      if (batch.row_number[row] == first_skipped) ++first_skipped;
      if (has_lower_bounds && decimal_of(batch.number(row)).digits > 0) ++n_forced;
      if (source.layout == &layouts::edges)
        push_in_steps(pairs, std::uint64_t{ids[0][row]} << 32U | ids[1][row], interrupt);
    }
    n_kept += batch.n_rows;
  });
  n_rows = reader.n_rows_read() - n_read_before;
}

std::size_t Census::report_ids(std::size_t column, bool has_one_kind, Findings& findings,
                               Interrupt& interrupt) const {
  const NamedIds& kind = *kinds[column];
  const IdList& ids = kind.table.ids();
  std::size_t n_used = 0;
  std::size_t n_missing = 0;
  Index example = no_index;
  visit_in_steps(ids.size(), interrupt, [&](Index id) {
    const std::size_t n_uses = uses_of(column, id) + (has_one_kind ? uses_of(1, id) : 0);
    n_used += n_uses > 0 ? 1 : 0;
    if (n_uses == 0 || !is_missing_word(ids[id])) return;
    n_missing += n_uses;
    if (example == no_index || sorts_before(ids[id], ids[example])) example = id;
  });
  // Where this source's own collation joins more spellings, they are no lookalikes.
  if ((kind.table.collation() | source.collation[column]) == kind.table.collation())
    report_lookalikes(source.name, kind.noun, ids, n_ids_before[column], findings, interrupt);
  if (n_missing > 0) {
    findings.warn(source.name, "missing_word", n_missing, describe(ids[example]),
                  "it counts as one " + std::string(kind.noun) + "; if it means unknown, set it to NULL");
  }
  return n_used;
}

void Census::report(Findings& findings, Interrupt& interrupt) const {
  const bool has_one_kind = source.layout->n_ids == 1 || kinds[0] == kinds[1];
  const std::size_t first_row = findings.rows.size();
  const char* const other_row = source.layout->is_of_arcs() ? "arc" : "row";
  std::string counts = counted(n_kept, source.layout == &layouts::edges ? "edge" : other_row);
  findings.inform(source.name, "read_as", n_rows, parts_played(source), "");
  if (n_kept < n_rows) {
    findings.warn(source.name, "skipped_rows", n_rows - n_kept, "row " + std::to_string(first_skipped),
                  "a row with an id that is NULL or '' does not count; fill it in, or delete the row");
  }
  for (std::size_t column = 0; column < (has_one_kind ? 1 : 2); ++column) {
    const std::size_t n_used = report_ids(column, has_one_kind, findings, interrupt);
    counts += (column == 0 ? ", with " : " and ") + counted(n_used, kinds[column]->noun);
  }
  findings.rows[first_row].advice = counts;
}

}  // namespace densest::sql
