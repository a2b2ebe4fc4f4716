#include "tests/bench/suites.hpp"
#include "tests/support/real_data.hpp"

namespace bench {
namespace {

/// `columns` is what to select from the file of arcs: two ends, and two whole bounds.
SupplyNetwork read_network(const std::string& arcs, const std::string& columns,
                           const std::string& supplies = "") {
  const test::Database db;
  test::Numbering number;
  SupplyNetwork network;
  import_csv(db, "arcs", arcs);
  db.run("SELECT source, target, " + columns + " FROM arcs", [&](sqlite3_stmt* row) {
    network.arcs.push_back({static_cast<std::uint32_t>(number(row, 0)),
                            static_cast<std::uint32_t>(number(row, 1)), sqlite3_column_int64(row, 2),
                            sqlite3_column_int64(row, 3)});
  });
  network.supply.resize(number.size());
  if (supplies.empty()) return network;
  import_csv(db, "supplies", supplies);
  db.run("SELECT node, supply FROM supplies",
         [&](sqlite3_stmt* row) { network.supply.at(number(row, 0)) = sqlite3_column_int64(row, 1); });
  return network;
}

/// The connected region of about `n_arcs` that a breadth-first search reaches first. The nodes keep their
/// order.
SupplyNetwork region_of(const SupplyNetwork& map, std::size_t n_arcs) {
  std::vector<std::vector<std::uint32_t>> neighbours(map.supply.size());
  for (const BoundedArc& arc : map.arcs) {
    neighbours[arc.source].push_back(arc.target);
    neighbours[arc.target].push_back(arc.source);
  }
  std::vector<bool> is_inside(map.supply.size());
  std::vector<std::uint32_t> region = {0};
  is_inside[0] = true;
  for (std::size_t place = 0, n_ends = 0; place < region.size() && n_ends < 2 * n_arcs; ++place) {
    n_ends += neighbours[region[place]].size();
    for (const std::uint32_t node : neighbours[region[place]]) {
      if (!is_inside[node]) region.push_back(node);
      is_inside[node] = true;
    }
  }
  std::ranges::sort(region);
  const auto number = [&](std::uint32_t node) {
    return static_cast<std::uint32_t>(std::ranges::lower_bound(region, node) - region.begin());
  };
  SupplyNetwork part{{}, std::vector<std::int64_t>(region.size())};
  for (const auto& [source, target, lower, upper] : map.arcs) {
    if (is_inside[source] && is_inside[target])
      part.arcs.push_back({number(source), number(target), lower, upper});
  }
  return part;
}

}  // namespace

std::vector<NamedNetwork> real_networks(const Settings& settings) {
  std::vector<NamedNetwork> networks;
  const std::string folder = settings.data + '/';
  if (!settings.data.empty()) {
    networks.push_back({"calvin", [=] {
                          return read_network(
                              folder + "calvin.arcs.csv.gz",
                              "round(lower * 1000), round(iif(upper = '', 1e12, upper) * 1000)");
                        }});
    for (const std::string grid : {"pglib-2383wp", "pglib-6515"}) {
      networks.push_back(
          {grid + ", lines at 30%", [=] {
             return read_network(
                 folder + grid + ".arcs.csv.gz",
                 "lower * iif(source = 0, 100, 30) / 100, upper * iif(source = 0, 100, 30) / 100",
                 folder + grid + ".supply.csv.gz");
           }});
    }
  }
  return networks;
}

std::vector<NamedNetwork> large_networks(const Settings& settings, std::size_t n_arcs) {
  std::vector<NamedNetwork> networks;
  const std::string folder = settings.data + '/';
  if (!settings.data.empty()) {
    for (const auto& traffic :
         {std::pair("scattered trade", Trade::scattered), std::pair("2,000 depots", Trade::from_depots),
          std::pair("half to half", Trade::half_to_half)}) {
      networks.push_back({std::string("road-COL, ") + traffic.first, [=] {
                            return with_traffic(
                                region_of(read_network(folder + "road-COL.edges.csv.gz", "0, 0"), n_arcs),
                                traffic.second, 1);
                          }});
    }
  }
  for (const auto* shapes : {&network_shapes(), &long_network_shapes()}) {
    for (const NetworkShape& shape : *shapes) {
      if (shape.name != "roads")  // its one-way streets strand some nodes, so it has no repair
        networks.push_back({shape.name, [&shape, n_arcs] { return shape.make(n_arcs, 1); }});
    }
  }
  return networks;
}

densest::BoundedNetwork bounded(const SupplyNetwork& network) {
  densest::BoundedNetwork result{{}, {}, {network.supply.begin(), network.supply.end()}};
  for (const auto& [source, target, lower, upper] : network.arcs) {
    result.ends.push_back({source, target});
    result.bounds.push_back({lower, upper});
  }
  return result;
}

}  // namespace bench
