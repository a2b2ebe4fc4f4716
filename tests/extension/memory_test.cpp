// Running out of memory. This program replaces operator new, and SQLite's allocator, with ones that can fail.
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <fstream>

#include "core/support/platform.hpp"
#include "tests/extension/checks.hpp"
#include "tests/support/packed_bytes.hpp"

namespace {

std::atomic<std::int64_t> n_live = 0;
std::atomic<std::int64_t> until_failure = 0;  ///< the allocation that brings it to 0 fails
std::atomic<std::size_t> largest_block = 0;

bool fails() { return --until_failure == 0; }

sqlite3_mem_methods real_allocator;

void install_allocator() {
  sqlite3_shutdown();
  if (real_allocator.xMalloc == nullptr) sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real_allocator);
  sqlite3_mem_methods failing = real_allocator;
  failing.xMalloc = [](int size) { return fails() ? nullptr : real_allocator.xMalloc(size); };
  failing.xRealloc = [](void* block, int size) {
    return fails() ? nullptr : real_allocator.xRealloc(block, size);
  };
  REQUIRE(sqlite3_config(SQLITE_CONFIG_MALLOC, &failing) == SQLITE_OK);
}

}  // namespace

DENSEST_EXPORT void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  largest_block = std::max<std::size_t>(largest_block, size);
  void* block = fails() ? nullptr : std::malloc(size);
  n_live += block != nullptr ? 1 : 0;
  return block;
}

DENSEST_EXPORT void* operator new(std::size_t size) {
  void* block = operator new(size, std::nothrow);
  return block != nullptr ? block : throw std::bad_alloc();
}

[[gnu::noinline]] DENSEST_EXPORT void operator delete(void* block) noexcept {
  n_live -= block != nullptr ? 1 : 0;
  std::free(block);
}

DENSEST_EXPORT void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }

