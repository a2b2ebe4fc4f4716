// The obvious call, with no option set, gives the answer that was meant or an error whose advice gives it.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

const std::string triangle = "VALUES (1, 2), (2, 3), (3, 1)";

TEST_CASE_FIXTURE(Fixture, "a table whose second column is named like a set is not read by position") {
  make("t", "product, order_id", "VALUES ('tea', 1), ('jam', 1), ('tea', 2)");
  for (const std::string call : {"densest_subset('t')", "densest_subset('SELECT * FROM t')"}) {
    CHECK(as_advised(call, "'order_id' is the set", "element") == "jam tea");
    CHECK(as_advised(call, "'product' is the set", "element") == "1 2");
  }
  CHECK(as_advised("densest_cores('t')", "'product' is the source", "count(*)") == "4");
  CHECK(elements("SELECT product, order_id FROM t") == "1 2");
}

TEST_CASE_FIXTURE(Fixture, "two columns with unknown names are sets only on evidence") {
  for (const std::string ends :
       {"follower, followed", "a, b", "order_id, parent_order_id", "product, order_line"}) {
    CAPTURE(ends);
    make("f", ends, triangle);
    for (const std::string call : {"densest_cores('f')", "densest_cores('SELECT * FROM f')"}) {
      CHECK(as_advised(call, "edge", "DISTINCT core") == "2");
      CHECK(as_advised(call, "is a set", "DISTINCT core") == "1");
    }
    for (const std::string call : {"components('f')", "layers('f')", "communities('f')", "curve('f')",
                                   "budget('f', 2)", "at_least('f', 2)"})
      CHECK(refusal("densest_" + call) == Contains("1 is in both"));
    for (const std::string function : {"subset", "sets", "proof", "trace", "subgraph", "blocks"})
      CHECK(code("SELECT * FROM densest_" + function + "('f')") == SQLITE_OK);
  }
  for (const std::string names : {"order_id, product_id", "InvoiceNo, StockCode", "teams, player",
                                  "basketid, x", "set_id, b", "a, element"}) {
    make("f", names, triangle);
    CHECK(rows("SELECT DISTINCT core FROM densest_cores('f')") == "1");
  }
  make("f", "a, b", "VALUES (1, 7), (1, 8), (2, 9)");
  CHECK(rows("SELECT max(component) FROM densest_components('f')") == "2");
  CHECK(refusal("densest_cores('VALUES (1, ''2.0''), (2, 3)')") == Contains("2 is in both"));
}

TEST_CASE_FIXTURE(Fixture, "in a statement, a name gives the role, and otherwise the position") {
  make("e", "source, target, year", "VALUES (1, 2, 7), (2, 3, 7), (3, 1, 7)");
  CHECK(rows("SELECT DISTINCT core FROM densest_cores('SELECT source, target FROM e')") == "2");
  CHECK(rows("SELECT DISTINCT core FROM densest_cores('SELECT source, target, year FROM e')") == "14");
  CHECK(rows("SELECT DISTINCT core FROM densest_cores('SELECT year AS weight, source, target FROM e')") ==
        "14");
  for (const std::string star :
       {"SELECT * FROM e", "SELECT DISTINCT e.* FROM e", "WITH x AS (SELECT * FROM e) SELECT * FROM x"}) {
    CHECK(as_advised("densest_cores(" + literal(star) + ')', "is the weight", "DISTINCT core") == "14");
    CHECK(as_advised("densest_cores(" + literal(star) + ')', "plays no role", "DISTINCT core") == "2");
  }
  CHECK(rows("SELECT DISTINCT core FROM densest_cores('SELECT source, target, count(*) * 3 FROM e GROUP BY "
             "1')") == "6");
  const std::string reversed = "densest_blocks('SELECT target, source FROM e WHERE source = 1')";
  CHECK(as_advised(reversed, "'source' is the source", "element") == "1 2");
  CHECK(as_advised(reversed, "'target' is the source", "element") == "2 1");
  CHECK(refusal("densest_subset('SELECT element, set_id FROM m')") ==
        Contains("names and positions disagree"));
  CHECK(refusal("densest_blocks('SELECT 1 AS to_city, 2 AS from_city')") ==
        Contains("named like another role"));
  CHECK(rows("SELECT count(*) FROM densest_subgraph('SELECT a.target, b.target FROM e AS a, e AS b WHERE "
             "a.target < b.target')") == "3");
  CHECK(as_advised("densest_subgraph('m')", "sets", "element") == "a b c");
}

