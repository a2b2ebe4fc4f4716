// Budgets, least costs, cores and blocks on real data.
#include <algorithm>
#include <array>

#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"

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

void bench_sized(const Settings& settings, const std::string& function) {
  print_header("densest_" + function + ": the gap, and the time in densest_layers queries",
               {"input", "densest_layers, ms", "10", "time", "50", "time", "500", "time"});
  std::vector<double> on_large;
  const std::vector<Input> large = large_real_inputs(settings);
  for (const Input& input :
       large + real_inputs(settings, {"mathoverflow-answers", "wiki-Vote", "ego-Facebook", "ca-CondMat",
                                      "ca-HepTh", "email-Eu"})) {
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

}  // namespace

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
