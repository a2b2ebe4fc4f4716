#include "extension/check/census.hpp"

#include "extension/check/lookalikes.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// "paper as set_id, author as element"
std::string roles_played(const Source& source, const ParsedFile* file) {
  if (file != nullptr && file->notes().header.empty())
    return std::string(file->notes().format) +
           (file->notes().format == "a table" ? " with no header, read in order" : "");
  if (source.packed && file == nullptr)
    return "a value from " + packed::about(source.packed->kind).aggregate();
  const Assignment& assignment = file != nullptr ? file->notes().assignment : source.match.assignment;
  std::string roles;
  for (const Role role : roles_of(assignment.kind)) {
    if (!assignment.has(role)) continue;
    const std::string& name =
        (file != nullptr ? file->notes().header : source.columns.names)[assignment.place[role]];
    const bool is_word = name.size() < 60 && written_name(name) == name;
    roles.append(roles.empty() ? "" : ", ")
        .append(is_word ? name : describe(name))
        .append(" as ")
        .append(name_of(role));
  }
  return roles;
}

/// The case counts, since NAN is an airport, Nan a person, and na a word.
bool is_missing_word(const Cell& id) {
  constexpr std::array<std::string_view, 12> words = {"NA",   "NaN",  "nan",  "N/A",  "n/a", "#N/A",
                                                      "<NA>", "NULL", "null", "None", "\\N", ""};
  return id.type == Type::text && std::ranges::count(words, unpadded(id.bytes())) > 0;
}

}  // namespace

Census::Census(Reader& reader, const Source& read, const ParsedFile* from_file,
               std::array<NamedIds*, 2> kinds_of_columns)
    : source(read), file(from_file), kinds(kinds_of_columns) {
  Interrupt& interrupt = reader.interrupt();
  const IdTables tables{kinds[0]->table, kinds[1]->table};
  n_ids_before = {tables.first.ids().size(), tables.second.ids().size()};
  const auto make_room = [&] {
    for (const std::size_t column : {0, 1})
      resize_in_steps(uses[column], kinds[column]->table.ids().size(), interrupt);
  };
  if (source.kind() == SourceKind::memberships) {
    const MembershipRows memberships = read_memberships(reader, source, tables, true);
    rows = memberships.numbers;
    make_room();
    const auto count = [&](Index set, auto members) {
      uses[0][set] = size_of(members);
      for (const Index element : members) ++uses[1][element];
    };
    memberships.system.sweep(count, interrupt);
    return;
  }
  // Ids that other sources brought may be spelt in another way, so this source is numbered alone.
  IdTable own(tables.first.collation() | source.collation[0]);
  const bool refers = source.n_ids() == 1;
  const NumberedRows numbered = read_rows(reader, source, refers ? IdTables{own, own} : tables);
  const Array<Index> number_of = tables.first.intern_all(own.ids(), interrupt);
  rows = numbered.numbers;
  make_room();
  visit_in_steps(size_of(numbered.ids), interrupt, [&](Index at) {
    ++uses[at % source.n_ids()][refers ? number_of[numbered.ids[at]] : numbered.ids[at]];
  });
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
    report_lookalikes(source.argument, kind.noun, ids, n_ids_before[column], findings, interrupt);
  if (n_missing > 0) {
    findings.warn(source.argument, "missing_word", n_missing, describe(ids[example]),
                  "it counts as one " + std::string(kind.noun) + "; if it means unknown, set it to NULL");
  }
  return n_used;
}

void Census::report(Findings& findings, Interrupt& interrupt) const {
  const bool has_one_kind = kinds[0] == kinds[1];
  const std::size_t first_row = findings.rows.size();
  const char* const other_row = source.kind() == SourceKind::arcs ? "arc" : "row";
  std::string counts = counted(rows.n_kept(), source.kind() == SourceKind::edges ? "edge" : other_row);
  findings.inform(source.argument, "read_as", rows.n_rows, roles_played(source, file), "");
  if (rows.n_kept() < rows.n_rows) {
    findings.warn(source.argument, "skipped_rows", rows.n_rows - rows.n_kept(),
                  "row " + std::to_string(rows.first_skipped()),
                  "a row with an id that is NULL or '' does not count; fill it in, or delete the row");
  }
  for (std::size_t column = 0; column < (has_one_kind ? 1 : 2); ++column) {
    const std::size_t n_used = report_ids(column, has_one_kind, findings, interrupt);
    counts += (column == 0 ? ", with " : " and ") + counted(n_used, kinds[column]->noun);
  }
  findings.rows[first_row].advice = counts;
  if (file != nullptr) file->report(source.argument, findings);
}

}  // namespace densest::sql
