// The one function that matches columns to roles, for tables, statements and the headers of files.
#pragma once

#include <functional>

#include "extension/columns/names.hpp"

namespace densest::sql {

struct Columns {
  enum class Origin : std::uint8_t {
    table,     ///< or a view, or a file
    star,      ///< a `*` in a statement brings it
    listed,    ///< a statement lists it, by a name or with AS
    nameless,  ///< a statement lists an expression with no AS, or gives one name to several columns
  };

  Columns() = default;
  explicit Columns(std::vector<std::string> of_a_table)
      : names(std::move(of_a_table)), origins(names.size(), Origin::table) {}

  /// Whether it is an id that only tells one row from another.
  [[nodiscard]] bool numbers_the_rows(std::size_t place) const {
    return place == integer_key || is_named_for_its_row(names[place]);
  }

  [[nodiscard]] bool is_key(std::size_t place) const {
    return place == integer_key || is_named_like_a_key(names[place]);
  }

  std::vector<std::string> names;
  std::vector<Origin> origins;
  bool is_header = false;               ///< of a file
  std::size_t integer_key = no_column;  ///< an INTEGER PRIMARY KEY
};

/// One thing that the user may have meant.
struct Alternative {
  std::string condition;  ///< such as "if 'freight' is the cost"
  Assignment assignment;
};

struct Match {
  Assignment assignment;  ///< its kind is edges or memberships as the names say, whichever was wanted
  ByRole<bool> is_by_position;
  bool may_be_sets_or_edges = false;  ///< memberships are wanted, and neither id has the name of a role

  std::string doubt;  ///< why the assignment would be a guess, or ""
  std::vector<Alternative> alternatives;
};

/// Those among some columns that hold numbers.
using NumberSurvey = std::function<Places(const Places&)>;

/// A column with the name of a role plays that role. Any other plays the role of its position only where
/// that is no guess. docs/input.md has the rules.
[[nodiscard]] Match match_columns(const Wanted& wanted, const Columns& columns, const NumberSurvey& survey);

/// The first step of that: the roles that the names alone give. Of columns that tie, it takes the first.
[[nodiscard]] Assignment roles_by_name(const Wanted& wanted, std::span<const std::string> names);

}  // namespace densest::sql
