// flow_conflicts and flow_plan.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

const std::string lanes =
    "('g', 'A', 0, 5, 0), ('g', 'B', 0, 9, '0'), ('B', 'A', 0, 2, 1), ('h', 'A', 0, 9, 7)";
const std::string trade = "('g', 20), ('h', 2), ('A', -8), ('B', -3)";

TEST_CASE_FIXTURE(Fixture, "each conflict is a sum of supplies and bounds") {
  CHECK(rows("SELECT * FROM flow_conflicts" +
             network("('g', 'A', 0, 50), ('g', 'B', 0, 20), ('g', 'C', 0, 40)",
                     "('g', 120), ('A', -80), ('B', -25), ('C', -10), ('Z', -5)")) ==
        "1|deficit|30|1|demand|A|NULL|NULL|NULL|80 1|deficit|30|1|upper|A|1|g|A|-50 "
        "2|deficit|5|1|demand|B|NULL|NULL|NULL|25 2|deficit|5|1|upper|B|2|g|B|-20 "
        "3|deficit|5|1|demand|Z|NULL|NULL|NULL|5 "
        "4|surplus|40|2|supply|g|NULL|NULL|NULL|120 4|surplus|40|2|upper|g|1|g|A|-50 "
        "4|surplus|40|2|upper|g|2|g|B|-20 4|surplus|40|2|demand|C|NULL|NULL|NULL|-10");
  CHECK(rows("SELECT kind, term, arc, amount FROM flow_conflicts('pipes')") ==
        "deficit|lower|1|5 deficit|upper|2|-3 surplus|lower|1|5 surplus|upper|2|-3");
  CHECK(rows("SELECT * FROM flow_conflicts" + network("(1, 2, 0, 9)", "(1, 4), (2, -4), (3, 0)")).empty());
  CHECK(rows("SELECT * FROM flow_conflicts('SELECT * FROM pipes WHERE 0')").empty());
  CHECK(rows("SELECT size, term, amount FROM flow_conflicts" +
             network("(1, 2, 0, 0), (2, 3, 0, 1)", "(2, -0.5)")) == "0.5|demand|0.5 0.5|upper|0.0");
  CHECK(refusal("flow_conflicts" + network("(1, 2, 0, 9)", "(1, -9e999)")) ==
        Contains("has an infinite demand"));
}

TEST_CASE_FIXTURE(Fixture, "a conflict's arc may be NULL, and is still found by a lookup") {
  const std::string call = " FROM flow_conflicts" + network("(1, 2, 0, 3)", "(1, 5), (2, -5)");
  CHECK(rows("SELECT term" + call + " WHERE arc IS NULL") == "demand supply");
  CHECK(rows("SELECT term" + call + " WHERE source IS (SELECT NULL) AND node = 2") == "demand");
  CHECK(rows("SELECT term" + call + " WHERE arc = (SELECT NULL)").empty());
  CHECK(rows("SELECT node" + call + " WHERE arc = 1") == "2 1");
}

TEST_CASE_FIXTURE(Fixture, "a remainder of rounding is no conflict") {
  const std::string thirds = "('g', 2), ('a', -2.0 / 3), ('b', -2.0 / 3), ('c', -2.0 / 3)";
  const std::string lines = "('g', 'a', 0, 9), ('g', 'b', 0, 9), ('g', 'c', 0, ";
  CHECK(rows("SELECT * FROM flow_conflicts" + network(lines + "9)", thirds)).empty());
  CHECK(rows("SELECT DISTINCT kind, round(size, 3) FROM flow_conflicts" + network(lines + "0.5)", thirds)) ==
        "deficit|0.167 surplus|0.167");
}

TEST_CASE_FIXTURE(Fixture, "a plan delivers the most at the least cost") {
  CHECK(rows("SELECT * FROM flow_plan" + network(lanes, trade)) ==
        "1|g|A|0|5|5|0|0|0|7|0 2|g|B|0|9|5|0|0|0|0|0 3|B|A|0|2|2|2|0|0|7|0 4|h|A|0|9|1|7|0|0|7|0");
  CHECK(rows("SELECT flow, cost, in_cut FROM flow_plan" +
             network(lanes, "('g', 20), ('h', 2), ('A', -80)")) == "5|0|1 2|0|0 2|2|1 2|14|0");
  CHECK(rows("SELECT flow, cost FROM flow_plan" +
             network("(1, 2, -9, 9, 0.1), (3, 3, 0, 4, -2)", "(2, 3), (1, -5)")) == "-3|0.3 4|-8.0");
  CHECK(rows("SELECT flow FROM flow_plan" +
             network("(1, 2, 0, NULL, 3)", "(1, 9223372036854775807), (2, '-inf')")) ==
        "9223372036854775807");
  CHECK(rows("SELECT * FROM flow_plan('SELECT * FROM pipes WHERE 0', 'VALUES (1, -5)')").empty());
}

TEST_CASE_FIXTURE(Fixture, "between an infinite supply and an infinite demand, a plan is a maximum flow") {
  const std::string arcs =
      "('s', 'a', 0, 4), ('s', 'b', 0, 2), ('a', 'b', 0, 1), ('b', 'a', 0, 5), ('a', 't', 0, 2), ('b', 't', "
      "0, 9)";
  for (const std::string ends : {"('s', 9e999), ('t', -9e999)", "('s', 'inf'), ('t', '-Infinity'), ('s', 0)"})
    CHECK(rows("SELECT flow, in_cut FROM flow_plan" + network(arcs, ends)) == "3|0 2|1 1|1 0|0 2|1 3|0");
  run("CREATE TABLE d(node, supply, demand); INSERT INTO d VALUES ('s', 'inf', 7), ('t', 1, 'inf')");
  const std::string call = "flow_plan(" + literal("VALUES " + arcs) + ", 'd')";
  CHECK(rows("SELECT sum(flow) FROM " + call + " WHERE in_cut") == "5");
  run("UPDATE d SET demand = 'inf'");
  CHECK(refusal(call) == Contains("node 's' has both an infinite supply and an infinite demand"));
  CHECK(refusal("flow_plan" + network(arcs, "('s', 'inf'), ('s', 4), ('t', -1)")) ==
        Contains("has supply inf and also 4"));
}

