// All levels of flow_bottlenecks, and flow_shortage with priorities.
#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"

namespace bench {
namespace {

constexpr const char* all_levels = "SELECT max(level) FROM flow_bottlenecks('arcs', 'supplies')";
constexpr const char* first_level = "SELECT stretch FROM flow_bottlenecks('arcs', 'supplies') LIMIT 1";

std::vector<NamedNetwork> growing_grids() {
  std::vector<NamedNetwork> grids;
  for (const std::size_t n_arcs : {3000, 10'000, 30'000})
    grids.push_back({"square grid", [=] { return network_shapes()[0].make(n_arcs, 7); }});
  return grids;
}

void time_all_levels(const Settings& settings) {
  std::vector<std::string> columns = {"input", "arcs", "levels", "all levels, ms", "LIMIT 1, ms"};
  if (!settings.earlier.empty()) columns.emplace_back("all levels over those of the earlier build");
  print_header("Levels of bottlenecks", columns);
  for (const auto& [name, make] : real_networks(settings) + growing_grids()) {
    const SupplyNetwork network = make();
    const test::Database db;
    load_network(db, network);
    std::string n_levels;
    std::vector<Work> works = {[&] { n_levels = db.rows(all_levels); }, [&] { db.run(first_level); }};
    std::optional<test::Database> earlier;
    if (!settings.earlier.empty()) {
      const test::Database& other = earlier.emplace(":memory:", SQLITE_OPEN_READWRITE, settings.earlier);
      load_network(other, network);
      works.emplace_back([&other] { other.run(std::string(all_levels) + " WHERE top = 9e999"); });
    }
    const std::vector<double> times = least_seconds(works);
    std::vector<std::string> cells = {name, std::to_string(network.arcs.size()), n_levels,
                                      fixed(times[0] * 1000, 0), fixed(times[1] * 1000, 0)};
    if (earlier) cells.push_back(fixed(times[0] / times[2], 2));
    print_row(cells);
  }
}

void time_priorities(const Settings& settings) {
  RatioTable table("A shortage with priorities, in plain shortages", {"input", "ten", "one for each node"});
  for (const auto& [name, make] : real_networks(settings) + large_networks(settings, 100'000)) {
    const test::Database db;
    load_network(db, make());
    db.run(
        "UPDATE arcs SET lower = min(lower, 0), upper = max(upper, 0);"
        "CREATE TABLE each AS SELECT *, rowid * 2654435761 % 4294967291 AS priority FROM supplies;"
        "CREATE TABLE ten AS SELECT node, supply, priority % 10 AS priority FROM each");
    if (db.rows("SELECT count(*) FROM supplies WHERE supply < 0") == "0") continue;
    std::vector<std::string> queries;
    for (const std::string table_name : {"supplies", "ten", "each"}) {
      queries.push_back("SELECT round(total(delivered)) FROM flow_shortage('arcs', '" + table_name + "')");
      require(db.rows(queries.back()) == db.rows(queries.front()), name + ", whose delivery must not change");
    }
    const std::vector<double> times = ratios(db, queries);
    table.add(name, {times[1], times[2]});
  }
  table.finish();
}

}  // namespace

void bench_levels(const Settings& settings) {
  time_all_levels(settings);
  time_priorities(settings);
}

}  // namespace bench
