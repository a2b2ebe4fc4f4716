// The gives or the penalties of arcs: an amount for each of the two bounds, which is 1 where it is blank.
#pragma once

#include "core/mean_cut/planning.hpp"
#include "extension/sources/amounts.hpp"

namespace densest::sql {

class SideAmountReader {
 public:
  explicit SideAmountReader(const Source& arcs);

  /// Does nothing if the arcs have no such column.
  void add(const Batch& batch, Interrupt& interrupt);

  /// All that were added, in units of 10^exponent(). An infinite penalty is hard_penalty.
  [[nodiscard]] SideAmounts scaled(const RowNumbers& rows, Interrupt& interrupt);
  [[nodiscard]] int exponent() const { return scale_.exponent(); }

 private:
  [[nodiscard]] Decimal amount_at(const Batch& batch, std::size_t row, std::size_t side) const;

  std::array<Quantity, 2> quantities_;
  bool are_penalties_;
  bool are_there_;
  Scale scale_;
  Array<std::array<Decimal, 2>> amounts_;
};

}  // namespace densest::sql