TEST_CASE_FIXTURE(Fixture, "where no plan is best, the error names arcs") {
  CHECK(refusal("flow_plan('pipes')") ==
        Contains("node 'a' lacks 2, held by arc 1 ('a' to 'b', lower 5), arc 2 ('b' to 'a', upper 3)"));
  CHECK(refusal("flow_plan" +
                network("(1, 2, 0, NULL), (1, 3, 0, 4), (3, 2, -9e999, 0)", "(1, 'inf'), (3, '-inf')")) ==
        Contains("the delivery is unbounded: an infinite supply reaches an infinite demand, with no bound on "
                 "arc 1 (1 to 2), arc 3 (3 to 2);"));
  CHECK(refusal("flow_plan" + network("(1, 2, 0, NULL, -3), (2, 3, 0, NULL, 9), (2, 1, 0, NULL, 2)")) ==
        Contains("the saving is unbounded: the costs round a cycle sum to less than 0, with no bound on arc "
                 "1 (1 to 2), arc 3 (2 to 1);"));
  CHECK(rows("SELECT flow FROM flow_plan" + network("(1, 2, 0, NULL, -3), (2, 1, 0, NULL, 3)")) == "0 0");
}

TEST_CASE_FIXTURE(Fixture, "costs that cannot be meant are refused") {
  CHECK(refusal("flow_plan" + network("(1, 2, -1, 5, -3)")) ==
        Contains("row 1 has cost -3 and a lower bound below 0"));
  CHECK(refusal("flow_plan" + network("(1, 2, 0, 5, -9e999)")) ==
        Contains("row 1 has cost -inf, which is infinite"));
  CHECK(refusal("flow_plan" + network("(1, 2, 0, 5, '$4')")) ==
        Contains("row 1 has cost '$4', which is not a number"));
  CHECK(refusal("flow_plan" + network("(1, 2, 0, 5, 1e-20), (1, 2, 0, 5, 1e20)")) ==
        Contains("span over 36 digits"));
  CHECK(
      rows("SELECT cost FROM flow_plan('SELECT 1, 2, 0, 5, 3 AS upper_penalty', 'VALUES (1, 1), (2, -1)')") ==
      "0");
  CHECK(rows("SELECT * FROM flow_conflicts" + network("(1, 2, -1, 5, 'free')")).empty());
}

TEST_CASE_FIXTURE(Fixture, "costs are found by name, and are never dropped in silence") {
  const auto total = [&](const std::string& arcs) {
    return rows("SELECT sum(cost) FROM flow_plan(" + arcs + ", 'VALUES (1, 9), (2, -4)')");
  };
  run("CREATE TABLE a(Cost, source, target, capacity); INSERT INTO a VALUES (3, 1, 2, 5);"
      "CREATE TABLE b(source, target, cost); INSERT INTO b VALUES (1, 2, '3');"
      "CREATE TABLE c(src, dst, capacity, \"unit price\"); INSERT INTO c VALUES (1, 2, 5, 3)");
  for (const std::string& arcs :
       {literal("a"), literal("b"),
        std::string("(SELECT densest_pack_arcs(src, dst, capacity, 'cost', 3) FROM c)")})
    CHECK(total(arcs) == "12");
  for (const std::string arcs : {"'c'", "'SELECT * FROM c'"})
    CHECK(as_advised("flow_plan(" + arcs + ", 'VALUES (1, 9), (2, -4)')", "is the cost", "cost") == "12");
  CHECK(total("'SELECT src, dst, capacity FROM c'") == "0");
  CHECK(rows("SELECT DISTINCT size FROM flow_conflicts('b', 'VALUES (1, 3), (2, -4)')") == "1");
}

TEST_CASE_FIXTURE(Fixture, "conflicts and plans are the same for every order of the rows") {
  run("CREATE TABLE r AS " + count_to(290) +
      "SELECT i % 60 AS source, i * i % 59 AS target, -(i % 3) AS lower, i % 7 AS upper, i % 4 AS cost FROM "
      "n;"
      "CREATE TABLE s AS " +
      count_to(50) + "SELECT i AS node, (2 * i - 47) / 2 AS supply FROM n");
  for (const auto& [columns, order] :
       {std::pair("conflict, node, source, target, amount FROM flow_conflicts", ""),
        {"source, target, flow, in_cut, source_price FROM flow_plan", " ORDER BY 1, 2, 3"}}) {
    for (const std::string arcs : {"SELECT * FROM r", "SELECT source, target, lower, upper FROM r"}) {
      const auto rows_of = [&, start = std::string("SELECT ") + columns,
                            end = order](const std::string& sorted) {
        return rows(start + "(" + literal(arcs + sorted) + ", " + literal("SELECT * FROM s" + sorted) + ")" +
                    end);
      };
      CHECK(rows_of("").size() > 100);
      CHECK(rows_of(" ORDER BY 2 DESC") == rows_of(""));
    }
  }
}

}  // namespace
}  // namespace test
