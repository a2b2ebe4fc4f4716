// What the extension owes the program that it runs in.
#include <pthread.h>

#include <thread>

#include "tests/extension/checks.hpp"

namespace test {
namespace {

/// A grid, which prunes nothing, as edges and as arcs.
void add_grid(const Database& db, int side) {
  const std::string width = std::to_string(side);
  db.run(
      "CREATE TABLE grid AS " + count_to(std::int64_t{side} * side) +
      "SELECT i AS source, i + 1 AS target FROM n WHERE i % " + width + " UNION ALL SELECT i - " + width +
      ", i FROM n WHERE i > " + width +
      "; CREATE VIEW lines AS SELECT *, (source * target) % 5 AS lower, 4 + source % 3 AS upper FROM grid");
}

TEST_CASE_FIXTURE(Fixture, "a source cannot write, attach, change a setting or run a second statement") {
  for (const std::string text :
       {"DELETE FROM m RETURNING set_id, element",
        "WITH x AS (SELECT 1) DELETE FROM m RETURNING set_id, element", "SELECT * FROM m; DELETE FROM m",
        "SELECT * FROM m) SELECT 1, 2; DELETE FROM m; --", "SELECT * FROM m) DELETE FROM m /*",
        "ATTACH ':memory:' AS other", "BEGIN", "SAVEPOINT s", "PRAGMA query_only = 1",
        "; PRAGMA query_only = 1", "EXPLAIN PRAGMA query_only = 1", "SELECT 1, * FROM pragma_query_only(1)",
        "SELECT 1, * FROM \"PRAGMA_optimize\"(65535)", "VACUUM", "DROP TABLE m"}) {
    CAPTURE(text);
    CHECK(refusal_of(text) == Contains("densest_subset: memberships: "));
    CHECK(rows("SELECT count(*) FROM m; PRAGMA query_only; SELECT count(*) FROM pragma_database_list WHERE "
               "name = 'other'") == "13 0 0");
    CHECK(sqlite3_get_autocommit(handle()) == 1);
  }
}

TEST_CASE_FIXTURE(Fixture, "stored views and triggers cannot call the functions") {
  run("CREATE VIEW stored AS SELECT * FROM densest_subset('m');"
      "CREATE TRIGGER on_insert AFTER INSERT ON m BEGIN SELECT * FROM max_mean_cut('pipes'); END");
  CHECK(refusal("stored") == Contains("unsafe use of virtual table"));
  CHECK(searchable(error("INSERT INTO m VALUES (9, 'z')")) == Contains("unsafe use of virtual table"));
  CHECK(searchable(error("CREATE VIRTUAL TABLE kept USING densest_subset")) == Contains("no such module"));
  CHECK(rows("SELECT densest_internal_read(set_id, element) FROM m") == "NULL");
}

TEST_CASE_FIXTURE(Fixture, "the host's authorizer governs what is read") {
  int on_functions = SQLITE_OK;
  const auto authorize = [](void* verdict, int action, const char* table, const char*, const char*,
                            const char*) {
    if (action == SQLITE_FUNCTION) return *static_cast<int*>(verdict);
    const bool allowed = action == SQLITE_SELECT || (action == SQLITE_READ && std::string(table) != "pipes");
    return allowed ? SQLITE_OK : SQLITE_DENY;
  };
  run("SELECT * FROM max_mean_cut('pipes'), densest_subset('m')");  // SQLite connects a table on its first
                                                                    // use
  sqlite3_set_authorizer(handle(), authorize, &on_functions);
  CHECK(code("SELECT * FROM max_mean_cut('pipes')") == SQLITE_AUTH);
  CHECK(refusal("max_mean_cut('SELECT * FROM pipes')") ==
        Contains("arcs: access to pipes.source is prohibited"));
  for (const int verdict : {SQLITE_OK, SQLITE_DENY, SQLITE_IGNORE}) {
    on_functions = verdict;
    CHECK(elements("m") == "a b c");
  }
}

TEST_CASE("all sources of a call see one snapshot while another connection writes") {
  const ScratchFile file;
  const Database writer(file.path());
  writer.run(
      "PRAGMA journal_mode = WAL; CREATE TABLE m AS SELECT 1 AS set_id, 'a' AS element;"
      "CREATE TABLE c AS SELECT 'a' AS element, 1 AS cost");
  const Database reader;
  reader.define("write_now", [&] { writer.run("UPDATE c SET cost = cost + 1"); });
  reader.run("ATTACH " + literal(file.path()) + " AS other");
  CHECK(reader.rows("SELECT total_cost FROM densest_subset('m', 'SELECT 1, write_now()', 'c')") == "1");
  CHECK(reader.rows("SELECT total_cost FROM densest_subset('m', NULL, 'c')") == "2");
}

TEST_CASE_FIXTURE(Fixture, "max_rows and the nesting limit refuse at once") {
  CHECK(rows("SELECT count(*) FROM densest_subset('m') WHERE max_rows = 13") == "3");
  CHECK(refusal("densest_subset('m') WHERE max_rows = 12") ==
        Contains("memberships: it has more than 12 rows; raise max_rows"));
  CHECK(refusal("densest_subset('m', " + literal(count_to(INT64_MAX) + "SELECT NULL, 1 FROM n") +
                ") WHERE max_rows = 99") == Contains("weights: it has more than 99"));
  run("CREATE TEMP VIEW v0 AS SELECT * FROM m");
  for (int depth = 1; depth <= 9; ++depth) {
    run("CREATE TEMP VIEW v" + std::to_string(depth) +
        " AS SELECT 1 AS set_id, element FROM densest_subset('v" + std::to_string(depth - 1) + "')");
  }
  run("CREATE TEMP VIEW again AS SELECT 1 AS set_id, element FROM densest_subset('again')");
  CHECK(refusal("again") ==
        "densest_subset: calls nest more than 8 deep; check for a view that reads itself, or "
        "store an inner result in a table");
  CHECK(refusal("v9") == Contains("nest more than 8 deep"));
  CHECK(rows("SELECT element FROM v8") == "a b c");
}

TEST_CASE_FIXTURE(Fixture,
                  "an interrupt or the progress handler stops every function and method as it solves") {
  add_grid(*this, 400);
  struct Watch {
    sqlite3* db;
    bool by_interrupt = false;
    int n_calls = 0;  ///< since the last row of the source, which counts as one
  } watch{handle()};
  define("last_row", [&] { watch.n_calls = 1; });
  // The source's own statement can run the handler once more, at most.
  const auto on_progress = [](void* data) {
    Watch& seen = *static_cast<Watch*>(data);
    if (seen.n_calls > 0) ++seen.n_calls;
    if (seen.n_calls > 2 && seen.by_interrupt) sqlite3_interrupt(seen.db);
    return seen.n_calls > 2 && !seen.by_interrupt ? 1 : 0;
  };
  sqlite3_progress_handler(handle(), 500, on_progress, &watch);
  const auto check_stops = [&](const std::string& from) {
    CAPTURE(from);
    for (const bool by_interrupt : {true, false}) {
      watch = {handle(), by_interrupt, 0};
      CHECK(code("SELECT * FROM " + from) == SQLITE_INTERRUPT);
    }
  };
  const std::string edges = " WHERE edges = 'SELECT * FROM grid UNION ALL SELECT NULL, last_row()'";
  const std::string arcs = "('SELECT * FROM lines UNION ALL SELECT 0, last_row(), 0, 0')";
  for (const std::string& function : density_functions) check_stops(function + edges);
  check_stops("densest_budget" + edges + " AND budget = 50");
  check_stops("densest_at_least" + edges + " AND min_cost = 50");
  for (const std::string name : {"cores", "curve", "components"}) check_stops("densest_" + name + edges);
  check_stops("densest_blocks" + edges + " AND measure = 'geometric' AND top = 10");
  for (const std::string& function : mean_cut_functions) check_stops(function + arcs);
  for (const std::string& function : planning_functions) check_stops(function + arcs);
  for (const std::string& function : plan_functions) check_stops(function + arcs);
  for (const std::string& method : std::span(density_methods).subspan(1)) {
    check_stops("densest_subset" + edges + " AND method = " + literal(method));
    if (method != "parametric") check_stops("max_mean_cut" + arcs + " WHERE method = " + literal(method));
  }
  watch = {handle()};
  CHECK(elements("m") == "a b c");
}

TEST_CASE_FIXTURE(Fixture, "an interrupt stops an endless source while a second thread takes its rows") {
  define("stop", [&] { sqlite3_interrupt(handle()); });
  CHECK(code("SELECT * FROM densest_subgraph(" +
             literal(count_to(INT64_MAX) + "SELECT i, iif(i = 200000, stop(), 'x' || i) FROM n") +
             ") WHERE threads = 2") == SQLITE_INTERRUPT);
  CHECK(elements("m") == "a b c");
}

TEST_CASE_FIXTURE(Fixture, "layers are the same rows on any number of threads") {
  const std::string edges =
      literal(count_to(30000) +
              "SELECT i AS set_id, i * i % 4001 FROM n UNION ALL SELECT i, i * 7919 % (1 + i / 5) FROM n");
  const auto layers = [&](const std::string& threads) {
    return rows("SELECT * FROM densest_layers(" + edges + ") WHERE threads = " + threads);
  };
  const std::string alone = layers("1");
  CHECK(alone.size() > 10000);
  CHECK((layers("2") == alone));
  CHECK((layers("1000000") == alone));
}

TEST_CASE("connections on many threads share nothing") {
  std::array<std::string, 6> answers;
  std::vector<std::thread> threads;
  threads.reserve(answers.size());
  for (std::size_t at = 0; at < answers.size(); ++at) {
    threads.emplace_back([&answers, at] {
      const Database db;
      const std::string path =
          literal(count_to(60000 + static_cast<std::int64_t>(at)) + "SELECT 'n' || i, 'n' || (i + 1) FROM n");
      answers[at] = db.rows("SELECT DISTINCT n_sets, densest_version() FROM densest_subgraph(" + path +
                            ") WHERE threads = 2");
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (std::size_t at = 0; at < answers.size(); ++at)
    CHECK(answers[at] == std::to_string(60000 + at) + "|" DENSEST_VERSION);
}

TEST_CASE_FIXTURE(Fixture, "loading a second time does no harm") {
  CHECK(rows("SELECT load_extension(" + literal(DENSEST_FILE) +
             "), element FROM densest_subset('m') LIMIT 1") == "NULL|a");
  CHECK(sqlite3_load_extension(handle(), DENSEST_FILE, nullptr, nullptr) == SQLITE_OK);
  CHECK(elements("m") == "a b c");
}

TEST_CASE("a path of 5 million edges is solved on a stack of 256 KB" * doctest::test_suite("large")) {
  const auto solve = [](void* result) -> void* {
    const Database db;
    db.run("CREATE TABLE path AS " + count_to(5'000'000) + "SELECT i AS source, i + 1 AS target FROM n");
    *static_cast<std::string*>(result) = db.rows(
        "SELECT total_weight, total_cost FROM densest_subgraph('path') LIMIT 1;"
        "SELECT n_sets FROM densest_layers WHERE edges = 'path' LIMIT 1;"
        "SELECT node, excess FROM max_mean_cut('SELECT *, 0, iif(source = 1, 1, 5) FROM path', 'VALUES (1, "
        "3), (5000001, -3)') LIMIT 1;"
        "SELECT node FROM max_mean_cut('SELECT *, -9, 9 FROM path LIMIT 100000', 'VALUES (1, 3), (100001, "
        "-3)')"
        " WHERE method IN ('newton', 'approx_binary_search')");
    return nullptr;
  };
  pthread_attr_t small_stack;
  pthread_attr_init(&small_stack);
  REQUIRE(pthread_attr_setstacksize(&small_stack, std::size_t{256} << 10U) == 0);
  pthread_t thread{};
  std::string result;
  REQUIRE(pthread_create(&thread, &small_stack, solve, &result) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&small_stack);
  CHECK(result == "5000000|5000001 5000000 2|2");
}

}  // namespace
}  // namespace test
