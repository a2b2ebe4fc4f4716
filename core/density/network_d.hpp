// Density as the paper poses it to the named methods.
#pragma once

#include "core/density/system/set_system.hpp"
#include "core/paper/problem.hpp"

namespace densest::paper {

/// Network D of sections 3 and 5. Its nodes are the elements, the sets, d, the source and the sink. Its
/// unit is h, the size of the largest set. Its minimum cut at L is the total weight, less the greatest
/// weight(S) - L * cost(S), and its source side attains that (Lemma 3.2).
class NetworkD : public Problem {
 public:
  /// `system` must have a set.
  NetworkD(const SetSystem& system, Interrupt& interrupt);

  [[nodiscard]] const Sizes& sizes() const override { return sizes_; }
  void for_each_link(const AddArcPair& link) const override;
  [[nodiscard]] Choice choice_of(const Flags& source_side) const override;

 private:
  const SetSystem& system_;
  Interrupt& interrupt_;
  Sizes sizes_;
};

}  // namespace densest::paper
