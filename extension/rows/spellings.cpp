#include "extension/rows/spellings.hpp"

namespace densest::sql {
namespace {

constexpr Collation point_zero{.ignores_point_zero = true};

bool any_has_point_zero(const IdList& ids, Collation collation, Interrupt& interrupt) {
  bool is_found = false;
  visit_in_steps(ids.size(), interrupt, [&](Index id) {
    is_found = is_found || (!ids.word_is_integer(id) && has_point_zero(ids[id], collation));
  });
  return is_found;
}

/// `number_of` has the number of each id once its spellings are joined. `id_at(row)` reads one column.
template <class IdAt>
std::string twins_among(const IdList& ids, const Array<Index>& number_of, Index n_rows, const IdAt& id_at,
                        Interrupt& interrupt) {
  Array<Index> spelling(ids.size(), no_index);
  for (Index row = 0; row < n_rows; ++row) {
    interrupt.tick();
    const Index id = id_at(row);
    const Index earlier = std::exchange(spelling[number_of[id]], id);
    if (earlier == no_index || earlier == id) continue;
    const auto [first, second] = std::minmax(earlier, id, ids.order());
    return "one column holds both " + describe(ids[first]) + " and " + describe(ids[second]) +
           ", which may be one id or two";
  }
  return "";
}

[[noreturn]] void refuse_twins(const Source& source, const std::string& fault) {
  Error error(fault);
  source.advise_change(error, "if they are one", [](Role role, const std::string& column) {
    const std::string whole = "CAST(" + column + " AS INTEGER)";
    return is_id(role) ? "iif(" + column + " = " + whole + " || '.0', " + whole + ", " + column + ')'
                       : column;
  });
  source.advise_change(error, "if they are two", [](Role role, const std::string& column) {
    return is_id(role) ? "iif(" + column + " GLOB '*.0', '#' || " + column + ", " + column + ')' : column;
  });
  throw error;
}

}  // namespace

std::string twin_spellings_in(const IdList& ids, Collation collation, Interrupt& interrupt) {
  if (!any_has_point_zero(ids, collation, interrupt)) return "";
  IdTable distinct(collation);
  distinct.intern_all(ids, interrupt);
  const Array<Index> number_of = IdTable(collation | point_zero).intern_all(distinct.ids(), interrupt);
  return twins_among(distinct.ids(), number_of, size_of(number_of), std::identity(), interrupt);
}

void join_spellings(const Source& source, IdTable& table, Interrupt& interrupt, Array<Index>* ends) {
  const IdList& ids = table.ids();
  const Collation collation = table.collation();
  if (!any_has_point_zero(ids, collation, interrupt)) return table.ignore_point_zero();
  const Array<Index> number_of = IdTable(collation | point_zero).intern_all(ids, interrupt);
  std::string fault =
      ends == nullptr ? twins_among(ids, number_of, ids.size(), std::identity(), interrupt) : "";
  for (std::size_t column = 0; ends != nullptr && fault.empty() && column < 2; ++column) {
    const auto id_at = [&](Index row) { return (*ends)[2 * std::size_t{row} + column]; };
    fault = twins_among(ids, number_of, static_cast<Index>(ends->size() / 2), id_at, interrupt);
  }
  if (!fault.empty() && source.packed) return;
  if (!fault.empty()) refuse_twins(source, fault);

  Array<Index> spelling;  // of each joined id
  visit_in_steps(ids.size(), interrupt, [&](Index id) {
    if (number_of[id] == spelling.size()) push_in_steps(spelling, id, interrupt);
    if (!has_point_zero(ids[id], collation)) spelling[number_of[id]] = id;
  });
  IdList joined;
  visit_in_steps(size_of(spelling), interrupt,
                 [&](Index number) { joined.add(ids[spelling[number]], interrupt); });
  table = IdTable(collation | point_zero);
  table.intern_all(joined, interrupt);
  for (std::size_t at = 0; ends != nullptr && at < ends->size(); ++at) {
    interrupt.tick();
    (*ends)[at] = number_of[(*ends)[at]];
  }
}

}  // namespace densest::sql
