#include "tests/extension/checks.hpp"

namespace test {
namespace {

void check_cut(const Database& db, const std::string& call, const std::string& expected) {
  for (const std::string& method : std::span(density_methods).first(4)) {
    CAPTURE(method);
    CHECK(db.rows("SELECT * FROM max_mean_cut" + call + " WHERE method = " + literal(method)) == expected);
  }
}

TEST_CASE_FIXTURE(Fixture, "the mean cut is the side that must give more than it can get") {
  check_cut(*this, "('pipes')", "a|1.0|2|2|1");
  check_cut(*this, network("('a', 'b', 5, 9), ('b', 'a', 0, 3), ('c', 'd', 0, 1)"), "a|1.0|2|2|1");
  for (const std::string upper : {"NULL", "''", "9e999", "1e30", "'1e400'", "990000000000000000"}) {
    check_cut(*this, network("('a', 'b', 5, " + upper + "), ('b', 'a', NULL, 3)"), "a|1.0|2|2|1");
  }
  check_cut(*this, network("('a', 'b', 0, 5), ('b', 'a', 0, 5)"), "");
  check_cut(*this, network("('a', 'b', 5, 9), ('a', 'b', -1e30, 0)"), "");
  check_cut(*this, network("('a', 'b', 0, 1)", "('a', 3), ('b', -3)"), "b|2.0|2|1|1");
  check_cut(*this, network("('a', 'b', 0, 0.5)", "('a', 0.75), ('b', -0.75), ('z', 0)"), "b|0.25|0.25|1|1");
  check_cut(*this, "('SELECT * FROM pipes WHERE 0')", "");
}

TEST_CASE_FIXTURE(Fixture, "supplies must balance, but for rounding") {
  const std::string star = "('a', 'b', 0, 1), ('a', 'c', 0, 1), ('a', 'd', 0, 1)";
  check_cut(*this, network(star, "('a', 1), ('b', -1.0 / 3), ('c', -1.0 / 3), ('d', -1.0 / 3)"), "");
  CHECK(
      refusal("max_mean_cut" + network(star, "('a', 2), ('b', -1)")) ==
      Contains("max_mean_cut: supplies: the part of the network that holds node 'a' has an imbalance of 1;"));
  CHECK(refusal("max_mean_cut" + network(star, "('a', 1), ('b', -0.999)")) ==
        Contains("imbalance of 0.001;"));
  CHECK(refusal("max_mean_cut" + network(star, "('a', 9000000000000001), ('b', -9000000000000000)")) ==
        Contains("imbalance of 1;"));
  CHECK(refusal("max_mean_cut" + network("(1, 2, 0, 1), (3, 4, 0, 1)", "(3, 1), (2, -1)")) ==
        Contains("node 2 has an imbalance of -1"));
  CHECK(refusal("max_mean_cut" + network(star, "('z', -4)")) == Contains("node 'z' is on no arc"));
  CHECK(refusal("max_mean_cut" + network(star, "('a', NULL)")) ==
        Contains("node 'a' has supply NULL, which is missing"));
}

TEST_CASE_FIXTURE(Fixture, "bad bounds are refused with their row") {
  CHECK(refusal("max_mean_cut" + network("(1, 2, 0, 1), (2, 3, 4, 3.5)")) ==
        Contains("arcs: row 2 has lower 4 above upper 3.5, from 2 to 3"));
  CHECK(refusal("max_mean_cut" + network("(1, 2, NULL, -1)")) == Contains("is 0 where it is missing"));
  CHECK(refusal("max_mean_cut" + network("(1, 2, 1e30, NULL)")) ==
        Contains("row 1 has lower 1e+30, which no flow can meet"));
  CHECK(refusal("max_mean_cut" + network("(1, 2, 0, '12,5')")) ==
        Contains("row 1 has upper '12,5', which is not a number"));
  CHECK(refusal("max_mean_cut" + network("(1, 2, 1e-20, 1e20)")) == Contains("span over 36 digits"));
}

TEST_CASE_FIXTURE(Fixture, "a table of arcs may lack bounds only if it has no other numbers") {
  run("CREATE TABLE a AS SELECT target, 4 AS lower, source FROM pipes LIMIT 1;"
      "CREATE TABLE b AS SELECT source, target, upper AS throughput FROM pipes");
  CHECK(rows("SELECT * FROM max_mean_cut_arcs('a')") == "1|a|b|4|NULL|out|4.0");
  CHECK(refusal("max_mean_cut('b')") == Contains("SELECT source, target, throughput AS upper FROM b"));
}

TEST_CASE_FIXTURE(Fixture, "crossing arcs and flows go by row number") {
  const std::string call =
      network("('a', 'b', 5, 9), (NULL, '', NULL, NULL), ('b', 'a', 0, 2), ('a', 'a', 1, 2)");
  CHECK(rows("SELECT * FROM max_mean_cut_arcs" + call) == "1|a|b|5|9|out|1.5 3|b|a|0|2|in|1.5");
  CHECK(rows("SELECT * FROM max_mean_cut_flow" + call) == "1|a|b|3.5|1.5 3|b|a|3.5|1.5 4|a|a|1.0|0.0");
  CHECK(rows("SELECT flow, violation FROM max_mean_cut_flow" +
             network("(1, 2, 0, NULL)", "(1, 9223372036854775807), (2, -9223372036854775807)")) ==
        "9223372036854775807|0");
  CHECK(rows("SELECT max(low), min(high), max(n_chosen) FROM max_mean_cut_trace" + call +
             " WHERE method = 'approx_binary_search'") == "1.5|1.5|1");
}

TEST_CASE_FIXTURE(Fixture, "the flow is the same for every method and row order") {
  run("CREATE TABLE r AS " + count_to(90) +
      "SELECT i % 30 AS source, i * i % 29 AS target, i % 7 - 2 AS lower, i % 7 + i % 3 AS upper FROM n");
  const std::string query = "SELECT source, target, flow, violation FROM max_mean_cut_flow";
  const std::string expected = rows(query + "('r') ORDER BY 1, 2, 3");
  CHECK(rows("SELECT max(violation) = (SELECT mean FROM max_mean_cut('r')) FROM max_mean_cut_flow('r')") ==
        "1");
  for (const std::string& method : std::span(density_methods).first(4)) {
    CHECK(rows(query + "('SELECT * FROM r ORDER BY target DESC') WHERE method = " + literal(method) +
               " ORDER BY 1, 2, 3") == expected);
  }
}

}  // namespace
}  // namespace test
