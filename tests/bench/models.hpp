// Seeded models of the kinds that planners write: markets, stores and tables. Their supplies are limits.
#pragma once

#include "tests/bench/networks.hpp"

namespace bench {

struct Model {
  std::string name;
  PricedNetwork (*make)(std::uint32_t n_arcs, std::uint64_t seed);
};

[[nodiscard]] std::vector<Model> planning_models();

}  // namespace bench
