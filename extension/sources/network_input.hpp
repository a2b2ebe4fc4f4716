// From arcs and supplies to a BoundedNetwork.
#pragma once

#include "core/mean_cut/hard_cut.hpp"
#include "core/mean_cut/plan.hpp"
#include "core/mean_cut/planning.hpp"
#include "extension/sources/supplies.hpp"

namespace densest::sql {

struct NetworkRequest {
  Cell arcs;
  std::optional<Cell> supplies;
  const Layout* layout;  ///< of the arcs
  SupplyRule rule;
};

struct NetworkInput {
  BoundedNetwork network;
  int exponent = 0;          ///< bounds and supplies count units of 10 to this power
  SideAmounts side_amounts;  ///< the gives or the penalties
  int side_exponent = 0;
  mean_cut::ArcCosts costs;
  int cost_exponent = 0;
  IdList node_ids;
  RowNumbers arc_rows;

  /// How many units make 1, or else a number that is above every amount.
  [[nodiscard]] Wide units_in_one() const;
};

[[nodiscard]] NetworkInput read_network_input(Reader& reader, const NetworkRequest& request);

}  // namespace densest::sql
