// This build against an earlier one, on the same tables and in one run. The suite `wide` does so for meshes.
#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"

namespace bench {
namespace {

/// One database for each build.
class TwoBuilds {
 public:
  TwoBuilds(const Settings& settings, const std::function<void(const test::Database&)>& load)
      : earlier_(":memory:", SQLITE_OPEN_READWRITE, settings.earlier) {
    load(today_);
    load(earlier_);
  }

  /// The earlier time of `query` over today's, each less its time for `reading`. Their rows must agree.
  [[nodiscard]] double gain(const std::string& query, const std::string& reading = "SELECT 1") const {
    std::string rows_today;
    std::string rows_earlier;
    const std::vector<double> times =
        least_seconds({[&] { rows_today = today_.rows(query); }, [&] { today_.run(reading); },
                       [&] { rows_earlier = earlier_.rows(query); }, [&] { earlier_.run(reading); }});
    require(rows_today == rows_earlier, query + ", against the earlier build");
    // Below a tenth of the reading, the difference is only noise.
    const auto solve_of = [&](std::size_t at) {
      return std::max(times[at] - times[at + 1], times[at + 1] / 10);
    };
    return solve_of(2) / solve_of(0);
  }

 private:
  test::Database today_;
  test::Database earlier_;
};

void compare_on_real_tables(const Settings& settings) {
  RatioTable table("Real tables: the earlier time over today's",
                   {"input", "whole subset query", "newton", "parsing", "solve of layers", "budget of 50",
                    "budget of 500", "cores"},
                   2);
  for (const Input& input : large_real_inputs(settings)) {
    const TwoBuilds builds(settings, [&](const test::Database& db) {
      input.load(db);
      db.run(
          "CREATE TABLE file AS SELECT group_concat(set_id || ',' || element, char(10)) AS content FROM t");
    });
    const std::string reading = std::string(subset) + " AND min_set_size = 1000000";
    const auto solve = [&](const std::string& rest) {
      return builds.gain("SELECT count(*), " + rest, reading);
    };
    table.add(input.name,
              {builds.gain(subset), builds.gain(std::string(subset) + " AND method = 'newton'"),
               builds.gain("SELECT sum(element) FROM densest_parse_memberships((SELECT content FROM file))"),
               solve("max(layer) FROM densest_layers('t')"),
               solve("max(total_weight) FROM densest_budget('t', 50)"),
               solve("max(total_weight) FROM densest_budget('t', 500)"),
               solve("max(core) FROM densest_cores('t')")});
  }
  table.finish();
}

void compare_on_networks(const Settings& settings) {
  RatioTable table("Networks: the earlier time of a whole query over today's",
                   {"input", "max_mean_cut", "ten bottlenecks", "shortage", "max_mean_cut_flow", "repair"},
                   2);
  for (const auto& [name, make] : large_networks(settings, 100'000) + real_networks(settings)) {
    const SupplyNetwork network = make();
    const TwoBuilds builds(settings, [&](const test::Database& db) { load_network(db, network); });
    const auto gain = [&](const std::string& start) {
      return builds.gain("SELECT " + start + "('arcs', 'supplies')");
    };
    // A shortage needs bounds that force no flow.
    const double of_shortage = builds.gain(
        "SELECT min(served) FROM flow_shortage('SELECT source, target, min(lower, 0), max(upper, 0) FROM "
        "arcs', "
        "'supplies')");
    table.add(name, {gain("max(mean), count(*) FROM max_mean_cut"),
                     builds.gain("SELECT total(stretch) FROM flow_bottlenecks('SELECT source, target, "
                                 "min(lower, -1), upper FROM arcs', 'supplies', 10)"),
                     of_shortage, gain("round(total(violation)) FROM max_mean_cut_flow"),
                     gain("sum(penalty) FROM flow_repair")});
  }
  table.finish();
}

}  // namespace

void bench_reals(const Settings& settings) {
  require(!settings.earlier.empty(), "the suite `reals` needs the option --earlier");
  RatioTable table("REAL weights with REAL costs: the earlier time of a whole query over today's",
                   {"input", "subset", "layers", "ten communities"});
  const Shape& grid = *std::ranges::find(wide_shapes(), "grid", &Shape::name);
  for (const Input& input :
       real_inputs(settings, {"retail", "walmart-trips", "email-Enron"}) + made_inputs({grid}, 490'000)) {
    const TwoBuilds builds(settings, [&](const test::Database& db) {
      input.load(db);
      db.run(
          "CREATE TABLE w AS SELECT set_id, 1 / ln(count(*) + 5 + min(rowid) * 7919 % 1009 / 1009.0) AS "
          "weight "
          "FROM t GROUP BY 1; "
          "CREATE TABLE c AS SELECT element, ln(count(*) + 5 + min(rowid) * 7919 % 1009 / 1009.0) AS cost "
          "FROM t GROUP BY 1");
    });
    const auto gain = [&](const std::string& function, const std::string& options) {
      return builds.gain("SELECT count(*), total(density) FROM densest_" + function +
                         "('t', 'w', 'c') WHERE threads = 1" + options);
    };
    table.add(input.name, {gain("subset", ""), gain("layers", ""), gain("communities", " AND top = 10")});
  }
  table.finish();
}

void bench_earlier(const Settings& settings) {
  require(!settings.earlier.empty(), "the suite `earlier` needs the option --earlier");
  if (!settings.data.empty()) compare_on_real_tables(settings);
  compare_on_networks(settings);
}

}  // namespace bench
