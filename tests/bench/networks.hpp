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

/// The usual problem of minimum-cost flow: each unit on an arc has a cost, and the bounds are hard.
struct PricedNetwork : SupplyNetwork {
  std::vector<std::int64_t> cost;
};

/// In the manner of NETGEN-8: eight random arcs for each node, over dear chains that make it feasible.
[[nodiscard]] PricedNetwork random_priced_network(std::uint32_t n_nodes, std::uint64_t seed);
[[nodiscard]] PricedNetwork transport_table(std::uint32_t n_depots, std::uint32_t n_customers,
                                            std::uint64_t seed);

/// Each node has `n_links` to others at random, and trades at random. The links can carry most of that trade.
[[nodiscard]] SupplyNetwork random_links(std::uint32_t n_arcs, std::uint32_t n_links, std::uint64_t seed);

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
