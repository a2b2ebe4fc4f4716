#pragma once

#include "extension/packed/format.hpp"

namespace densest::sql::packed {

/// The lists of a packed value, in the order in which they are stored. A row that is not skipped is kept.
template <class Integers, class Cells>
struct Contents {
  std::uint32_t version = first_version;
  Kind kind{};
  std::uint32_t n_rows = 0;
  Integers skipped_rows;  ///< their numbers, from 1 and rising

  /// With one column of ids, ids[0] has a cell for each kept row. With two, each has the distinct ids of its
  /// column, in the order in which they first appear, and then those that stand only beside a blank.
  std::array<Cells, 2> ids;

  /// Only with two columns of ids: for each kept row, the place of its id in `ids`. But the rows of
  /// memberships are grouped by set, and so places[0] has the number of rows of each set.
  std::array<Integers, 2> places;

  /// In the order of KindOfValue::amounts. Each has a cell for each kept row, or in memberships for each set.
  std::array<std::optional<Cells>, most_amounts> amounts;
};

}  // namespace densest::sql::packed
