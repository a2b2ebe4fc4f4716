#include "extension/problems/memberships.hpp"

#include "extension/columns/alternatives.hpp"

namespace densest::sql {
namespace {

void advise_edges(const Source& memberships, Error& error) {
  memberships.advise(error, "if each row is an edge",
                     memberships.statement_for(as_other_kind(memberships.match.assignment)));
}

}  // namespace

bool may_be_edges(const Source& memberships) {
  return memberships.match.may_be_sets_or_edges &&
         !names_a_set_beside(memberships.name(Role::set_id), memberships.name(Role::element));
}

void require_two_kinds_of_id(const Source& memberships, const IdList& sets, IdTable& elements,
                             Interrupt& interrupt) {
  const Array<Index> as_element = elements.find_all(sets, interrupt);
  Index shared = no_index;
  visit_in_steps(sets.size(), interrupt, [&](Index set) {
    if (as_element[set] != no_index && (shared == no_index || sorts_before(sets[set], sets[shared])))
      shared = set;
  });
  if (shared == no_index) return;
  const std::string first = describe(memberships.name(Role::set_id));
  const std::string second = describe(memberships.name(Role::element));
  Error error(
      describe(sets[shared]) + " is in both " + first + " and " + second +
      ", so the rows may be the edges of a graph, or sets and their elements; name the roles with AS");
  advise_edges(memberships, error);
  memberships.advise(error, "if " + first + " is a set and " + second + " its element",
                     memberships.statement_for(memberships.match.assignment));
  throw error;
}

void require_one_weight_each(const Source& memberships, const MembershipRows& rows, const IdList& sets,
                             const Quantity& weight) {
  if (!rows.second_weight) return;
  const Index set = rows.second_weight->set;
  if (rows.weights[set].kind == Decimal::Kind::no_number) refuse_amount(rows.weights, set, weight, sets[set]);
  Error error(has(weight, sets[set], describe(rows.weights[set])) + " and also " +
              describe(rows.second_weight->weight.cell()) + ", and a set has only one weight");
  if (may_be_edges(memberships)) advise_edges(memberships, error);
  Assignment without_weight = memberships.match.assignment;
  without_weight.place[Role::weight] = no_column;
  memberships.advise(error, "if " + describe(memberships.name(Role::weight)) + " plays no role",
                     memberships.statement_for(without_weight));
  throw error;
}

}  // namespace densest::sql
