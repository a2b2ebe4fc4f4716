// One pair of tables is one network to all five flow_ functions.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

struct Planner : Fixture {
  void give(const std::string& arc_columns, const std::string& arcs, const std::string& node_columns,
            const std::string& nodes) const {
    make("a", "source, target, " + arc_columns, "VALUES " + arcs);
    make("s", "node, " + node_columns, "VALUES " + nodes);
  }

  [[nodiscard]] std::string ask(const std::string& columns, const std::string& function,
                                const std::string& rest = "") const {
    return rows("SELECT " + columns + " FROM flow_" + function + "('a', 's') " + rest);
  }

  [[nodiscard]] bool refuses(const std::string& function) const {
    return code("SELECT * FROM flow_" + function + "('a', 's')") != SQLITE_OK;
  }

  /// Amounts are tenths, so that they are not whole.
  void give_at_random(unsigned seed) const {
    std::mt19937 random(seed);
    const auto pick = [&](const std::vector<std::string>& choices) {
      return choices[random() % choices.size()];
    };
    const auto node = [&] { return std::to_string(random() % 4); };
    std::string arcs;
    for (int arc = 0; arc < 8; ++arc) {
      arcs += (arc > 0 ? ", (" : "(") + node() + ", " + node() + ", " +
              pick({"0, 0.3, 1", "0, 0.9, 2", "NULL, NULL, 3", "-0.4, 0.4, 1", "-0.9, 0.2, 0", "0, 0.5, -1",
                    "0, 0.9, 'inf'", seed % 3 == 0 ? "0.1, 0.6, 1" : "0, 0.6, 1",
                    seed % 5 == 0 ? "0.2, 0.2, 1" : "0, 0.2, 1"}) +
              ')';
    }
    std::string nodes;
    for (int at = 0; at < 4; ++at) {
      nodes += (at > 0 ? ", (" : "(") + std::to_string(at) + ", " +
               pick({"NULL", "0", "0", "0.2", "0.7", "1.5", "'inf'"}) + ", " +
               pick({"NULL", "0.1", "0.4", "0.8"}) + ", " + pick({"NULL", "1", "1", "2.5", "'-3'"}) + ')';
    }
    give("lower, upper, cost", arcs, "supply, demand, priority", nodes);
  }

  /// Whether the arcs are feasible once their bounds are moved out to the flows that `function` gives.
  [[nodiscard]] bool is_mended_by(const std::string& function) const {
    run("DROP TABLE IF EXISTS mended; CREATE TABLE mended AS SELECT a.source, a.target, "
        "min(coalesce(a.lower, 0), coalesce(flow, 9)) AS lower, max(a.upper, coalesce(flow, -9)) AS upper, "
        "cost "
        "FROM a LEFT JOIN flow_" +
        function + "('a', 's') ON arc = a.rowid");
    return rows("SELECT count(*) FROM flow_conflicts('mended', 's')") == "0";
  }
};

TEST_CASE_FIXTURE(Planner, "all five functions agree on whether every demand can be met") {
  std::array<int, 3> n_seen{};  // feasible, short, and mended
  for (unsigned seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    give_at_random(seed);
    const bool is_feasible = ask("count(*)", "conflicts") == "0";
    ++n_seen[is_feasible ? 0 : 1];
    REQUIRE(refuses("repair") == refuses("bottlenecks"));
    REQUIRE(refuses("plan") == refuses("shortage"));
    if (refuses("repair") || refuses("plan")) REQUIRE(!is_feasible);
    if (!refuses("repair")) {
      REQUIRE((ask("total(violation)", "repair") == "0.0") == is_feasible);
      REQUIRE((ask("count(*)", "bottlenecks") == "0") == is_feasible);
      REQUIRE(is_mended_by("repair"));
      REQUIRE(is_mended_by("bottlenecks"));
      n_seen[2] += is_feasible ? 0 : 1;
    }
    if (refuses("plan")) continue;
    const std::string unmet = ask("DISTINCT round(unmet, 9)", "plan");
    REQUIRE((unmet == "0.0") == is_feasible);
    REQUIRE(ask("round(total(shortage), 9)", "shortage") == unmet);
    REQUIRE(rows("SELECT round(total(shortage), 9) FROM flow_shortage('a', 'SELECT node, supply, demand FROM "
                 "s')") == unmet);
    REQUIRE(rows("SELECT * FROM flow_shortage('a', (SELECT densest_pack_demands(node, amount, 'priority', "
                 "priority) FROM "
                 "(SELECT node, coalesce(demand, 0) AS amount, priority FROM s "
                 "UNION ALL SELECT node, iif(supply = 'inf', '-inf', -supply), NULL FROM s WHERE supply NOT "
                 "NULL)))") == ask("*", "shortage"));
  }
  for (const int n : n_seen) CHECK(n > 30);
}

