#include "tests/extension/checks.hpp"

namespace test {
namespace {

/// Checks that every method, pruned and not, gives `expected` for a query that ends in a WHERE clause.
void check_every_method(const Database& db, const std::string& query, const std::string& expected) {
  for (const std::string& method : density_methods) {
    CAPTURE(method);
    const std::string named = query + " AND method = " + literal(method);
    CHECK(db.rows(named) == expected);
    if (method != "auto") CHECK(db.rows(named + " AND prune = 0") == expected);
  }
}

void check_answer(const Database& db, const std::string& call, const std::string& expected) {
  check_every_method(
      db, "SELECT group_concat(element, ''), total_weight, total_cost FROM " + call + " WHERE 1", expected);
}

TEST_CASE_FIXTURE(Fixture, "densest_subset returns its columns in order") {
  CHECK(rows("SELECT * FROM densest_subset('m', 'SELECT set_id, 3 FROM m') LIMIT 1") == "a|4.0|3|4|12|3");
  CHECK(rows("SELECT densest_version()") == DENSEST_VERSION);
}

TEST_CASE_FIXTURE(Fixture, "sets and cliques give different answers") {
  run("CREATE TABLE g(id, members); INSERT INTO g VALUES (1, 'ABD'), (2, 'ADE'), (3, 'CE'), (4, 'CEFG');"
      "CREATE VIEW sets AS SELECT id, column1 FROM g, (VALUES ('A'), ('B'), ('C'), ('D'), ('E'), ('F'), "
      "('G'))"
      "  WHERE instr(members, column1);"
      "CREATE VIEW cliques AS SELECT a.column1 AS source, b.column1 AS target"
      "  FROM sets a JOIN sets b ON a.id = b.id AND a.column1 < b.column1");
  check_answer(*this, "densest_subset('sets')", "ABCDE|3|5");
  check_answer(*this, "densest_subgraph('cliques', NULL, NULL, 2, 0)", "ABCDEFG|13|7");
  run("INSERT INTO g VALUES (5, 'ABDE')");
  check_answer(*this, "densest_subset('sets')", "ABCDE|4|5");
  check_answer(*this, "densest_subgraph('cliques', NULL, NULL, 2, 0)", "ABDE|12|4");
}

TEST_CASE_FIXTURE(Fixture, "small cases that approximations and narrow numbers get wrong") {
  const auto check_graph = [&](const std::string& edges, const std::string& expected) {
    check_answer(*this, "densest_subgraph(" + literal("VALUES " + edges) + ")", expected);
  };
  check_graph("('a', 'b'), ('a', 'c'), ('d', 'e')", "abc|2|3");
  check_graph("(1, 2, 1500000000), (2, 3, 1500000000), (1, 3, 1500000000), (3, 4, 1)", "123|4500000000|3");
  check_graph("(1, 2), (2, 3), (1, 3), (3, 4)", "1234|4|4");
  check_graph("('a', 'a', 0.1 + 0.2), ('b', 'b', 0.3)", "ab|0.6|2");
  check_graph("('a', 'a', 1), ('b', 'b', 1e-300)", "a|1.0|1");
  check_graph("(1, 1, 9223372036854775807), (2, 2, 9223372036854775806)", "1|9223372036854775807|1");
  check_every_method(
      *this,
      "SELECT group_concat(element, ''), typeof(total_weight), total_weight = 3 * 9223372036854775807.0 "
      "FROM densest_subgraph('SELECT *, 9223372036854775807 FROM (VALUES (1, 2), (2, 3), (1, 3))') WHERE 1",
      "123|real|1");
}

TEST_CASE_FIXTURE(Fixture, "the longer of two near-tied paths wins") {
  run("CREATE TABLE e AS " + count_to(300) + "SELECT i, i + 1 FROM n WHERE i <> 150");
  check_every_method(*this,
                     "SELECT min(element), total_weight, total_cost FROM densest_subgraph('e') WHERE 1",
                     "151|150|151");
}

TEST_CASE_FIXTURE(Fixture, "a bipartite graph beats twenty cliques that are nearly as dense") {
  run("CREATE TABLE e AS " + count_to(2000) +
      "SELECT -a.i AS source, b.i AS target FROM n a, n b WHERE a.i <= 30 UNION ALL "
      "SELECT c.i * 10000 + a.i, c.i * 10000 + b.i FROM n c, n a, n b WHERE c.i <= 20 AND a.i < b.i AND a.i "
      "< 60 AND b.i <= 60");
  CHECK(rows("SELECT DISTINCT total_weight, total_cost FROM densest_subgraph('e') WHERE method IN ('auto', "
             "'newton')") == "60000|2030");
}

TEST_CASE_FIXTURE(Fixture, "with no sets there are no rows") {
  run("CREATE TABLE nothing_here(a, b)");
  for (const std::string& function : density_functions) {
    check_every_method(*this, "SELECT count(*) FROM " + function + "('nothing_here') WHERE 1", "0");
    check_every_method(*this, "SELECT count(*) FROM " + function + "('pipes') WHERE min_set_size = 9", "0");
    check_every_method(*this, "SELECT count(*) FROM " + function + " WHERE edges = 'VALUES (1, 2, 0)'", "0");
  }
}

TEST_CASE_FIXTURE(Fixture, "weights and costs choose the answer") {
  check_answer(*this, "densest_subset('m', 'SELECT set_id, iif(set_id = 6, 2.75, 1) FROM m')", "ef|2.75|2");
  check_answer(*this, "densest_subset('m', NULL, 'SELECT element, iif(element = ''d'', 0.5, 1) FROM m')",
               "abcd|5|3.5");
  check_answer(*this, "densest_subgraph('VALUES (1, 2), (3, 4)', 'VALUES (1, 1), (2, 2), (3, 1), (4, 1)')",
               "34|1|2");
  CHECK(rows("SELECT element FROM densest_subset WHERE edges = 'VALUES (1, 2), (3, 4)' AND weights = 'VALUES "
             "(1, 5), (2, 1)'") == "1 2");
  CHECK(rows("SELECT DISTINCT n_sets FROM densest_subset('m', 'SELECT set_id, set_id <> 4 AND set_id < 5 "
             "FROM m')") == "3");
}

TEST_CASE_FIXTURE(Fixture, "min_set_size and distinct_sets leave sets out") {
  run("INSERT INTO m VALUES (7, 'e'), (7, 'e'), (8, 'e'), (9, 'f'), (9, 'e'), (10, 'e'), (10, 'f')");
  CHECK(elements("m") == "e f");
  CHECK(rows("SELECT element, n_sets FROM densest_subset('m') WHERE min_set_size = 2") == "e|3 f|3");
  CHECK(rows("SELECT element FROM densest_subset('m') WHERE distinct_sets = 1") == "a b c");
  CHECK(rows("SELECT set_id FROM densest_sets('m', 'SELECT set_id, iif(set_id > 6, 5, 1) FROM m') WHERE "
             "distinct_sets = 1") == "7 9");
  CHECK(rows("SELECT element FROM densest_subset('m', 'VALUES (4, 1), (5, ''x'')', "
             "'SELECT element, 1 FROM m WHERE set_id = 4') WHERE min_set_size = 3") == "a b c");
}

TEST_CASE_FIXTURE(Fixture, "including holds its elements, however sparse they are") {
  CHECK(rows("SELECT element, density FROM densest_subset('m') WHERE including = 'VALUES (''d'')'") ==
        "a|1.25 b|1.25 c|1.25 d|1.25");
  CHECK(rows("SELECT set_id FROM densest_sets('m') WHERE including = 'VALUES (''e'')'") == "1 2 3 4 5 6");
  CHECK(rows("SELECT element FROM densest_subset('m') WHERE including = 'VALUES (''e'')' AND min_set_size = "
             "3") == "a b c e");
  CHECK(rows("SELECT element FROM densest_subset('m') WHERE including = 'SELECT 1 WHERE 0'") == "a b c");
  CHECK(refusal("densest_subset('m') WHERE including = 'VALUES (''z'')'") ==
        Contains("including: element 'z' is in no set"));
  CHECK(refusal("densest_subset('m') WHERE including = 'VALUES (''d'')' AND method = 'newton'") ==
        Contains("only with method 'auto'"));
}

TEST_CASE_FIXTURE(Fixture, "sets, layers and communities") {
  check_every_method(*this, "SELECT * FROM densest_sets('m', 'SELECT set_id, 0.75 FROM m') WHERE 1",
                     "1|0.75|1.0 2|0.75|1.0 3|0.75|1.0 4|0.75|1.0");
  check_every_method(*this,
                     "SELECT * FROM densest_layers('m', 'SELECT set_id, 3 FROM m') WHERE element > 'b'",
                     "1|c|4.0|3|4|12|3 2|d|3.0|1|1|3|1 3|e|1.5|2|1|3|2 3|f|1.5|2|1|3|2");
  check_every_method(*this, "SELECT community, element, n_sets FROM densest_communities('m') WHERE 1",
                     "1|a|4 1|b|4 1|c|4 2|e|1 2|f|1");
  check_every_method(*this,
                     "SELECT community, element FROM densest_communities WHERE edges = 'VALUES (9, 8), (10, "
                     "3), (4, 5)' AND top = 2",
                     "1|3 1|10 2|4 2|5");
  CHECK(rows("SELECT set_id FROM densest_sets WHERE edges = 'VALUES (1, 2), (NULL, 1), (3, 4), (4, 5)'") ==
        "3 4");
  CHECK(rows("SELECT max(community) FROM densest_communities WHERE edges = " +
             literal(count_to(30) + "SELECT i, -i FROM n")) == "30");
}

TEST_CASE_FIXTURE(Fixture, "a proof has one denominator, in the units of the input") {
  CHECK(rows("SELECT * FROM densest_proof WHERE edges = 'VALUES (1, 2, 0.5), (2, 3, 0.1)'") ==
        "1|1|0.25|5|20 1|2|0.25|5|20 2|3|0.1|2|20");
  CHECK(rows("SELECT share = 5e29, numerator, denominator FROM densest_proof WHERE edges = 'VALUES (1, 2, "
             "1e30)'") == "1|NULL|NULL 1|NULL|NULL");
}

TEST_CASE_FIXTURE(Fixture,
                  "every function gives the same rows for every method, row order and thread count") {
  run("CREATE TABLE r AS " + count_to(240) +
      "SELECT i / 3 AS set_id, i * i * i % 1009 % 37 AS element FROM n");
  for (const std::string function :
       {"densest_subset", "densest_sets", "densest_layers", "densest_communities", "densest_proof"}) {
    const std::string weights = "'SELECT set_id, 1 + set_id % 3 FROM r')";
    check_every_method(*this,
                       "SELECT * FROM " + function +
                           "('SELECT * FROM r ORDER BY element * 7 % 11, set_id DESC', " + weights +
                           " WHERE threads = 1",
                       rows("SELECT * FROM " + function + "('r', " + weights));
  }
}

TEST_CASE_FIXTURE(Fixture, "a trace closes on the optimum, in the units of the input") {
  const std::string trace =
      " FROM densest_trace('m', 'SELECT set_id, 0.3 FROM m', 'SELECT element, 0.01 FROM m') WHERE 1";
  check_every_method(*this, "SELECT min(step), max(low), min(high), min(width), max(step) = count(*)" + trace,
                     "1|40.0|40.0|0.0|1");
  CHECK(rows("SELECT method, max(tolerance) > 0, sum(flow_phases) > 0" + trace +
             " AND method IN ('newton', 'binary_search', 'approx_binary_search') GROUP BY method") ==
        "approx_binary_search|1|1 binary_search|0|1 newton|0|NULL");
  CHECK(rows("SELECT count(*) > 0 FROM densest_trace('m', 'SELECT set_id, 9223372036854775807 FROM m') "
             "WHERE method = 'binary_search' AND width > 0 AND low = high") == "1");
}

TEST_CASE_FIXTURE(Fixture, "an infinite top gives all") {
  const std::string pairs = literal(count_to(12) + "SELECT i, -i FROM n");
  const std::string communities =
      "SELECT max(community) FROM densest_communities WHERE edges = " + pairs + " AND top = ";
  for (const std::string all : {"'inf'", "'Infinity'", "9e999", "1e30", "9223372036854775807"})
    CHECK(rows(communities + all) == "12");
  for (const std::string none : {"'-inf'", "-9e999", "-1e30", "'all'"})
    CHECK(searchable(error(communities + none)) == Contains("it must be a whole number, 1 or more"));
  CHECK(rows("SELECT count(*) FROM flow_bottlenecks('pipes') WHERE top = 'inf'") == "2");
}

}  // namespace
}  // namespace test
