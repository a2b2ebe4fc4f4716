#pragma once

#include <cstdint>

namespace densest {

/// Every method gives the same answer.
enum class Method : std::uint8_t {
  automatic,             ///< Newton steps with a warm flow, tuned for speed
  newton,                ///< Newton steps on the paper's network, cut by Boost.Graph
  binary_search,         ///< exact cuts by Goldberg-Rao
  approx_binary_search,  ///< approximate cuts by Goldberg-Rao, with a carried flow
  parametric,            ///< Gallo-Grigoriadis-Tarjan; for density only
};

}  // namespace densest
