// Ids and numbers, as people's tables hold them.
#include <cmath>

#include "tests/extension/checks.hpp"

namespace test {
namespace {

/// The distinct ids among `values`, as the extension sees them, with their counts.
std::string tally(const Database& db, const std::string& values, const std::string& collation = "BINARY") {
  const std::string source =
      "SELECT row_number() OVER () AS set_id, column1 COLLATE " + collation + " FROM (VALUES " + values + ")";
  return db.rows("SELECT quote(element), density FROM densest_layers(" + literal(source) + ")");
}

std::string weighted(const std::string& weight) {
  return "densest_subgraph(" + literal("VALUES (1, 1, " + weight + ")") + ") WHERE min_set_size = 1";
}

TEST_CASE_FIXTURE(Fixture, "spellings of one id are one id, and the first is returned") {
  CHECK(tally(*this, "('7'), (7), (7.0), ('007'), ('7.00'), ('+7'), (x'37')") ==
        "'7'|3.0 '+7'|1.0 '007'|1.0 '7.00'|1.0 X'37'|1.0");
  CHECK(tally(*this, "(7.0), ('7'), (1.5), ('1.5'), (1.5), (0), (-0.0), ('0'), ('-0'), (0)") ==
        "0|4.0 1.5|3.0 7.0|2.0 '-0'|1.0");
  CHECK(tally(*this,
              "(-9223372036854775808), (9223372036854775807), ('9223372036854775807'), "
              "('9223372036854775808')") ==
        "9223372036854775807|2.0 -9223372036854775808|1.0 '9223372036854775808'|1.0");
  CHECK(tally(*this, "(x''), (x''), (''), (NULL), ('a '), ('a'), ('A')") ==
        "X''|2.0 'A'|1.0 'a'|1.0 'a '|1.0");
  CHECK(rows("SELECT count(*) FROM densest_subgraph('VALUES (9007199254740993, 9007199254740992.0), (0.3, "
             "0.1 + 0.2)')") == "4");
  CHECK(rows("SELECT hex(element) FROM densest_subgraph('VALUES (CAST(x''610062'' AS TEXT), CAST(x''610063'' "
             "AS TEXT))')") == "610062 610063");
}

TEST_CASE_FIXTURE(Fixture, "thousands of ids come in the order of ORDER BY, whatever their types") {
  constexpr const char* of_every_type =
      "CASE n % 5 WHEN 0 THEN x WHEN 1 THEN x + 0.5 WHEN 2 THEN CAST(x AS TEXT) "
      "WHEN 3 THEN char(200 + n % 900) || x ELSE CAST('b' || x AS BLOB) END";
  for (const std::string id :
       {"x", "x * 1000000007 * 1000003", "'customer_' || x", "CAST(x AS TEXT)", of_every_type}) {
    CAPTURE(id);
    const std::string ids =
        "WITH RECURSIVE v(n, x) AS (SELECT 0, -2000 UNION ALL SELECT n + 1, (n + 1) * 7919 % 4001 - 2000 "
        "FROM v WHERE n < 3000) SELECT 1 AS set_id, " +
        id + " AS element FROM v";
    run("DROP TABLE IF EXISTS many; CREATE TABLE many AS " + ids);
    CHECK(rows("SELECT quote(element) FROM densest_subset('many')") ==
          rows("SELECT quote(element) FROM many ORDER BY element"));
  }
}

TEST_CASE_FIXTURE(Fixture, "rows come in the order of ORDER BY") {
  run("CREATE TABLE v AS VALUES ('b'), (10), (x'00'), ('10x'), (9.5), ('9'), ('100'), (-3), (1e300), "
      "(9223372036854775807),"
      "(9223372036854775808.0), ('a long name 2'), ('a long name 10'), ('\xC3\xA9')");
  CHECK(rows("SELECT quote(element) FROM densest_subset('SELECT 1, * FROM v')") ==
        rows("SELECT quote(column1) FROM v ORDER BY column1"));
}

TEST_CASE_FIXTURE(Fixture, "NOCASE and RTRIM are honoured, and other collations refused") {
  CHECK(tally(*this,
              "('Ann'), ('ANN'), ('A Rather Long Name'), ('a rather long name'), ('[@'), ('{`'), (x'41'), "
              "(x'61')",
              "NOCASE") == "'A Rather Long Name'|2.0 'Ann'|2.0 '[@'|1.0 '{`'|1.0 X'41'|1.0 X'61'|1.0");
  CHECK(tally(*this, "('7 '), (7), ('a  '), ('a'), ('a '), (' '), ('A')", "RTRIM") ==
        "'a  '|3.0 '7 '|2.0 'A'|1.0");
  run("CREATE TABLE e(source TEXT COLLATE NOCASE, target TEXT); INSERT INTO e VALUES ('a', 'B'), ('b', 'A');"
      "CREATE TABLE c(element COLLATE NOCASE, cost); INSERT INTO c VALUES ('X', 2), ('y', 3)");
  CHECK(rows("SELECT element FROM densest_subgraph('e')") == "B a");
  CHECK(rows("SELECT DISTINCT total_cost FROM densest_subset('VALUES (1, ''x''), (1, ''X''), (1, ''Y'')', "
             "NULL, 'c')") == "7");
  sqlite3_create_collation(handle(), "first_letter", SQLITE_UTF8, nullptr,
                           [](void*, int, const void* a, int, const void* b) {
                             return *static_cast<const char*>(a) - *static_cast<const char*>(b);
                           });
  CHECK(refusal_of("SELECT set_id, element COLLATE first_letter FROM m") ==
        Contains("column element has a collation that cannot be honoured"));
}

TEST_CASE_FIXTURE(Fixture,
                  "ids of any spread and type are counted as SQLite counts them, on one thread or two") {
  run("CREATE TABLE n AS " + count_to(70000) + "SELECT i, i * 7919 % 30011 AS k FROM n");
  for (const std::string id :
       {"i / 3", "-i / 3", "k", "k * k * k * 9973", "iif(i < 60000, i / 2, k * 1000003)", "CAST(k AS TEXT)",
        "'p' || k", "'quite a long name ' || k", "iif(k % 2, k, 'x' || k)", "k + 0.5", "CAST(k AS BLOB)",
        "iif(k % 2, 9223372036854775807 - k, k - 9223372036854775807 - 1)", "k * 3", "k * 7",
        "i * (i % 2 * 2 - 1)", "iif(k % 500, 'x' || k, k * 1000003)",
        "iif(i < 99, k * 1000003, iif(i < 50000 OR i % 999, 'x' || i, 5))"}) {
    CAPTURE(id);
    run("DROP TABLE IF EXISTS t; CREATE TABLE t AS SELECT i AS set_id, " + id + " AS element FROM n");
    const std::string expected =
        rows("SELECT quote(element), count(*) FROM t GROUP BY element ORDER BY 2 DESC, element");
    for (const std::string threads : {"1", "2"}) {
      const bool same = rows(
                            "SELECT quote(element), CAST(density AS INTEGER) FROM densest_layers('t', NULL, "
                            "'SELECT element, 1 FROM t') "
                            "WHERE threads = " +
                            threads) == expected;
      CHECK(same);
    }
  }
}

TEST_CASE_FIXTURE(Fixture, "an integer keeps its first spelling while the ids grow in number") {
  run("CREATE TABLE n AS " + count_to(20000) + "SELECT i FROM n");
  for (const std::string value : {"(20000 - i)", "(i * 7919 % 20011 * 1000003)"}) {
    for (const std::string& first : {value + " * 1.0", value + " || ''", value + " || '  '"}) {
      CAPTURE(first);
      run("DROP TABLE IF EXISTS t; CREATE TABLE t(set_id, element COLLATE RTRIM);"
          "INSERT INTO t SELECT i, " +
          first + " FROM n; INSERT INTO t SELECT -i, " + value + " FROM n");
      const bool same = rows("SELECT quote(element), density FROM densest_subset('t') ORDER BY 1") ==
                        rows("SELECT quote(" + first + "), 2.0 FROM n ORDER BY 1");
      CHECK(same);
    }
  }
}

// A slot has only a few bits of an id's hash. Among this many ids, dozens share them with a neighbour.
TEST_CASE_FIXTURE(Fixture, "many sparse integers stay distinct, and others are not taken for them") {
  run("CREATE TABLE t AS " + count_to(380000) + "SELECT i AS set_id, -i * 1000003 AS element FROM n");
  CHECK(rows("SELECT count(*), max(density) FROM densest_subset('t')") == "380000|1.0");
  CHECK(rows("SELECT count(*), max(density) FROM densest_subset('t', NULL, "
             "'SELECT element + 1, 9 FROM t UNION ALL SELECT element, 2 FROM t')") == "380000|0.5");
}

TEST_CASE_FIXTURE(Fixture, "numbers may be text") {
  CHECK(rows("SELECT total_weight FROM " + weighted("' 12.5 '")) == "12.5");
  CHECK(rows("SELECT total_weight FROM " + weighted("'1e3'")) == "1000");
  CHECK(rows("SELECT total_weight FROM " + weighted("'+.5'")) == "0.5");
  CHECK(rows("SELECT total_weight FROM " + weighted("'9223372036854775807'")) == "9223372036854775807");
  CHECK(rows("SELECT total_weight FROM " + weighted("'1e-400'")).empty());
  for (const std::string text :
       {"'$5'", "'5 kg'", "'0x10'", "'1e'", "'.'", "'-'", "'+-1'", "'nan'", "'1 000'", "x'31'"}) {
    CHECK(refusal(weighted(text)) ==
          Contains(("edges: row 1 has weight " + text + ", which is not a number").c_str()));
  }
}

TEST_CASE_FIXTURE(Fixture, "a REAL is its decimal of 15 digits") {
  run("CREATE TABLE one(x); INSERT INTO one VALUES (0)");
  const Prepared query = prepare(
      *this, "SELECT density FROM densest_subgraph('SELECT 1, 1, x FROM one') WHERE min_set_size = 1");
  const Prepared update = prepare(*this, "UPDATE one SET x = ?");
  const auto read_as = [&](double value) {
    sqlite3_bind_double(update.get(), 1, value);
    sqlite3_step(update.get());
    sqlite3_reset(update.get());
    sqlite3_step(query.get());
    const double density = sqlite3_column_double(query.get(), 0);
    sqlite3_reset(query.get());
    return density;
  };
  std::mt19937_64 random(1);
  for (int round = 0; round < 3000; ++round) {
    // The C library rounds an exact half to even, so these exponents give none.
    const int exponent = round % 3 == 0 ? static_cast<int>(random() % 950) + 20
                                        : -10 - static_cast<int>(random() % (round % 3 == 1 ? 80 : 1000));
    const double value = std::ldexp(static_cast<double>(random() >> 11U | 1U), exponent);
    std::array<char, 32> text{};
    REQUIRE(std::snprintf(text.data(), text.size(), "%.14e", value) > 0);
    REQUIRE(read_as(value) == std::strtod(text.data(), nullptr));
  }
  CHECK(read_as(100000000000000.5) == 100000000000001.0);
  CHECK(read_as(0.9999999999999999) == 1);
  CHECK(read_as(999999999999999.9) == 1e15);
}

TEST_CASE_FIXTURE(Fixture, "bad amounts are refused with their id, their value and the fix") {
  const std::string one_set = "densest_subset('VALUES (''p17'', ''a'')', ";
  CHECK(refusal(one_set + "'VALUES (''p17'', ''12,5'')')") ==
        "densest_subset: weights: set 'p17' has weight '12,5', which is not a number; write decimals with a "
        "point; or read the file with CREATE TABLE parsed AS SELECT * FROM "
        "densest_parse_weights(readfile('FILE'))");
  CHECK(refusal(one_set + "'VALUES (''p17'', -1)')") ==
        Contains("set 'p17' has weight -1, which is negative"));
  CHECK(refusal(one_set + "'VALUES (''p17'', '' '')')") == Contains("which is missing"));
  for (const std::string infinity : {"9e999", "''inf''"})
    CHECK(refusal(one_set + "'VALUES (''p17'', " + infinity + ")')") == Contains("which is infinite"));
  CHECK(refusal(one_set + "'VALUES (''p17'', 1), (''p17'', 2.5)')") ==
        Contains("set 'p17' has weight 1 and also 2.5"));
  CHECK(refusal(one_set + "'VALUES (''p18'', 1)')") == Contains("weights: set 'p17' has no row"));
  CHECK(refusal(one_set + "NULL, 'VALUES (''a'', 0)')") ==
        Contains("costs: element 'a' has cost 0, which is not above 0"));
  CHECK(refusal(one_set + "NULL, 'VALUES (''b'', 1)')") == Contains("costs: element 'a' has no row"));
  CHECK(refusal("densest_subgraph('VALUES (1, 2)', 'VALUES (1, 1), (2, 1e-40)')") ==
        Contains("costs: element 2 has cost 1e-40, and the values would span"));
  CHECK(rows("SELECT density FROM " + one_set +
             "'VALUES (''p17'', 1000), (''p17'', ''1e3''), (''other'', ''x''), (NULL, -1)')") == "1000.0");
  CHECK(rows("SELECT DISTINCT density = 1e-37 FROM densest_subgraph('VALUES (1, 2)', 'VALUES (1, 1000), (2, "
             "1e37)')") == "1");
}

TEST_CASE_FIXTURE(Fixture,
                  "long text and a BLOB of the same bytes are two ids, within a batch and across them") {
  const std::string name = "'a rather long name ' || (i / 2 % 3000)";
  const std::string members =
      literal(count_to(24000) + "SELECT 1, iif(i % 2, " + name + ", CAST(" + name + " AS BLOB)) FROM n");
  CHECK(rows("SELECT typeof(element), count(*), count(DISTINCT element) FROM densest_subset(" + members +
             ") GROUP BY 1") == "blob|3000|3000 text|3000|3000");
}

TEST_CASE_FIXTURE(Fixture, "a fault late in a long source is reported from either thread") {
  const std::string edges = literal(count_to(90000) + "SELECT i, i + 1, iif(i = 80000, 'x', 1) FROM n");
  for (const std::string threads : {"1", "2"}) {
    CHECK(refusal("densest_subgraph(" + edges + ") WHERE threads = " + threads) ==
          Contains("edges: row 80000 has weight 'x'"));
  }
}

}  // namespace
}  // namespace test
