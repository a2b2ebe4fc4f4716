// Tables as people have them: what their column names and their spellings are taken to mean.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

const std::string clique_and_star =
    "VALUES (1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4), (5, 9), (6, 9), (7, 9)";

TEST_CASE_FIXTURE(Fixture, "a table with the two ends of an edge is a graph, for every function") {
  for (const std::string ends :
       {"source, target", "src, dst", "`from`, `to`", "from_id, to_id", "FromNodeId, ToNodeId",
        "`# FromNodeId`, ` To_Node_Id `", "node1, node2", "NODE_1, NODE_2", "u, v"}) {
    CAPTURE(ends);
    make("e", ends, clique_and_star);
    make("weighted", "Weight, " + ends, "SELECT rowid, * FROM e");
    run("DROP VIEW IF EXISTS seen; CREATE VIEW seen AS SELECT * FROM e");
    CHECK(rows("SELECT element, density FROM densest_communities('e') WHERE top = 1") ==
          "1|1.5 2|1.5 3|1.5 4|1.5");
    for (const std::string& function : density_functions) {
      const auto as_edges = [&](const std::string& query) {
        return rows("SELECT * FROM " + function + " WHERE edges = '" + query + "'");
      };
      CHECK(rows("SELECT * FROM " + function + "('seen')") == as_edges("SELECT * FROM e"));
      CHECK(rows("SELECT * FROM " + function + "('weighted')") == as_edges("SELECT *, rowid FROM e"));
    }
  }
  CHECK(elements("SELECT * FROM e") == "1 2 3 4");
  make("e", "source, target, year", "VALUES (1, 2, 2020)");
  CHECK(rows("SELECT element, total_weight FROM densest_subset('e')") == "1|1 2|1");
  make("e", "u, v", "VALUES (1, 2), (NULL, 3)");
  CHECK(refusal("densest_subset('e') WHERE max_rows = 1") ==
        Contains("memberships: it has more than 1 rows"));
}

TEST_CASE_FIXTURE(Fixture, "names match whatever their underscores or leading #, and the exact name wins") {
  make("t", "`#Element`, SetId, other", "SELECT element, set_id, 0 FROM m");
  CHECK(elements("t") == "a b c");
  make("t", "_element, element, set_id", "SELECT 0, element, set_id FROM m");
  CHECK(elements("t") == "a b c");
  make("t", "_element, element_, set_id", "SELECT 0, element, set_id FROM m");
  CHECK(refusal_of("t") == Contains("'_element' and 'element_' both read as element"));
}

TEST_CASE_FIXTURE(Fixture, "a demand is minus a supply") {
  make("a", "source, target, lower, upper",
       "VALUES ('a', 'b', 0, 4), ('a', 'c', 0, 10), ('b', 'd', 0, 9), ('c', 'd', 0, 5)");
  for (const std::string columns : {"node, demand", "city, DEMAND"}) {
    make("d", columns, "VALUES ('a', -5), ('d', 5)");
    CHECK(rows("SELECT * FROM max_mean_cut('a', 'd')").empty());
    for (const std::string& function : mean_cut_functions) {
      CHECK(rows("SELECT * FROM " + function + "('a', 'd')") ==
            rows("SELECT * FROM " + function + "('a', 'VALUES (''a'', 5), (''d'', -5)')"));
    }
  }
  CHECK(rows("SELECT * FROM max_mean_cut('a', 'SELECT * FROM d')").empty());
  CHECK(rows("SELECT DISTINCT excess FROM max_mean_cut('a', 'SELECT city, demand AS supply FROM d')") == "5");
  make("d", "demand, node, supply", "VALUES (94, 'a', 99), (104, 'd', 99)");
  CHECK(rows("SELECT * FROM max_mean_cut('a', 'd')").empty());
  make("d", "demand, node, note", "VALUES ('five', 'a', 'x')");
  CHECK(refusal("max_mean_cut('a', 'd')") == Contains("supplies: node 'a' has demand 'five'"));
  make("d", "demand, city", "VALUES (5, 'a')");
  CHECK(refusal("max_mean_cut('a', 'd')") == Contains("'SELECT city AS node, demand FROM d'"));
}

