// The bounds of arcs, and their costs, gives or penalties.
#pragma once

#include "extension/problems/amounts.hpp"
#include "extension/problems/network_input.hpp"

namespace densest::sql {

class ArcAmounts {
 public:
  ArcAmounts(const Source& source, const NetworkReading& reading, const NumberedRows& rows,
             Interrupt& interrupt)
      : source_(source),
        reading_(reading),
        rows_(rows),
        n_arcs_(rows.numbers.n_kept()),
        interrupt_(interrupt) {}

  /// Throws for a bound that is no number, or that no flow can meet.
  void admit_bounds(Scale& scale) const;

  /// Sets every amount that the function reads. `input` has its nodes and the ends of its arcs, and `scale`
  /// is that of the bounds.
  void give_to(NetworkInput& input, const Scale& scale) const;

 private:
  [[nodiscard]] Cell row_of(Index arc) const { return Cell::of_integer(rows_.numbers[arc]); }
  [[nodiscard]] bool is_closed(Index arc) const;
  [[nodiscard]] Decimal bound(Role side, Index arc) const;
  [[nodiscard]] Decimal unusual_bound(Role side, Index arc) const;
  [[nodiscard]] Decimal side_amount(Role role, Index arc) const;
  [[nodiscard]] Int128 exact_units(const Decimal& number, const Scale& scale, Role role, Index arc) const;

  void give_bounds(NetworkInput& input, const Scale& scale) const;
  void give_side_amounts(NetworkInput& input, Role of_lower, Role of_upper) const;
  void close_arcs(NetworkInput& input) const;
  void give_costs(NetworkInput& input) const;
  [[noreturn]] void refuse_blank_cost(Index arc) const;

  const Source& source_;
  NetworkReading reading_;
  const NumberedRows& rows_;
  Index n_arcs_;
  Interrupt& interrupt_;
};

}  // namespace densest::sql
