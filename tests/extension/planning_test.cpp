#include "tests/extension/checks.hpp"

namespace test {
namespace {

const std::string star = "('g', 'A', 0, 50), ('g', 'B', 0, 20), ('g', 'C', 0, 40)";

std::string star_with(const std::string& supply, const std::string& more = "") {
  return network(star, "('g', " + supply + "), ('A', -80), ('B', -25), ('C', -10)" + more);
}

/// Two arcs from a to b that hold 10 and 30, with these further columns, where 60 must pass.
std::string pair_with(const std::string& first, const std::string& second) {
  return network("('a', 'b', 0, 10, " + first + "), ('a', 'b', 0, 30, " + second + ")",
                 "('a', 60), ('b', -60)");
}

TEST_CASE_FIXTURE(Fixture, "bottlenecks come worst first, by amount or by proportion") {
  const std::string call = "SELECT * FROM flow_bottlenecks" + star_with("115");
  CHECK(rows(call) == "1|1|g|A|0|50|80|30|30.0 2|2|g|B|0|20|25|5|5.0");
  CHECK(rows(call + " WHERE relative = 1") == "1|1|g|A|0|50|80|30|0.6 2|2|g|B|0|20|25|5|0.25");
  CHECK(rows(call + " WHERE top = 1") == "1|1|g|A|0|50|80|30|30.0");
  CHECK(rows("SELECT * FROM flow_bottlenecks" + network(star, "('g', 1), ('A', -1)")).empty());
  CHECK(rows("SELECT flow, violation FROM flow_bottlenecks" + network("(1, 2, 5, 9), (2, 1, 0, 2)")) ==
        "3.5|1.5 3.5|1.5");
  CHECK(rows("SELECT count(*) FROM flow_bottlenecks(" +
             literal(count_to(30) + "SELECT i, -i, i, NULL FROM n") + ")") == "30");
}

TEST_CASE_FIXTURE(Fixture, "gives share out a violation, and a give of 0 is hard") {
  const std::string call = "SELECT arc, flow, violation, stretch FROM flow_bottlenecks";
  CHECK(rows(call + pair_with("NULL, ''", "1, 3")) == "1|15|5|5.0 2|45|15|5.0");
  CHECK(rows(call + pair_with("1, 0.25", "1, NULL")) == "1|14|4|16.0 2|46|16|16.0");
  CHECK(rows(call + pair_with("1, 0", "1, 1e20")) == "2|50|20|2.0e-19");
  CHECK(rows(call + pair_with("1, 0", "1, 7") + " WHERE relative = 1") == "1|15|5|0.5 2|45|15|0.5");
  CHECK(
      refusal("flow_bottlenecks" + pair_with("1, 0", "1, 0")) ==
      Contains(
          "no flow: node 'b' lacks 20, held by arc 2 ('a' to 'b', upper 30), arc 1 ('a' to 'b', upper 10);"));
  for (const std::string give : {"-1", "'inf'", "9e999"})
    CHECK(refusal("flow_bottlenecks" + pair_with("1, 1", "1, " + give)) ==
          Contains("a give must be finite and 0 or more"));
  CHECK(refusal("flow_bottlenecks" + pair_with("'x', 1", "1, 1")) ==
        Contains("arcs: row 1 has lower_give 'x', which is not a number"));
  CHECK(refusal("flow_bottlenecks" + pair_with("1e-20, 1", "1e20, 1")) == Contains("span over 36 digits"));
}

TEST_CASE_FIXTURE(Fixture, "a repair changes what is cheapest, and has prices") {
  CHECK(rows("SELECT * FROM flow_repair" + star_with("115")) ==
        "1|g|A|0|50|80|30|30|0|1 2|g|B|0|20|25|5|5|0|1 3|g|C|0|40|10|0|0|0|0");
  const std::string call = "SELECT flow, violation, penalty, target_price - source_price FROM flow_repair";
  CHECK(rows(call + pair_with("1, 2", "1, 3")) == "30|20|40|2 30|0|0|2");
  CHECK(rows(call + pair_with("1, NULL", "1, 0.5")) == "10|0|0.0|0.5 50|20|10.0|0.5");
  for (const std::string hard : {"'inf'", "'+Infinity'", "9e999"})
    CHECK(rows(call + pair_with("1, " + hard, "1, 7")) == "10|0|0|7 50|20|140|7");
  CHECK(rows(call + network("(1, 2, 0, 1)", "(1, 9223372036854775807), (2, -9223372036854775807)")) ==
        "9223372036854775807|9223372036854775806|9223372036854775806|1");
  CHECK(rows(call + network("(1, 2, 5, 9, 2), (2, 1, 0, 2, 1), (2, 2, 3, 4, 1)")) ==
        "5|0|0|-1 5|3|3|1 3|0|0|0");
  CHECK(rows("SELECT * FROM flow_repair('SELECT * FROM pipes WHERE 0')").empty());
  CHECK(refusal("flow_repair" + pair_with("1, '-inf'", "1, 1")) ==
        Contains("row 1 has upper_penalty -inf; a penalty must be 0 or more"));
  CHECK(refusal("flow_repair" + pair_with("1, 1, 1", "1, 1, 1")) == Contains("'column7' has no role"));
}

TEST_CASE_FIXTURE(Fixture, "a repair runs no one-way arc backwards") {
  const std::string supplies = "('a', 5), ('b', -5)";
  CHECK(rows("SELECT flow, violation FROM flow_repair" + network("('b', 'a', -1, 9)", supplies)) == "-5|4");
  const doctest::String message = refusal("flow_repair" + network("('b', 'a', 2, 9)", supplies));
  CHECK(message == Contains("no repair exists: node 'b' lacks 5, held by arc 1 ('b' to 'a', one way);"));
  CHECK(message == Contains("flow_shortage"));
}

TEST_CASE_FIXTURE(Fixture, "one table may hold both gives and penalties, in any order") {
  run("CREATE TABLE a(Upper_Penalty, source, capacity, \"upper give\", target); INSERT INTO a VALUES (2, 1, "
      "10, 1, 2), (3, 1, 30, 3, 2)");
  const std::string call = "('a', 'VALUES (1, 60), (2, -60)')";
  CHECK(rows("SELECT violation FROM flow_bottlenecks" + call) == "5 15");
  CHECK(rows("SELECT violation FROM flow_repair" + call) == "20 0");
  CHECK(rows("SELECT delivered FROM flow_shortage" + call) == "40");
  CHECK(rows("SELECT mean FROM max_mean_cut" + call) == "10.0");
}

TEST_CASE_FIXTURE(Fixture, "a shortage is shared fairly, whatever the supplies sum to") {
  const std::string call = "SELECT * FROM flow_shortage";
  CHECK(rows(call + star_with("200", ", ('Z', -5), ('Y', 7), ('Z', '0'), ('X', 0)")) ==
        "1|Z|5|0|5|0.0 2|A|80|50|30|0.625 3|B|25|20|5|0.8 4|C|10|10|0|1.0");
  CHECK(rows(call + star_with("46")) == "1|A|80|32|48|0.4 1|B|25|10|15|0.4 1|C|10|4|6|0.4");
  CHECK(rows(call + network(star, "('g', 1), ('B', -3), ('A', -1)")) ==
        "1|A|1|0.25|0.75|0.25 1|B|3|0.75|2.25|0.25");
  CHECK(rows(call + "('SELECT * FROM pipes WHERE 0', 'VALUES (1, -0.5)')") == "1|1|0.5|0.0|0.5|0.0");
  CHECK(rows(call + network(star)).empty());
  CHECK(refusal("flow_shortage" + star_with("9", ", ('Z', -5), ('Z', -6)")) ==
        Contains("node 'Z' has demand 5 and also 6"));
  CHECK(refusal("flow_shortage" + star_with("9", ", ('Z', 'x')")) == Contains("node 'Z' has supply 'x'"));
  run("CREATE TABLE d(node COLLATE NOCASE, demand); INSERT INTO d VALUES ('G', -9), ('a', 3), ('z', 1), "
      "('Z', 0)");
  CHECK(rows("SELECT node, served FROM flow_shortage(" + literal("VALUES " + star) + ", 'd')") ==
        "z|0.0 A|1.0");
}

TEST_CASE_FIXTURE(Fixture, "lower bounds that no supply can meet are named") {
  CHECK(refusal("flow_shortage('pipes')") ==
        Contains("node 'a' lacks 2, held by arc 1 ('a' to 'b', lower 5), arc 2 ('b' to 'a', upper 3); see "
                 "which bounds to change with flow_repair"));
  CHECK(rows("SELECT delivered FROM flow_shortage('pipes', 'VALUES (''a'', 20), (''b'', -30)')") == "9");
}

TEST_CASE_FIXTURE(Fixture, "an imbalance is laid at the smaller part, and points to flow_shortage") {
  for (const std::string function : {"max_mean_cut", "flow_bottlenecks", "flow_repair"}) {
    const doctest::String parts =
        refusal(function + network(star + ", ('x', 'y', 0, 9)", "('g', 8), ('A', -5), ('y', -3)"));
    CHECK(parts == Contains(function == "max_mean_cut"
                                ? "holds node 'y' has an imbalance of -3; it has 2 of the 6 nodes"
                                : "too little supply: the group of 2 nodes around node 'y' lacks 3"));
    CHECK(parts == Contains("flow_shortage"));
    CHECK(refusal(function + star_with("120", ", ('Z', -5)")) ==
          Contains("or see who goes short with flow_shortage"));
  }
}

TEST_CASE_FIXTURE(Fixture, "the flow within the mean violates no more than it must") {
  CHECK(rows("SELECT source, target, violation FROM max_mean_cut_flow" +
             network("('g', 'A', 0, 50), ('g', 'B', 0, 5), ('g', 'C', 0, 20), ('C', 'B', 0, 20)",
                     "('g', 95), ('A', -80), ('B', -15)") +
             " WHERE violation > 0") == "g|A|30");
}

TEST_CASE_FIXTURE(Fixture, "the planner's rows are the same for every order of the arcs") {
  run("CREATE TABLE r AS " + count_to(290) +
      "SELECT i % 60 AS source, i * i % 59 AS target, -1 - i % 3 AS lower, i % 7 AS upper FROM n;"
      "CREATE TABLE s AS " +
      count_to(50) + "SELECT i AS node, (2 * i - 51) * 2 AS supply FROM n");
  for (const std::string columns : {"level, source, target, flow FROM flow_bottlenecks",
                                    "source, target, flow, source_price FROM flow_repair",
                                    "level, node, delivered, served FROM flow_shortage"}) {
    const std::string expected = rows("SELECT " + columns + "('r', 's') ORDER BY 1, 2, 3, 4");
    CHECK(expected.size() > 100);
    CHECK(rows("SELECT " + columns +
               "('SELECT * FROM r ORDER BY target DESC', 'SELECT * FROM s ORDER BY 2 DESC') ORDER BY 1, 2, "
               "3, 4") == expected);
  }
}

TEST_CASE_FIXTURE(Fixture, "the planner's functions refuse the options of others") {
  for (const std::string& function : planning_functions) {
    CHECK(refusal(function) == Contains((function + ": arcs is missing").c_str()));
    for (const std::string option : {"method", "prune", "min_set_size", "top", "relative"}) {
      if (function == "flow_bottlenecks" && (option == "top" || option == "relative")) continue;
      CHECK(refusal(function + "('pipes') WHERE " + option + " = 1") ==
            Contains("does not apply to this function"));
    }
  }
}

TEST_CASE_FIXTURE(Fixture, "no one goes short of a remainder that the other functions forgive") {
  run("CREATE TABLE lines(source, target, capacity); CREATE TABLE loads(node, supply);"
      "INSERT INTO lines VALUES ('g', 'a', 9), ('g', 'b', 9), ('g', 'c', 9), ('h', 'd', 9);"
      "INSERT INTO loads VALUES ('g', 2), ('a', -2.0 / 3), ('b', -2.0 / 3), ('c', -2.0 / 3), ('h', 1), ('d', "
      "-1)");
  const std::string short_nodes =
      "SELECT node, shortage FROM flow_shortage('lines', 'loads') WHERE shortage > 0";
  CHECK(rows("SELECT * FROM max_mean_cut('lines', 'loads')").empty());
  CHECK(rows(short_nodes).empty());
  CHECK(rows("SELECT DISTINCT level, served, delivered = demand FROM flow_shortage('lines', 'loads')") ==
        "1|1.0|1");
  run("UPDATE lines SET capacity = 0.25 WHERE target = 'd'");
  CHECK(rows(short_nodes) == "d|0.75");
  run("UPDATE lines SET capacity = 0.5 WHERE target = 'a'");
  CHECK(rows("SELECT node, shortage IN (0.75, 0.166666666666667) FROM (" + short_nodes + ")") == "d|1 a|1");
  // A larger remainder is a shortage, and so is any between whole numbers.
  CHECK(rows("SELECT shortage FROM flow_shortage" + network("(1, 2, 0, 9)", "(1, 0.9999999999), (2, -1)")) ==
        "1.0e-10");
  CHECK(rows("SELECT shortage FROM flow_shortage" +
             network("(1, 2, 0.5, NULL)", "(1, 99999999999999), (2, -1e14)")) == "1.0");
}

TEST_CASE_FIXTURE(Fixture, "flows that are written back as bounds make the network feasible") {
  run("CREATE TABLE a(source, target, lower, upper); CREATE TABLE s(node, supply)");
  const auto is_mended_by = [&](const std::string& function) {
    const std::string mended =
        "SELECT a.source, a.target, iif(violation > 0, min(a.lower, flow), a.lower), "
        "iif(violation > 0, max(a.upper, flow), a.upper) FROM a LEFT JOIN " +
        function + " ON arc = a.rowid";
    return rows("SELECT * FROM max_mean_cut(" + literal(mended) + ", 's')").empty();
  };
  const std::array<std::string, 3> calls = {"(SELECT * FROM flow_bottlenecks('a', 's') WHERE top = 99)",
                                            "flow_repair('a', 's')", "max_mean_cut_flow('a', 's')"};
  run("INSERT INTO a VALUES (1, 2, 0, 1), (1, 2, 0, 1), (1, 2, 0, 1); INSERT INTO s VALUES (1, 4), (2, -4)");
  CHECK(rows("SELECT DISTINCT flow = 1.33333333333334, violation = 1.0 / 3 FROM " + calls[0]) == "1|1");
  std::mt19937 random(1);
  const auto amount = [&] { return std::to_string(random() % 999) + " / 7e" + std::to_string(random() % 3); };
  for (int trial = 0; trial < 60; ++trial) {
    CAPTURE(trial);
    for (const std::string& call : calls) CHECK(is_mended_by(call));
    run("DELETE FROM a");
    for (int arc = 0; arc < 8; ++arc) {
      const std::string ends = std::to_string(arc % 4 + 1) + ", " + std::to_string(random() % 4 + 1);
      run("INSERT INTO a SELECT " + ends + ", low, low + " + amount() + " FROM (SELECT " + amount() +
          " - 9 AS low)");
    }
    run("INSERT INTO a VALUES (1, 2, 0, 0)");
  }
  // Just below a power of ten, the last digit is ten times finer.
  CHECK(rows("SELECT flow = 0.999999999999999 FROM flow_repair" +
             network("(1, 2, 5, 9, 1, 1), (2, 1, 1, 1, 9, 9), (1, 2, 1e-20, 1e-20, 9, 9)") +
             " WHERE arc = 1") == "1");
}

}  // namespace
}  // namespace test