TEST_CASE_FIXTURE(Fixture, "a column named weight is the weight of its set") {
  make("w", "set_id, element, weight", "VALUES (1, 'a', 100), (1, 'b', 100), (2, 'x', 1), (3, 'x', 1)");
  for (const std::string source : {"w", "SELECT * FROM w", "SELECT weight, set_id, element FROM w"})
    CHECK(rows("SELECT element, density FROM densest_subset(" + literal(source) + ')') == "a|50.0 b|50.0");
  CHECK(rows("SELECT element, density FROM densest_subset('w', 'SELECT set_id, 1 FROM w')") == "x|2.0");
  run("UPDATE w SET weight = 7 WHERE element = 'b'");
  CHECK(refusal_of("w") == Contains("set 1 has weight 100 and also 7"));
  CHECK(as_advised("densest_subset('w')", "plays no role", "element") == "x");
  CHECK(refusal("densest_parse_memberships('set_id,element,weight' || char(10) || '1,a,5')") ==
        Contains("'weight' would be lost"));
}

TEST_CASE_FIXTURE(Fixture, "edges with no weights, or weights of 1, are a simple graph") {
  const auto densest = [&](const std::string& rest = "") {
    return rows("SELECT group_concat(element, ''), total_weight FROM densest_subgraph('e')" + rest);
  };
  for (const std::string weight : {"", ", 1", ", '1.0'"}) {
    const std::string columns = weight.empty() ? "source, target" : "source, target, weight";
    make("e", columns, "SELECT *" + weight + " FROM (" + triangle + ", (2, 1), (4, 4), (4, 4), (4, 4))");
    CHECK(densest() == "123|3");
    CHECK(densest(" WHERE distinct_sets = 0") == "123|4");
    CHECK(densest(" WHERE distinct_sets = 0 AND min_set_size = 1") == "4|3");
    CHECK(rows("SELECT set_id FROM densest_sets('e')") == "1 2 3");
    CHECK(rows("SELECT element, core FROM densest_cores('e')") == "1|2 2|2 3|2 4|0");
    CHECK(refusal("densest_cores('e') WHERE min_set_size = 1") == Contains("from 4 to 4 is on several rows"));
    run("INSERT INTO e SELECT * FROM e WHERE rowid = 4");
    CHECK(as_advised("densest_cores('e')", "counts once", "max(core)") == "2");
    CHECK(as_advised("densest_cores('e')", "every row", "max(core)") == "3");
    CHECK(refusal("densest_blocks('e')") == Contains("is on several rows"));
    CHECK(rows("SELECT DISTINCT n_sets FROM densest_components('e')") == "3 0");
  }
  make("e", "source, target", "VALUES (1, 2), (2, 1), (1, 1), (2, 2)");
  CHECK(rows("SELECT DISTINCT n_edges FROM densest_blocks('e')") == "4");
}

