// Whole queries, in scans of their table.
#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/support/real_data.hpp"

namespace bench {
namespace {

constexpr const char* scan = "SELECT max(set_id), max(element) FROM t";

/// `query`, which ends in a condition, on one thread. Throws unless all the rows behind it stay the same.
std::string on_one_thread(const test::Database& db, const std::string& query) {
  const std::string limit = " AND threads = 1";
  const std::string all_rows = "SELECT *" + query.substr(query.find(" FROM "));
  require(db.rows(all_rows + limit) == db.rows(all_rows), query + limit);
  return query + limit;
}

/// For a graph with dense ids. The check in SQL would sort every row; this takes only the loads of the proof,
/// and their sum.
bool has_tight_loads(const test::Database& db) {
  const double n_memberships = n_rows(db);
  std::vector<std::int64_t> load(static_cast<std::size_t>(n_memberships));
  std::int64_t denominator = 1;
  db.run("SELECT element, numerator, denominator FROM densest_proof('t')", [&](sqlite3_stmt* share) {
    load.at(static_cast<std::size_t>(sqlite3_column_int64(share, 0))) += sqlite3_column_int64(share, 1);
    denominator = sqlite3_column_int64(share, 2);
  });
  return static_cast<double>(std::reduce(load.begin(), load.end())) ==
             n_memberships / 2 * static_cast<double>(denominator) &&
         db.rows("SELECT DISTINCT total_weight * " + std::to_string(denominator) + " = total_cost * " +
                 std::to_string(std::ranges::max(load)) + " FROM densest_subset('t')") == "1";
}

}  // namespace

void bench_skewed(const Settings& settings) {
  RatioTable table("Skewed data, in scans",
                   {"input", "scan, ms", "default", "one thread", "min_set_size = 2", "and distinct_sets"});
  const std::string query = subset;
  for (const Input& input : large_real_inputs(settings) + made_inputs(power_law_shapes(), 2'000'000)) {
    const test::Database db;
    input.load(db);
    std::vector<double> row =
        ratios(db, {scan, query, on_one_thread(db, query), query + " AND min_set_size = 2",
                    query + " AND min_set_size = 2 AND distinct_sets = 1"});
    row[0] *= 1000;
    require(has_valid_proof(db, "t", "NULL", 1, 0) && has_valid_proof(db, "t", "NULL", 2, 0) &&
                has_valid_proof(db, "t", "NULL", 2, 1),
            input.name);
    table.add(input.name, row);
  }
  table.finish();
}

void bench_forms(const Settings& settings) {
  RatioTable table("Other forms of the same data, in scans",
                   {"input", "text ids", "one thread", "sparse ids", "one thread", "shuffled", "one thread",
                    "decimal weights", "one thread"});
  for (const Input& input : large_real_inputs(settings) + made_inputs(power_law_shapes(), 2'000'000)) {
    const test::Database db;
    input.load(db);
    const std::string expected = db.rows(subset);
    keep_original(db);
    db.run("CREATE TABLE w AS SELECT DISTINCT set_id, (100 + set_id * 7919 % 9973) / 100.0 AS weight FROM t");
    std::vector<double> row;
    const auto measure = [&](const std::string& form, const std::string& query) {
      load_form(db, form);
      const std::vector<double> times = ratios(db, {scan, query, on_one_thread(db, query)});
      row.insert(row.end(), times.begin() + 1, times.end());
      return db.rows(query);
    };
    const auto measure_same = [&](const std::string& form) {
      require(measure(form, subset) == expected, input.name + ": " + form);
    };
    measure_same("'set-' || set_id, 'element-' || element FROM original");
    measure_same(sparse_form);
    measure_same(std::string("set_id, element FROM original") + shuffled);
    const std::string cents = "SELECT set_id, CAST(round(weight * 100) AS INTEGER) AS weight FROM w";
    measure("set_id, element FROM original", "SELECT count(*) FROM densest_subset('t', 'w') WHERE 1");
    require(has_valid_proof(db, "t", cents, 1, 0) &&
                db.rows("SELECT element FROM densest_subset('t', 'w')") ==
                    db.rows("SELECT element FROM densest_subset('t', " + test::literal(cents) + ")"),
            input.name + " with weights");
    table.add(input.name, row);
  }
  table.finish();
}

void bench_flat(const Settings& /*settings*/) {
  RatioTable table("Shapes that hardly prune, in scans",
                   {"input", "1 million rows", "one thread", "5 million rows", "one thread"});
  for (const Shape& shape : flat_shapes()) {
    std::vector<double> row;
    for (const std::size_t size : {1'000'000, 5'000'000}) {
      const test::Database db;
      load_memberships(db, shape.make(size, 1));
      const std::vector<double> times = ratios(db, {scan, subset, on_one_thread(db, subset)});
      row.insert(row.end(), {times[1], times[2]});
      require(has_valid_proof(db, "t", "NULL", 1, 0), shape.name);
    }
    table.add(shape.name, row);
  }
  table.finish();
}

void bench_growth(const Settings& /*settings*/) {
  print_header("Growth on a power-law graph",
               {"rows", "ns a row", "growth", "scans", "one thread", "bytes a row"});
  constexpr std::array<std::size_t, 3> millions = {1, 10, 100};
  constexpr std::size_t n_statements = 3;
  // The sizes take turns too: over minutes, a shared machine drifts by more than the growth.
  const std::array<test::Database, millions.size()> databases;
  std::vector<Work> works;
  for (std::size_t size = 0; size < millions.size(); ++size) {
    const test::Database& db = databases[size];
    made_inputs(power_law_shapes(), millions[size] * 1'000'000)[0].load(db);
    require(has_tight_loads(db), "the proof of the growing graph");
    const std::array<std::string, n_statements> statements = {scan, subset, on_one_thread(db, subset)};
    for (const std::string& statement : statements)
      works.emplace_back([&db, statement] { db.run(statement); });
  }
  const std::vector<double> all_times = least_seconds(works);
  double last = 0;
  for (std::size_t size = 0; size < millions.size(); ++size) {
    const auto times = std::span(all_times).subspan(size * n_statements, n_statements);
    const double nanoseconds = times[1] * 1e9 / n_rows(databases[size]);
    print_row({std::to_string(millions[size]) + " million", fixed(nanoseconds, 0),
               last > 0 ? fixed(nanoseconds / last, 2) : "", fixed(times[1] / times[0]),
               fixed(times[2] / times[0]), fixed(bytes_for_a_row(databases[size]))});
    last = nanoseconds;
  }
}

void bench_follow_ups(const Settings& settings) {
  const std::string layers = "SELECT count(*) FROM densest_layers('t') WHERE 1";
  RatioTable table("Further questions, in densest_subset queries",
                   {"input", "densest_subset, ms", "layers", "one thread", "ten communities", "proof"});
  for (const Input& input : large_real_inputs(settings) +
                                real_inputs(settings, {"mathoverflow-answers", "wiki-Vote", "ego-Facebook",
                                                       "ca-CondMat", "email-Eu", "groceries"})) {
    const test::Database db;
    input.load(db);
    std::vector<double> row = ratios(db, {subset, layers, on_one_thread(db, layers),
                                          "SELECT count(*) FROM densest_communities('t') WHERE top = 10",
                                          "SELECT count(*) FROM densest_proof('t')"});
    row[0] *= 1000;
    require(
        db.rows("SELECT count(*), max(density) FROM densest_layers('t') WHERE layer = 1") ==
                db.rows(subset) &&
            db.rows("SELECT sum(n_sets) FROM (SELECT DISTINCT layer, n_sets FROM densest_layers('t'))") ==
                db.rows("SELECT count(DISTINCT set_id) FROM t") &&
            db.rows("SELECT * FROM densest_communities('t') WHERE top = 10") ==
                db.rows("SELECT * FROM densest_communities('t') WHERE top = 10 AND method = 'parametric'") &&
            has_valid_proof(db, "t", "NULL", 1, 0),
        input.name);
    table.add(input.name, row);
  }
  table.finish();
}

}  // namespace bench
