#include "extension/rows/packed_rows.hpp"

#include "core/density/system/repeated_members.hpp"

namespace densest::sql {
namespace {

bool takes(SourceKind wanted, packed::Kind kind) {
  return source_kind_of(kind) == wanted || (wanted == SourceKind::memberships && kind == packed::Kind::edges);
}

[[noreturn]] void refuse_kind(SourceKind wanted, packed::Kind found) {
  std::string aggregates;
  for (const packed::KindOfValue& kind : packed::kinds) {
    if (takes(wanted, kind.kind)) aggregates += (aggregates.empty() ? "" : " or ") + kind.aggregate();
  }
  throw Error("the packed value holds " + std::string(packed::about(found).name) + ", and not " +
              std::string(name_of(wanted)) + "; pack the rows with " + aggregates +
              ", or give this value as " + std::string(name_of(source_kind_of(found))));
}

RowNumbers row_numbers_of(const packed::View& value, Interrupt& interrupt) {
  RowNumbers numbers;
  numbers.n_rows = value.n_rows;
  Index next = 1;
  visit_in_steps(value.skipped_rows.size(), interrupt, [&](Index at) {
    const auto skipped = static_cast<Index>(value.skipped_rows[at]);
    numbers.add(next, skipped - next, interrupt);
    next = skipped + 1;
  });
  numbers.add(next, value.n_rows + 1 - next, interrupt);
  return numbers;
}

/// For each id in the two lists, which list it is in, in the order in which the rows first use them. That
/// order decides which spelling of an id is returned. The ids that stood only beside a blank are in no row.
Flags merged_order(const packed::View& value, Interrupt& interrupt) {
  Flags order;
  order.reserve(std::size_t{value.ids[0].size()} + value.ids[1].size());
  std::array<Index, 2> n_seen{};
  visit_in_steps(value.n_kept(), interrupt, [&, places = value.places](Index row) {
    for (const std::uint8_t column : {0, 1}) {
      for (; n_seen[column] <= places[column][row]; ++n_seen[column]) order.push_back(column);
    }
  });
  return order;
}

/// The numbers of `count` cells, which `read(cell)` gives one by one.
template <class Read>
Array<Index> intern_cells(Index count, const Read& read, IdTable& table, Interrupt& interrupt) {
  Array<Cell> cells;
  Array<Index> numbers;
  Array<Index> all_numbers;
  all_numbers.reserve(count);
  while (all_numbers.size() < count) {
    cells.resize(std::min(count - all_numbers.size(), Batch::most_rows));
    for (Cell& cell : cells) read(cell);
    table.intern({cells.data(), cells.size()}, numbers, interrupt);
    all_numbers.insert(all_numbers.end(), numbers.begin(), numbers.end());
  }
  return all_numbers;
}

/// The numbers of the first `count` cells of `list`.
Array<Index> intern_listed(const packed::CellList& list, Index count, IdTable& table, Interrupt& interrupt) {
  packed::CellList::Cursor cursor(list);
  return intern_cells(count, [&](Cell& cell) { cursor.read(cell); }, table, interrupt);
}

/// For each of the two columns, the number of each id that its rows use.
std::array<Array<Index>, 2> intern_ends(const packed::View& value, const IdTables& tables,
                                        Interrupt& interrupt) {
  const auto& [sources, targets] = value.ids;
  const bool has_one_spelling = sources.only_type() == targets.only_type() && sources.has_only_integers();
  if (has_one_spelling && value.skipped_rows.size() == 0) {
    return {intern_listed(sources, sources.size(), tables.first, interrupt),
            intern_listed(targets, targets.size(), tables.second, interrupt)};
  }
  const Flags order = merged_order(value, interrupt);
  if (&tables.first != &tables.second) {
    const auto n_sources = static_cast<Index>(std::ranges::count(order, 0));
    return {intern_listed(sources, n_sources, tables.first, interrupt),
            intern_listed(targets, size_of(order) - n_sources, tables.second, interrupt)};
  }
  std::array cursors = {packed::CellList::Cursor(sources), packed::CellList::Cursor(targets)};
  auto next = order.begin();
  const auto read = [&](Cell& cell) {
    cursors[*next].read(cell);
    ++next;
  };
  const Array<Index> merged = intern_cells(size_of(order), read, tables.first, interrupt);
  std::array<Array<Index>, 2> numbers;
  visit_in_steps(size_of(order), interrupt,
                 [&](Index at) { push_in_steps(numbers[order[at]], merged[at], interrupt); });
  for (std::size_t column = 0; tables.keeps_lone_ids && column < 2; ++column) {
    if (numbers[column].size() < value.ids[column].size())
      intern_listed(value.ids[column], value.ids[column].size(), tables.first, interrupt);
  }
  return numbers;
}

/// The elements that stood only beside a blank set come last in their list.
Index n_elements_in_sets(const packed::View& value, Interrupt& interrupt) {
  if (value.skipped_rows.size() == 0) return value.ids[1].size();
  const packed::IntegerList& members = value.places[1];
  Index end = 0;
  visit_in_steps(members.size(), interrupt,
                 [&](Index at) { end = std::max(end, static_cast<Index>(members[at]) + 1); });
  return end;
}

/// `table` is empty, so each id gets its place in the list as its number.
void intern_distinct(const packed::CellList& list, Index count, IdTable& table, Interrupt& interrupt) {
  intern_listed(list, count, table, interrupt);
  if (table.ids().size() != count) packed::refuse_damage("an id is listed twice");
}

AmountColumn amounts_of(const packed::View& value, Role role, Interrupt& interrupt) {
  const packed::CellList& cells = *value.amounts_named(name_of(role));
  AmountColumn amounts;
  amounts.reserve(cells.size());
  cells.visit(interrupt, [&](const Cell& cell) { amounts.add(cell, interrupt); });
  return amounts;
}

}  // namespace

SourceKind source_kind_of(packed::Kind kind) {
  using enum SourceKind;
  constexpr std::array<SourceKind, packed::kinds.size()> in_order_of_kinds = {
      memberships, edges, weights, costs, including, arcs, supplies, supplies};
  return in_order_of_kinds[static_cast<std::size_t>(kind) - 1];
}

Source open_packed(const Wanted& wanted, std::string_view bytes, Interrupt& interrupt) {
  Source source;
  source.argument = name_of(wanted.kind);
  source.packed = std::make_shared<packed::View>(packed::load(bytes, interrupt));
  const packed::View& value = *source.packed;
  if (!takes(wanted.kind, value.kind)) refuse_kind(wanted.kind, value.kind);
  source.match.assignment.kind = source_kind_of(value.kind);
  for (const Role role : roles_of(source.kind())) {
    if (!is_id(role) && value.amounts_named(name_of(role)) == nullptr) continue;
    source.match.assignment.place[role] = source.columns.names.size();
    source.columns.names.emplace_back(name_of(role));
    if (wanted.reads(role)) source.roles.push_back(role);
  }
  return source;
}

NumberedRows unpack_rows(const Source& source, const IdTables& tables, Interrupt& interrupt) {
  const packed::View& value = *source.packed;
  NumberedRows rows;
  rows.numbers = row_numbers_of(value, interrupt);
  for (const Role role : std::span(source.roles).subspan(source.n_ids()))
    rows.amounts[role] = amounts_of(value, role, interrupt);
  if (source.n_ids() == 1) {
    rows.ids = intern_listed(value.ids[0], value.n_kept(), tables.first, interrupt);
    return rows;
  }
  const std::array<Array<Index>, 2> numbers = intern_ends(value, tables, interrupt);
  resize_in_steps(rows.ids, 2 * std::size_t{value.n_kept()}, interrupt);
  // The copies keep the compiler from reading each list's head again after every store.
  visit_in_steps(value.n_kept(), interrupt,
                 [places = value.places, sources = numbers[0].data(), targets = numbers[1].data(),
                  ends = rows.ids.data()](Index row) {
                   ends[2 * std::size_t{row}] = sources[places[0][row]];
                   ends[2 * std::size_t{row} + 1] = targets[places[1][row]];
                 });
  return rows;
}

MembershipRows unpack_memberships(const Source& source, const IdTables& tables, bool needs_sets,
                                  Interrupt& interrupt) {
  const packed::View& value = *source.packed;
  MembershipRows rows;
  rows.numbers = row_numbers_of(value, interrupt);
  if (source.reads(Role::weight)) rows.weights = amounts_of(value, Role::weight, interrupt);
  if (needs_sets) intern_distinct(value.ids[0], value.ids[0].size(), tables.first, interrupt);
  SetSystem& system = rows.system;
  system.n_elements = tables.keeps_lone_ids ? value.ids[1].size() : n_elements_in_sets(value, interrupt);
  intern_distinct(value.ids[1], system.n_elements, tables.second, interrupt);

  const auto& [sizes, members] = value.places;
  resize_in_steps(system.start, std::size_t{sizes.size()} + 1, interrupt);
  Index end = 0;
  visit_in_steps(sizes.size(), interrupt, [&end, list = sizes, start = system.start.data()](Index set) {
    end += static_cast<Index>(list[set]);
    start[set + 1] = end;
  });
  resize_in_steps(system.member, members.size(), interrupt);
  visit_in_steps(members.size(), interrupt, [list = members, member = system.member.data()](Index at) {
    member[at] = static_cast<Index>(list[at]);
  });
  density::drop_repeated_members(system, interrupt);
  return rows;
}

}  // namespace densest::sql
