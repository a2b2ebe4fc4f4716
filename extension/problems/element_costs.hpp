// The costs of elements. An infinite cost bans its element, and with it every set that holds it.
//
// The bans decide which sets count, and those decide which elements need a cost. So the source is read first,
// and judged only afterwards.
#pragma once

#include "extension/problems/amounts.hpp"
#include "extension/problems/set_system_input.hpp"

namespace densest::sql {

class ElementCosts {
 public:
  ElementCosts(Reader& reader, const Source& source, const IdTable& elements);

  /// Empty if no element is banned.
  [[nodiscard]] Flags banned() const;

  /// Sets the costs and their exponent, once the rest of the input is known.
  void give_to(DensityInput& input) const;

 private:
  [[nodiscard]] Flags elements_that_count(const DensityInput& input) const;

  Interrupt& interrupt_;
  Index n_elements_;
  AmountOfEach costs_;
};

}  // namespace densest::sql
