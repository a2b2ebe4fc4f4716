// The table of a transport problem. Each cell that is not blank is an arc from its row to its column, at that
// cost. A last column may hold the supplies of the rows, and a last row the demands of the columns.
#include "extension/files/formats.hpp"
#include "extension/files/matrix_entries.hpp"
#include "extension/files/numbers.hpp"

namespace densest::sql::files {
namespace {

/// Nothing for the corner where the two margins meet, which may hold their total.
std::optional<Role> role_of(const Entries& entry, const MatrixShape& shape) {
  const bool is_supply = entry.column() == shape.n_columns;
  const bool is_demand = entry.row() == shape.n_rows;
  if (is_supply == is_demand) return is_supply ? std::nullopt : std::optional(Role::cost);
  return is_supply ? Role::supply : Role::demand;
}

/// What a first pass over all cells finds. It throws any fault.
struct CostSurvey {
  CostSurvey(const MatrixShape& shape, const Options& options) {
    MarkSurvey marks(options.decimal);
    for (Entries entries(shape); entries.next();) {
      const std::optional<Role> role = role_of(entries, shape);
      if (!role) continue;
      marks.add(entries.text, name_of(*role), entries.line());
      const bool pays_to_stay = role == Role::cost && entries.row() == entries.column() &&
                                entry_in(entries.text) != Entry::absent && is_number(entries.text);
      if (pays_to_stay && first_paid_stay == 0) first_paid_stay = entries.line();
    }
    mark = marks.mark(shape.body.cells.separator());
  }

  char mark;
  std::int64_t first_paid_stay = 0;  ///< the line of a cost on the diagonal, or 0
};

}  // namespace

RowStream read_cost_table(Tokenizer lines, Options options) {
  const MatrixShape shape(lines, options);
  const CostSurvey survey(shape, options);
  const bool has_margins = shape.has_supplies || shape.has_demands;
  if (options.wants(SourceKind::supplies) && !has_margins)
    throw Error("the matrix has neither a last column named supply, nor a last row named demand; add them");
  // In a table of distances the rows are the columns, and it costs nothing to stay in one place.
  const bool has_one_kind = shape.is_adjacency && survey.first_paid_stay == 0;
  MatrixIds ids(shape, has_one_kind ? MatrixIds::Sides::one_kind : MatrixIds::Sides::two_kinds);
  if (has_margins && shape.is_adjacency && !has_one_kind && !ids.has_prefixes() && shape.has_row_labels)
    fail_at(
        survey.first_paid_stay,
        "this row has a cost for the column of its own name, which a node that serves itself would not pay",
        "give the rows other names than the columns");
  NumberReader number;
  for (Entries entries(shape); entries.next();) {
    const std::optional<Role> role = role_of(entries, shape);
    if (!role || (role == Role::cost) != options.wants(SourceKind::arcs) ||
        !number.take(entries.text, survey.mark))
      continue;
    RowStream::Row row;
    if (role == Role::cost) {
      row = {ids.of_row(entries), ids.of_column(entries)};
      row[Options::n_ends_and_bounds] = number.cell();
    } else {
      row = {role == Role::supply ? ids.of_row(entries) : ids.of_column(entries),
             number.cell(role == Role::demand)};
    }
    co_yield row;
  }
}

}  // namespace densest::sql::files
