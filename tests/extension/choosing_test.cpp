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

std::string including(const std::string& values) {
  return " WHERE including = " + literal("VALUES " + values);
}

/// Costs of 1, but for one element.
std::string costing(const std::string& element, const std::string& cost) {
  return literal("SELECT element, iif(element = '" + element + "', " + cost + ", 1) FROM m");
}

TEST_CASE_FIXTURE(Fixture, "included elements count toward the cost, even if they complete nothing") {
  const std::string summary = "SELECT group_concat(element, ''), total_weight, total_cost, proved FROM ";
  CHECK(rows(summary + "densest_budget('m', 4)" + including("('e')")) == "abce|4|4|1");
  CHECK(rows(summary + "densest_budget('m', 2)" + including("('e')")) == "ef|1|2|1");
  CHECK(rows(summary + "densest_budget('m', 2)" + including("('e'), ('d')")) == "de|0|2|1");
  CHECK(rows(summary + "densest_budget('m', 9)" + including("('e')") + " AND min_set_size = 4") == "e|0|1|1");
  CHECK(rows(summary + "densest_at_least('m', 2)" + including("('e')")) == "abcdef|6|6|1");
  CHECK(rows(summary + "densest_at_least('m', 4)" + including("('e')") + " AND min_set_size = 3") ==
        "abce|1|4|1");
  CHECK(refusal("densest_budget('m', 1)" + including("('e'), ('d')")) ==
        "densest_budget: budget is 1, but including has 2 elements; raise it, or include fewer");
  CHECK(refusal("densest_budget('m', 0.15, NULL, " + tenths + ")" + including("('e'), ('d')")) ==
        Contains("the elements in including cost 0.2;"));
}

TEST_CASE_FIXTURE(Fixture, "an infinite cost leaves an element out, with every set that holds it") {
  run("CREATE TABLE rest AS SELECT * FROM m WHERE set_id NOT IN (SELECT set_id FROM m WHERE element = 'a')");
  for (const std::string ban : {"9e999", "'inf'", "' +Infinity'"}) {
    for (const std::string call : {"subset(@", "sets(@", "layers(@", "communities(@", "proof(@", "cores(@",
                                   "curve(@", "budget(@, 3", "at_least(@, 4"}) {
      CAPTURE(call);
      const auto on = [&](const std::string& table) {
        return "SELECT * FROM densest_" + std::string(call).replace(call.find('@'), 1, table);
      };
      CHECK(rows(on("'m'") + ", NULL, " + costing("a", ban) + ")") == rows(on("'rest'") + ")"));
    }
  }
  const std::string without_d = "NULL, " + costing("d", "9e999") + ")";
  CHECK(rows("SELECT * FROM densest_cores('m', NULL, " + costing("e", "9e999") + ") WHERE core = 0") ==
        "f|0");
  CHECK(rows("SELECT element FROM densest_subgraph('VALUES (1, 2, 9), (2, 3, 1)', (SELECT "
             "densest_pack_costs(column1, column2) FROM (VALUES (1, 9e999), (2, 1), (3, 1))))") == "2 3");
  CHECK(rows("SELECT * FROM densest_check('m', " + without_d + " WHERE severity <> 'info'").empty());
  CHECK(refusal("densest_budget('m', 3, " + without_d + including("('d')")) ==
        Contains("including: element 'd' has an infinite cost, which bans it;"));
  CHECK(refusal("densest_subset('m', NULL, " + costing("d", "-9e999") + ")") ==
        Contains("which is not above 0"));
  CHECK(refusal("densest_subset('VALUES (1, 1)', NULL, 'VALUES (1, 9e999), (1, 5)')") ==
        Contains("and also 5"));
}

TEST_CASE_FIXTURE(Fixture, "a banned set needs no weight, and its other members no cost") {
  const std::string call =
      "SELECT element, total_weight, total_cost FROM densest_subset('VALUES (1, 1), (2, 2), (2, 3)', ";
  CHECK(rows(call + "'VALUES (1, 4)', 'VALUES (1, 2), (2, 9e999)')") == "1|4|2");
  CHECK(rows(call + "'VALUES (1, 4), (2, 0.5)', 'VALUES (1, 2), (2, 9e999), (3, ''dear'')')") == "1|4|2");
}

