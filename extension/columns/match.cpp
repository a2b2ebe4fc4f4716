#include "extension/columns/match.hpp"

#include <algorithm>
#include <utility>

#include "extension/columns/alternatives.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {
namespace {

using Origin = Columns::Origin;

Assignment named_as(SourceKind kind, std::span<const std::string> names) {
  Assignment assignment(kind);
  for (const Role role : roles_of(kind)) {
    if (const Places places = places_named(names, role); !places.empty()) assignment.place[role] = places[0];
  }
  return assignment;
}

class ColumnMatcher {
 public:
  ColumnMatcher(const Wanted& wanted, const Columns& columns)
      : wanted_(wanted), columns_(columns), names_(columns.names) {
    for (std::size_t place = 0; place < names_.size(); ++place) {
      if (columns.origins[place] == Origin::nameless) names_[place].clear();
    }
    roles_ = roles_by_name(wanted, names_);
    wanted_.kind = roles_.kind;
    is_against_the_argument_ = wanted.kind == SourceKind::edges && roles_.kind != wanted.kind;
    positions_ = wanted_.positions();
    match_.may_be_sets_or_edges =
        roles_.kind == SourceKind::memberships && !roles_.has(Role::set_id) && !roles_.has(Role::element);
  }

  Match run(const NumberSurvey& survey) && {
    doubt_ties();
    doubt_reversed_ids();
    if (roles_.kind == SourceKind::memberships && !is_against_the_argument_) follow_usual_names();
    const Places unnamed = unassigned();
    for (const std::size_t place : unnamed) {
      if (is_listed(place)) assign_listed(place);
    }
    if (!is_set_second_) assign_needed_roles(unnamed);
    doubt_stars();
    doubt_lone_bound();
    doubt_missing_roles();
    if (is_out_of_order_) doubt_amounts_by_position();

    // Only a network is refused for a column that plays no role, and only one that lacks an amount.
    const bool is_network = roles_.kind == SourceKind::arcs || roles_.kind == SourceKind::supplies;
    const bool lacks_an_amount = is_network && !open_amounts(wanted_, roles_).empty();
    if (match_.doubt.empty() && !lacks_an_amount) return finish();
    Places numbers = unassigned();
    std::erase_if(numbers, [&](std::size_t place) {
      return columns_.is_key(place) && std::ranges::count(doubted_, place) == 0;
    });
    numbers = survey(numbers);
    std::ranges::sort(doubted_);
    doubted_.erase(std::ranges::unique(doubted_).begin(), doubted_.end());
    if (!numbers.empty()) doubt(shown(numbers[0]) + " holds numbers, and plays no role");
    const OpenColumns open{doubted_, numbers, has_reversed_ids_,
                           match_.may_be_sets_or_edges || is_against_the_argument_};
    if (!match_.doubt.empty()) match_.alternatives = alternatives_to(roles_, wanted_, columns_, open);
    return finish();
  }

 private:
  Match finish() {
    match_.assignment = roles_;
    return std::move(match_);
  }

  [[nodiscard]] std::string shown(std::size_t place) const { return describe(columns_.names[place]); }
  [[nodiscard]] bool is_listed(std::size_t place) const { return columns_.origins[place] >= Origin::listed; }
  [[nodiscard]] bool has_free_position(std::size_t place) const {
    return place < positions_.size() && !roles_.has(positions_[place]);
  }

  [[nodiscard]] Places unassigned() const {
    Places places;
    for (std::size_t place = 0; place < names_.size(); ++place) {
      if (!roles_.uses(place)) places.push_back(place);
    }
    return places;
  }

  /// The first doubt is the one that is reported.
  void doubt(const std::string& cause, std::size_t place = no_column) {
    if (match_.doubt.empty()) match_.doubt = cause;
    if (place != no_column) doubted_.push_back(place);
  }

  void doubt_ties() {
    for (const Role role : roles_of(roles_.kind)) {
      const Places tied = places_named(names_, role);
      if (tied.size() < 2 || !wanted_.uses(role)) continue;
      roles_.place[role] = no_column;
      for (const std::size_t place : tied)
        doubt(shown(tied[0]) + " and " + shown(tied[1]) + " both read as " + std::string(name_of(role)),
              place);
    }
  }

  /// Whoever writes `SELECT target, source` may mean the names or the positions.
  void doubt_reversed_ids() {
    if (n_ids_of(roles_.kind) < 2 || !roles_.has(positions_[0]) || !roles_.has(positions_[1])) return;
    const std::size_t first = roles_.place[positions_[0]];
    const std::size_t second = roles_.place[positions_[1]];
    has_reversed_ids_ = second < first && columns_.origins[first] != Origin::table;
    if (has_reversed_ids_)
      doubt(shown(second) + " comes before " + shown(first) + ", so names and positions disagree");
  }

  /// The only column without a role that has a usual name for `role`, or no_column.
  [[nodiscard]] std::size_t usual_column(Role role) const {
    Places places = unassigned();
    std::erase_if(places, [&](std::size_t place) { return !is_usual_name(names_[place], role); });
    return places.size() == 1 ? places[0] : no_column;
  }

