#include "extension/columns/roles.hpp"

#include <algorithm>

namespace densest::sql {
namespace {

struct Layout {
  std::string_view name;
  std::size_t n_roles;
  std::size_t n_needed;  ///< of the first roles
  std::array<Role, 9> roles;
};

const Layout& layout_of(SourceKind kind) {
  using enum Role;
  static constexpr std::array<Layout, 7> layouts = {{
      {"memberships", 3, 2, {set_id, element, weight}},
      {"edges", 3, 2, {source, target, weight}},
      {"weights", 2, 2, {set_id, weight}},
      {"costs", 2, 2, {element, cost}},
      {"including", 1, 1, {element}},
      {"arcs",
       9,
       2,
       {source, target, lower, upper, cost, lower_give, upper_give, lower_penalty, upper_penalty}},
      {"supplies", 4, 2, {node, supply, demand, priority}},
  }};
  return layouts[static_cast<std::size_t>(kind)];
}

std::vector<Role> roles_of(Extras extras) {
  if (extras == Extras::cost) return {Role::cost};
  if (extras == Extras::gives) return {Role::lower_give, Role::upper_give};
  if (extras == Extras::penalties) return {Role::lower_penalty, Role::upper_penalty};
  return {};
}

}  // namespace

std::string_view name_of(SourceKind kind) { return layout_of(kind).name; }

std::span<const Role> roles_of(SourceKind kind) {
  return std::span(layout_of(kind).roles).first(layout_of(kind).n_roles);
}

std::size_t n_ids_of(SourceKind kind) {
  return static_cast<std::size_t>(std::ranges::count_if(roles_of(kind), is_id));
}

std::vector<Role> Wanted::positions() const {
  const Layout& layout = layout_of(kind);
  std::vector<Role> roles(layout.roles.begin(), layout.roles.begin() + layout.n_needed);
  if (kind == SourceKind::edges) roles.push_back(Role::weight);
  if (kind == SourceKind::arcs) roles.insert(roles.end(), {Role::lower, Role::upper});
  for (const Role role : roles_of(extras)) roles.push_back(role);
  return roles;
}

bool Wanted::uses(Role role) const {
  if (is_id(role) || role == Role::lower || role == Role::upper) return true;
  return reads_extras && (kind != SourceKind::arcs || std::ranges::count(roles_of(extras), role) > 0);
}

bool Assignment::uses(std::size_t column) const { return std::ranges::count(place.values, column) > 0; }

std::vector<Role> Assignment::missing() const {
  std::vector<Role> roles;
  for (const Role role : roles_of(kind).first(layout_of(kind).n_needed)) {
    if (!has(role) && (role != Role::supply || !has(Role::demand))) roles.push_back(role);
  }
  return roles;
}

}  // namespace densest::sql