TEST_CASE_FIXTURE(Fixture, "a table with supplies and demands keeps both") {
  make("a", "source, target, capacity", "VALUES ('plant', 'town', 5)");
  const auto shortage = [&](const std::string& supplies) {
    return rows("SELECT node, demand, shortage FROM flow_shortage('a', " + literal(supplies) + ")");
  };
  for (const std::string columns :
       {"node, supply, demand", "city, Supply, Demand", "node, `Supply (MW)`, demandMW",
        "`Demand point`, supplies, `Demands [units]`"}) {
    for (const std::string values :
         {"('plant', 20, 0), ('town', 0, 12)", "('plant', 20, NULL), ('town', '', 12)",
          "('plant', 21, 1), ('town', 3, 15), ('idle', NULL, NULL), ('island', 4, 4)"}) {
      CAPTURE(columns);
      CAPTURE(values);
      make("n", columns, "VALUES " + values);
      const std::string expected = values.ends_with("12)") ? "town|12|7" : "town|15|7 island|4|0 plant|1|0";
      CHECK(shortage("n") == expected);
      CHECK(shortage("SELECT * FROM n") == expected);
    }
  }
  make("n", "demand, note, node, supply",
       "VALUES (0.1, '', 'plant', 8.3), (8.2, '', 'town', 0), (4, '', 'island', 4)");
  CHECK(rows("SELECT node, excess FROM max_mean_cut('a', 'n')") == "town|3.2");
  CHECK(shortage("SELECT node, demand, supply FROM n") == "town|8.2|3.2 island|4.0|0.0 plant|0.1|0.0");
  CHECK(
      rows("SELECT example FROM densest_check WHERE arcs = 'a' AND supplies = 'n' AND source = 'supplies'") ==
      "node as node, supply as supply, demand as demand");
  run("UPDATE n SET demand = 3 WHERE node = 'island'");
  CHECK(refusal("max_mean_cut('a', 'n')") == Contains("its supply of 4 and demand of 3 leave an imbalance"));
  make("n", "node, supply, demand", "VALUES ('plant', 9e36, 0), ('town', 0, 0.1)");
  CHECK(refusal("flow_shortage('a', 'n')") == Contains("would span over 36 digits"));
  CHECK(refusal("flow_shortage('a', 'SELECT 1, 2, 3')") == Contains("'3' has no role"));
}

TEST_CASE_FIXTURE(Fixture, "an amount whose name starts with the word demand is a demand") {
  make("a", "source, target, capacity", "VALUES ('plant', 'town', 5)");
  const std::string query = "SELECT node, shortage FROM flow_shortage('a', 'n')";
  for (const std::string node : {"node", "city", "demand_point"}) {
    for (const std::string amount :
         {"`Demand (MW)`", "demands", "demand_2030", "DemandMW", "`DEMAND, t/day`"}) {
      CAPTURE(amount);
      make("n", node + ", " + amount, "VALUES ('plant', -20), ('town', 12)");
      CHECK(rows(query) == "town|7");
    }
  }
  make("n", "node, demanding", "VALUES ('plant', 20), ('town', -12)");
  CHECK(rows(query) == "town|7");
  make("n", "node, supply, demand_zone", "VALUES ('plant', 20, 'A'), ('town', -12, 'B')");
  CHECK(rows(query) == "town|7");
  make("n", "node, supply, demand, demand_2030", "VALUES ('plant', 20, 0, 0), ('town', 0, 12, 99)");
  CHECK(rows(query) == "town|7");
  for (const std::string amount : {"net_demand", "demand_in_pallets", "`-demand`", "`demand * 2`"}) {
    make("n", "node, " + amount, "VALUES ('plant', -20), ('town', 12)");
    CHECK(as_advised("flow_shortage('a', 'n')", "is the demand", "node, shortage") == "town|7");
  }
  make("n", "node, supply, demand_2020, demand_2030", "VALUES ('plant', 20, 0, 0)");
  CHECK(searchable(error(query)) == Contains("both read as demand"));
}

