// Every function on many shapes, at two sizes. It flags those whose time or memory grows faster than their
// rows.
#include <chrono>

#include "tests/bench/maker.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"

namespace bench {
namespace {

constexpr std::array<std::int64_t, 2> sizes = {10'000, 100'000};
constexpr double most_growth_of_time = 15;
constexpr double most_growth_of_memory = 12;
constexpr double noise_of_memory = 1 << 20;
constexpr std::chrono::seconds patience(4);

/// In each statement, the table n counts i from 1 to the size, and draw(a, b) is a seeded integer from a to
/// b.
struct GraphShape {
  std::string name;
  std::string edges;  ///< source, target and weight
};
struct PlanShape {
  std::string name;
  std::string arcs;     ///< source, target, lower, upper and upper_penalty
  std::string demands;  ///< node and demand; node 0 supplies them all
};

const std::vector<GraphShape> graph_shapes = {
    {"path", "SELECT i, i + 1, draw(95, 105) FROM n"},
    {"path of rising weights", "SELECT i, i + 1, i FROM n"},
    {"star", "SELECT 0, i, draw(1, 1000000) FROM n"},
    {"random tree", "SELECT draw(0, i - 1), i, draw(95, 105) FROM n"},
    {"ladder",
     "SELECT i, i + 2, draw(95, 105) FROM n UNION ALL SELECT i, i + 1, draw(95, 105) FROM n WHERE i % "
     "2"},
    {"hub and path", "SELECT i, i + 1, draw(95, 105) FROM n UNION ALL SELECT 0, i, draw(95, 105) FROM n"},
    {"three hubs and a path",
     "SELECT i, i + 1, draw(95, 105) FROM n UNION ALL SELECT -draw(0, 2), i, draw(95, 105) FROM n"},
    {"hub and ladder",
     "SELECT i, i + 2, draw(95, 105) FROM n UNION ALL SELECT i, i + 1, draw(95, 105) FROM n WHERE i % "
     "2 UNION ALL SELECT 0, i, draw(95, 105) FROM n"},
    {"hub and tree",
     "SELECT (i + 1) / 2, i + 1, draw(95, 105) FROM n UNION ALL SELECT 0, i, draw(95, 105) FROM n"},
    {"two hubs for all", "SELECT 0, i, draw(95, 105) FROM n UNION ALL SELECT -1, i, draw(95, 105) FROM n"},
    {"separate groups", "SELECT i / 3 * 4 + i % 3, i / 3 * 4 + (i + 1) % 3, draw(1, 1000000000) FROM n"},
    {"groups in a chain",
     "SELECT i / 3 * 3 + i % 3, i / 3 * 3 + (i + 1) % 3, draw(1000000, 2000000) FROM n UNION ALL "
     "SELECT i, i + 3, 1 FROM n WHERE i % 3 = 0"},
};

const std::vector<PlanShape> plan_shapes = {
    {"plant with storage",
     "SELECT 0, i, 0, draw(50, 140), 1 FROM n UNION ALL SELECT i - 1, i, 0, draw(100, 500), 1 FROM n "
     "WHERE i > 1",
     "SELECT i, draw(0, 200) FROM n"},
    {"plant with penalties",
     "SELECT 0, i, 0, draw(50, 140), draw(1, 100) FROM n UNION ALL SELECT i - 1, i, 0, draw(100, 500),"
     " draw(1, 100) FROM n WHERE i > 1",
     "SELECT i, draw(0, 200) FROM n"},
    {"three plants with storage",
     "SELECT -draw(1, 3), i, 0, draw(50, 140), 1 FROM n UNION ALL SELECT i - 1, i, 0, draw(100, 500), "
     "1 FROM n WHERE i > 1 UNION ALL SELECT 0, -i, 0, NULL, 1 FROM n WHERE i <= 3",
     "SELECT i, draw(0, 200) FROM n"},
    {"rising demand, free storage",
     "SELECT 0, i, 0, 100, 1 FROM n UNION ALL SELECT i - 1, i, 0, NULL, 1 FROM n WHERE i > 1",
     "SELECT i, 10 + 200 * i / (SELECT count(*) FROM n) FROM n"},
    {"plant with a vast surplus",
     "SELECT 0, i, 0, draw(50, 140), 1 FROM n UNION ALL SELECT i - 1, i, 0, draw(100, 500), 1 FROM n "
     "WHERE i > 1 UNION ALL SELECT 0, -1, 0, NULL, 1",
     "SELECT i, draw(0, 200) FROM n UNION ALL SELECT -1, 1000000000000000"},
    {"plant with a ladder",
     "SELECT 0, i, 0, draw(50, 140), 1 FROM n UNION ALL SELECT i - 2, i, 0, draw(100, 500), 1 FROM n "
     "WHERE i > 2 UNION ALL SELECT i - 1, i, -30, 30, 1 FROM n WHERE i % 2 = 0",
     "SELECT i, draw(0, 200) FROM n"},
    {"star", "SELECT 0, i, 0, 10, 1 FROM n", "SELECT i, draw(1, 1000000000) FROM n"},
    {"random tree", "SELECT draw(0, i - 1), i, 0, draw(100, 500), draw(1, 100) FROM n",
     "SELECT i, draw(0, 200) FROM n"},
    {"ten depots",
     "SELECT -d.i, n.i, 0, 0, draw(1, 10000) * d.i FROM n, n AS d WHERE d.i <= 10 AND n.i % 10 = 0 "
     "UNION ALL SELECT 0, -i, 0, (SELECT count(*) FROM n), 1000000 FROM n WHERE i <= 10",
     "SELECT i, draw(1, 199) FROM n WHERE i % 10 = 0"},
};

const std::vector<std::string> graph_calls = {"densest_subset('e')",
                                              "densest_subset('real_e', NULL, 'real_costs')",
                                              "densest_sets('e')",
                                              "densest_layers('e')",
                                              "densest_proof('e')",
                                              "densest_cores('e')",
                                              "densest_communities('e')",
                                              "densest_communities('e') WHERE top = 1e9",
                                              "densest_blocks('e', 'sum', 1e9)",
                                              "densest_blocks('e', 'geometric', 1)",
                                              "densest_budget('e', 50)",
                                              "densest_at_least('e', 500)",
                                              "densest_check('e')"};

const std::vector<std::string> plan_calls = {
    "max_mean_cut('a', 'd')",     "max_mean_cut_flow('a', 'd')",
    "flow_bottlenecks('a', 'd')", "flow_bottlenecks('a', 'd') WHERE top = 1e9",
    "flow_repair('a', 'd')",      "flow_shortage('a', 'd')"};

class Tables : public test::Database {
 public:
  Tables(std::int64_t size, const std::string& statements) {
    const auto draw = [](sqlite3_context* context, int /*n_values*/, sqlite3_value** values) {
      const std::int64_t least = sqlite3_value_int64(values[0]);
      auto& maker = *static_cast<Maker*>(sqlite3_user_data(context));
      sqlite3_result_int64(context, least + maker.below(sqlite3_value_int64(values[1]) - least + 1));
    };
    sqlite3_create_function(handle(), "draw", 2, SQLITE_UTF8, &maker_, draw, nullptr, nullptr);
    run("CREATE TABLE n AS " + test::count_to(size) + "SELECT i FROM n;" + statements);
  }

