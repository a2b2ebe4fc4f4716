// Lookups in an answer: they lose no row, and take time in proportion to the rows that they find.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

struct Imported : Database {
  Imported() {
    run("CREATE TABLE m(set_id TEXT, element TEXT); INSERT INTO m VALUES (1, 1), (1, 2);"
        "CREATE TABLE people(id INTEGER); INSERT INTO people VALUES (1), (2);"
        "CREATE TABLE arcs(source TEXT, target TEXT); INSERT INTO arcs VALUES (1, 2), (2, 3), (3, 1);"
        "CREATE TABLE pairs(x INTEGER, y INTEGER); INSERT INTO pairs VALUES (1, 2), (2, 3)");
  }

  [[nodiscard]] std::string count(const std::string& from) const {
    return rows("SELECT count(*) FROM " + from);
  }
};

TEST_CASE_FIXTURE(Imported, "IN keeps the affinity and collation of its subquery") {
  CHECK(count("densest_subset('m') WHERE element IN (SELECT id FROM people)") == "2");
  CHECK(count("densest_subset('VALUES (1, ''Ann'')') WHERE element IN (SELECT 'ANN' COLLATE NOCASE)") == "1");
  CHECK(count("max_mean_cut_flow('arcs') WHERE (source, target) IN (SELECT x, y FROM pairs)") == "2");
  CHECK(count("densest_subset('m') WHERE (element, n_sets) IN (SELECT id, 1 FROM people)") == "2");
  CHECK(count("densest_subset('m') WHERE element = 1") == "0");
}

TEST_CASE_FIXTURE(Imported, "a row value that looks like a join is right, or refused with the way round") {
  const std::string condition = " WHERE (element, 1) IN (SELECT id, 1 FROM people)";
  run("CREATE TEMP VIEW hiding AS SELECT * FROM densest_subset('m')" + condition);
  for (const std::string& from : {"densest_subset('m')" + condition, std::string("hiding")}) {
    CHECK(searchable(error("SELECT * FROM " + from)) ==
          Contains("element '1' is compared with 1 in a statement with (a, b) IN (...)"));
  }
  run("DROP VIEW hiding");
  CHECK(rows("WITH s AS MATERIALIZED (SELECT * FROM densest_subset('m')) SELECT count(*) FROM s" +
             condition) == "2");
  CHECK(count("densest_subset('m') WHERE (element, 1) IN (SELECT element, 1 FROM m)") == "2");
  CHECK(count("people CROSS JOIN densest_subset('m') ON id = element WHERE coalesce(id, 0) IN (1, 2)") ==
        "2");
}

TEST_CASE_FIXTURE(Imported, "a row value counts just where it can reach the call") {
  run("PRAGMA case_sensitive_like = 1; CREATE TEMP VIEW unrelated AS SELECT (1, 2) IN (SELECT 1, 2);"
      "create temp view called as select * from densest_subset('m');"
      "create temp view hiding as select * from [Called] where (element, 5) in (select id, 5 from people);"
      "create temp view above as select * from hiding; CREATE TABLE log(n);"
      "create temp trigger logging after insert on log when new.n = 0 begin insert into log select 1 from "
      "above; end");
  const auto refused = Contains("in a statement with (a, b) IN (...)");
  CHECK(searchable(error("SELECT * FROM above")) == refused);
  CHECK(searchable(error("INSERT INTO log VALUES (0)")) == refused);
  CHECK(count("people CROSS JOIN densest_subset('m') ON id = element") == "2");
  CHECK(count("unrelated, people CROSS JOIN called ON id = element") == "2");
}

TEST_CASE_FIXTURE(Imported, "OR works beside NULL and computed arguments") {
  const std::string either = " WHERE (source = '1' OR target = '1')";
  CHECK(count("max_mean_cut_flow('arcs', NULL)" + either) == "2");
  CHECK(count("max_mean_cut_flow('arcs')" + either + " AND threads = (SELECT 1)") == "2");
  CHECK(searchable(
            error("SELECT * FROM densest_subset('m', NULL) WHERE (min_set_size = 1 AND element = '1') OR "
                  "(min_set_size = 2 AND element = '2')")) == Contains("is used but not set"));
}

