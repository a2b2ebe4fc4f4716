// Minimum-cost flows by LEMON.
#pragma once

#include "tests/bench/networks.hpp"

namespace bench {

enum class MinCostMethod : std::uint8_t { network_simplex, cost_scaling };

/// Its least cost is the least total violation, where no arc whose lower bound is 0 or more runs backwards.
[[nodiscard]] PricedNetwork repair_as_priced(const SupplyNetwork& network);

[[nodiscard]] std::int64_t baseline_least_cost(const PricedNetwork& network, MinCostMethod method);

}  // namespace bench
