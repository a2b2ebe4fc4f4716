// Every function on many shapes, at two sizes. It flags those whose time or memory grows faster than their
// rows.
#include <chrono>

#include "tests/bench/cliff_calls.hpp"
#include "tests/bench/cliff_shapes.hpp"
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
    const int code = code_within(patience, "SELECT count(*) FROM " + call);
    require(code == SQLITE_OK || code == SQLITE_INTERRUPT, call);
    return code == SQLITE_OK;
  }

  [[nodiscard]] bool passes_its_check(const CheckedCall& checked) const {
    run("DROP TABLE IF EXISTS r; DROP TABLE IF EXISTS verdict; CREATE TABLE r AS SELECT * FROM " +
        checked.call);
    const int code = code_within(5 * patience, "CREATE TABLE verdict AS SELECT " + checked.check + " FROM r");
    require(code == SQLITE_OK, "finishing the check of " + checked.call);
    return rows("SELECT * FROM verdict") == "1";
  }

 private:
  [[nodiscard]] int code_within(std::chrono::seconds limit, const std::string& statement) const {
    using Clock = std::chrono::steady_clock;
    Clock::time_point deadline = Clock::now() + limit;
    const auto is_late = [](void* time) {
      return Clock::now() > *static_cast<Clock::time_point*>(time) ? 1 : 0;
    };
    sqlite3_progress_handler(handle(), 1000, is_late, &deadline);
    const int result = code(statement);
    sqlite3_progress_handler(handle(), 0, nullptr, nullptr);
    return result;
  }

  Maker maker_{3};
};

class GrowthTable {
 public:
  GrowthTable() {
    print_header("Ten times the rows: the calls that grow too fast",
                 {"shape", "call", "ms at 100,000", "time", "memory"});
  }

  void measure(const std::string& shape, const std::string& statements,
               const std::vector<CheckedCall>& calls) {
    const std::array<Tables, 2> tables = {Tables(sizes[0], statements), Tables(sizes[1], statements)};
    for (const CheckedCall& call : calls) measure(shape, tables, call);
  }

  void finish() const {
    print_row({"geometric mean", "of the " + std::to_string(growths_.size()) + " calls that finish", "",
               fixed(geometric_mean(growths_)), ""});
  }

 private:
  void measure(const std::string& shape, const std::array<Tables, 2>& tables, const CheckedCall& checked) {
    const std::string& call = checked.call;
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
      require(tables[at].passes_its_check(checked), shape + ": " + call);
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
                      "; CREATE TABLE d(node, demand); INSERT INTO d " + demands + "; " + plan_tables,
                  plan_calls);
  }
  for (const auto& [name, edges] : graph_shapes) {
    table.measure(name,
                  "CREATE TABLE e(source, target, weight); INSERT INTO e " + edges + "; " + graph_tables,
                  graph_calls);
  }
  table.finish();
}

}  // namespace bench
