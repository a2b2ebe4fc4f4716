// The record of the steps of a search.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/support/array.hpp"
#include "core/support/number.hpp"

namespace densest {

struct Step {
  Ratio parameter;  ///< at which the cut was taken
  Ratio tolerance;  ///< how far the cut may be from a minimum one
  Ratio low;        ///< low and high bound the optimum after the step
  Ratio high;
  Index n_chosen = 0;
  std::optional<std::int64_t> flow_phases;  ///< of Goldberg-Rao, where the method uses it
};

using Trace = std::vector<Step>;

}  // namespace densest
