// The SQL that the manual shows. A change here needs a row in docs/upgrading.md.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

struct Released {
  std::string function;
  std::string visible;
  std::string hidden;
};

TEST_CASE("released functions keep their columns, visible and hidden, in order") {
  const std::string group = "element density n_elements n_sets total_weight total_cost";
  const std::string trace = "step parameter tolerance low high width n_chosen flow_phases";
  const std::string options = " min_set_size distinct_sets including top method prune threads max_rows";
  const std::string of_sets = "memberships weights costs edges" + options + " max_set_size";
  const std::string of_networks = "arcs supplies" + options;
  const std::string of_planning =
      "arcs supplies top relative min_set_size distinct_sets including method prune threads max_rows";
  const std::string of_choices = " threads max_rows including top method prune max_set_size";
  const std::string of_sized = " weights costs edges min_set_size distinct_sets effort" + of_choices;
  const std::string of_parsers = "content format columns header separator decimal skip encoding";
  const Database db;
  for (const Released& released : std::vector<Released>{
           {"densest_subset", group, of_sets},
           {"densest_subgraph", group, "edges costs weights" + options + " max_set_size"},
           {"densest_sets", "set_id weight density", of_sets},
           {"densest_layers", "layer " + group, of_sets},
           {"densest_communities", "community " + group, of_sets},
           {"densest_proof", "set_id element share numerator denominator", of_sets},
           {"densest_trace", trace, of_sets},
           {"max_mean_cut", "node mean excess n_arcs n_nodes", of_networks},
           {"densest_budget", group + " upper_bound proved", "memberships budget" + of_sized},
           {"densest_at_least", group + " upper_bound proved", "memberships min_cost" + of_sized},
           {"densest_cores", "element core",
            "memberships weights costs edges min_set_size distinct_sets" + of_choices},
           {"densest_blocks", "block side element density n_sources n_targets n_edges total_weight",
            "edges measure top distinct_sets threads max_rows min_set_size including method prune discount"},
           {"densest_block_edges", "block source target weight",
            "edges measure top distinct_sets threads max_rows min_set_size including method prune discount"},
           {"max_mean_cut_arcs", "arc source target lower upper direction mean", of_networks},
           {"max_mean_cut_flow", "arc source target flow violation", of_networks},
           {"max_mean_cut_trace", trace, of_networks},
           {"flow_bottlenecks", "level arc source target lower upper flow violation stretch", of_planning},
           {"flow_repair", "arc source target lower upper flow violation penalty source_price target_price",
            of_planning},
           {"flow_shortage", "level node demand delivered shortage served", of_planning},
           {"densest_curve", "rank element gain total_weight total_cost upper_bound proved",
            "memberships weights costs edges min_set_size distinct_sets including threads max_rows "
            "max_set_size"},
           {"densest_components", "component element n_elements n_sets",
            "memberships edges min_set_size distinct_sets threads max_rows max_set_size"},
           {"flow_conflicts", "conflict kind size n_nodes term node arc source target amount",
            "arcs supplies threads max_rows"},
           {"flow_plan", "arc source target lower upper flow cost in_cut source_price target_price unmet",
            "arcs supplies threads max_rows"},
           {"densest_parse_network",
            "source target lower upper cost lower_give upper_give lower_penalty upper_penalty", of_parsers},
           {"densest_parse_memberships", "set_id element", of_parsers},
           {"densest_parse_edges", "source target weight", of_parsers},
           {"densest_parse_weights", "set_id weight", of_parsers},
           {"densest_parse_costs", "element cost", of_parsers},
           {"densest_parse_arcs", "source target lower upper cost", of_parsers},
           {"densest_parse_supplies", "node supply", of_parsers},
           {"densest_check", "source severity finding n example advice",
            "memberships weights costs edges min_set_size distinct_sets including arcs supplies threads "
            "max_rows max_set_size"},
       }) {
    CAPTURE(released.function);
    const std::string columns = "SELECT name FROM pragma_table_xinfo('" + released.function + "') WHERE ";
    CHECK(db.rows(columns + "NOT hidden ORDER BY cid") == released.visible);
    CHECK(db.rows(columns + "hidden ORDER BY cid") == released.hidden);
    CHECK(db.rows(columns + "type <> ''").empty());  // a type would change how the column compares
  }
  CHECK(db.rows("SELECT typeof(densest_version())") == "text");
}

TEST_CASE("released aggregates keep their numbers of arguments") {
  const Database db;
  const auto counts = [&](const std::string& kind) {
    return db.rows("SELECT DISTINCT narg FROM pragma_function_list WHERE name = 'densest_pack_" + kind +
                   "' ORDER BY 1");
  };
  for (const std::string kind : {"memberships", "edges"}) CHECK(counts(kind) == "2 3");
  for (const std::string kind : {"weights", "costs"}) CHECK(counts(kind) == "2");
  for (const std::string kind : {"supplies", "demands"}) CHECK(counts(kind) == "2 4");
  CHECK(counts("elements") == "1");
  CHECK(counts("arcs") == "3 4 5 6 7 8 9 10 11 12 13 14");
}

}  // namespace
}  // namespace test