TEST_CASE_FIXTURE(Fixture, "weighted edges add up, but not with their mirror image") {
  const auto total = [&](const std::string& values, const std::string& rest = "") {
    return rows("SELECT total(weight) FROM densest_sets WHERE edges = " + literal("VALUES " + values) + rest);
  };
  const std::string mirrored = "('a', 'b', 9), ('b', 'a', 9), ('b', 'c', 8), ('c', 'b', 8)";
  CHECK(total(mirrored) == "17.0");
  CHECK(total(mirrored, " AND distinct_sets = 0") == "34.0");
  CHECK(total(mirrored + ", ('c', 'c', 2), ('a', 'd', 0)") == "19.0");
  CHECK(total(mirrored + ", ('b', 'a', 2), ('a', 'b', 2)") == "19.0");
  CHECK(total(mirrored + ", ('a', 'c', 3)") == "37.0");
  CHECK(total(mirrored + ", ('a', 'c', 3), ('c', 'a', 4)") == "41.0");
  CHECK(total(mirrored + ", ('a', 'b', 1), ('a', 'b', 1), ('b', 'a', 1), ('b', 'a', 2)") == "39.0");
  CHECK(rows("SELECT count(*) FROM densest_layers WHERE edges = 'VALUES (1, 2, 1e30), (3, 4, 1e-10)'") ==
        "4");
}

TEST_CASE_FIXTURE(Fixture, "components ignore weights, and give every element a row") {
  for (const std::string weight : {"0", "-1", "NULL", "'x'"}) {
    make("e", "source, target, weight", "VALUES (1, 2, 0.5), (2, 3, " + weight + "), (3, 4, 0.25)");
    CHECK(rows("SELECT max(component) FROM densest_components('e')") == "1");
  }
  make("e", "source, target", "VALUES (1, 2), (3, NULL), ('', 4), (NULL, 1), (NULL, NULL), (5, 5)");
  make("s", "set_id, element", "VALUES (9, 1), (9, 2), (NULL, 3), ('', 4), (NULL, 1), (8, NULL), (NULL, 5)");
  for (const std::string source : {"'e'", "'s'", "(SELECT densest_pack_edges(source, target) FROM e)",
                                   "(SELECT densest_pack_memberships(set_id, element) FROM s)"}) {
    CHECK(rows("SELECT component, element FROM densest_components(" + source + ')') == "1|1 1|2 2|3 3|4 4|5");
    CHECK(rows("SELECT element FROM densest_cores(" + source + ") WHERE element < 5") == "1 2");
  }
}

TEST_CASE_FIXTURE(Fixture, "a WITH clause that hides a stored table is never passed over") {
  make("t", "tenant, set_id, element", "VALUES (1, 1, 'ours'), (2, 2, 'theirs'), (2, 3, 'theirs')");
  const auto advised = [&](const std::string& query) {
    std::string answers;
    for (const Advice& advice : advice_in(error(query))) answers += rows(advice.call).substr(0, 5);
    return answers;
  };
  for (const std::string clause : {"WITH t AS (SELECT * FROM main.t WHERE tenant = 1) ",
                                   "WITH RECURSIVE x(n) AS (VALUES (1)), \"T\" AS NOT MATERIALIZED (SELECT "
                                   "u.* FROM main.t AS u, x WHERE tenant = n) "}) {
    CHECK(advised(clause + "SELECT * FROM densest_subset('t')") == "ours|their");
    for (const std::string source :
         {"SELECT set_id, element FROM t", "WITH y AS (SELECT * FROM t) SELECT set_id, element FROM y"})
      CHECK(advised("SELECT * FROM (" + clause + "SELECT * FROM densest_subset(" + literal(source) + "))") ==
            "ours|");
    CHECK(code(clause + "SELECT * FROM densest_subset('m', 'SELECT set_id, 1 FROM m WHERE 1 IN (SELECT "
                        "tenant FROM t)')") == SQLITE_ERROR);
    for (const std::string source :
         {"main.t", "SELECT * FROM main.t AS t", "WITH t AS (SELECT * FROM main.t) SELECT * FROM t"})
      CHECK(rows(clause + "SELECT element FROM densest_subset(" + literal(source) + ')') == "theirs");
  }
  run("CREATE TEMP VIEW v AS WITH t AS (SELECT * FROM main.t WHERE tenant = 1) SELECT * FROM "
      "densest_subset('t')");
  CHECK(refusal("v") == Contains("the outer query defines 't' in a WITH clause"));
  CHECK(advised("WITH t AS (SELECT * FROM main.t WHERE tenant = ?) SELECT * FROM densest_subset('t')") ==
        "their");

  const Prepared unrelated = prepare(*this, "WITH t AS (VALUES (1), (2)) SELECT * FROM t");
  REQUIRE(sqlite3_step(unrelated.get()) == SQLITE_ROW);
  CHECK(elements("t") == "theirs");
}

