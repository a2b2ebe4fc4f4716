// From arcs and supplies to a BoundedNetwork.
#pragma once

#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/plan.hpp"
#include "extension/rows/numbering.hpp"

namespace densest::sql {

enum class SupplyRule : std::uint8_t {
  exact,               ///< they must balance, and be on some arc
  limits,              ///< neither is needed, and an infinite supply is no_bound
  limits_or_infinite,  ///< the same, and a demand may be infinite too
};

/// How a function reads a network.
struct NetworkReading {
  Extras extras = Extras::none;
  bool reads_extras = true;
  SupplyRule rule = SupplyRule::exact;
  bool reads_priorities = false;

  [[nodiscard]] Wanted wanted() const {
    return {.kind = SourceKind::arcs,
            .extras = extras,
            .reads_extras = reads_extras,
            .heeds_closed_arcs = rule != SupplyRule::exact};
  }
};

struct NetworkInput {
  BoundedNetwork network;
  int exponent = 0;          ///< bounds and supplies count units of 10 to this power
  SideAmounts side_amounts;  ///< the gives or the penalties
  int side_exponent = 0;
  mean_cut::ArcCosts costs;
  int cost_exponent = 0;
  Array<Index> priority;  ///< of each node, as a rank from 0; or empty
  IdList node_ids;
  RowNumbers arc_rows;

  /// How many units make 1, or else a number that is above every amount.
  [[nodiscard]] Wide units_in_one() const;
};

[[nodiscard]] NetworkInput read_network_input(Reader& reader, const NetworkReading& reading, const Cell& arcs,
                                              const std::optional<Cell>& supplies);

}  // namespace densest::sql
