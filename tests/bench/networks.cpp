#include "tests/bench/networks.hpp"

#include <numbers>

#include "tests/bench/maker.hpp"

namespace bench {
namespace {

/// Moves supply between random nodes: `apart` is how far they lie from each other in the numbering.
void add_trade(SupplyNetwork& network, Maker& maker, std::size_t n_trades, std::uint32_t most,
               std::size_t apart) {
  const std::size_t n_nodes = network.supply.size();
  for (std::size_t trade = 0; trade < n_trades; ++trade) {
    const std::size_t from = maker.below(n_nodes - apart);
    const std::int64_t amount = 1 + maker.below(most);
    network.supply[from] += amount;
    network.supply[apart == 0 ? maker.below(n_nodes) : from + apart] -= amount;
  }
}

/// With `regional` trade one half of the grid supplies the other, and the best cut is long.
SupplyNetwork supply_grid(std::size_t size, std::uint64_t seed, bool regional) {
  Maker maker(seed);
  const std::uint32_t side = side_for(static_cast<double>(size) / 2);
  SupplyNetwork network;
  network.supply.resize(std::size_t{side} * side);
  for_each_grid_edge(side, [&](std::uint32_t a, std::uint32_t b) {
    const std::int64_t rating = 20 + maker.below(100);
    network.arcs.push_back({a, b, -rating, rating});
  });
  if (regional) {
    add_trade(network, maker, std::size_t{side} * 20, 10, network.supply.size() / 2);
  } else {
    add_trade(network, maker, network.supply.size(), 100, 0);
  }
  return network;
}

/// Streets on a grid with gaps, some one-way, and a trunk road on every sixteenth row and column.
SupplyNetwork roads(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  const std::uint32_t side = side_for(static_cast<double>(size) / 1.43);
  SupplyNetwork network;
  network.supply.resize(std::size_t{side} * side);
  for_each_grid_edge(side, [&](std::uint32_t a, std::uint32_t b) {
    const bool along_row = b == a + 1;
    const bool trunk = (along_row ? a / side : a % side) % 16 == 0;
    if (!along_row && !trunk && maker.below(100) >= 40) return;
    const std::int64_t rating = trunk ? 300 + maker.below(300) : 20 + maker.below(60);
    network.arcs.push_back({a, b, !trunk && maker.below(10) == 0 ? 0 : -rating, rating});
  });
  add_trade(network, maker, network.supply.size() / 4, 60, 0);
  return network;
}

/// A copy of 100 places for each hour. Stores carry goods to the next hour, and demand follows the season.
SupplyNetwork time_expanded(std::size_t size, std::uint64_t seed) {
  constexpr std::uint32_t n_places = 100;
  Maker maker(seed);
  std::vector<BoundedArc> lines;
  for (std::uint32_t line = 1; line < n_places * 3 / 2; ++line) {
    const std::int64_t rating = 20 + maker.below(100);
    const std::uint32_t place = line < n_places ? line : 1 + maker.below(n_places - 1);
    lines.push_back({maker.below(place), place, -rating, rating});
  }
  std::vector<std::int64_t> store(n_places);
  for (std::int64_t& room : store) room = maker.below(2000);
  const auto n_hours = static_cast<std::uint32_t>(size / (lines.size() + n_places));
  SupplyNetwork network;
  network.supply.resize(std::size_t{n_hours} * n_places);
  std::int64_t demand = 0;
  for (std::uint32_t hour = 0; hour < n_hours; ++hour) {
    const std::uint32_t base = hour * n_places;
    for (const BoundedArc& line : lines)
      network.arcs.push_back({base + line.source, base + line.target, line.lower, line.upper});
    const double season = 1 - std::cos(std::numbers::pi * hour / n_hours) / 2;
    for (std::uint32_t place = 0; place < n_places; ++place) {
      if (hour + 1 < n_hours)
        network.arcs.push_back({base + place, base + n_places + place, 0, store[place]});
      if (place % 10 != 0) demand -= network.supply[base + place] = -std::llround(season * maker.below(20));
    }
  }
  // Every tenth place produces, evenly over the year.
  const auto n_plants = static_cast<std::int64_t>(network.supply.size() / 10);
  for (std::int64_t plant = 0; plant < n_plants; ++plant)
    network.supply[10 * plant] = demand / n_plants + (plant < demand % n_plants ? 1 : 0);
  return network;
}

SupplyNetwork supply_strip(std::size_t size, std::uint64_t seed) {
  constexpr std::uint32_t width = 3;
  SupplyNetwork map;
  map.supply.resize(size * width / (2 * width - 1));
  for (std::uint32_t node = 0; node + 1 < map.supply.size(); ++node) {
    if (node % width + 1 < width) map.arcs.push_back({node, node + 1, 0, 0});
    if (node + width < map.supply.size()) map.arcs.push_back({node, node + width, 0, 0});
  }
  return with_traffic(std::move(map), Trade::scattered, seed);
}

}  // namespace

SupplyNetwork with_traffic(SupplyNetwork map, Trade trade, std::uint64_t seed) {
  Maker maker(seed);
  for (BoundedArc& arc : map.arcs) arc.lower = -(arc.upper = 20 + maker.below(101));
  const std::size_t n_nodes = map.supply.size();
  if (trade == Trade::scattered) add_trade(map, maker, n_nodes / 4, 60, 0);
  if (trade == Trade::half_to_half) add_trade(map, maker, n_nodes / 40, 10, n_nodes / 2);
  if (trade == Trade::from_depots) {
    const std::vector<std::uint32_t> order = maker.permutation(n_nodes);
    constexpr std::size_t n_depots = 2000;
    for (std::size_t at = n_depots; at < n_nodes; ++at) {
      const std::int64_t amount = 1 + maker.below(3);
      map.supply[order[at]] -= amount;
      map.supply[order[maker.below(n_depots)]] += amount;
    }
  }
  return map;
}

PricedNetwork random_priced_network(std::uint32_t n_nodes, std::uint64_t seed) {
  constexpr std::int64_t load = 1000;
  constexpr std::int64_t dearest = 10'000;
  Maker maker(seed);
  PricedNetwork network;
  network.supply.resize(n_nodes);
  const std::uint32_t n_chains = side_for(n_nodes);
  const std::vector<std::uint32_t> order = maker.permutation(n_nodes);
  for (std::uint32_t place = 0; place + n_chains < n_nodes; ++place) {
    network.arcs.push_back({order[place], order[place + n_chains], 0, load});
    network.cost.push_back(dearest);
  }
  for (std::uint32_t chain = 0; chain < n_chains; ++chain) {
    network.supply[order[chain]] = load;
    network.supply[order[n_nodes - 1 - chain]] = -load;
  }
  while (network.arcs.size() < std::size_t{8} * n_nodes) {
    const std::uint32_t source = maker.below(n_nodes);
    network.arcs.push_back(
        {source, (source + 1 + maker.below(n_nodes - 1)) % n_nodes, 0, 1 + maker.below(load)});
    network.cost.push_back(1 + maker.below(dearest));
  }
  return network;
}

PricedNetwork transport_table(std::uint32_t n_depots, std::uint32_t n_customers, std::uint64_t seed) {
  Maker maker(seed);
  PricedNetwork network;
  network.supply.resize(n_depots);
  for (std::uint32_t customer = 0; customer < n_customers; ++customer) {
    const std::int64_t demand = 1 + maker.below(200);
    network.supply[customer % n_depots] += demand;
    network.supply.push_back(-demand);
    for (std::uint32_t depot = 0; depot < n_depots; ++depot) {
      network.arcs.push_back({depot, n_depots + customer, 0, demand});
      network.cost.push_back(1 + maker.below(10'000));
    }
  }
  return network;
}

SupplyNetwork random_links(std::uint32_t n_arcs, std::uint32_t n_links, std::uint64_t seed) {
  Maker maker(seed);
  const std::uint32_t n_nodes = n_arcs / n_links;
  SupplyNetwork network;
  network.supply.resize(n_nodes);
  network.arcs.reserve(n_arcs);
  for (std::uint32_t arc = 0; arc < n_arcs; ++arc) {
    const std::uint32_t source = arc % n_nodes;
    const std::int64_t rating = (40 + maker.below(240)) / n_links;
    network.arcs.push_back({source, (source + 1 + maker.below(n_nodes - 1)) % n_nodes, -rating, rating});
  }
  add_trade(network, maker, n_nodes, 100, 0);
  return network;
}

const std::vector<NetworkShape>& network_shapes() {
  static const std::vector<NetworkShape> shapes = {
      {"grid, scattered trade",
       [](std::size_t size, std::uint64_t seed) { return supply_grid(size, seed, false); }},
      {"grid, regional trade",
       [](std::size_t size, std::uint64_t seed) { return supply_grid(size, seed, true); }},
      {"roads", roads},
  };
  return shapes;
}

const std::vector<NetworkShape>& long_network_shapes() {
  static const std::vector<NetworkShape> shapes = {{"100 places, hour by hour", time_expanded},
                                                   {"strip, 3 wide", supply_strip}};
  return shapes;
}

}  // namespace bench
