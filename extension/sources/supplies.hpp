// The supply of each node, from a column of supplies, of demands, or one of each.
#pragma once

#include "core/mean_cut/bounded_network.hpp"
#include "extension/sources/amounts.hpp"

namespace densest::sql {

enum class SupplyRule : std::uint8_t {
  exact,               ///< they must balance, and be on some arc
  limits,              ///< neither is needed
  limits_or_infinite,  ///< an infinite one is no_bound
};

class SupplyReader {
 public:
  /// Reads the source. Under the exact rule, a node that is not among `nodes` must have nothing to send.
  SupplyReader(Reader& reader, const Source& source, IdTable& nodes, SupplyRule rule);

  /// The nodes that are on no arc. They are numbered after those that are.
  [[nodiscard]] const IdList& strays() const { return strays_.ids(); }

  void admit_to(Scale& scale) const;

  /// Adds each supply to `net`, and subtracts each demand, in the units of `scale`.
  void add_to(Array<Int128>& net, const Scale& scale, const IdList& node_ids) const;

 private:
  /// One column of amounts.
  struct Amounts {
    Quantity quantity;
    int sign;                ///< -1 for demands
    Array<Decimal> of_node;  ///< missing where a node has no row
  };

  [[nodiscard]] Cell cell_at(const Batch& batch, std::size_t row, std::size_t column) const;
  void require_no_net_supply(const Batch& batch, std::size_t row) const;
  [[nodiscard]] Index number_stray(const Cell& node, Interrupt& interrupt);

  Interrupt& interrupt_;
  std::vector<Amounts> columns_;
  Index n_on_arcs_;
  IdTable strays_;
  Array<Index> stray_number_;
};

}  // namespace densest::sql
