// Budgets, least costs, the curve, cores, components and blocks on real data.
#include <algorithm>
#include <array>

#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/bench/swaps.hpp"

namespace bench {
namespace {

constexpr std::array limits = {10, 50, 500};

std::string sized_query(const std::string& function, int limit) {
  const std::string value = function == "budget" ? "total_weight" : "density";
  return "SELECT 100.0 * upper_bound / " + value + " - 100 FROM densest_" + function + "('t', " +
         std::to_string(limit) + ") LIMIT 1";
}

/// Counts the sets inside the answer again, in plain SQL.
bool has_its_weight(const test::Database& db, const std::string& function, int limit) {
  return db.rows("WITH best AS MATERIALIZED (SELECT * FROM densest_" + function + "('t', " +
                 std::to_string(limit) +
                 ")) SELECT count(*) = (SELECT total_weight FROM best) FROM "
                 "(SELECT 1 FROM t GROUP BY set_id HAVING min(element IN (SELECT element FROM best)))") ==
         "1";
}

/// The large ones come first.
std::vector<Input> tables_for_choosing(const Settings& settings) {
  return large_real_inputs(settings) +
         real_inputs(settings, {"mathoverflow-answers", "wiki-Vote", "ego-Facebook", "ca-CondMat", "ca-HepTh",
                                "email-Eu", "online-retail"});
}

void bench_sized(const Settings& settings, const std::string& function) {
  print_header("densest_" + function + ": the gap, and the time in densest_layers queries",
               {"input", "densest_layers, ms", "10", "time", "50", "time", "500", "time"});
  std::vector<double> on_large;
  const std::vector<Input> large = large_real_inputs(settings);
  for (const Input& input : tables_for_choosing(settings)) {
    const test::Database db;
    input.load(db);
    std::vector<std::string> statements = {"SELECT count(*) FROM densest_layers('t')"};
    for (const int limit : limits) statements.push_back(sized_query(function, limit));
    const std::vector<double> times = ratios(db, statements);
    std::vector<std::string> cells = {input.name, fixed(times[0] * 1000, 0)};
    for (std::size_t at = 1; at < times.size(); ++at) {
      require(has_its_weight(db, function, limits[at - 1]), input.name);
      const double gap = std::stod(db.rows(statements[at]));
      cells.insert(cells.end(), {gap < 1e-12 ? "proved" : fixed(gap, 2) + '%', fixed(times[at])});
      if (std::ranges::count(large, input.name, &Input::name) > 0) on_large.push_back(times[at]);
    }
    print_row(cells);
  }
  print_row({"geometric mean, of the first six", "", "", "", "", "", "", fixed(geometric_mean(on_large))});
}

void bench_annealing(const Settings& settings) {
  print_header("densest_budget on online-retail, against annealing by swaps in the same time",
               {"budget", "ms", "weight", "bound", "annealing, best of 6 runs"});
  const test::Database db;
  load_variant(db, real_inputs(settings, {"online-retail"})[0], Variant::plain);
  const densest::SetSystem system = system_in(db);
  for (const std::size_t budget : {200, 500, 1000}) {
    const std::string fill = "DROP TABLE IF EXISTS r; CREATE TABLE r AS SELECT * FROM densest_budget('t', " +
                             std::to_string(budget) + ")";
    const double time = least_seconds({[&] { db.run(fill); }})[0];
    require(has_its_weight(db, "budget", static_cast<int>(budget)), "online-retail");
    std::int64_t of_annealing = 0;
    for (const double hot : {0.3, 0.6, 1.0}) {
      for (const std::uint64_t seed : {1, 2})
        of_annealing = std::max(of_annealing, SwapAnnealing(system, budget).run(time, hot, 0.1, seed));
    }
    print_row({std::to_string(budget), fixed(time * 1000, 0), db.rows("SELECT max(total_weight) FROM r"),
               db.rows("SELECT max(upper_bound) FROM r"), std::to_string(of_annealing)});
  }
}

}  // namespace

void bench_curve(const Settings& settings) {
  if (settings.data.empty()) return;
  RatioTable table("The curve, as a percentage of densest_budget's weight at each rank",
                   {"input", "10", "50", "200", "500", "1,000", "time, in densest_layers",
                    "components, in densest_subset", "five budgets apart, over together"});
  const std::string budgets = "SELECT max(total_weight) FROM densest_budget('t') WHERE budget";
  for (const Input& input : tables_for_choosing(settings)) {
    const test::Database db;
    input.load(db);
    std::vector<double> cells;
    std::string apart;
    for (const std::string rank : {"10", "50", "200", "500", "1000"}) {
      apart += budgets + " = " + rank + ";";
      const std::string on_the_curve =
          "SELECT max(total_weight) FROM densest_curve('t') WHERE rank <= " + rank;
      cells.push_back(100 * std::stod(db.rows(on_the_curve)) / std::stod(db.rows(budgets + " = " + rank)));
      require(cells.back() <= 100, input.name);
    }
    cells.push_back(ratios(
        db, {"SELECT count(*) FROM densest_layers('t')", "SELECT count(*) FROM densest_curve('t')"})[1]);
    cells.push_back(ratios(db, {subset, "SELECT count(*) FROM densest_components('t')"})[1]);
    cells.push_back(ratios(db, {budgets + " IN (10, 50, 200, 500, 1000)", apart})[1]);
    require(
        db.rows("SELECT sum(n_sets) FROM (SELECT DISTINCT component, n_sets FROM densest_components('t'))") ==
            db.rows("SELECT count(DISTINCT set_id) FROM t"),
        input.name);
    table.add(input.name, cells);
  }
  table.finish();
  bench_annealing(settings);
}

void bench_choosing(const Settings& settings) {
  if (settings.data.empty()) return;
  RatioTable table(
      "Cores and blocks, in densest_subset queries",
      {"input", "densest_subset, ms", "cores", "a block by sum", "a geometric block", "cores, bytes a row"});
  for (const Input& input : large_real_inputs(settings)) {
    const test::Database db;
    input.load(db);
    const std::string cores = "SELECT max(core) FROM densest_cores('t')";
    const std::string sum = "SELECT max(density) FROM densest_blocks('t', 'sum', 1)";
    const std::string geometric = "SELECT max(density) FROM densest_blocks('t', 'geometric', 1)";
    std::vector<double> row = ratios(db, {subset, cores, sum, geometric});
    row[0] *= 1000;
    row.push_back(peak_bytes([&] { db.run(cores); }) / n_rows(db));
    require(db.rows("SELECT (" + cores + ") >= max(density), (" + geometric + ") >= 2 * (" + sum +
                    ") FROM densest_subset('t')") == "1|1",
            input.name);
    table.add(input.name, row);
  }
  table.finish();
  bench_sized(settings, "budget");
  bench_sized(settings, "at_least");
}

}  // namespace bench
