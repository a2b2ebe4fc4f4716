#include "tests/bench/models.hpp"

#include "tests/bench/maker.hpp"

namespace bench {
namespace {

constexpr std::int64_t ample = 1'000'000'000;

class ModelMaker : public Maker {
 public:
  ModelMaker(std::uint32_t n_nodes, std::uint64_t seed) : Maker(seed) { network.supply.resize(n_nodes); }

  std::int64_t between(std::int64_t least, std::int64_t most) { return least + below(most - least + 1); }

  void lane(std::uint32_t source, std::uint32_t target, std::int64_t capacity, std::int64_t cost) {
    network.arcs.push_back({source, target, 0, capacity});
    network.cost.push_back(cost);
  }

  /// A price with a daily swing, a yearly one, and noise.
  std::int64_t price_at(std::uint32_t hour, double daily, double yearly) {
    return between(4000, 6000) +
           std::llround(daily * std::sin(hour / 3.82) + yearly * std::sin(hour / 1394.0));
  }

  PricedNetwork network;
};

PricedNetwork stack_of_bids(std::uint32_t n_arcs, std::uint64_t seed) {
  ModelMaker model(2, seed);
  for (std::uint32_t bid = 0; bid < n_arcs; ++bid) {
    const std::int64_t size = model.between(1, 100);
    model.lane(0, 1, size, model.between(0, 100'000));
  }
  model.network.supply = {std::int64_t{25} * n_arcs, std::int64_t{-25} * n_arcs};
  return std::move(model.network);
}

PricedNetwork one_market(std::uint32_t n_arcs, std::uint64_t seed) {
  ModelMaker model(n_arcs + 1, seed);
  for (std::uint32_t trader = 1; trader <= n_arcs; ++trader) {
    const bool sells = trader % 2 == 0;
    model.network.supply[trader] = sells ? model.between(1, 100) : -model.between(1, 150);
    model.lane(sells ? trader : 0, sells ? 0 : trader, ample, model.between(0, 10'000) * (sells ? 1 : -1));
  }
  return std::move(model.network);
}

PricedNetwork seasonal_store(std::uint32_t n_arcs, std::uint64_t seed) {
  ModelMaker model(n_arcs / 3 + 2, seed);
  for (std::uint32_t hour = 1; hour <= n_arcs / 3; ++hour) {
    const std::int64_t price = model.price_at(hour, 2000, 1500);
    model.lane(0, hour, 50, price + 100);
    model.lane(hour, 0, 50, -price);
    model.lane(hour, hour + 1, 100'000, 0);
  }
  return std::move(model.network);
}

PricedNetwork reservoir(std::uint32_t n_arcs, std::uint64_t seed) {
  ModelMaker model(n_arcs / 3 + 2, seed);
  model.network.supply[0] = -ample;
  for (std::uint32_t day = 1; day <= n_arcs / 3; ++day) {
    model.network.supply[day] = model.between(100, 120) + std::llround(80 * std::sin(day / 58.0));
    model.lane(day, day + 1, 20'000, 0);
    model.lane(day, 0, 120, -model.between(2000, 8000));
    model.lane(day, 0, ample, 0);
  }
  return std::move(model.network);
}

PricedNetwork stock_and_backlog(std::uint32_t n_arcs, std::uint64_t seed) {
  ModelMaker model(n_arcs / 2 + 1, seed);
  for (std::uint32_t period = 0; period < n_arcs / 2; ++period) {
    model.network.supply[period] = model.between(-50, 50);
    model.lane(period, period + 1, ample, 1);
    model.lane(period + 1, period, ample, 5);
  }
  return std::move(model.network);
}

PricedNetwork narrowing_feeder(std::uint32_t n_arcs, std::uint64_t seed) {
  ModelMaker model(n_arcs + 1, seed);
  model.network.supply[0] = std::int64_t{10} * n_arcs;
  for (std::uint32_t place = 0; place < n_arcs; ++place) {
    model.lane(place, place + 1, std::int64_t{5} * (n_arcs - place), 1);
    model.network.supply[place + 1] = -model.between(1, 10);
  }
  return std::move(model.network);
}

PricedNetwork small_battery(std::uint32_t n_arcs, std::uint64_t seed) {
  ModelMaker model(n_arcs / 2 + 4, seed);
  model.network.supply[0] = ample;
  for (std::uint32_t hour = 0; hour < n_arcs / 4; ++hour) {
    const std::uint32_t house = 2 * hour + 1;
    const std::uint32_t battery = house + 1;
    model.network.supply[house] = -model.between(50, 150);
    model.lane(0, house, 200, model.price_at(hour, 2000, 0));
    model.lane(house, battery, 25, 0);
    model.lane(battery, house, 25, 100);
    model.lane(battery, battery + 2, 100, 0);
  }
  return std::move(model.network);
}

PricedNetwork three_linked_stores(std::uint32_t n_arcs, std::uint64_t seed) {
  const std::uint32_t n_places = n_arcs / 15 * 3;
  ModelMaker model(n_places + 4, seed);
  model.network.supply[0] = ample;
  for (std::uint32_t place = 1; place <= n_places; ++place) {
    const std::uint32_t beside = place % 3 == 0 ? place - 2 : place + 1;
    model.network.supply[place] = -model.between(40, 120);
    model.lane(0, place, 100, model.price_at(place / 3 + 1400 * (place % 3), 0, 1500));
    model.lane(0, place, ample, 20'000);
    model.lane(place, place + 3, 100'000, 0);
    model.lane(place, beside, 30, 10);
    model.lane(beside, place, 30, 10);
  }
  return std::move(model.network);
}

/// Every one of the first `n_sources` random points is joined to every later one, at their distance.
ModelMaker by_distance(std::uint32_t n_sources, std::uint32_t n_targets, std::uint64_t seed) {
  ModelMaker model(n_sources + n_targets, seed);
  std::vector<std::pair<double, double>> points(n_sources + n_targets);
  for (auto& point : points) point = {model.unit(), model.unit()};
  for (std::uint32_t source = 0; source < n_sources; ++source) {
    for (std::uint32_t target = n_sources; target < points.size(); ++target) {
      const double distance = std::hypot(points[source].first - points[target].first,
                                         points[source].second - points[target].second);
      model.lane(source, target, ample, std::llround(1e5 * distance));
    }
  }
  return model;
}

PricedNetwork assignment(std::uint32_t n_arcs, std::uint64_t seed) {
  const std::uint32_t n_people = side_for(n_arcs);
  ModelMaker model = by_distance(n_people, n_people, seed);
  for (std::uint32_t node = 0; node < 2 * n_people; ++node)
    model.network.supply[node] = node < n_people ? 1 : -1;
  return std::move(model.network);
}

PricedNetwork ten_depots(std::uint32_t n_arcs, std::uint64_t seed) {
  ModelMaker model = by_distance(10, n_arcs / 10, seed);
  for (std::uint32_t node = 0; node < model.network.supply.size(); ++node)
    model.network.supply[node] = node < 10 ? std::int64_t{6} * (n_arcs / 10) : -model.between(1, 99);
  return std::move(model.network);
}

}  // namespace

std::vector<Model> planning_models() {
  return {{"a stack of bids", stack_of_bids},
          {"one market", one_market},
          {"a seasonal store", seasonal_store},
          {"a reservoir", reservoir},
          {"stock and backlog", stock_and_backlog},
          {"a narrowing feeder", narrowing_feeder},
          {"a small battery", small_battery},
          {"three linked stores", three_linked_stores},
          {"assignment", assignment},
          {"ten depots", ten_depots}};
}

}  // namespace bench
