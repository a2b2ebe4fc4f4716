// Which columns of a table play the parts of a layout, by their names alone.
#pragma once

#include "extension/sources/layout.hpp"

namespace densest::sql {

/// The name of the first column that may hold the lower bounds of arcs, or "".
[[nodiscard]] std::string possible_lower_bound(const Header& header);

struct Naming {
  Naming(const Layout& asked, const Header& header);

  /// The first columns, in the order of the layout.
  [[nodiscard]] ColumnMatch by_position() const;

  ColumnMatch match{};
  std::string_view repeated;  ///< a part that two columns could play
  bool is_complete = false;
  bool may_go_by_position = false;
};

}  // namespace densest::sql