TEST_CASE_FIXTURE(Fixture, "several limits read their sources once, and give the rows of separate calls") {
  int n_reads = 0;
  const auto count = [](sqlite3_context* context, int /*n_values*/, sqlite3_value** /*values*/) {
    ++*static_cast<int*>(sqlite3_user_data(context));
  };
  sqlite3_create_function(handle(), "count_a_read", 0, SQLITE_UTF8, &n_reads, count, nullptr, nullptr);
  const std::string source = literal("SELECT * FROM m UNION ALL SELECT NULL, count_a_read()");
  for (const auto& [function, limit] :
       {std::pair<std::string, std::string>("densest_budget", "budget"), {"densest_at_least", "min_cost"}}) {
    const std::string call = "SELECT * FROM " + function + "(" + source + ") WHERE " + limit;
    std::string separately = rows(call + " = 2");
    for (const char size : {'3', '4', '5', '6'}) separately += ' ' + rows(call + " = " + size);
    n_reads = 0;
    CHECK(rows(call + " IN (2, 3, 4, 5, 6)") == separately);
    CHECK(n_reads == 1);
  }
  n_reads = 0;
  CHECK(rows(count_to(4) + "SELECT (SELECT max(n_sets) FROM densest_budget(" + source +
             ", i)) FROM n WHERE i > 1") == "1 4 5");
  CHECK(n_reads == 1);
  CHECK(rows("SELECT DISTINCT n_sets FROM densest_budget('m') WHERE budget IN (3, 4) AND min_set_size IN (2, "
             "3) ORDER BY 1") == "1 4 5");
}

TEST_CASE_FIXTURE(Fixture, "the curve ranks every element that is in a set") {
  CHECK(rows("SELECT * FROM densest_curve('m')") ==
        "1|a|0|0|1|1|0 2|b|1|1|2|2|0 3|c|3|4|3|4|1 4|d|1|5|4|5|1 5|e|0|5|5|5|1 6|f|1|6|6|6|1");
  CHECK(rows("SELECT element, gain, upper_bound FROM densest_curve('m')" + including("('f'), ('d')")) ==
        "d|0|0 f|0|0 c|1|1 a|1|3 b|3|5 e|1|6");
  CHECK(rows("SELECT element FROM densest_curve('m') WHERE min_set_size = 3") == "a b c");
  CHECK(rows("SELECT element, total_weight, upper_bound > 0.3, proved FROM densest_curve WHERE edges = "
             "'VALUES (1, 2, 0.3), (2, 3, 0.3), (1, 3, 0.3)'") == "1|0.0|1|0 2|0.3|1|0 3|0.9|1|1");
  CHECK(rows("SELECT * FROM densest_curve('SELECT * FROM m WHERE 0')").empty());
}

TEST_CASE_FIXTURE(Fixture, "components go by falling size, and then by their smallest element") {
  CHECK(rows("SELECT * FROM densest_components('m')") == "1|a|4|5 1|b|4|5 1|c|4|5 1|d|4|5 2|e|2|1 2|f|2|1");
  CHECK(rows("SELECT * FROM densest_components('m') WHERE min_set_size = 3") ==
        "1|a|3|1 1|b|3|1 1|c|3|1 2|d|1|0 3|e|1|0 4|f|1|0");
  const std::string graph =
      "SELECT * FROM densest_components WHERE edges = 'VALUES (9, 8), (8, 9), (5, 5), (7, 1)'";
  CHECK(rows(graph) == "1|1|2|1 1|7|2|1 2|8|2|1 2|9|2|1 3|5|1|0");
  CHECK(rows(graph + " AND distinct_sets = 0 AND min_set_size = 1") ==
        "1|1|2|1 1|7|2|1 2|8|2|2 2|9|2|2 3|5|1|1");
  CHECK(rows(graph + " AND distinct_sets = 1 AND component = 2") == "2|8|2|1 2|9|2|1");
  CHECK(rows("SELECT * FROM densest_components('SELECT * FROM m WHERE 0')").empty());
}

TEST_CASE_FIXTURE(Fixture, "a block keeps a source apart from the target of the same id") {
  run("CREATE TABLE likes(user_id, item_id); INSERT INTO likes VALUES (2, 1), (1, 1), (1, 2), (2, 2), (3, "
      "1), (3, 1), (7, 7)");
  CHECK(rows("SELECT * FROM densest_blocks('likes') WHERE distinct_sets = 1 AND block = 2") ==
        "2|source|7|0.5|1|1|1|1 2|target|7|0.5|1|1|1|1");
  CHECK(
      rows(
          "SELECT side, element, density FROM densest_blocks('likes') WHERE top = 1 AND distinct_sets = 0") ==
      "source|1|1.2 source|2|1.2 source|3|1.2 target|1|1.2 target|2|1.2");
  CHECK(rows("SELECT DISTINCT density, n_sources, total_weight FROM densest_blocks("
             "'VALUES (1, 1, 1.5), (1, 2, 1.5), (1, 3, 1.5), (1, 4, 1.5), (2, 1, 0.1), (3, 3, 0)', "
             "'Geometric', 'inf')") == "3.0|1|6.0 0.1|1|0.1");
  CHECK(rows("SELECT * FROM densest_blocks('SELECT * FROM likes WHERE 0', 'geometric', 1)").empty());
  CHECK(refusal("densest_blocks('likes', 'mean')") ==
        "densest_blocks: measure is 'mean'; it must be 'sum' or 'geometric'");
  CHECK(refusal("densest_blocks") == Contains("edges is missing"));
  CHECK(refusal("densest_blocks('VALUES (1, 2, -1)')") == Contains("row 1 has weight -1"));
}

}  // namespace
}  // namespace test
