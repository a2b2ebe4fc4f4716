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
      "supplies|town as node, demand as minus supply|2 rows, with 2 nodes");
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
  CHECK(doubts("('SELECT 1, ''a'' COLLATE NOCASE UNION ALL VALUES (1, ''A''), (1, ''b'')')").empty());
  CHECK(doubts(" WHERE arcs = 'pipes' AND supplies = 'VALUES (''a'' || char(160), 0)'") ==
        "supplies|lookalike_ids|2|'a' and 'a\xC2\xA0'");
}

TEST_CASE_FIXTURE(Checking, "edges that are not the graph that was meant") {
  CHECK(doubts_on_edges("id, source, target, value, note", "(1, 1, 2, '2.5', 'x')") ==
        "edges|ignored_column|1|value");
  CHECK(doubts_on_edges("source, target, weight, value", "(1, 2, 3, 4)").empty());
  CHECK(doubts_on_edges("a, b", "(3, 2), (1, 2), (2, 1), (2, 3), (4, 4)") ==
        "edges|both_directions|4|1 and 2");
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
  CHECK(errors("('pipes')") == Contains("arcs = 'pipes'"));
  CHECK(errors(" WHERE arcs = 'pipes' AND supplies = 'VALUES (''a'', 1)'") ==
        Contains("supplies|the part of the network"));
  run("ALTER TABLE pipes ADD upper_give DEFAULT -1");
  CHECK(errors(" WHERE arcs = 'pipes'") == Contains("arcs|row 1 has upper_give -1"));
  CHECK(refusal("densest_check") == Contains("memberships, edges or arcs is missing"));
  CHECK(refusal("densest_check('m') WHERE supplies = 'm'") == Contains("supplies needs arcs"));
}

}  // namespace
}  // namespace test