TEST_CASE_FIXTURE(Planner, "a bottleneck never runs a one-way arc backwards") {
  give("lower, upper", "('plant', 'town', 0, 10), ('town', 'plant', 0, 10)", "supply",
       "('plant', 16), ('town', -16)");
  CHECK(ask("source, flow", "bottlenecks") == "plant|16");
  CHECK(rows("SELECT mean FROM max_mean_cut('a', 's')") == "3.0");
  give("lower, upper", "('plant', 'town', 0, 10), ('town', 'plant', 1, 10)", "supply",
       "('plant', 30), ('town', -30)");
  CHECK(ask("level, source, flow", "bottlenecks") == "1|plant|30 2|town|0");
  give("capacity", "('town', 'plant', 10)", "supply", "('plant', 16), ('town', -16)");
  CHECK(refusal("flow_bottlenecks('a', 's')") ==
        Contains("node 'town' lacks 16, held by arc 1 ('town' to 'plant', one way)"));
}

TEST_CASE_FIXTURE(Planner, "a supply is a limit, which may be infinite") {
  for (const std::string supply : {"50", "'inf'", "9e999"}) {
    CAPTURE(supply);
    give("capacity", "('plant', 'town', 10)", "supply",
         "('plant', " + supply + "), ('town', -16), ('idle', 3)");
    CHECK(ask("violation", "repair") == "6");
    CHECK(ask("violation", "bottlenecks") == "6");
    CHECK(ask("shortage", "shortage") == "6");
    CHECK(ask("flow, unmet", "plan") == "10|6");
    CHECK(ask("kind, term, amount", "conflicts") == "deficit|demand|16 deficit|upper|-10");
    run("UPDATE a SET capacity = 20");
    CHECK(ask("count(*)", "conflicts") == "0");
    CHECK(ask("flow, unmet", "plan") == "16|0");
  }
  give("lower, upper", "('plant', 'town', 20, 30)", "supply", "('plant', 50), ('town', -16)");
  CHECK(ask("kind, term, amount", "conflicts") == "surplus|lower|20 surplus|demand|-16");
  give("capacity", "('plant', 'town', 20)", "supply", "('plant', 9), ('town', -16)");
  for (const std::string function : {"flow_repair", "flow_bottlenecks"}) {
    CHECK(refusal(function + "('a', 's')") ==
          Contains("too little supply: the group of 2 nodes around node 'town' lacks 7"));
    CHECK(refusal(function + "('a', 's')") == Contains("flow_shortage"));
  }
}

TEST_CASE_FIXTURE(Planner, "only a plan takes an infinite demand, and leaves an infinite amount unmet") {
  give("capacity", "('plant', 'town', 20)", "supply", "('plant', 'inf'), ('town', '-inf')");
  CHECK(ask("flow, unmet > 1e308", "plan") == "20|1");
  for (const std::string function : {"conflicts", "shortage", "repair", "bottlenecks"})
    CHECK(refusal("flow_" + function + "('a', 's')") == Contains("node 'town' has an infinite demand"));
}

TEST_CASE_FIXTURE(Planner, "a remainder of rounding leaves no demand unmet") {
  give("capacity", "(0, 1, 1), (0, 2, 1), (0, 3, 1)", "demand",
       "(0, -2), (1, 2.0 / 3), (2, 2.0 / 3), (3, 2.0 / 3)");
  CHECK(ask("DISTINCT unmet", "plan") == "0.0");
  CHECK(ask("count(*)", "bottlenecks") == "0");
  CHECK(ask("total(violation)", "repair") == "0.0");
}

TEST_CASE_FIXTURE(Planner, "a node keeps both its supply and its demand") {
  give("lower, upper", "('grid', 'A', 0, 500), ('A', 'B', 0, 500)", "supply, demand",
       "('grid', 10, 0), ('A', 90, 100), ('B', NULL, 10)");
  CHECK(ask("node, demand, served = 10.0 / 11", "shortage") == "A|100|1 B|10|1");
  CHECK(ask("term, node, amount", "conflicts", "LIMIT 2") == "demand|A|100 supply|A|-90");
  CHECK(ask("DISTINCT unmet", "plan") == "10");
  const std::string file = literal("node,supply,demand\ngrid,10,0\nA,90,100\nB,,10\nC,,\n");
  CHECK(rows("SELECT * FROM densest_parse_supplies(" + file + ')') == "grid|10 A|90 A|-100 B|-10 C|0");
}

