// The functions inside larger queries.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

/// `counted` is a source that counts how often it is read.
struct Counting : Fixture {
  Counting() {
    define("note_a_read", [this] { ++n_reads; });
    run("CREATE TEMP VIEW counted AS SELECT * FROM m UNION ALL SELECT NULL, note_a_read();"
        "CREATE TABLE k(size); INSERT INTO k VALUES (2), (3), (4)");
  }

  int n_reads = 0;
};

TEST_CASE_FIXTURE(Counting, "arguments and options may come from other tables") {
  const std::string expected = "2|4 3|1";
  CHECK(rows("SELECT DISTINCT size, n_sets FROM k, densest_subset('m') WHERE min_set_size = size") ==
        expected);
  CHECK(rows("SELECT DISTINCT size, n_sets FROM densest_subset('m') JOIN k ON min_set_size = size") ==
        expected);
  CHECK(rows("SELECT DISTINCT size, n_sets FROM k LEFT JOIN densest_subset('m') ON min_set_size = size") ==
        expected + " 4|NULL");
  CHECK(rows("SELECT size, (SELECT n_sets FROM densest_subset('m') WHERE min_set_size = size) FROM k") ==
        expected + " 4|NULL");
  CHECK(rows("SELECT DISTINCT size, n_sets FROM densest_subset('SELECT * FROM m WHERE set_id <= ' || size), "
             "k") == "2|2 3|3 4|4");
}

TEST_CASE_FIXTURE(Counting, "an option that cannot reach the call is an error, and is never dropped") {
  for (const std::string from :
       {"densest_subset('m') WHERE min_set_size > 2", "densest_subset('m') WHERE min_set_size <> 1",
        "densest_subset('m') WHERE min_set_size + 0 = 3", "densest_subset('m') WHERE min_set_size IS NULL",
        "densest_subset('m') WHERE min_set_size = 3 OR element = 'a'"}) {
    CAPTURE(from);
    CHECK(refusal(from) == Contains("min_set_size is used but not set; write min_set_size = value"));
  }
  // Versions of SQLite plan these differently. None may run the default.
  for (const std::string from :
       {"k LEFT JOIN densest_subset('m') ON size = 3 WHERE min_set_size = 3",
        "densest_subset('m') CROSS JOIN k WHERE min_set_size = size AND size + 0 = 3"}) {
    CAPTURE(from);
    const std::string query = "SELECT DISTINCT n_sets FROM " + from;
    if (code(query) == SQLITE_OK) {
      CHECK(rows(query) == "1");
    } else {
      CHECK(searchable(error(query)) == Contains("min_set_size is used but not set"));
    }
  }
}

TEST_CASE_FIXTURE(Fixture, "OR, IN, LIMIT and ORDER BY work") {
  CHECK(rows("SELECT element FROM densest_subset('m') WHERE element = 'a' OR element > 'b'") == "a c");
  CHECK(rows("SELECT element FROM densest_subset('m') WHERE element = 'a' OR density = 0 OR rowid = -1") ==
        "a");
  CHECK(rows("SELECT element FROM densest_subset('m') WHERE element IN ('c', 'z', 'a')") == "a c");
  CHECK(rows("SELECT element FROM densest_subset('m') LIMIT 1 OFFSET 1") == "b");
  CHECK(rows("SELECT element FROM densest_subset('m') ORDER BY element DESC LIMIT 2") == "c b");
  CHECK(rows("SELECT min_set_size, n_sets FROM densest_subset('m') WHERE min_set_size IN (3, 2) AND element "
             "= 'a' ORDER BY 1") == "2|4 3|1");
  CHECK(
      rows("SELECT count(*), sum(n_sets) FROM densest_subset WHERE (memberships = 'm' AND min_set_size = 2) "
           "OR (memberships = 'm' AND min_set_size = 3)") == "6|15");
  CHECK(rows("SELECT memberships, weights, method FROM densest_subset('m', NULL) WHERE method IS 'NEWTON' "
             "LIMIT 1") == "m|NULL|NEWTON");
}