TEST_CASE_FIXTURE(Fixture, "all groups are returned, and blocks that tie are apart") {
  make("e", "source, target", count_to(25) + "SELECT i, 100 + i FROM n");
  CHECK(rows("SELECT community FROM densest_communities('e') WHERE element = 25") == "25");
  CHECK(rows("SELECT max(block) FROM densest_blocks('e')") == "25");
  make("e", "source, target", "VALUES (8, 1), (8, 2), (9, 1), (9, 2), (1, 5), (1, 6), (2, 5), (2, 6)");
  for (const std::string measure : {"sum", "geometric"}) {
    CHECK(rows("SELECT block, element FROM densest_blocks('e', '" + measure +
               "', 9) WHERE side = 'source'") == "1|1 1|2 2|8 2|9");
  }
  CHECK(as_advised("densest_blocks('e', 'geometric')", "best block", "element") == "1 2 5 6");
}

struct Planning : Fixture {
  Planning() { make("s", "node, supply", "VALUES ('plant', 16), ('town', -16)"); }

  void make_lanes(const std::string& columns, const std::string& first, const std::string& second) const {
    make("a", "source, target, " + columns,
         "VALUES ('plant', 'town', " + first + "), ('plant', 'town', " + second + ')');
  }

  const std::string plan = "flow_plan('a', 's')";
};

TEST_CASE_FIXTURE(Planning,
                  "a column of numbers with no role is refused, and the advice keeps the other roles") {
  for (const std::string name : {"weight", "freight", "distance", "`Cost per tonne`"}) {
    for (const std::string quote : {"", "'"}) {
      make_lanes("capacity, " + name, "20, " + quote + "9" + quote, "20, " + quote + "1" + quote);
      CHECK(as_advised(plan, "is the cost", "flow") == "0 16");
      CHECK(as_advised(plan, "plays no role", "upper, sum(cost)") == "20|0");
    }
  }
  make_lanes("capacity, cost, min_flow", "20, 9, 5", "20, 1, NULL");
  CHECK(as_advised(plan, "is the lower bound", "flow, cost") == "5|45 11|11");
  CHECK(as_advised(plan, "plays no role", "flow, cost") == "0|0 16|16");
  make_lanes("Price, Maximum", "9, 20", "1, 10");
  CHECK(advice_in(error("SELECT * FROM " + plan))[0].condition ==
        "if 'Maximum' is the upper bound and 'Price' is the cost");
  CHECK(as_advised(plan, "if", "flow") == "6 10");
  for (const std::string amounts : {"'$9'", "'1,5'", "'inf'"}) {
    make_lanes("capacity, freight", "20, 'n/a'", "20, " + amounts);
    CHECK(refusal(plan) == Contains("'freight' holds numbers"));
  }
  for (const std::string key :
       {"id", "lane_id", "LaneId", "`Unnamed: 0`", "`index`", "n INTEGER PRIMARY KEY"}) {
    make_lanes("capacity, note, " + key, "9, 'rail', 1", "9, '2024-01-01', 2");
    CHECK(rows("SELECT sum(flow) FROM " + plan) == "16");
  }
  make_lanes("lower, upper, freight", "0, 20, 9", "0, 20, 1");
  CHECK(refusal(plan) == Contains("'freight' holds numbers"));
  CHECK(rows("SELECT shortage FROM flow_shortage('a', 's')") == "0");
}