TEST_CASE_FIXTURE(Fixture, "bounds may be called capacity, lower_bound and upper_bound") {
  const std::string call = "SELECT lower, upper, mean FROM max_mean_cut_arcs('a', 'VALUES (1, 9), (2, -9)')";
  make("a", "Capacity, source, target", "VALUES (4, 1, 2)");
  CHECK(rows(call) == "0|4|5.0");
  make("a", "source, target, UpperBound, lower_bound, cost", "VALUES (1, 2, 4, 3, 0)");
  CHECK(rows(call) == "3|4|5.0");
  make("a", "source, target, lower, upper, upper_bound", "VALUES (1, 2, 1, 2, 4)");
  CHECK(rows(call) == "1|2|7.0");
  make("a", "source, target, upper, cost", "VALUES (1, 2, 3, 4)");
  CHECK(rows(call) == "0|3|6.0");
  make("a", "source, target, lower, upper_bound", "VALUES (1, 2, 3, 4)");
  CHECK(rows(call) == "3|4|5.0");
}

TEST_CASE_FIXTURE(Fixture, "a capacity is read beside other columns, unless one holds numbers with no role") {
  const std::string call =
      "SELECT lower, upper, violation FROM flow_bottlenecks('a', 'VALUES (1, 12), (2, -12)')";
  for (const std::string ends : {"source, target", "`from`, `to`", "src, dst", "From_ID, To_ID", "u, v"}) {
    for (const std::string others :
         {"capacity, cost", "`Capacity (MW)`, line_id", "CAPACITY, upper_penalty"}) {
      CAPTURE(ends);
      CAPTURE(others);
      make("a", "id, " + ends + ", " + others, "VALUES (0, 1, 2, 5, 30)");
      CHECK(rows(call) == "0|5|7");
    }
  }
  for (const std::string other : {"min_flow", "Minimum", "Pmin", "lb", "loss", "bidirectional", "minutes"}) {
    make("a", "`from`, `to`, capacity, " + other, "VALUES (1, 2, 5, '3')");
    const std::string from = "flow_repair('a', 'VALUES (1, 4), (2, -4)')";
    CHECK(as_advised(from, "is the lower bound", "lower, upper") == "3|5");
    CHECK(as_advised(from, "plays no role", "lower, upper") == "0|5");
  }
  make("a", "src, dst, u, v, capacity", "VALUES (1, 2, 3, 4, 5)");
  CHECK(searchable(error(call)) == Contains("both read as source"));
}

TEST_CASE_FIXTURE(Fixture, "a statement of arcs may have a capacity alone") {
  make("a", "source, target, capacity", "VALUES (1, 2, 5)");
  const std::string supplies = ", 'VALUES (1, 12), (2, -12)')";
  for (const std::string function :
       {"max_mean_cut_arcs", "flow_bottlenecks", "flow_repair", "flow_shortage"}) {
    CHECK(rows("SELECT * FROM " + function + "('SELECT * FROM a'" + supplies) ==
          rows("SELECT * FROM " + function + "('VALUES (1, 2, 0, 5)'" + supplies));
  }
  CHECK(rows("SELECT example FROM densest_check WHERE arcs = 'SELECT * FROM a'") ==
        "source as source, target as target, capacity as upper");
  CHECK(refusal("flow_repair('SELECT 1, 2, 5 AS cap, 3 AS cost')") ==
        Contains("'cap' stands in the place of lower"));
  CHECK(refusal("flow_repair('VALUES (1, 2, 5)')") == Contains("'column3' may be either bound"));
}