TEST_CASE_FIXTURE(Fixture, "TEMP views, CREATE TABLE AS, two calls and nested calls work") {
  run("CREATE TEMP VIEW best AS SELECT element FROM densest_subset('m'); CREATE TABLE saved AS SELECT * FROM "
      "best");
  CHECK(rows("SELECT * FROM saved") == "a b c");
  CHECK(rows("SELECT element, a.n_sets, b.n_sets FROM densest_subset('m') a JOIN densest_subset('m') b USING "
             "(element) "
             "WHERE b.min_set_size = 3 AND element < 'c'") == "a|4|1 b|4|1");
  CHECK(elements("SELECT * FROM m WHERE element NOT IN best AND set_id <> 5") == "e f");
  run("INSERT INTO m SELECT 9, element FROM densest_subset('m'); DELETE FROM m WHERE element NOT IN best");
  CHECK(rows("SELECT count(*) FROM m") == "13");
}

TEST_CASE_FIXTURE(Fixture, "UPDATE FROM, nested joins, and right and full joins work") {
  run("CREATE TABLE p(name, score); INSERT INTO p VALUES ('a', 0), ('z', 0);"
      "UPDATE p SET score = n_sets FROM densest_subset('m') WHERE element = name AND min_set_size = 3");
  CHECK(rows("SELECT * FROM p") == "a|1 z|0");
  CHECK(rows("SELECT p.name, n_sets FROM p LEFT JOIN (p AS q JOIN densest_subset('m') ON element = q.name) "
             "ON q.name = p.name") == "a|4 z|NULL");
  CHECK(rows("SELECT name, element FROM p RIGHT JOIN (SELECT * FROM densest_subset('m')) ON element = name "
             "ORDER BY 2") == "a|a NULL|b NULL|c");
  CHECK(
      rows("SELECT name, n_sets FROM p FULL JOIN (SELECT * FROM densest_subset('m') WHERE min_set_size = 3) "
           "ON element = name ORDER BY element") == "z|NULL a|1 NULL|1 NULL|1");
}

TEST_CASE_FIXTURE(Fixture, "a prepared statement sees new data each time that it runs") {
  const Prepared query = prepare(
      *this,
      "SELECT (SELECT count(*) FROM densest_subset(?) WHERE density > column1) FROM (VALUES (0), (1))");
  sqlite3_bind_text(query.get(), 1, "m", -1, nullptr);
  const auto first_row = [&] {
    REQUIRE(sqlite3_step(query.get()) == SQLITE_ROW);
    const int count = sqlite3_column_int(query.get(), 0);
    REQUIRE(sqlite3_step(query.get()) == SQLITE_ROW);
    sqlite3_reset(query.get());
    return count;
  };
  CHECK(first_row() == 3);
  run("INSERT INTO m VALUES (7, 'z'), (8, 'z')");
  CHECK(first_row() == 1);
}

TEST_CASE_FIXTURE(Counting, "a join with 100,000 rows solves once, and looks ids up") {
  run("CREATE TABLE people AS " + count_to(100000) + "SELECT iif(i <= 6, char(96 + i), i) AS name FROM n");
  for (const std::string query :
       {"SELECT count(density) FROM people JOIN densest_subset('counted') ON element = name",
        "SELECT count(density) FROM people LEFT JOIN densest_subset('counted') ON element = name",
        "SELECT count(density) FROM people CROSS JOIN densest_subset('counted') WHERE element = name",
        "SELECT count((SELECT density FROM densest_subset('counted') WHERE element = name)) FROM people",
        "SELECT count(*) FROM people WHERE name IN (SELECT element FROM densest_subset('counted'))"}) {
    CAPTURE(query);
    n_reads = 0;
    CHECK(rows(query) == "3");
    CHECK(n_reads == 1);
  }
  n_reads = 0;
  CHECK(rows("SELECT count(*) FROM people CROSS JOIN densest_subset('counted') ON element = name WHERE "
             "method IN ('auto', 'newton')") == "6");
  CHECK(n_reads == 2);

  const Prepared join =
      prepare(*this,
              "SELECT count(layer) FROM people LEFT JOIN densest_layers('SELECT name AS set_id, name "
              "FROM people LIMIT 1000') ON element = name");
  REQUIRE(sqlite3_step(join.get()) == SQLITE_ROW);
  CHECK(sqlite3_column_int(join.get(), 0) == 1000);
  CHECK(sqlite3_stmt_status(join.get(), SQLITE_STMTSTATUS_VM_STEP, 0) < 100000 * 50);
}

