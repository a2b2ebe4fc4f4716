// The paper's methods, against each other.
#include <array>
#include <chrono>
#include <utility>

#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/support/real_data.hpp"

namespace bench {
namespace {

constexpr std::array<const char*, 5> methods = {"auto", "newton", "parametric", "binary_search",
                                                "approx_binary_search"};

void compare_with_newton(const test::Database& db, const std::string& name, const std::string& query) {
  std::array<std::string, 3> answers;
  const auto by = [&](const std::string& method, std::size_t slot) {
    return [&, method, slot] { answers[slot] = db.rows(query + " WHERE method = " + test::literal(method)); };
  };
  const std::vector<double> times =
      least_seconds({by("newton", 0), by("binary_search", 1), by("approx_binary_search", 2)});
  require(answers[0] == db.rows(query) && answers[1] == answers[0] && answers[2] == answers[0], name);
  print_row({name, fixed(times[0] * 1000), fixed(times[1] / times[0]), fixed(times[2] / times[0])});
}

/// The longest that the progress handler had to wait, in the first seconds of `query`.
double longest_silence(const test::Database& db, const std::string& query) {
  using Clock = std::chrono::steady_clock;
  struct Watch {
    Clock::time_point start = Clock::now();
    Clock::time_point last = start;
    Clock::duration longest{};

    void note() { longest = std::max(longest, Clock::now() - std::exchange(last, Clock::now())); }
  } watch;
  const auto on_progress = [](void* data) {
    auto& seen = *static_cast<Watch*>(data);
    seen.note();
    return seen.last - seen.start > std::chrono::seconds(3) ? 1 : 0;
  };
  sqlite3_progress_handler(db.handle(), 1000, on_progress, &watch);
  const int code = db.code(query);
  watch.note();  // the unwinding counts too
  sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
  require(code == SQLITE_OK || code == SQLITE_INTERRUPT, query);
  return std::chrono::duration<double>(watch.longest).count();
}

}  // namespace

void bench_methods(const Settings& /*settings*/) {
  std::vector<std::string> columns = {"sets"};
  for (const std::string method : methods) columns.push_back(method + ", ms");
  columns.insert(columns.end(), {"binary_search, phases", "approx_binary_search, phases"});
  print_header("Methods on 100 elements, with prune = 0", columns);
  for (const std::size_t n_sets : {1'000, 3'000, 10'000, 30'000, 100'000}) {
    const test::Database db;
    load_memberships(db, sets_over_fixed_elements(n_sets, 100, 1));
    const std::string expected = db.rows("SELECT density FROM densest_subset('t') LIMIT 1");
    std::array<std::string, methods.size()> phases;
    std::vector<Work> works;
    works.reserve(methods.size());
    for (std::size_t at = 0; at < methods.size(); ++at) {
      works.emplace_back([&, at] {
        phases[at] = db.rows("SELECT total(flow_phases), max(low) FROM densest_trace('t') WHERE method = " +
                             test::literal(methods[at]) + (at > 0 ? " AND prune = 0" : ""));
        require(phases[at].ends_with('|' + expected), methods[at]);
      });
    }
    std::vector<std::string> cells = {std::to_string(n_sets)};
    for (const double time : least_seconds(works)) cells.push_back(fixed(time * 1000, time < 0.02 ? 1 : 0));
    cells.insert(cells.end(), {fixed(std::stod(phases[3]), 0), fixed(std::stod(phases[4]), 0)});
    print_row(cells);
  }
}

void bench_approximate(const Settings& settings) {
  if (settings.data.empty()) return;
  print_header("The searches on real data, in newton queries",
               {"input", "newton, ms", "binary_search", "approx_binary_search"});
  const test::Database db;
  for (const Input& input :
       real_inputs(settings, {"groceries", "contact-high-school", "email-Enron", "ego-Facebook"})) {
    input.load(db);
    compare_with_newton(db, input.name, "SELECT * FROM densest_subset('t')");
  }
  for (const std::string grid : {"pglib-118", "pglib-2383wp", "pglib-6515"}) {
    import_csv(db, "arcs", settings.data + '/' + grid + ".arcs.csv.gz");
    import_csv(db, "supplies", settings.data + '/' + grid + ".supply.csv.gz");
    db.run("UPDATE arcs SET lower = lower * 30 / 100, upper = upper * 30 / 100 WHERE source <> 0");
    compare_with_newton(db, grid + ", lines at 30%", "SELECT * FROM max_mean_cut('arcs', 'supplies')");
  }
}

void bench_interrupts(const Settings& /*settings*/) {
  print_header("The longest wait for an interrupt, in ms",
               {"method", "subset", "layers", "proof", "mean cut and flow"});
  const test::Database db;
  made_inputs(flat_shapes(), 2'000'000)[1].load(db);
  load_network(db, network_shapes()[0].make(1'000'000, 1));
  for (const std::string method : methods) {
    std::vector<std::string> cells = {method};
    for (const std::string call : {"densest_subset('t')", "densest_layers('t')", "densest_proof('t')",
                                   "max_mean_cut_flow('arcs', 'supplies')"}) {
      const bool applies = method != "parametric" || call.starts_with("densest");
      cells.push_back(applies
                          ? fixed(1000 * longest_silence(db, "SELECT count(*) FROM " + call +
                                                                 " WHERE method = " + test::literal(method)),
                                  0)
                          : "");
    }
    print_row(cells);
  }
}

}  // namespace bench