TEST_CASE_FIXTURE(Fixture,
                  "a statement of arcs with its columns out of place is refused, with one that works") {
  const auto call = [](const std::string& function, const std::string& arcs) {
    return "SELECT lower, upper, violation FROM " + function + '(' + arcs + ", 'VALUES (1, 12), (2, -12)')";
  };
  for (const std::string amounts : {"5 AS capacity, 30 AS price", "5 AS max_flow, 30 AS lengthKm"}) {
    const std::string arcs = literal("SELECT 1 AS id, 2 AS id, " + amounts + " WHERE 'a' = 'a'");
    const std::string from = "flow_bottlenecks(" + arcs + ", 'VALUES (1, 12), (2, -12)')";
    const bool has_capacity = amounts.starts_with("5 AS capacity");
    CHECK(as_advised(
              from,
              has_capacity ? "'price' plays no role" : "'max_flow' is the upper bound and 'lengthKm' plays",
              "upper, violation") == "5|7");
  }
  make("p", "source, target, lower, upper, lower_penalty, upper_penalty",
       "VALUES (1, 2, 0, 2, 1, 1), (1, 2, 0, 4, 1, 5)");
  make("g", "source, target, lower, upper, lower_give, upper_give", "SELECT * FROM p");
  CHECK(rows(call("flow_bottlenecks", "'SELECT * FROM p'")) == "0|2|3 0|4|3");
  CHECK(rows(call("flow_repair", "'SELECT * FROM g'")) == rows(call("flow_repair", "'g'")));
  CHECK(rows(call("flow_bottlenecks", "'SELECT source, target, lower, upper, upper_give FROM g'")) ==
        "0|2|1 0|4|5");
  for (const std::string meant : {"upper_give, upper_give FROM g", "1, 1 * upper_penalty FROM p",
                                  "1, upper_penalty AS upper_give FROM p"}) {
    CHECK(rows(call("flow_bottlenecks", "'SELECT source, target, lower, upper, " + meant + "'")) ==
          "0|2|1 0|4|5");
  }
  CHECK(rows(call("flow_bottlenecks", "'SELECT * FROM p'") + " WHERE relative = 1") == "0|2|2 0|4|4");
  CHECK(rows("SELECT count(*) FROM densest_check WHERE arcs = 'SELECT * FROM g' AND severity <> 'info'") ==
        "0");
}

TEST_CASE_FIXTURE(Fixture, "a bound may be spelt inf") {
  const auto cut = [&](const std::string& bounds, const std::string& supply) {
    return "max_mean_cut(" + literal("VALUES (1, 2, " + bounds + ")") + ", 'VALUES (1, " + supply +
           "), (2, -(" + supply + "))')";
  };
  for (const std::string word : {"inf", "INF", "Infinity", "+inf", " +INFINITY "})
    CHECK(rows("SELECT * FROM " + cut("0, '" + word + "'", "1e20")).empty());
  for (const std::string word : {"-inf", "-Infinity"})
    CHECK(rows("SELECT * FROM " + cut("'" + word + "', 0", "-1e20")).empty());
  CHECK(refusal(cut("'inf', 'inf'", "0")) == Contains("has lower inf, which no flow can meet"));
  CHECK(refusal(cut("0, '-inf'", "0")) == Contains("has upper -inf, which no flow can meet"));
  for (const std::string word : {"infinite", "infinityx", "+-inf", "nan"})
    CHECK(refusal(cut("0, '" + word + "'", "0")) == Contains("which is not a number"));
}

TEST_CASE_FIXTURE(Fixture, "'2' in one column and '2.0' in another are one id") {
  const std::string clique =
      "SELECT column1, column2 || '.0' FROM (" + clique_and_star + ") WHERE column2 < 9";
  for (const std::string order : {"", " ORDER BY 2 DESC"}) {
    make("e", "source TEXT, target TEXT", clique + order);
    for (const std::string source : {"e", "SELECT * FROM e"})
      CHECK(rows("SELECT element, density FROM densest_subgraph('" + source + "')") ==
            "1|1.5 2|1.5 3|1.5 4.0|1.5");
  }
  CHECK(
      rows(
          "SELECT DISTINCT total_cost FROM densest_subgraph('e', 'VALUES (1, 2), (2, 2), (3, 2), (4, 2)')") ==
      "8");
  CHECK(rows("SELECT element FROM densest_subset('VALUES (1, 7), (2, 8), (3, 9)', "
             "'VALUES (''1.0'', 1), (''2.0'', 5), (''3.0'', 2)') WHERE including = 'VALUES (''7.0'')'") ==
        "7 8");
  CHECK(rows("SELECT set_id FROM densest_sets WHERE edges = 'VALUES (1, 2), (3, 4)' AND weights = "
             "'VALUES (''1.0'', 1), (''2.0'', 3)'") == "2");
  CHECK(rows("SELECT node, excess FROM max_mean_cut('VALUES (1, ''2.0'', 0, 9), (2, ''3.0'', 0, 1)', "
             "'VALUES (''1.0'', 4), (''3.0'', -4)')") == "3.0|3");
}

