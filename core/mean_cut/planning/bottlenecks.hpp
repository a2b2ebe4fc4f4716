// The levels of flow_bottlenecks, one at a time, for a caller that may not want them all.
#pragma once

#include <memory>

#include "core/mean_cut/planning.hpp"

namespace densest::mean_cut {

class BottleneckLevels {
 public:
  /// Finds the greatest stretch of each connected part. Throws a HardCut if the hard bounds admit no flow.
  /// Only `interrupt` must outlive this object.
  BottleneckLevels(const BoundedNetwork& network, const SideAmounts& give, const Precedes& precedes,
                   Interrupt& interrupt);
  ~BottleneckLevels();

  /// The worst level that is left, if there is one. After an exception it must not be asked again.
  [[nodiscard]] std::optional<Bottleneck> next();

 private:
  class Search;

  std::unique_ptr<Search> search_;
};

}  // namespace densest::mean_cut