TEST_CASE_FIXTURE(Imported, "options may be lists on both sides of a join") {
  CHECK(
      count("densest_subset('m') a JOIN densest_layers('m') b USING (element) WHERE a.min_set_size IN (1, 2) "
            "AND b.min_set_size IN (1, 2)") == "8");
}

TEST_CASE_FIXTURE(Imported, "a source that is skipped by NULL may be given by name") {
  const std::string call = "densest_subset('m', NULL, 'VALUES (1, 1), (2, 3)')";
  CHECK(rows("SELECT DISTINCT density FROM " + call + " WHERE weights = 'VALUES (1, 8)'") == "2.0");
  CHECK(rows("SELECT DISTINCT density FROM (SELECT 'VALUES (1, ' || id || ')' AS w FROM people), " + call +
             " WHERE weights = w") == "0.25 0.5");
  CHECK(count("densest_subset('m') WHERE memberships = 'arcs'") == "0");
  std::string many = "SELECT * FROM " + call + " WHERE density > 0";
  for (int term = 0; term < 16; ++term) many += " AND n_sets < " + std::to_string(100 + term);
  CHECK(searchable(error(many)) == Contains("weights is NULL, which SQLite would take for a condition"));
}

TEST_CASE_FIXTURE(Fixture,
                  "a statement that writes to its source sees the first state through MATERIALIZED") {
  run("WITH s AS MATERIALIZED (SELECT min_set_size AS size, element FROM densest_subset('m') WHERE "
      "min_set_size "
      "IN (2, 3)) INSERT INTO m SELECT 100 + size, element || '+' FROM s");
  CHECK(rows("SELECT set_id, element FROM m WHERE set_id > 100") ==
        "102|a+ 102|b+ 102|c+ 103|a+ 103|b+ 103|c+");
}

TEST_CASE_FIXTURE(Fixture, "a correlated subquery that often skips the call still solves once") {
  int n_reads = 0;
  define("note_a_read", [&] { ++n_reads; });
  run("CREATE TABLE p AS " + count_to(1000) +
      "SELECT i AS id FROM n;"
      "CREATE TABLE alias(id INTEGER PRIMARY KEY, name); INSERT INTO alias SELECT id, 'a' FROM p WHERE id % "
      "2");
  CHECK(rows("SELECT count((SELECT density FROM alias CROSS JOIN densest_subset('SELECT * FROM m UNION ALL "
             "SELECT "
             "NULL, note_a_read()') ON element = name WHERE alias.id = p.id)) FROM p") == "500");
  CHECK(n_reads == 1);
}

TEST_CASE_FIXTURE(Fixture, "no solution reaches a later run through the cursor of another statement") {
  // Each opens its cursor, and returns a row before it filters.
  const std::string late =
      "SELECT n_sets FROM (SELECT 0 AS x UNION ALL SELECT 1) LEFT JOIN (SELECT 1 AS y) ON 0 "
      "LEFT JOIN densest_subset('m') ON x AND element = 'a'";
  const Prepared first = prepare(*this, late);
  const Prepared second = prepare(*this, late);
  const auto step = [](const Prepared& statement) {
    REQUIRE(sqlite3_step(statement.get()) == SQLITE_ROW);
    return sqlite3_column_int(statement.get(), 0);
  };
  step(first);
  CHECK(step(first) == 4);
  step(second);
  sqlite3_reset(first.get());
  run("INSERT INTO m VALUES (9, 'a')");
  step(first);
  sqlite3_reset(second.get());
  CHECK(step(first) == 5);
}

TEST_CASE_FIXTURE(Fixture, "arguments that differ only in type are two calls") {
  CHECK(rows("SELECT DISTINCT typeof(min_set_size) FROM (VALUES (2), (2.0)) CROSS JOIN densest_subset('m') "
             "WHERE min_set_size = column1") == "integer real");
}

