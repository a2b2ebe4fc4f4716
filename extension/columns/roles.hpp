// The kinds of source, and the roles that their columns play.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace densest::sql {

enum class Role : std::uint8_t {
  set_id,
  element,
  source,
  target,
  node,
  weight,  ///< the first that is an amount, and no id
  lower,
  upper,
  cost,
  lower_give,
  upper_give,
  lower_penalty,
  upper_penalty,
  supply,
  demand,
  priority,
};

inline constexpr std::size_t n_roles = static_cast<std::size_t>(Role::priority) + 1;

[[nodiscard]] constexpr bool is_id(Role role) { return role < Role::weight; }

template <class T>
struct ByRole {
  std::array<T, n_roles> values{};

  [[nodiscard]] T& operator[](Role role) { return values[static_cast<std::size_t>(role)]; }
  [[nodiscard]] const T& operator[](Role role) const { return values[static_cast<std::size_t>(role)]; }
};

enum class SourceKind : std::uint8_t { memberships, edges, weights, costs, including, arcs, supplies };

/// That of the argument which takes such a source.
[[nodiscard]] std::string_view name_of(SourceKind kind);

/// Its ids, and then the amounts that it may have.
[[nodiscard]] std::span<const Role> roles_of(SourceKind kind);

[[nodiscard]] std::size_t n_ids_of(SourceKind kind);

/// The amounts that follow the bounds in a statement of arcs. They differ from function to function.
enum class Extras : std::uint8_t { none, cost, gives, penalties };

/// What a function wants of one source.
struct Wanted {
  SourceKind kind;
  Extras extras = Extras::none;
  bool reads_extras = true;    ///< if not, those amounts and the weights of sets or edges may hold anything
  bool has_two_sides = false;  ///< the sources and the targets of edges are two kinds of id
  bool heeds_closed_arcs = false;  ///< costs are read in any case, since an infinite one closes its arc

  /// The role of each position in a statement.
  [[nodiscard]] std::vector<Role> positions() const;
  /// Whether the answer depends on that amount, so that a column which may be meant for it needs a decision.
  [[nodiscard]] bool uses(Role role) const;
  [[nodiscard]] bool reads(Role role) const {
    return uses(role) || (role == Role::cost && heeds_closed_arcs);
  }
};

inline constexpr std::size_t no_column = SIZE_MAX;

/// Which column plays which role.
struct Assignment {
  explicit Assignment(SourceKind of_kind = {}) : kind(of_kind) { place.values.fill(no_column); }

  [[nodiscard]] bool has(Role role) const { return place[role] != no_column; }
  [[nodiscard]] bool uses(std::size_t column) const;

  /// The roles that it must have, and lacks. Supplies need either amount.
  [[nodiscard]] std::vector<Role> missing() const;

  SourceKind kind;
  ByRole<std::size_t> place;
};

}  // namespace densest::sql