  /// Returns false if it ran out of patience.
  [[nodiscard]] bool finishes(const std::string& call) const {
    using Clock = std::chrono::steady_clock;
    Clock::time_point deadline = Clock::now() + patience;
    const auto is_late = [](void* time) {
      return Clock::now() > *static_cast<Clock::time_point*>(time) ? 1 : 0;
    };
    sqlite3_progress_handler(handle(), 1000, is_late, &deadline);
    const int code = this->code("SELECT count(*) FROM " + call);
    sqlite3_progress_handler(handle(), 0, nullptr, nullptr);
    require(code == SQLITE_OK || code == SQLITE_INTERRUPT, call);
    return code == SQLITE_OK;
  }

 private:
  Maker maker_{3};
};

class GrowthTable {
 public:
  GrowthTable() {
    print_header("Ten times the rows: the calls that grow too fast",
                 {"shape", "call", "ms at 100,000", "time", "memory"});
  }

  void measure(const std::string& shape, const std::string& statements,
               const std::vector<std::string>& calls) {
    const std::array<Tables, 2> tables = {Tables(sizes[0], statements), Tables(sizes[1], statements)};
    for (const std::string& call : calls) measure(shape, tables, call);
  }

  void finish() const {
    print_row({"geometric mean", "of the " + std::to_string(growths_.size()) + " calls that finish", "",
               fixed(geometric_mean(growths_)), ""});
  }

 private:
  void measure(const std::string& shape, const std::array<Tables, 2>& tables, const std::string& call) {
    std::array<double, 2> times{};
    std::array<double, 2> bytes{};
    for (const std::size_t at : {0, 1}) {
      bool has_finished = true;
      const Work work = [&] { has_finished = tables[at].finishes(call); };
      bytes[at] = peak_bytes([&] { times[at] = seconds(work); });
      if (!has_finished)
        return print_row({shape, call, "over " + std::to_string(patience.count() * 1000), "", ""});
      for (int again = 0; again < 2 && times[at] < 0.5; ++again)
        times[at] = std::min(times[at], seconds(work));
    }
    const double of_time = growths_.emplace_back(times[1] / times[0]);
    const double of_memory = bytes[1] / std::max(bytes[0], noise_of_memory);
    if (of_time > most_growth_of_time || of_memory > most_growth_of_memory)
      print_row({shape, call, fixed(times[1] * 1000, 0), fixed(of_time), fixed(of_memory)});
  }

  std::vector<double> growths_;
};

}  // namespace

void bench_cliffs(const Settings& /*settings*/) {
  GrowthTable table;
  for (const auto& [name, arcs, demands] : plan_shapes) {
    table.measure(name,
                  "CREATE TABLE a(source, target, lower, upper, upper_penalty); INSERT INTO a " + arcs +
                      "; CREATE TABLE d(node, demand); INSERT INTO d " + demands +
                      "; INSERT INTO d SELECT 0, -sum(demand) FROM d",
                  plan_calls);
  }
  for (const auto& [name, edges] : graph_shapes) {
    table.measure(name,
                  "CREATE TABLE e(source, target, weight); INSERT INTO e " + edges +
                      "; CREATE TABLE real_e AS SELECT source, target, weight / 7.0 AS weight FROM e;"
                      "CREATE TABLE real_costs AS SELECT source AS element, draw(95, 105) / 7.0 AS cost FROM "
                      "(SELECT source FROM e UNION SELECT target FROM e)",
                  graph_calls);
  }
  table.finish();
}

}  // namespace bench