TEST_CASE_FIXTURE(Fixture, "a lookup finds what a scan finds, under every affinity and collation") {
  run("CREATE TABLE v AS VALUES (7), ('007'), ('8'), (9.0), (1.5), ('2.50'), ('Ann'), ('bob '), (x'37'), (' "
      "3'), ('1e1'), ('A Rather Long Name')");
  for (const std::string type :
       {"", "INTEGER", "REAL", "TEXT", "TEXT COLLATE NOCASE", "TEXT COLLATE RTRIM"}) {
    CAPTURE(type);
    run("DROP TABLE IF EXISTS probe; DROP TABLE IF EXISTS stored; CREATE TABLE probe(x " + type +
        ");"
        "INSERT INTO probe SELECT * FROM v UNION ALL VALUES ('7'), (8), (2.5), ('ANN'), ('bob'), (3), (10), "
        "(NULL), ('a rather long name');"
        "CREATE TABLE stored(element); INSERT INTO stored SELECT element FROM densest_subset('SELECT 1, * "
        "FROM v')");
    CHECK(rows("SELECT probe.rowid, quote(element) FROM probe LEFT JOIN densest_subset('SELECT 1, * FROM v') "
               "ON x = element ORDER BY 1, 2") ==
          rows("SELECT probe.rowid, quote(element) FROM probe LEFT JOIN stored NOT INDEXED ON (x = element) "
               "IS TRUE ORDER BY 1, 2"));
  }
}

TEST_CASE_FIXTURE(Fixture, "options take whole numbers in any type, and nothing else") {
  CHECK(rows("SELECT DISTINCT n_sets FROM densest_subset('m') WHERE min_set_size = 3.0 AND threads = '2' AND "
             "distinct_sets = TRUE") == "1");
  const std::string call = "densest_communities('m') WHERE ";
  CHECK(refusal(call + "top = 0") == "densest_communities: top is 0; it must be a whole number, 1 or more");
  CHECK(refusal(call + "min_set_size = 1.5") == Contains("min_set_size is 1.5; it must be a whole number"));
  CHECK(refusal(call + "threads = NULL") == Contains("threads is NULL"));
  CHECK(refusal(call + "distinct_sets = 'yes'") == Contains("distinct_sets is 'yes'; it must be 0 or 1"));
  CHECK(refusal(call + "max_rows = 2147483648") == Contains("from 1 to 2147483647"));
  CHECK(refusal(call + "method = 'greedy'") == Contains("method is 'greedy'; it must be 'auto', 'newton'"));
  CHECK(refusal(call + "prune = 0") == Contains("prune = 0 does not apply to method 'auto'"));
  CHECK(refusal(call + "edges = 'm'") == Contains("both memberships and edges are given"));
  CHECK(refusal("densest_layers WHERE edges = 'VALUES (1, 2, 3)' AND weights = 'VALUES (1, 1)'") ==
        Contains("have a weight column already"));
}

TEST_CASE_FIXTURE(Fixture, "every function refuses what it cannot honour") {
  const auto check_refuses = [&](const std::string& call, const std::string& option,
                                 const std::string& value) {
    CHECK(refusal(call + " WHERE " + option + " = " + value) ==
          Contains((option + " does not apply to this function").c_str()));
  };
  for (const std::string& function : density_functions) {
    CHECK(refusal(function) == Contains((function + ": memberships or edges is missing").c_str()));
    CHECK(refusal(function + "(NULL)") == Contains("is missing"));
    if (function != "densest_communities") check_refuses(function + "('m')", "top", "3");
  }
  for (const std::string& function : std::span(density_functions).subspan(3))
    check_refuses(function + "('m')", "including", "'m'");
  for (const std::string& function : mean_cut_functions) {
    CHECK(refusal(function) == Contains((function + ": arcs is missing").c_str()));
    CHECK(refusal(function + "('pipes') WHERE method = 'parametric'") == Contains("is for density only"));
    for (const std::string option : {"min_set_size", "distinct_sets", "top", "including"})
      check_refuses(function + "('pipes')", option, "1");
  }
}

}  // namespace
}  // namespace test
