#pragma once

#include "core/mean_cut/bounded_network.hpp"

namespace densest::mean_cut {

/// An amount for each of an arc's two bounds.
struct Sides {
  Int128 lower;
  Int128 upper;

  [[nodiscard]] Int128 of(bool is_upper) const { return is_upper ? upper : lower; }
};

/// Those of every arc. With none stored, all are `otherwise`.
struct SideAmounts {
  Array<Sides> values;
  Int128 otherwise = 1;

  [[nodiscard]] Sides operator[](Index arc) const {
    return values.empty() ? Sides{otherwise, otherwise} : values[arc];
  }
};

}  // namespace densest::mean_cut
