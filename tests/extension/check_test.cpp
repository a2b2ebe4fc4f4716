// densest_check.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

struct Checking : Fixture {
  /// All but the info rows.
  [[nodiscard]] std::string doubts(const std::string& call) const {
    return rows("SELECT source, finding, n, example FROM (SELECT * FROM densest_check" + call +
                ") WHERE severity <> 'info'");
  }
  [[nodiscard]] std::string doubts_on_edges(const std::string& columns, const std::string& values) const {
    run("DROP TABLE IF EXISTS e; CREATE TABLE e(" + columns + "); INSERT INTO e VALUES " + values);
    return doubts(" WHERE edges = 'e'");
  }
};

TEST_CASE_FIXTURE(Checking, "clean input has only what was read") {
  CHECK(
      rows("SELECT * FROM densest_check('m')") ==
      "memberships|info|read_as|13|set_id as set_id, element as element|13 rows, with 6 sets and 6 elements");
  run("CREATE TABLE towns(town, demand); INSERT INTO towns VALUES ('a', 1), ('b', -1); CREATE TABLE g(dst, "
      "src);"
      "INSERT INTO g VALUES ('1.0', 2), ('2.0', 3)");
  CHECK(
      rows("SELECT source, example, advice FROM densest_check WHERE arcs = 'pipes' AND supplies = 'towns'") ==
      "arcs|source as source, target as target, lower as lower, upper as upper|2 arcs, with 2 nodes "
      "supplies|town as node, demand as demand|2 rows, with 2 nodes");
  CHECK(rows("SELECT example, advice FROM densest_check('g')") ==
        "src as source, dst as target|2 edges, with 3 nodes");
}

TEST_CASE_FIXTURE(Checking, "sets of one member, and whether an element wins by them") {
  const std::string advice = "SELECT n, example, advice FROM densest_check('m'";
  const std::string only = " WHERE finding = 'single_member_sets'";
  run("INSERT INTO m VALUES (7, 'f'), (8, 'e')");
  run("DELETE FROM m WHERE set_id = 6");
  CHECK(rows(advice + ")" + only) == "2|'e'|no element wins by them alone");
  CHECK(rows(advice + ", 'SELECT set_id, iif(set_id = 7, 1.5, 1) FROM m')" + only) ==
        "2|'f'|this element wins by them alone; to leave them out, set min_set_size = 2");
  CHECK(rows(advice + ")" + only + " AND min_set_size = 2").empty());
}

TEST_CASE_FIXTURE(Checking, "blank ids, lookalikes and words for missing") {
  run("INSERT INTO m VALUES (1, NULL), ('', 'a'), ('01', 'A'), (2, 'b '), (3, 'NA'), (4, 'NA'), (5, 'None'), "
      "(5, 'Na')");
  CHECK(doubts("('m')") ==
        "memberships|skipped_rows|2|row 14 memberships|lookalike_ids|2|1 and '01' "
        "memberships|lookalike_ids|6|'A' and 'a' memberships|missing_word|3|'NA'");
  CHECK(doubts("('VALUES (1, ''NAN''), (1, ''SYD''), (2, ''Null''), (2, ''na'')')").empty());
  CHECK(doubts("('VALUES (1, ''Nan''), (1, ''Bo'')')").empty());
  CHECK(doubts("('SELECT 1, ''a'' COLLATE NOCASE UNION ALL VALUES (1, ''A''), (1, ''b'')')").empty());
  CHECK(doubts(" WHERE arcs = 'pipes' AND supplies = 'VALUES (''a'' || char(160), 0)'") ==
        "supplies|lookalike_ids|2|'a' and 'a\xC2\xA0'");
}

TEST_CASE_FIXTURE(Checking, "edges that are not the graph that was meant") {
  CHECK(doubts_on_edges("id, source, target, value, note", "(1, 1, 2, '2.5', 'x')") ==
        "edges|ignored_column|1|value");
  CHECK(doubts_on_edges("source, target, weight, value", "(1, 2, 3, 4)").empty());
  CHECK(doubts_on_edges("a, b", "(3, 2), (1, 2), (2, 1), (2, 3), (4, 4)").empty());
  CHECK(doubts_on_edges("a, b", "(1, 2), (1, 2)") ==
        "edges|refused|NULL|densest_layers, densest_communities, densest_cores, densest_budget, "
        "densest_subset");
  CHECK(doubts(" WHERE edges = 'e' AND distinct_sets = 1").empty());
  CHECK(doubts_on_edges("a, b", "(1, 2), (2, 1), (2, 3)").empty());
  CHECK(doubts_on_edges("user_id, itemId", "(1, 2), (2, 3)") == "edges|two_kinds|1|2");
  CHECK(doubts_on_edges("user_id, item_id", "(1, 7), (2, 8)").empty());
  for (const std::string alike :
       {"user_a, user_b", "from_user, to_user", "user_id, friend_id", "caller, callee", "gene1, gene2"})
    CHECK(doubts_on_edges(alike, "(1, 2), (2, 3)").empty());
}

