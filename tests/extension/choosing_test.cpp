// densest_budget, densest_at_least, densest_cores and densest_blocks, through SQL.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

const std::string tenths = literal("SELECT DISTINCT element, 0.1 FROM m");

TEST_CASE_FIXTURE(Fixture, "a budget gives the heaviest subset that it pays for") {
  CHECK(rows("SELECT * FROM densest_budget('m', 4) LIMIT 1") == "a|1.25|4|5|5|4|5|1");
  const std::string elements = "SELECT element FROM densest_budget";
  CHECK(rows(elements + "('m', 5)") == "a b c d");  // e or f alone would add nothing
  CHECK(rows(elements + "('m', '3.9')") == "a b c");
  CHECK(rows(elements + "('m', 1e300)") == "a b c d e f");
  for (const std::string budget : {"0", "1", "1e-300"})
    CHECK(rows(elements + "('m', " + budget + ")").empty());
  CHECK(rows(elements + "('m', 0.3, NULL, " + tenths + ")") == "a b c");
  CHECK(rows(elements + "('m', 2, 'SELECT DISTINCT set_id, set_id / 4.0 FROM m')") == "e f");
  CHECK(rows(elements + " WHERE edges = 'VALUES (1, 2, 1), (2, 3, 5)' AND budget = 2") == "2 3");
  CHECK(rows("SELECT DISTINCT budget, n_sets FROM densest_budget('m') WHERE budget IN (2, 3, 6)") ==
        "2|1 3|4 6|6");
  CHECK(rows(elements + "('SELECT * FROM m WHERE 0', 3)").empty());
}

TEST_CASE_FIXTURE(Fixture, "a least cost gives the densest subset that reaches it") {
  const std::string summary =
      "SELECT DISTINCT n_elements, density, upper_bound, proved FROM densest_at_least";
  CHECK(rows(summary + "('m', 0)") == rows(summary + "('m', 3)"));
  CHECK(rows(summary + "('m', 3.1)") == "4|1.25|1.25|1");
  CHECK(rows(summary + "('m', 0.4, NULL, " + tenths + ")") == "4|12.5|12.5|1");
  CHECK(rows(summary + "('m', 6)") == "6|1.0|1.0|1");
  CHECK(refusal("densest_at_least('m', 6.5)") ==
        "densest_at_least: min_cost is 6.5, but the number of elements in sets is only 6; lower it");
  CHECK(refusal("densest_at_least('m', 1, NULL, " + tenths + ")") == Contains("cost only 0.6;"));
  CHECK(refusal("densest_at_least('m', 4) WHERE min_set_size = 3") == Contains("is only 3;"));
}

TEST_CASE_FIXTURE(Fixture, "an open bound is never rounded down, and effort closes it") {
  // Any 3 elements of a ring of 6 hold at most 2 edges, and the bound with no branching is 3.
  run("CREATE TABLE ring AS " + count_to(6) +
      "SELECT i AS source, i % 6 + 1 AS target, 0.1 AS weight FROM n");
  const std::string call =
      "SELECT DISTINCT total_weight, upper_bound > 0.3, proved FROM densest_budget('ring', 3)";
  CHECK(rows(call + " WHERE effort = 0") == "0.2|1|0");  // the REAL 0.3 is below three tenths
  CHECK(rows(call) == "0.2|0|1");
  CHECK(rows(call + " WHERE effort = 1e300") == "0.2|0|1");
}

TEST_CASE_FIXTURE(Fixture, "a limit or an effort must be a number") {
  CHECK(refusal("densest_budget('m')") == Contains("budget is missing; give it as the second argument"));
  CHECK(refusal("densest_at_least('m')") == Contains("min_cost is missing"));
  for (const std::string bad : {"-1", "NULL", "'w'", "9e999", "x'31'"}) {
    CAPTURE(bad);
    CHECK(refusal("densest_budget('m', " + bad + ")") == Contains("; it must be a finite number, 0 or more"));
    CHECK(refusal("densest_at_least('m', 2) WHERE effort = " + bad) == Contains("effort is "));
  }
  for (const std::string call : {"budget('m', 2)", "at_least('m', 2)", "cores('m')", "blocks('m')"})
    CHECK(refusal("densest_" + call + " WHERE method = 'newton'") == Contains("method does not apply"));
}

TEST_CASE_FIXTURE(Fixture, "every element has a core number, the greatest first") {
  CHECK(rows("SELECT * FROM densest_cores('m')") == "a|3 b|3 c|3 d|1 e|1 f|1");
  CHECK(rows("SELECT * FROM densest_cores('m') WHERE min_set_size = 3") == "a|1 b|1 c|1 d|0 e|0 f|0");
  CHECK(rows("SELECT * FROM densest_cores('m', NULL, 'SELECT DISTINCT element, 2 FROM m') LIMIT 1") ==
        "a|1.5");
  CHECK(rows("SELECT * FROM densest_cores WHERE edges = 'VALUES (3, 2, 0.5), (2, 1, 0.25)'") ==
        "2|0.5 3|0.5 1|0.25");
  CHECK(rows("SELECT * FROM densest_cores('SELECT * FROM m WHERE 0')").empty());
}

TEST_CASE_FIXTURE(Fixture, "a block keeps a source apart from the target of the same id") {
  run("CREATE TABLE likes(user_id, item_id); INSERT INTO likes VALUES (2, 1), (1, 1), (1, 2), (2, 2), (3, "
      "1), (3, 1), (7, 7)");
  CHECK(rows("SELECT * FROM densest_blocks('likes') WHERE distinct_sets = 1 AND block = 2") ==
        "2|source|7|0.5|1|1|1|1 2|target|7|0.5|1|1|1|1");
  CHECK(rows("SELECT side, element, density FROM densest_blocks('likes') WHERE top = 1") ==
        "source|1|1.2 source|2|1.2 source|3|1.2 target|1|1.2 target|2|1.2");
  CHECK(rows("SELECT DISTINCT density, n_sources, total_weight FROM densest_blocks("
             "'VALUES (1, 1, 1.5), (1, 2, 1.5), (1, 3, 1.5), (1, 4, 1.5), (2, 1, 0.1), (3, 3, 0)', "
             "'Geometric')") == "3.0|1|6.0 0.1|1|0.1");
  CHECK(rows("SELECT * FROM densest_blocks('SELECT * FROM likes WHERE 0', 'geometric')").empty());
  CHECK(refusal("densest_blocks('likes', 'mean')") ==
        "densest_blocks: measure is 'mean'; it must be 'sum' or 'geometric'");
  CHECK(refusal("densest_blocks") == Contains("edges is missing"));
  CHECK(refusal("densest_blocks('VALUES (1, 2, -1)')") == Contains("row 1 has weight -1"));
}

}  // namespace
}  // namespace test