TEST_CASE_FIXTURE(Fixture, "old solutions are dropped once they stand for 2 million rows") {
  int n_reads = 0;
  define("note_a_read", [&] { ++n_reads; });
  run("CREATE TABLE big AS " + count_to(100000) + "SELECT i, 1 FROM n");
  const auto reads_for = [&](int n_calls) {
    n_reads = 0;  // the first arguments come again at the end
    run(count_to(n_calls + 1) +
        "SELECT count(*) FROM n CROSS JOIN densest_subset('SELECT * FROM big WHERE (SELECT "
        "note_a_read())') WHERE max_rows = 100000 + i % " +
        std::to_string(n_calls));
    return n_reads;
  };
  CHECK(reads_for(7) == 7);
  CHECK(reads_for(21) == 22);
}

TEST_CASE_FIXTURE(Fixture, "text finds the REAL that SQLite reads it as, to the last digit") {
  run("CREATE TABLE t AS " + count_to(3000) +
      "SELECT i, (i * 2654435761) || '.' || (i * i * 7919) || 'e' || (i % 580 - 300) "
      "AS spelt FROM n; CREATE TABLE r(x REAL); INSERT INTO r SELECT spelt FROM t");
  CHECK(rows("SELECT count(*) FROM r CROSS JOIN densest_subset('t') ON element = x") == "3000");
}

/// Checks that `from` has `n_rows` rows, and that SQLite visits few more. Each visit takes an instruction.
void check_linear(const Database& db, const std::string& from, int n_rows) {
  CAPTURE(from);
  const Prepared join = prepare(db, "SELECT count(*) FROM " + from);
  REQUIRE(sqlite3_step(join.get()) == SQLITE_ROW);
  CHECK(sqlite3_column_int(join.get(), 0) == n_rows);
  CHECK(sqlite3_stmt_status(join.get(), SQLITE_STMTSTATUS_VM_STEP, 0) < 60 * n_rows);
}

TEST_CASE("a join is linear whatever the ids") {
  constexpr int n_ids = 2000;
  const char* const letters_in_both_cases =
      "char(65 + i % 2 * 32, 65 + i / 2 % 2 * 32, 65 + i / 4 % 2 * 32, 65 + i / 8 % 2 * 32, "
      "65 + i / 16 % 2 * 32, 65 + i / 32 % 2 * 32, 65 + i / 64 % 2 * 32, 65 + i / 128)";
  for (const std::string id :
       {"'1234567890123456' || (1000 + i)", "9223372036854775807 - i", "'' || (9223372036854775807 - i)",
        "1.0 + i * 1e-15", "'1e' || (400 + i)", "'1e-' || (400 + i)", "printf('%.*c', i, ' ') || 'x'",
        "'x' || printf('%.*c', i, ' ')", "CAST('' || i AS BLOB)", letters_in_both_cases}) {
    CAPTURE(id);
    const Database db;
    db.run("CREATE TABLE t AS " + count_to(n_ids) + "SELECT i AS set_id, " + id + " AS element FROM n");
    for (const std::string call : {"densest_layers('t')", "densest_layers('t', NULL)"}) {
      for (const std::string join : {" JOIN ", " LEFT JOIN ", " CROSS JOIN "})
        check_linear(db, "t" + join + call + " USING (element)", n_ids);
      check_linear(db, "densest_subset('t') JOIN " + call + " USING (element)", n_ids);
    }
  }
}

TEST_CASE("a join on both ends of an arc is linear at a hub") {
  constexpr int n_arcs = 4000;
  const Database db;
  db.run("CREATE TABLE star AS " + count_to(n_arcs / 2) +
         "SELECT 0 AS source, i AS target FROM n UNION ALL SELECT i, 0 FROM n");
  for (const std::string call : {"max_mean_cut_flow('star')", "max_mean_cut_flow('star', NULL)"}) {
    for (const std::string join : {" JOIN ", " LEFT JOIN ", " CROSS JOIN "})
      check_linear(db, "star" + join + call + " USING (source, target)", n_arcs);
    check_linear(db, call + " JOIN star USING (target, source)", n_arcs);
    check_linear(db, call + " a JOIN " + call + " b ON a.source = b.target AND a.target = b.source", n_arcs);
    check_linear(
        db, "star t WHERE (SELECT flow = 0 FROM " + call + " WHERE (source, target) = (t.source, t.target))",
        n_arcs);
    check_linear(db, "json_each((SELECT json_group_array(rowid) FROM star)) JOIN " + call + " ON value = arc",
                 n_arcs);
  }
}

}  // namespace
}  // namespace test