TEST_CASE_FIXTURE(Checking, "what would be an error is a row, of the source at fault") {
  const auto errors = [&](const std::string& call) {
    return searchable(rows("SELECT source, advice FROM (SELECT * FROM densest_check" + call +
                           ") WHERE severity = 'error'"));
  };
  CHECK(errors("('absent')") == Contains("memberships|no such table"));
  CHECK(errors("('m', 'VALUES (1, 1)')") == Contains("weights|set 2 has no row"));
  CHECK(errors(" WHERE arcs = 'pipes' AND supplies = 'VALUES (''a'', ''x'')'") ==
        Contains("supplies|node 'a' has supply 'x'"));
  CHECK(refusal("densest_check") == Contains("memberships, edges or arcs is missing"));
  CHECK(refusal("densest_check('m') WHERE supplies = 'm'") == Contains("supplies needs arcs"));
}

TEST_CASE_FIXTURE(Checking, "what only some functions refuse is a warning that names them") {
  const auto refusals = [&](const std::string& call) {
    return rows("SELECT severity, example FROM (SELECT * FROM densest_check" + call +
                ") WHERE finding = 'refused'");
  };
  make("f", "follower, followed", "VALUES (1, 2), (2, 3), (3, 1)");
  CHECK(refusals("('f')") ==
        "warning|densest_layers, densest_communities, densest_cores, densest_budget, densest_components");
  make("a", "source, target, cost", "VALUES (1, 2, -2)");
  CHECK(refusals(" WHERE arcs = 'a'").empty());
  run("UPDATE a SET cost = 'abc'");
  CHECK(refusals(" WHERE arcs = 'a'") == "warning|flow_plan");
  make("a", "source, target, capacity, upper_give", "VALUES (1, 2, 5, -1)");
  CHECK(refusals(" WHERE arcs = 'a'") == "warning|flow_bottlenecks");
  const std::string endless =
      refusals(" WHERE arcs = 'pipes' AND supplies = 'VALUES (''a'', 9e999), (''b'', -9e999)'");
  CHECK((endless.starts_with("warning|") && endless.find("flow_plan") == std::string::npos));
}

TEST_CASE_FIXTURE(Checking, "it says which functions read the other amounts of an arc") {
  run("CREATE TABLE a AS SELECT *, 1 AS upper_give, 2 AS lower_penalty, 3 AS cost FROM pipes");
  const auto readers = [&](const std::string& arcs) {
    return rows("SELECT example, advice FROM densest_check WHERE finding = 'read_by' AND arcs = " + arcs);
  };
  const std::string all =
      "upper_give|only flow_bottlenecks reads it lower_penalty|only flow_repair reads it "
      "cost|only flow_plan reads it";
  CHECK(readers("'a'") == all);
  CHECK(readers(
            "(SELECT densest_pack_arcs(source, target, lower, upper, 'cost', cost, 'upper_give', upper_give, "
            "'lower_penalty', lower_penalty) FROM a)") == all);
  CHECK(readers("'SELECT *, 7 FROM pipes'") ==
        "lower_give|only flow_bottlenecks reads it lower_penalty|only flow_repair reads it cost|only "
        "flow_plan reads it");
  CHECK(readers("'pipes'").empty());
}

TEST_CASE_FIXTURE(Fixture, "the bytes of a file are checked with what parsing would lose") {
  const auto of_file = [&](const std::string& source, const std::string& content,
                           const std::string& rest = "") {
    return rows("SELECT finding, n, example FROM densest_check WHERE " + source + " = " + blob(content) +
                rest);
  };
  CHECK(of_file("edges", "Flights\nsource,target,seats\n\"a\nb\",c,5\n\nc,NA,6\nTotal,,11\n") ==
        "read_as|2|source as source, target as target skipped_rows|1|row 2 passed_over|2|line 1: 'Flights' "
        "ignored_column|1|seats");
  CHECK(of_file("edges", "user_id,item_id\n1,2\n2,3\n").ends_with("two_kinds|1|2"));
  CHECK(of_file("memberships", "paper,authors\n1,a; b\n1,b; c\n").ends_with("list_in_cell|2|'a; b'"));
  CHECK(of_file("memberships", "1\tLee, Jo\n1\tKim, Al\n") ==
        "read_as|2|a table with no header, read in order");
  const std::string network = "p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 5 9\n";
  CHECK(of_file("arcs", network, " AND supplies = " + blob(network)) ==
        "read_as|1|DIMACS read_by|1|cost read_as|2|DIMACS");
  CHECK(of_file("edges", "a,b\nb,c\n", " AND costs = 'VALUES (''a'', 1)'").ends_with("refused|NULL|NULL"));
  CHECK(rows("SELECT source, advice FROM densest_check WHERE edges = " + blob("graph [\n"))
            .starts_with("edges|line 1: the file is GML;"));
}

}  // namespace
}  // namespace test