TEST_CASE_FIXTURE(Planning, "arcs with only a cost suit every function") {
  make_lanes("cost", "9", "1");
  for (const std::string& function : all_functions()) {
    for (const std::string arcs : {"'a'", "'SELECT * FROM a'", "'SELECT source, target, cost FROM a'"})
      CHECK((function.starts_with("densest") ||
             code("SELECT * FROM " + function + '(' + arcs + ", 's')") == SQLITE_OK));
  }
  CHECK(rows("SELECT flow FROM flow_plan('SELECT source, target, 10 AS capacity, cost FROM a', 's')") ==
        "6 10");
}

TEST_CASE_FIXTURE(Planning, "blank costs and blank ends are refused") {
  make_lanes("capacity, cost", "20, 5", "20, ' '");
  CHECK(as_advised(plan, "cannot be used", "cost") == "80");
  CHECK(as_advised(plan, "are free", "flow") == "0 16");
  run("UPDATE a SET cost = NULL; INSERT INTO a VALUES (NULL, '', NULL, NULL)");
  CHECK(rows("SELECT sum(flow) FROM " + plan) == "16");
  run("INSERT INTO a VALUES ('plant', NULL, 3, NULL)");
  CHECK(refusal(plan) == Contains("row 4 has a blank end"));
  CHECK(as_advised(plan, "no arcs", "count(*)") == "2");
  CHECK(refusal("(SELECT densest_pack_arcs(source, target, capacity) FROM a)") ==
        Contains("row 4 has a blank end"));
}

TEST_CASE_FIXTURE(Planning, "supplies and demands are never mistaken for each other, or dropped") {
  make("a", "source, target, capacity", "VALUES ('plant', 'town', 10)");
  make("d", "node, demand", "VALUES ('plant', -16), ('town', 16)");
  for (const std::string source :
       {"d", "SELECT * FROM d", "SELECT demand, node FROM d", "SELECT node, -demand FROM d",
        "WITH x AS (SELECT node, -demand FROM d) SELECT * FROM x"})
    CHECK(rows("SELECT node, shortage FROM flow_shortage('a', " + literal(source) + ')') == "town|6");
  make("s", "node, capacity, demand", "VALUES ('plant', 350, 0), ('town', 0, 16)");
  CHECK(as_advised(plan, "is the supply", "flow") == "10");
  make("s", "node, supply, cost", "VALUES ('plant', 16, 100), ('town', -16, 0)");
  CHECK(refusal(plan) == Contains("'cost' holds numbers"));
  make("s", "bus, load", "VALUES ('plant', 0), ('town', 16)");
  CHECK(as_advised("flow_shortage('a', 's')", "is the demand", "node, shortage") == "town|16");
  CHECK(refusal("densest_parse_supplies('bus,load' || char(10) || 'town,16')") ==
        Contains("set columns = '1, , 2' for demands"));
  CHECK(rows("SELECT * FROM densest_parse_supplies('bus,load' || char(10) || 'town,16') WHERE columns = '1, "
             ", 2'") == "town|-16");
  make("s", "node, supply", "VALUES ('plant', 99), ('town', -4), ('town', -4)");
  CHECK(refusal(plan) == Contains("node 'town' has demand 4 and also 4"));
  CHECK(as_advised(plan, "add up", "flow") == "8");
  for (const std::string town : {"'Town'", "'town '", "char(160) || 'TOWN'"}) {
    make("s", "node, supply", "VALUES ('plant', 16), (" + town + ", -4)");
    CHECK(refusal(plan) == Contains("is on no arc, and 'town' is"));
    CHECK(as_advised(plan, "case and padding", "target, flow") == "town|4");
  }
}

TEST_CASE_FIXTURE(Fixture, "a message is valid UTF-8, whatever it quotes") {
  CHECK(refusal("densest_subset('VALUES (CAST(x''41FF'' AS TEXT), 1)', 'VALUES (1, 1)')") ==
        Contains("set 'A\\xFF' has no row"));
  CHECK(refusal("densest_subset('SELECT a' || x'C3' || ' FROM m')") == Contains("no such column: a\\xC3;"));
}

}  // namespace
}  // namespace test