TEST_CASE_FIXTURE(Planner, "an infinite cost closes an arc in every function") {
  give("capacity, cost", "('plant', 'town', 20, 'inf'), ('plant', 'town', 10, 3)", "supply",
       "('plant', 16), ('town', -16)");
  CHECK(ask("flow, cost, unmet", "plan") == "0|0|6 10|30|6");
  CHECK(ask("shortage", "shortage") == "6");
  CHECK(ask("DISTINCT size", "conflicts") == "6");
  CHECK(ask("violation", "repair") == "0 6");
  CHECK(ask("arc, violation", "bottlenecks") == "2|6");
  CHECK(ask("arc, stretch", "bottlenecks", "WHERE relative = 1") == "2|0.6");
  give("lower, cost", "('plant', 'town', 1, 9e999)", "supply", "('plant', 16), ('town', -16)");
  CHECK(refusal("flow_repair('a', 's')") ==
        Contains("row 1 has an infinite cost, which closes its arc, and bounds that force"));
}

TEST_CASE_FIXTURE(Planner, "lower priorities are served first, and a blank last") {
  give("capacity", "('dam', 'homes', 9), ('dam', 'clinic', 9), ('dam', 'farms', 30), ('dam', 'golf', 9)",
       "demand, Priority",
       "('dam', -30, 'none'), ('homes', 10, 9), ('clinic', 4, '9.0'), ('farms', 34, 10), ('golf', 5, '')");
  CHECK(ask("level, node, delivered", "shortage") == "1|golf|0 2|farms|17 3|homes|9 4|clinic|4");
  run("UPDATE s SET priority = iif(node = 'golf', -1e300, 1e-300) WHERE node IN ('golf', 'farms')");
  CHECK(ask("node, delivered", "shortage") == "clinic|0 homes|0 farms|25 golf|5");
  run("UPDATE s SET priority = 'high' WHERE node = 'homes'");
  CHECK(refusal("flow_shortage('a', 's')") ==
        Contains("node 'homes' has priority 'high', which is not a number"));
  CHECK(ask("DISTINCT unmet", "plan") == "23");
  CHECK(searchable(error("SELECT densest_pack_demands(1, 2, 'cost', 3)")) == Contains("only 'priority'"));
  CHECK(refusal("densest_parse_supplies('node,demand,priority' || char(10) || 'a,1,2')") ==
        Contains("'priority' would be lost"));
}

/// Each of `size` towns has a bottleneck of its own, and a closed ring keeps them in one connected part.
void make_many_levels(const Planner& db, int size) {
  const std::string towns = "(WITH t(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < " +
                            std::to_string(size) + ") SELECT n FROM t)";
  db.make("a", "source, target, capacity, cost",
          "SELECT 0, n, n, 0 FROM " + towns + " UNION ALL SELECT n, n + 1, 0, 'inf' FROM " + towns);
  db.make("s", "node, supply", "SELECT 0, 'inf' UNION ALL SELECT n, -1e6 FROM " + towns);
}

TEST_CASE_FIXTURE(Planner, "levels that come as they are pulled are the same rows in any query") {
  make_many_levels(*this, 40);
  run("CREATE TABLE copy AS SELECT * FROM flow_bottlenecks('a', 's')");
  CHECK(rows("SELECT count(*), max(level) FROM copy") == "40|40");
  CHECK(ask("*", "bottlenecks", "LIMIT 3 OFFSET 20") == rows("SELECT * FROM copy LIMIT 3 OFFSET 20"));
  CHECK(ask("level", "bottlenecks", "WHERE target = 37") == "37");
  CHECK(ask("count(*)", "bottlenecks", "WHERE top = 12") == "12");
  // The search stops and goes on many times, as each outer row needs a few more levels or fewer.
  CHECK(rows("SELECT sum((SELECT arc FROM flow_bottlenecks('a', 's') WHERE level >= 1 + a.rowid * 7 % 40)) "
             "FROM a") == "1640");
}

TEST_CASE_FIXTURE(Planner, "a search for later levels can be stopped") {
  make_many_levels(*this, 3000);
  const Prepared query = prepare(*this, "SELECT level FROM flow_bottlenecks('a', 's')");
  REQUIRE(sqlite3_step(query.get()) == SQLITE_ROW);
  sqlite3_progress_handler(handle(), 1, [](void*) { return 1; }, nullptr);
  CHECK(sqlite3_step(query.get()) == SQLITE_INTERRUPT);
  sqlite3_progress_handler(handle(), 0, nullptr, nullptr);
  sqlite3_reset(query.get());
  CHECK(sqlite3_step(query.get()) == SQLITE_ROW);
  CHECK(sqlite3_column_int(query.get(), 0) == 1);
}

}  // namespace
}  // namespace test
