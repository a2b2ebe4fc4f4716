// The costs of arcs, which are 0 where they are blank.
#pragma once

#include "core/mean_cut/plan.hpp"
#include "extension/sources/amounts.hpp"

namespace densest::sql {

class ArcCostReader {
 public:
  /// Throws if costs are wanted, and a table seems to have them under another name.
  explicit ArcCostReader(const Source& arcs);

  /// Does nothing unless costs are wanted, and the arcs have them.
  void add(const Batch& batch, Interrupt& interrupt);

  /// All that were added, in units of 10^exponent(). Throws if one is negative on an arc that may run
  /// backwards.
  [[nodiscard]] mean_cut::ArcCosts scaled(const BoundedNetwork& network, const RowNumbers& rows,
                                          Interrupt& interrupt);
  [[nodiscard]] int exponent() const { return scale_.exponent(); }

 private:
  bool are_there_;
  Scale scale_;
  Array<Decimal> costs_;
};

}  // namespace densest::sql
