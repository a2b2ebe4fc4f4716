// The calls of the suite `cliffs`, each with plain SQL that checks its answer.
//
// A check reads the answer from the table r. The table `optimum` holds an upper bound that a certificate
// proves, so an answer that attains it is right. Where no certificate exists, a check recounts the totals.
#pragma once

#include <string>
#include <vector>

namespace bench {

struct CheckedCall {
  std::string call;
  std::string check;  ///< an expression over r that must be true
};

inline std::string near(const std::string& a, const std::string& b) {
  return "abs((" + a + ") - (" + b + ")) <= 1e-9 * abs(" + b + ") + 1e-6";
}

inline const std::string optimum = "(SELECT value FROM optimum)";

// Graphs

/// Shares that cover every edge bound the density by the greatest load for its cost.
inline std::string greatest_load(const std::string& shares, const std::string& edges,
                                 const std::string& cost) {
  const std::string covers =
      near("SELECT total(min(given, weight)) FROM (SELECT set_id, sum(share) AS given FROM " + shares +
               " GROUP BY 1) JOIN " + edges + " AS edge ON edge.rowid = set_id",
           "(SELECT total(weight) FROM " + edges + ")");
  return "(SELECT max(load / " + cost + ") FROM (SELECT element, total(share) AS load FROM " + shares +
         " GROUP BY 1) JOIN real_costs USING (element) WHERE " + covers + ")";
}

inline const std::string graph_tables =
    "CREATE TABLE real_e AS SELECT source, target, weight / 7.0 AS weight FROM e;"
    "CREATE TABLE real_costs AS SELECT source AS element, draw(95, 105) / 7.0 AS cost FROM "
    "(SELECT source FROM e UNION SELECT target FROM e); CREATE INDEX by_element ON real_costs(element);"
    "CREATE TABLE file AS SELECT 'source,target,weight' || group_concat(char(10) || source || ',' || target "
    "|| ',' "
    "|| weight, '') AS content FROM e;"
    "CREATE TABLE bans AS SELECT element, iif(element % 7 = 3, 9e999, 1) AS cost FROM real_costs;"
    "CREATE TABLE shares AS SELECT * FROM densest_proof('e');"
    "CREATE TABLE real_shares AS SELECT * FROM densest_proof('real_e', NULL, 'real_costs');"
    "CREATE TABLE optimum AS SELECT " +
    greatest_load("shares", "e", "1") + " AS value";

inline const std::string weight_inside =
    "(SELECT total(weight) FROM e WHERE source IN (SELECT element FROM r) AND target IN (SELECT element FROM "
    "r))";
inline const std::string is_densest = near(weight_inside + " / count(*)", optimum);
inline const std::string has_its_weight_inside = weight_inside + " = max(total_weight)";

/// Whether each group has the weight of the edges for which `group_of_edge` names it. The edge's ends are a
/// and b.
inline std::string groups_have_their_weights(const std::string& group, const std::string& group_of_edge) {
  return "NOT EXISTS (SELECT " + group + ", total_weight FROM r EXCEPT SELECT " + group_of_edge +
         ", sum(weight) FROM e JOIN r AS a ON a.element = source JOIN r AS b ON b.element = target GROUP BY "
         "1) AND " +
         near("max(density)", optimum);
}

inline const std::string are_communities =
    groups_have_their_weights("community", "iif(a.community = b.community, a.community, 0)");
inline const std::string blocks_use_every_edge =
    "count(*) > 0 AND (SELECT sum(total_weight) FROM (SELECT DISTINCT block, total_weight FROM r)) = (SELECT "
    "sum(weight) FROM "
    "e)";

inline const std::vector<CheckedCall> graph_calls = {
    {"densest_subset('e')", is_densest},
    {"densest_subgraph((SELECT densest_pack_edges(source, target, weight) FROM e))", is_densest},
    {"densest_subset('real_e', NULL, 'real_costs')",
     near(weight_inside + " / 7 / (SELECT sum(cost) FROM real_costs JOIN r USING (element))",
          greatest_load("real_shares", "real_e", "cost")) +
         " AND count(*) > 0"},
    {"densest_sets('e')",
     near("total(weight) / (SELECT count(*) FROM (SELECT source FROM r JOIN e ON e.rowid = set_id UNION "
          "SELECT target FROM r JOIN e ON e.rowid = set_id))",
          optimum)},
    {"densest_trace('e')", near("max(low)", optimum) + " AND min(high) = max(low)"},
    {"densest_proof('e')", "count(*) > 0 AND " + near(greatest_load("r", "e", "1"), optimum)},
    {"densest_layers('e')", groups_have_their_weights("layer", "max(a.layer, b.layer)")},
    {"densest_cores('e')",
     "max(core) >= " + optimum +
         " AND NOT EXISTS (SELECT 1 FROM (SELECT source, target, weight FROM e UNION ALL "
         "SELECT target, source, weight FROM e) JOIN r AS a ON a.element = source JOIN r AS b ON b.element = "
         "target "
         "GROUP BY source HAVING total(weight * (b.core >= a.core)) < a.core)"},
    {"densest_communities('e') WHERE top = 10", are_communities},
    {"densest_communities('e')",
     are_communities + " AND NOT EXISTS (SELECT 1 FROM e WHERE source NOT IN (SELECT element FROM r) AND "
                       "target NOT IN (SELECT element FROM r))"},
    {"densest_blocks('e', 'sum', 1e9)", blocks_use_every_edge},
    {"densest_blocks('e', 'geometric', 1e9)", blocks_use_every_edge},
    {"densest_blocks('e', 'geometric', 1)",
     "max(total_weight) = (SELECT sum(weight) FROM e WHERE source IN (SELECT element FROM r WHERE side = "
     "'source') "
     "AND target IN (SELECT element FROM r WHERE side = 'target'))"},
    {"densest_budget('e', 50)",
     has_its_weight_inside + " AND count(*) <= 50 AND max(total_weight - upper_bound) <= 0"},
    {"densest_at_least('e', 500)",
     has_its_weight_inside + " AND count(*) >= 500 AND max(density - upper_bound) <= 0"},
    {"densest_budget('e', 50) WHERE including = 'SELECT source FROM e WHERE rowid <= 5'",
     has_its_weight_inside + " AND count(*) <= 50"},
    {"densest_subset('e', NULL, 'bans')", has_its_weight_inside + " AND total(element % 7 = 3) = 0"},
    {"densest_curve('e')", "max(total_weight - upper_bound) = 0 AND " +
                               near("max(1.0 * total_weight / total_cost)", optimum) +
                               " AND NOT EXISTS (SELECT rank, gain FROM r WHERE gain > 0 EXCEPT SELECT "
                               "max(a.rank, b.rank), sum(weight) FROM e JOIN r AS a ON a.element = source "
                               "JOIN r AS b ON b.element = target GROUP BY 1)"},
    {"densest_components('e')",
     "count(*) > 0 AND NOT EXISTS (SELECT component, n_sets FROM r EXCEPT SELECT iif(a.component = "
     "b.component, a.component, 0), count(*) FROM e JOIN r AS a ON a.element = source JOIN r AS b ON "
     "b.element = target GROUP BY 1)"},
    {"densest_check('e')", "sum(n * (finding = 'read_as')) = (SELECT count(*) FROM e)"},
    {"densest_parse_edges((SELECT content FROM file))",
     "count(*) > 0 AND NOT EXISTS (SELECT * FROM e EXCEPT SELECT * FROM r)"},
};

// Networks

/// Flows beside a vast surplus are rounded as REALs, so each node may miss by a part in 1e12 of its traffic.
inline std::string meets_demands(const std::string& flows) {
  return "NOT EXISTS (SELECT 1 FROM (SELECT source AS node, flow FROM " + flows +
         " UNION ALL SELECT target, -flow FROM " + flows +
         " UNION ALL SELECT node, demand FROM d) GROUP BY node HAVING abs(total(flow)) > 1e-12 * "
         "total(abs(flow)))";
}

/// A flow that meets the demands bounds the mean by its worst violation.
inline std::string worst_violation(const std::string& flows) {
  return "(SELECT max(max(a.lower - flow, flow - coalesce(a.upper, flow), 0)) FROM " + flows +
         " JOIN a ON a.rowid = arc WHERE " + meets_demands(flows) + ")";
}

inline const std::string plan_tables =
    "INSERT INTO d SELECT 0, -sum(demand) FROM d;"
    "CREATE TABLE priced AS SELECT source, target, lower, upper, upper_penalty AS cost FROM a;"
    "CREATE TABLE flows AS SELECT * FROM max_mean_cut_flow('a', 'd');"
    "CREATE TABLE optimum AS SELECT " +
    worst_violation("flows") + " AS value";

/// It is the greatest mean, unless one-way arcs raise it. None of those may run backwards.
inline const std::string finds_the_worst_stretch =
    "iif((SELECT max(lower) >= 0 FROM a), coalesce(max(stretch), 0) > " + optimum +
    " - 1e-6 AND total(lower >= 0 AND flow < 0) = 0, " + near("coalesce(max(stretch), 0)", optimum) + ')';

/// What the deficits leave of all demand is the most that can be delivered.
inline const std::string delivers_the_most =
    "(SELECT total(iif(source = 0, flow, 0) - iif(target = 0, flow, 0)) FROM r) = (SELECT total(max(demand, "
    "0)) FROM d) - "
    "(SELECT total(amount) FROM flow_conflicts('a', 'd') WHERE kind = 'deficit') AND NOT total(flow < lower "
    "OR flow > upper)";

inline const std::vector<CheckedCall> plan_calls = {
    {"flow_conflicts('a', 'd')",
     near("total(amount * (kind = 'deficit'))", "(SELECT total(shortage) FROM flow_shortage('a', 'd'))")},
    {"flow_plan('a', 'd')", delivers_the_most},
    {"flow_plan('priced', 'd')",
     delivers_the_most +
         " AND NOT EXISTS (SELECT 1 FROM r JOIN a ON a.rowid = arc WHERE "
         "flow < coalesce(a.upper, 9e999) AND target_price - source_price > iif(flow >= 0, 1, -1) * "
         "upper_penalty OR "
         "flow > a.lower AND target_price - source_price < iif(flow > 0, 1, -1) * upper_penalty)"},
    {"max_mean_cut('a', 'd')",
     near("iif(count(*) = 0, 0, (SELECT (sum(iif(source IN (SELECT node FROM r), lower, -upper)) + (SELECT "
          "coalesce(sum(demand), 0) FROM d "
          "WHERE node IN (SELECT node FROM r))) * 1.0 / count(*) FROM a "
          "WHERE (source IN (SELECT node FROM r)) != (target IN (SELECT node FROM r))))",
          optimum)},
    {"max_mean_cut_arcs('a', 'd')", near("coalesce(max(mean), 0)", optimum)},
    {"max_mean_cut_trace('a', 'd')", near("max(low)", optimum) + " AND min(high) = max(low)"},
    {"max_mean_cut_flow('a', 'd')", "count(*) > 0 AND " + near(worst_violation("r"), optimum)},
    {"flow_bottlenecks('a', 'd') WHERE top = 10", finds_the_worst_stretch},
    {"flow_bottlenecks('a', 'd')",
     finds_the_worst_stretch +
         " AND NOT EXISTS (SELECT 1 FROM max_mean_cut((SELECT densest_pack_arcs(a.source, a.target, "
         "min(a.lower, coalesce(flow, a.lower)), max(a.upper, coalesce(flow, a.upper))) FROM a LEFT JOIN r "
         "ON arc = +a.rowid), 'd'))"},  // the plus allows an automatic index
    // No arc would gain by carrying more or less, at the rise in price along it.
    {"flow_repair('a', 'd')",
     "count(*) > 0 AND " + meets_demands("r") +
         " AND NOT EXISTS (SELECT 1 FROM r JOIN a ON a.rowid = arc WHERE "
         "target_price - source_price > iif(flow < a.lower, -1, iif(flow >= a.upper, upper_penalty, 0)) OR "
         "(flow != 0 OR a.lower < 0) AND "
         "target_price - source_price < iif(flow > a.upper, upper_penalty, iif(flow > a.lower, 0, -1)))"},
    // With every bound hard, the least that must be airlifted from node 0 is the total shortage.
    {"flow_shortage('a', 'd')",
     near("total(shortage)",
          "(SELECT total(penalty) FROM flow_repair((SELECT densest_pack_arcs(source, target, lower, upper, "
          "'lower_penalty', 9e999, 'upper_penalty', penalty) FROM (SELECT source, target, lower, upper, "
          "9e999 AS penalty FROM a "
          "UNION ALL SELECT 0, node, 0, 0, 1 FROM d WHERE demand > 0)), 'd'))")},
};

}  // namespace bench
