// Real graphs as tables of edges, where the repeated pairs must be found before the solve.
#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"

namespace bench {
namespace {

constexpr const char* edges_once =
    "CREATE TABLE e AS SELECT min(element) AS source, max(element) AS target FROM t GROUP BY set_id;";
constexpr const char* and_reversed =
    "CREATE TABLE b AS SELECT * FROM e UNION ALL SELECT target, source FROM e ORDER BY 1, 2;";
constexpr const char* and_stored =
    "CREATE TABLE stored AS SELECT densest_pack_edges(source, target) AS value FROM e;";

std::string subgraph_of(const std::string& source) {
  return "SELECT count(*), max(density) FROM densest_subgraph(" + source + ')';
}

std::string scan_of(const std::string& table) { return "SELECT max(source), max(target) FROM " + table; }

}  // namespace

void bench_graphs(const Settings& settings) {
  RatioTable table("Real graphs, in scans of their table of edges",
                   {"input", "sorted", "one thread", "shuffled", "both directions", "stored"}, 2);
  for (const Input& input :
       real_inputs(settings, {"ego-Facebook", "email-Enron", "wiki-Vote", "ca-CondMat"})) {
    const test::Database db;
    input.load(db);
    db.run(std::string(edges_once) + and_reversed + and_stored + "CREATE TABLE s AS SELECT * FROM e" +
           shuffled);
    const std::string stored = subgraph_of("(SELECT value FROM stored)");
    for (const std::string& query : {subgraph_of("'e'"), subgraph_of("'b'"), subgraph_of("'s'"), stored})
      require(db.rows(query) == db.rows(subset), query);
    const std::vector<double> once =
        ratios(db, {scan_of("e"), subgraph_of("'e'"), subgraph_of("'e'") + " WHERE threads = 1", stored,
                    subgraph_of("'s'")});
    const std::vector<double> twice = ratios(db, {scan_of("b"), subgraph_of("'b'")});
    table.add(input.name, {once[1], once[2], once[4], twice[1], once[3]});
  }
  table.finish();
}

}  // namespace bench
