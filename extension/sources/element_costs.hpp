// The costs of elements. An infinite cost bans its element, and with it every set that holds it.
//
// The bans decide which sets count, and those decide which elements need a cost. So the source is read first,
// and judged only afterwards.
#pragma once

#include "extension/sources/density_input.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {

class ElementCosts {
 public:
  ElementCosts(Reader& reader, const Source& source, IdTable& elements);

  /// Empty if no element is banned.
  [[nodiscard]] Flags banned() const;

  /// Sets the costs and their exponent, once the sets and the included elements are known.
  void give_to(DensityInput& input);

 private:
  [[nodiscard]] Flags elements_that_count(const DensityInput& input) const;
  void require_good_costs(const Flags& counts);

  Reader& reader_;
  const Source& source_;
  IdTable& elements_;
  Array<Decimal> costs_;
};

}  // namespace densest::sql