TEST_CASE_FIXTURE(Fixture, "a column that has both spellings of a number is refused") {
  make("e", "source, target", "VALUES (9, '2.0'), (2, 3), ('9.0', 4)");
  CHECK(refusal("densest_components('e')") == Contains("one column holds both 9 and '9.0'"));
  CHECK(as_advised("densest_components('e')", "are one", "max(component)") == "1");
  CHECK(as_advised("densest_components('e')", "are two", "max(component)") == "3");
  CHECK(refusal("densest_subset('VALUES (9, 1), (''9.0'', 2)')") == Contains("holds both 9 and '9.0'"));
  CHECK(refusal("densest_subset('VALUES (1, 9), (2, ''9.0'')')") == Contains("holds both 9 and '9.0'"));
  CHECK(refusal("densest_subgraph('VALUES (1, 2)', 'VALUES (1, 1), (2, 1), (''1.0'', 2)')") ==
        Contains("costs: one column holds both"));
  CHECK(refusal("(SELECT densest_pack_edges(source, target) FROM e)") == Contains("holds both 9 and '9.0'"));
  CHECK(rows("SELECT element FROM densest_subgraph('VALUES (''02'', ''2.0''), (''2.00'', ''02.0'')')") ==
        "02 02.0 2.0 2.00");
}

TEST_CASE_FIXTURE(Fixture, "a second thread may be taking rows when the first '2.0' comes") {
  const std::string path = count_to(80000) + "SELECT i, iif(i < 70000, i + 1, (i + 1) || '.0') FROM n";
  CHECK(rows("SELECT DISTINCT n_elements FROM densest_subgraph(" + literal(path) + ") WHERE threads = 2") ==
        "80001");
}

TEST_CASE_FIXTURE(Fixture, "a REAL and its usual spellings are one id") {
  for (const std::string pair : {"0.0001, '0.0001'", "-0.0005, '-0.0005'", "1e-5, '0.00001'", "1e-5, '1e-05'",
                                 "1e-5, CAST(1e-5 AS TEXT)", "1.25e-7, '1.25e-07'", "1e100, '1.0e+100'"}) {
    CAPTURE(pair);
    CHECK(rows("SELECT count(*) FROM densest_components WHERE edges = " + literal("SELECT " + pair)) == "1");
  }
  for (const std::string pair :
       {"0.0001, '0.00010'", "1e-5, '1e-005'", "1000, '1e+03'", "'0.000x', '0.000y'"}) {
    CAPTURE(pair);
    CHECK(rows("SELECT count(*) FROM densest_components WHERE edges = " + literal("SELECT " + pair)) == "2");
  }
}

TEST_CASE_FIXTURE(Fixture, "the first arm of a compound source does not round the others") {
  make("reals", "x REAL, y REAL", "VALUES (1, 9007199254740992)");
  CHECK(rows("SELECT count(*) FROM densest_subset('SELECT * FROM reals UNION ALL SELECT 1, "
             "9007199254740993')") == "2");
  CHECK(rows("SELECT total_weight FROM densest_subset('VALUES (2, 2)', 'SELECT * FROM reals UNION SELECT 2, "
             "9007199254740993')") == "9007199254740993");
}

}  // namespace
}  // namespace test
