#include "extension/columns/alternatives.hpp"

#include <algorithm>
#include <numeric>

#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

/// Moves the items that `goes_first` to the front, and keeps the order of both kinds.
template <class Item, class GoesFirst>
void put_first(std::vector<Item>& items, const GoesFirst& goes_first) {
  std::vector<Item> others;
  std::ranges::remove_copy_if(items, std::back_inserter(others), goes_first);
  std::erase_if(items, std::not_fn(goes_first));
  items.insert(items.end(), others.begin(), others.end());
}

/// Gives each of `roles` a column that hints at it, and then the others the remaining columns in order.
Assignment filled(Assignment assignment, const std::vector<Role>& roles, const Places& places,
                  const Columns& columns) {
  for (const bool needs_hint : {true, false}) {
    for (const Role role : roles) {
      const auto found = std::ranges::find_if(places, [&](std::size_t place) {
        return !assignment.uses(place) && (!needs_hint || hints_at(columns.names[place], role));
      });
      if (!assignment.has(role) && found != places.end()) assignment.place[role] = *found;
    }
  }
  return assignment;
}

/// The ways to give `known` all its ids.
std::vector<Assignment> choices_of_ids(const Assignment& known, const Columns& columns,
                                       const OpenColumns& open) {
  const std::span<const Role> ids = roles_of(known.kind).first(n_ids_of(known.kind));
  if (open.has_reversed_ids) {
    Assignment swapped = known;
    std::swap(swapped.place[ids[0]], swapped.place[ids[1]]);
    return {known, swapped};
  }
  // Of two ids, both are as likely to be numbers. A single one is what the amounts are not.
  Places places(columns.names.size());
  std::iota(places.begin(), places.end(), 0);
  put_first(places, [&](std::size_t place) {
    const bool may_be_amount = std::ranges::count(open.numbers, place) > 0;
    return ids.size() == 1 ? !may_be_amount : !columns.numbers_the_rows(place);
  });
  const Assignment guess = filled(known, {ids.begin(), ids.end()}, places, columns);
  if (!open.may_be_sets_or_edges || !guess.missing().empty()) return {guess};
  if (guess.place[ids[1]] < guess.place[ids[0]]) {  // the hints go against the positions
    Assignment in_order = guess;
    std::swap(in_order.place[ids[0]], in_order.place[ids[1]]);
    return {guess, in_order, as_other_kind(in_order)};
  }
  const bool is_of_sets =
      places_named(columns.names, Role::set_id).empty() &&
      names_a_set_beside(columns.names[guess.place[ids[0]]], columns.names[guess.place[ids[1]]]);
  return is_of_sets ? std::vector{guess} : std::vector{guess, as_other_kind(guess)};
}

/// The ways to give roles to `numbers`: all at once, then one at a time, and then none.
std::vector<Assignment> choices_of_amounts(const Assignment& known, const Wanted& wanted,
                                           const Columns& columns, const Places& numbers) {
  const std::vector<Role> open = open_amounts(wanted, known);
  const std::vector<Role> positions = wanted.positions();
  std::vector<Assignment> choices;
  if (numbers.size() > 1 && open.size() > 1) choices.push_back(filled(known, open, numbers, columns));
  constexpr std::size_t most_columns = 3;
  for (const std::size_t place : std::span(numbers).first(std::min(numbers.size(), most_columns))) {
    std::vector<Role> roles = open;
    const bool adds_a_role = place < positions.size() && !known.has(positions[place]) &&
                             std::ranges::count(open, positions[place]) == 0;
    if (adds_a_role) roles.push_back(positions[place]);
    put_first(roles, [&](Role role) { return hints_at(columns.names[place], role); });
    for (const Role role : roles) choices.emplace_back(known).place[role] = place;
  }
  choices.push_back(known);
  return choices;
}

/// "if 'a' is the source, 'b' is the target, and 'c' plays no role", for what `choice` adds to `settled`.
std::string condition_of(const Assignment& choice, const Assignment& settled, const Columns& columns,
                         const Places& in_question) {
  std::vector<std::string> clauses;
  for (const Role role : roles_of(choice.kind)) {
    if (choice.place[role] != settled.place[role])
      clauses.push_back(describe(columns.names[choice.place[role]]) + " is " + std::string(title_of(role)));
  }
  Places left_out = in_question;
  std::erase_if(left_out, [&](std::size_t place) { return choice.uses(place); });
  if (!left_out.empty()) {
    clauses.push_back(left_out.size() == 1 ? describe(columns.names[left_out[0]]) + " plays no role"
                                           : "the other columns play no role");
  }
  std::string condition = "if ";
  for (std::size_t at = 0; at < clauses.size(); ++at)
    condition += (at == 0 ? "" : at + 1 == clauses.size() ? " and " : ", ") + clauses[at];
  return condition;
}

}  // namespace

std::vector<Role> open_amounts(const Wanted& wanted, const Assignment& roles) {
  std::vector<Role> open;
  for (const Role role : {Role::weight, Role::upper, Role::cost, Role::lower, Role::demand, Role::supply}) {
    const bool is_of_this_kind = std::ranges::count(roles_of(roles.kind), role) > 0;
    if (is_of_this_kind && wanted.uses(role) && !roles.has(role)) open.push_back(role);
  }
  return open;
}

std::vector<Alternative> alternatives_to(const Assignment& known, const Wanted& wanted,
                                         const Columns& columns, const OpenColumns& open) {
  Assignment settled = known;
  if (open.has_reversed_ids || open.may_be_sets_or_edges) {
    for (const Role id : roles_of(known.kind).first(2)) settled.place[id] = no_column;
  }
  std::vector<Alternative> alternatives;
  for (const Assignment& with_ids : choices_of_ids(known, columns, open)) {
    // Other numbers beside a set and its element belong to the row, and seldom to the set.
    Places numbers = open.numbers;
    std::erase_if(numbers, [&](std::size_t place) {
      const bool is_doubted = std::ranges::count(open.doubted, place) > 0;
      return with_ids.uses(place) || (with_ids.kind == SourceKind::memberships && !is_doubted);
    });
    Places in_question;
    std::ranges::set_union(numbers, open.doubted, std::back_inserter(in_question));
    for (const Assignment& choice : choices_of_amounts(with_ids, wanted, columns, numbers)) {
      if (choice.missing().empty())
        alternatives.push_back({condition_of(choice, settled, columns, in_question), choice});
    }
  }
  return alternatives;
}

Assignment as_other_kind(const Assignment& roles) {
  Assignment other(roles.kind == SourceKind::edges ? SourceKind::memberships : SourceKind::edges);
  for (std::size_t at = 0; at < roles_of(other.kind).size(); ++at)
    other.place[roles_of(other.kind)[at]] = roles.place[roles_of(roles.kind)[at]];
  return other;
}

}  // namespace densest::sql
