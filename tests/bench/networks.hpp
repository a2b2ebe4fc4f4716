// Seeded networks for the benchmarks.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace bench {

struct BoundedArc {
  std::uint32_t source;
  std::uint32_t target;
  std::int64_t lower;
  std::int64_t upper;
};

struct SupplyNetwork {
  std::vector<BoundedArc> arcs;
  std::vector<std::int64_t> supply;
};

struct NetworkShape {
  std::string name;
  SupplyNetwork (*make)(std::size_t n_arcs, std::uint64_t seed);
};

/// Infeasible networks.
const std::vector<NetworkShape>& network_shapes();

/// Infeasible networks that are thousands of arcs long.
const std::vector<NetworkShape>& long_network_shapes();

enum class Trade : std::uint8_t { scattered, from_depots, half_to_half };

/// Gives the arcs of a road map two-way ratings of 20 to 120, and its nodes supplies.
[[nodiscard]] SupplyNetwork with_traffic(SupplyNetwork map, Trade trade, std::uint64_t seed);

}  // namespace bench
