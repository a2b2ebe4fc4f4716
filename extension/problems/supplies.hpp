// The supply and the demand of each node, from a column of supplies, of demands, or one of each.
#pragma once

#include "extension/problems/amounts.hpp"
#include "extension/problems/network_input.hpp"

namespace densest::sql {

class Supplies {
 public:
  /// Reads and judges the source. `nodes` has the ends of `arcs`.
  Supplies(Reader& reader, const Source& source, const Source& arcs, const IdTable& nodes, SupplyRule rule);

  void admit_to(Scale& scale) const;

  /// Sets the amounts of each node of `input`, and adds the nodes that are on no arc.
  void give_to(NetworkInput& input, const Scale& scale) const;

  /// The rank of each node's priority, in the order of `give_to`. It is empty if there is no such column.
  [[nodiscard]] Array<Index> priorities() const;

 private:
  /// Both are 0 or more. A negative supply is a demand, and a negative demand a supply.
  struct NodeAmounts {
    Decimal supply = Decimal::zero();
    Decimal demand = Decimal::zero();
    Index row_of_demand = no_index;
  };

  [[nodiscard]] Cell node_at(Index row) const { return references_.ids.ids()[references_.rows.ids[row]]; }
  [[nodiscard]] Decimal amount(Role role, Index row) const;
  [[nodiscard]] Int128 units(Role role, Index node, const Scale& scale) const;
  [[nodiscard]] Decimal priority_at(Index node) const;

  /// For each node of the network, its id in `references_`, or no_index.
  [[nodiscard]] Array<Index> nodes_in_order() const;

  void require_good_amounts() const;
  void gather();
  [[noreturn]] void refuse_second(Index row, Role role, const Decimal& first, const Decimal& second) const;
  void find_strays();
  void refuse_misspelt_stray(const Source& arcs, const IdList& on_arcs) const;
  void refuse_unbalanced_stray() const;

  const Source& source_;
  SupplyRule rule_;
  Interrupt& interrupt_;
  References references_;
  Array<NodeAmounts> amounts_;  ///< of each id of `references_`
  Array<Index> strays_;         ///< those of its ids that are on no arc
};

}  // namespace densest::sql
