// The least repair by LEMON's minimum-cost flows.
#pragma once

#include "tests/bench/networks.hpp"

namespace bench {

enum class MinCostMethod : std::uint8_t { network_simplex, cost_scaling };

/// The least total violation, where no arc whose lower bound is 0 or more runs backwards.
[[nodiscard]] std::int64_t baseline_repair(const SupplyNetwork& network, MinCostMethod method);

}  // namespace bench
