// Meshes, roads and long networks, where nothing prunes.
#include <array>

#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/certificates/density.hpp"

namespace bench {
namespace {

/// The totals of the densest subset in the database, as a query would print them, once its proof holds.
std::string proven_totals(const test::Database& db) {
  const densest::SetSystem system = system_in(db);
  densest::Interrupt never;
  const densest::Group best = densest_subset(system, {}, never);
  require(densest::density::proves_densest(system, best, densest_proof(system, {}, never)), "the proof");
  return best.weight.str() + '|' + best.cost.str();
}

/// Queries that are timed in turns, with their answers.
class Queries {
 public:
  void add(const test::Database& db, const std::string& function, const std::string& rest) {
    const std::string query =
        "SELECT max(total_weight), max(total_cost), count(*), sum(element) FROM densest_" + function + rest;
    works_.emplace_back([this, &db, query, at = answers.size()] { answers[at] = db.rows(query); });
    answers.emplace_back();
  }

  /// The reading alone, and then the three questions.
  void add_questions(const test::Database& db, const std::string& call) {
    add(db, "subset", call + " WHERE min_set_size = 1000");
    add(db, "subset", call);
    add(db, "layers", call);
    add(db, "communities", call + " WHERE top = 10");
  }

  [[nodiscard]] std::vector<double> seconds() const { return least_seconds(works_); }

  std::vector<std::string> answers;

 private:
  std::vector<Work> works_;
};

std::vector<double> measure_wide(const Settings& settings, const Input& input, Variant variant) {
  const test::Database db;
  const std::string call = load_variant(db, input, variant);
  Queries queries;
  queries.add(db, "subset", call + " WHERE threads = 1");
  queries.add_questions(db, call);
  std::optional<test::Database> earlier;
  if (!settings.earlier.empty()) {
    earlier.emplace(":memory:", SQLITE_OPEN_READWRITE, settings.earlier);
    queries.add_questions(*earlier, load_variant(*earlier, input, variant));
  }
  const std::vector<double> times = queries.seconds();
  const std::vector<std::string>& answers = queries.answers;
  require(answers[0] == answers[2] && answers[2].starts_with(proven_totals(db) + '|'), input.name);
  const double scanning = least_seconds({[&] { db.run("SELECT max(set_id), max(element) FROM t"); }})[0];
  std::vector<double> row = {
      times[2] * 1e9 / n_rows(db),
      times[2] / scanning,
      times[3] / times[2],
      times[4] / times[2],
      times[0] / times[2],
      peak_bytes([&] { db.run("SELECT count(*) FROM densest_subset" + call); }) / n_rows(db)};
  for (std::size_t question = 2; earlier && question < 5; ++question) {
    require(answers[question] == answers[question + 4], input.name + ", against the earlier build");
    // A solve is a query less its reading. Below a tenth of the reading, that difference is only noise.
    const auto solve_of = [&](std::size_t query, std::size_t reading) {
      return std::max(times[query] - times[reading], times[reading] / 10);
    };
    row.push_back(solve_of(question + 4, 5) / solve_of(question, 1));
  }
  return row;
}

}  // namespace

void bench_wide(const Settings& settings) {
  std::vector<std::string> columns = {"input",           "ns a row",   "scans",      "layers, in subsets",
                                      "ten communities", "one thread", "bytes a row"};
  if (!settings.earlier.empty())
    columns.insert(columns.end(), {"earlier solve: subset", "layers", "communities"});
  RatioTable table("Meshes, roads and long networks", columns);
  for (const Input& input : wide_inputs(settings, 1'000'000)) {
    for (const Variant variant :
         {Variant::plain, Variant::weighted, Variant::with_costs, Variant::weighted_and_shuffled})
      table.add(input.name + ", " + name_of(variant), measure_wide(settings, input, variant));
  }
  table.finish();
}

void bench_wide_growth(const Settings& /*settings*/) {
  RatioTable table("Growth on weighted meshes",
                   {"input", "ns a row at 0.2 million", "at 2 million", "growth"});
  for (const Shape& shape : wide_shapes()) {
    std::vector<double> row;
    for (const std::size_t size : {200'000, 2'000'000}) {
      const test::Database db;
      Queries queries;
      queries.add(db, "subset", load_variant(db, made_inputs({shape}, size)[0], Variant::weighted));
      row.push_back(queries.seconds()[0] * 1e9 / n_rows(db));
      require(queries.answers[0].starts_with(proven_totals(db) + '|'), shape.name);
    }
    table.add(shape.name, {row[0], row[1], row[1] / row[0]});
  }
  table.finish();
}

}  // namespace bench