  /// A header may name the set by a usual word, in any column. A table goes by position, so it is refused
  /// where that would take such a column for the element.
  void follow_usual_names() {
    const std::size_t set =
        roles_.has(Role::set_id) ? roles_.place[Role::set_id] : usual_column(Role::set_id);
    if (set == no_column) return;
    if (columns_.is_header) {
      roles_.place[Role::set_id] = set;
      const Places others = unassigned();
      if (!roles_.has(Role::element))
        roles_.place[Role::element] = others.size() == 1 ? others[0] : usual_column(Role::element);
    } else if (unassigned() == Places{0, set} && !is_listed(set) && !hints_at(names_[0], Role::set_id) &&
               set == 1) {
      is_set_second_ = true;
      doubt(shown(set) + " stands in the place of element, and is named like a set", set);
    }
  }

  /// Gives a column the role of its position, unless its name hints at another role and not at that one.
  void assign_position(std::size_t place) {
    const Role role = positions_[place];
    const auto is_rival = [&](Role other) {
      const bool is_of_sets = other == Role::set_id || other == Role::element;  // either may be the other
      return !is_of_sets && is_id(other) == is_id(role) && hints_at(names_[place], other);
    };
    if (!hints_at(names_[place], role) && std::ranges::any_of(roles_of(roles_.kind), is_rival)) {
      is_out_of_order_ = true;
      return doubt(shown(place) + " stands in the place of " + std::string(name_of(role)) +
                       ", and is named like another role",
                   place);
    }
    roles_.place[role] = place;
    match_.is_by_position[role] = true;
  }

  void assign_listed(std::size_t place) {
    if (has_free_position(place)) return assign_position(place);
    if (place >= positions_.size())
      return doubt(shown(place) + " has no role, by its name or its position", place);
    const Role role = positions_[place];
    is_out_of_order_ = true;
    doubt(shown(place) + " stands in the place of " + std::string(name_of(role)) + ", which " +
              shown(roles_.place[role]) + " plays by its name",
          place);
  }

  /// Nobody chose the order of a table's columns for this call. So they go by position only if those with
  /// unknown names are just the ones that are needed. The direction of arcs is never taken from a table so.
  void assign_needed_roles(Places unnamed) {
    std::erase_if(unnamed, [&](std::size_t place) { return is_listed(place); });
    const std::vector<Role> missing = roles_.missing();
    const auto is_needed = [&](std::size_t place) {
      if (roles_.kind == SourceKind::arcs && columns_.origins[place] == Origin::table) return false;
      return has_free_position(place) && std::ranges::count(missing, positions_[place]) > 0;
    };
    if (!std::ranges::all_of(unnamed, is_needed)) return;
    for (const std::size_t place : unnamed) assign_position(place);
  }

  /// The table would leave such a column out, and a list of its columns would read it.
  void doubt_stars() {
    if (!roles_.missing().empty()) return;
    for (const std::size_t place : unassigned()) {
      if (columns_.origins[place] != Origin::star || !has_free_position(place) ||
          !wanted_.uses(positions_[place]))
        continue;
      doubt("* puts " + shown(place) + " in the place of " + std::string(name_of(positions_[place])), place);
    }
  }

  void doubt_lone_bound() {
    if (!match_.is_by_position[Role::lower] || roles_.has(Role::upper)) return;
    doubt(shown(roles_.place[Role::lower]) + " may be either bound", roles_.place[Role::lower]);
    roles_.place[Role::lower] = no_column;
  }

  /// Once one column is out of place, the positions of the other amounts say nothing.
  void doubt_amounts_by_position() {
    for (const Role role : positions_) {
      if (is_id(role) || !match_.is_by_position[role] || !roles_.has(role)) continue;
      doubted_.push_back(std::exchange(roles_.place[role], no_column));
    }
  }

  void doubt_missing_roles() {
    std::string names;
    for (const Role role : roles_.missing())
      names.append(names.empty() ? "" : " or ")
          .append(role == Role::supply ? "supply or demand" : name_of(role));
    if (!names.empty()) doubt("none is named " + names);
  }

  Wanted wanted_;
  const Columns& columns_;
  std::vector<std::string> names_;  ///< "" for a column that has none
  std::vector<Role> positions_;
  Assignment roles_;
  Places doubted_;
  bool has_reversed_ids_ = false;
  bool is_set_second_ = false;
  bool is_out_of_order_ = false;
  bool is_against_the_argument_ = false;  ///< edges are wanted, and the names are those of memberships
  Match match_;
};

}  // namespace

Assignment roles_by_name(const Wanted& wanted, std::span<const std::string> names) {
  const Assignment as_wanted = named_as(wanted.kind, names);
  const bool is_of_sets = wanted.kind == SourceKind::memberships || wanted.kind == SourceKind::edges;
  if (!is_of_sets || wanted.has_two_sides || as_wanted.missing().empty()) return as_wanted;
  const Assignment as_other =
      named_as(wanted.kind == SourceKind::edges ? SourceKind::memberships : SourceKind::edges, names);
  return as_other.missing().empty() ? as_other : as_wanted;
}

Match match_columns(const Wanted& wanted, const Columns& columns, const NumberSurvey& survey) {
  return ColumnMatcher(wanted, columns).run(survey);
}

}  // namespace densest::sql