namespace test {
namespace {

/// Fails allocation 1, then allocation 2, and so on, until the query needs no more.
void fail_each_allocation(const Database& db, const std::string& query) {
  CAPTURE(query);
  const std::string expected = db.rows(query);
  std::int64_t n_refused = 0;
  for (std::int64_t nth = 1;; ++nth) {
    const std::int64_t live_before = n_live;
    const std::int64_t used_before = sqlite3_memory_used();
    int result = SQLITE_OK;
    bool reached = false;
    bool same = false;
    {
      const Prepared statement = prepare(db, query);
      until_failure = nth;
      result = sqlite3_step(statement.get());
      reached = until_failure.exchange(0) <= 0;
      same = result == SQLITE_ROW &&
             expected == reinterpret_cast<const char*>(sqlite3_column_text(statement.get(), 0));
    }
    const std::int64_t leaked = n_live - live_before;
    REQUIRE((result == SQLITE_NOMEM || same));
    REQUIRE(leaked == 0);
    REQUIRE(sqlite3_memory_used() <= used_before + 256);  // the connection keeps its last message
    n_refused += result == SQLITE_NOMEM ? 1 : 0;
    if (!reached) break;
  }
  CHECK(n_refused > 100);
  CHECK(db.rows(query) == expected);
}

TEST_CASE("each allocation may fail, with SQLITE_NOMEM, no leak, and a connection that still works") {
  install_allocator();
  const Fixture db;
  const std::string sources =
      "('m', 'SELECT set_id, 0.1 * set_id FROM m', 'SELECT element COLLATE NOCASE, 1e30 FROM m')";
  const auto check = [&](const std::string& column, const std::string& from) {
    fail_each_allocation(db, "SELECT sum(" + column + ") FROM " + from);
  };
  check("density", "densest_sets" + sources + " WHERE distinct_sets = 1 AND including = 'VALUES (''a'')'");
  check("density", "densest_layers" + sources + " WHERE element = 'd'");
  check("density", "densest_communities" + sources);
  check("share", "densest_proof" + sources);
  for (const std::string& method : density_methods) {
    check("low", "densest_trace('m') WHERE method = " + literal(method));
  }
  check("density",
        "m JOIN densest_subgraph('VALUES (1, ''2.0''), (2, ''0.5'')') AS s ON m.set_id = s.element");
  check("flow", "max_mean_cut_flow('pipes', 'VALUES (''a'', 0.5), (''b'', -0.5)')");
  check("mean", "max_mean_cut_arcs('pipes') WHERE method = 'approx_binary_search'");
  check("upper_bound",
        "densest_budget('VALUES (5, 1), (5, 2), (6, 2), (6, 3), (7, 3), (7, 4), (8, 4), (8, 1)', 3.5)");
  check("upper_bound", "densest_at_least('VALUES (5, 1), (6, 2), (6, 3), (6, 4)', 2)");
  check("upper_bound", "densest_budget('m') WHERE budget IN (3, 4) AND including = 'VALUES (''e'')'");
  check("upper_bound",
        "densest_curve('m', NULL, 'SELECT element, iif(element = ''d'', 9e999, 0.5) FROM m') WHERE including "
        "= 'VALUES (''e'')'");
  check("n_sets", "densest_components('m')");
  check("core", "densest_cores('m')");
  check("core",
        "densest_cores('SELECT 1 AS source, 2 AS target, 3 UNION ALL VALUES (2, 1, 3), (4, NULL, 1)')");
  check("n",
        "densest_check WHERE arcs = 'SELECT source, target, upper AS cap FROM pipes' AND edges = 'VALUES (1, "
        "2), (1, 2)'");
  check("density", "densest_blocks('m', 'geometric', 2)");
  check("weight", "densest_block_edges('m') WHERE discount = 1");
  const std::string sides = "('SELECT *, 0.3, 1e30 FROM pipes UNION ALL VALUES (''b'', ''c'', 1, 2, 1, 1)')";
  check("flow", "flow_bottlenecks" + sides);
  check("penalty", "flow_repair" + sides);
  check("shortage", "flow_shortage('pipes', 'VALUES (''a'', 20), (''b'', -30), (''z'', -0.5)')");
  const std::string with_limits =
      "('pipes', 'SELECT ''a'' AS node, 9e999 AS supply, 3 AS demand, 2 AS priority UNION ALL VALUES (''b'', "
      "1, 30, 1)')";
  check("shortage", "flow_shortage" + with_limits);
  check("flow", "flow_bottlenecks" + with_limits);
  check("unmet", "flow_plan" + with_limits);
  check("amount", "flow_conflicts('pipes', 'VALUES (''a'', 20), (''b'', -30), (''z'', -0.5)')");
  check("flow", "flow_plan('pipes', 'VALUES (''a'', 9e999), (''b'', -30), (''z'', -0.5)')");
  check("cost",
        "flow_plan('SELECT *, 0.5 FROM pipes UNION ALL VALUES (''b'', ''c'', 0, NULL, -1)', 'VALUES (''a'', "
        "7), (''c'', -9)')");
  check("n", "densest_check" + sources + " WHERE arcs = 'pipes' AND supplies = 'absent'");
  check("n", "densest_check('VALUES (1, ''a''), (2, ''A'')')");
  check("n",
        "densest_check WHERE edges = CAST('Title' || char(10) || 'from,to' || char(10) || 'a,b' AS BLOB)");
  check("density",
        "densest_subgraph((SELECT densest_pack_edges(source, target, weight) FROM densest_parse_edges(',a,b' "
        "|| char(10) || 'a,0,2.5' || char(10) || 'b,2.5,0', 'matrix')))");
  check("element",
        "densest_parse_memberships('1' || char(9) || '[''a long item with a name'', 2]', 'lists')");
  check("density",
        "densest_sets((SELECT densest_pack_memberships(set_id, element, 0.1 * set_id) FROM m), NULL, "
        "(SELECT densest_pack_costs(element, '2') FROM m)) WHERE including = (SELECT "
        "densest_pack_elements('a'))");
  check(
      "core",
      "(SELECT densest_pack_edges(set_id, element) AS part FROM m GROUP BY set_id % 2), densest_cores(part)");
  check("penalty",
        "flow_repair((SELECT densest_pack_arcs(source, target, lower, upper, 'upper_penalty', 2.5) FROM "
        "pipes), "
        "(SELECT densest_pack_demands(source, 2 * upper - 12) FROM pipes))");
  check("weight", "densest_parse_edges(" +
                      blob("Title\nsource;target;weight\n\"a\"\"\";Zo\xEB;1,5\nb;c;2\n") +
                      ") WHERE encoding = 'windows-1252'");
  check("cost",
        "densest_parse_network(" +
            literal(",east,west,supply\nmill,$4,$6,30\nport,$5,$3,20\nyard,,$9,5\ndam,$1,,5\ndemand,25,25") +
            ", 'matrix')");
}

const std::string large_query =
    "SELECT count(*) FROM densest_subgraph(" + literal(count_to(3'000'000) + "SELECT i, i + 1 FROM n") + ")";

TEST_CASE_FIXTURE(Fixture, "a large query stops at SQLite's hard heap limit") {
  for (const std::string threads : {"1", "2"}) {
    sqlite3_hard_heap_limit64(20'000'000);
    const int result = code(large_query + " WHERE threads = " + threads);
    const std::string small = elements("m");
    sqlite3_hard_heap_limit64(0);
    CHECK(result == SQLITE_NOMEM);
    CHECK(small == "a b c");
  }
}

TEST_CASE_FIXTURE(Fixture, "packing stops at the hard heap limit too") {
  sqlite3_hard_heap_limit64(10'000'000);
  const int result = code(count_to(3'000'000) + "SELECT length(densest_pack_edges(i, i + 1)) FROM n");
  const std::string small =
      rows("SELECT element FROM densest_subset((SELECT densest_pack_memberships(set_id, element) FROM m))");
  sqlite3_hard_heap_limit64(0);
  CHECK(result == SQLITE_NOMEM);
  CHECK(small == "a b c");
}

TEST_CASE_FIXTURE(Fixture, "a packed value that claims a billion rows is refused with no large allocation") {
  using packed::integers;
  constexpr std::uint32_t billion = 1'000'000'000;
  const std::string one_id = integers(1, {0}) + integers(7, {0});
  const std::string start = packed::heading(1, 0, billion) + integers(0, {}) + one_id + one_id;
  for (const std::string& lists :
       {integers(1, {0}) + integers(0, {0}), integers(billion, {0}) + integers(0, {0}),
        integers(billion, {0}) + packed::list_head(billion, 1, 0),
        integers(billion, {0}) + packed::list_head(billion, 0, 0)}) {
    largest_block = 0;
    CHECK(refusal("densest_subset(" + blob(packed::sealed(start + lists)) + ") WHERE max_rows = 2e9") ==
          Contains("the packed value is damaged"));
    CHECK(largest_block < 100'000);
  }
}

/// 12 MB of VALUES.
std::string long_source() {
  std::string text = "VALUES (0, 0)";
  while (text.size() < 12'000'000) text += ",(1,2)";
  return text;
}

TEST_CASE_FIXTURE(Fixture, "the text of a source obeys the heap limit and the progress handler") {
  const std::string text = long_source();
  const Prepared query = prepare(*this, "SELECT count(*) FROM densest_subgraph(?)");
  sqlite3_bind_text(query.get(), 1, text.data(), static_cast<int>(text.size()), nullptr);
  for (const sqlite3_int64 limit : {20'000'000, 50'000'000}) {
    largest_block = 0;
    sqlite3_hard_heap_limit64(limit);
    const int result = sqlite3_step(query.get());
    sqlite3_hard_heap_limit64(0);
    sqlite3_reset(query.get());
    CHECK(result == SQLITE_NOMEM);
    CHECK(largest_block < 2 * text.size());
  }
  // Under this limit, parsing the text would give SQLITE_NOMEM, so the handler must have run before that.
  sqlite3_progress_handler(handle(), 100, [](void*) { return 1; }, nullptr);
  sqlite3_hard_heap_limit64(45'000'000);
  const int result = sqlite3_step(query.get());
  sqlite3_hard_heap_limit64(0);
  CHECK(result == SQLITE_INTERRUPT);
}

#if defined(__linux__) && !defined(DENSEST_SANITIZED)
TEST_CASE_FIXTURE(Fixture, "a large query stops at a cap on the memory of the process") {
  rlimit uncapped{};
  getrlimit(RLIMIT_AS, &uncapped);
  for (const rlim_t megabytes : {2, 12, 40, 100}) {
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlimit capped{pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + (megabytes << 20U),
                        uncapped.rlim_max};
    REQUIRE(setrlimit(RLIMIT_AS, &capped) == 0);
    const int result = code(large_query + " WHERE threads = 2");
    setrlimit(RLIMIT_AS, &uncapped);
    CHECK(result == SQLITE_NOMEM);
    CHECK(elements("m") == "a b c");
  }
}
#endif

}  // namespace
}  // namespace test
