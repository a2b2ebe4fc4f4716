#include "extension/rows/numbering.hpp"

#include "extension/rows/packed_rows.hpp"
#include "extension/rows/spellings.hpp"

namespace densest::sql {
namespace {

void add_row_numbers(const Batch& batch, RowNumbers& numbers, Interrupt& interrupt) {
  if (batch.n_rows == 0) return;
  const Index first = batch.row_number[0];
  const auto n_rows = static_cast<Index>(batch.n_rows);
  if (batch.row_number[n_rows - 1] - first < n_rows) return numbers.add(first, n_rows, interrupt);
  for (Index row = 0; row < n_rows; ++row) numbers.add(batch.row_number[row], 1, interrupt);
}

/// `numbers` is room to work in.
void add_ids(const Batch& batch, const IdTables& tables, Array<Index>& ids, Array<Index>& numbers,
             Interrupt& interrupt) {
  const std::size_t begin = ids.size();
  reserve_in_steps(ids, begin + batch.n_ids * batch.n_rows, interrupt);
  if (&tables.first == &tables.second) {
    tables.first.intern(batch.all_ids(), numbers, interrupt);
    ids.insert(ids.end(), numbers.begin(), numbers.end());
    return;
  }
  ids.resize(begin + 2 * batch.n_rows);
  for (const std::size_t column : {0, 1}) {
    (column == 0 ? tables.first : tables.second).intern(batch.id_column(column), numbers, interrupt);
    for (std::size_t row = 0; row < batch.n_rows; ++row) ids[begin + 2 * row + column] = numbers[row];
  }
}

NumberedRows scan_rows(Reader& reader, const Source& source, const IdTables& tables) {
  NumberedRows rows;
  Array<Index> numbers;
  const auto scanned =
      reader.scan(source, tables.keeps_lone_ids, [&](const Batch& batch, Interrupt& interrupt) {
        add_row_numbers(batch, rows.numbers, interrupt);
        add_ids(batch, tables, rows.ids, numbers, interrupt);
        for (std::size_t column = 0; column < batch.n_numbers; ++column) {
          AmountColumn& amounts = rows.amounts[source.roles[batch.n_ids + column]];
          for (std::size_t row = 0; row < batch.n_rows; ++row)
            amounts.add(batch.number(row, column), interrupt);
        }
      });
  rows.numbers.n_rows = scanned.n_rows;
  rows.first_partial = scanned.skipped.first_with_a_value;
  tables.first.intern_all(scanned.skipped.lone_ids[0], reader.interrupt());
  tables.second.intern_all(scanned.skipped.lone_ids[1], reader.interrupt());
  return rows;
}

void add_set_weights(const Batch& batch, const Array<Index>& set_of, MembershipRows& rows,
                     Interrupt& interrupt) {
  for (std::size_t row = 0; row < batch.n_rows; ++row) {
    const Index set = set_of[row];
    const Cell& cell = batch.number(row);
    if (set == rows.weights.size()) {
      rows.weights.add(cell, interrupt);
    } else if (!rows.second_weight && !is_same_amount(rows.weights[set], decimal_or_infinity(cell))) {
      rows.second_weight = {set, Value(cell)};
    }
  }
}

MembershipRows scan_memberships(Reader& reader, const Source& source, const IdTables& tables,
                                bool needs_sets) {
  MembershipRows rows;
  SetSystemBuilder builder;
  Array<Index> set_of;
  Array<Index> element_of;
  const auto scanned =
      reader.scan(source, tables.keeps_lone_ids, [&](const Batch& batch, Interrupt& interrupt) {
        add_row_numbers(batch, rows.numbers, interrupt);
        tables.first.intern(batch.id_column(0), set_of, interrupt);
        tables.second.intern(batch.id_column(1), element_of, interrupt);
        builder.add(set_of, element_of, interrupt);
        if (batch.n_numbers > 0) add_set_weights(batch, set_of, rows, interrupt);
      });
  Interrupt& interrupt = reader.interrupt();
  rows.numbers.n_rows = scanned.n_rows;
  tables.second.intern_all(scanned.skipped.lone_ids[1], interrupt);
  join_spellings(source, tables.first, interrupt);
  const Index n_sets = tables.first.ids().size();
  if (!needs_sets) tables.first = IdTable({});  // before the grouping, which lowers the peak of memory
  rows.system = std::move(builder).finish(n_sets, tables.second.ids().size(), interrupt);
  return rows;
}

}  // namespace

NumberedRows read_rows(Reader& reader, const Source& source, const IdTables& tables) {
  Interrupt& interrupt = reader.interrupt();
  return within(source.argument, [&] {
    NumberedRows rows =
        source.packed ? unpack_rows(source, tables, interrupt) : scan_rows(reader, source, tables);
    const bool shares_a_table = source.n_ids() == 2 && &tables.first == &tables.second;
    join_spellings(source, tables.first, interrupt, shares_a_table ? &rows.ids : nullptr);
    if (&tables.first != &tables.second) join_spellings(source, tables.second, interrupt);
    return rows;
  });
}

MembershipRows read_memberships(Reader& reader, const Source& source, const IdTables& tables,
                                bool needs_sets) {
  Interrupt& interrupt = reader.interrupt();
  return within(source.argument, [&] {
    MembershipRows rows = source.packed ? unpack_memberships(source, tables, needs_sets, interrupt)
                                        : scan_memberships(reader, source, tables, needs_sets);
    if (source.packed) join_spellings(source, tables.first, interrupt);
    join_spellings(source, tables.second, interrupt);
    return rows;
  });
}

References::References(Reader& reader, const Source& source, const IdTable& known)
    : ids(Collation{known.collation().ignores_case, known.collation().ignores_trailing_spaces} |
          source.collation[0]),
      rows(read_rows(reader, source, {ids, ids})),
      id_of_known(ids.find_all(known.ids(), reader.interrupt())) {}

}  // namespace densest::sql
