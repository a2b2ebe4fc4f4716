// Real data, against answers that another program computed.
#include "tests/support/real_data.hpp"

#include <algorithm>
#include <fstream>
#include <map>

#include "tests/extension/checks.hpp"

namespace test {
namespace {

std::string data_path(const std::string& name) {
  const char* folder = std::getenv("DENSEST_DATA");
  if (folder == nullptr)
    throw std::runtime_error("skipped: DENSEST_DATA is not set to the folder of real data");
  return folder + ('/' + name);
}

/// The lines of a file of answers, by their data set.
std::map<std::string, std::vector<Fields>> answers_in(const std::string& name) {
  std::map<std::string, std::vector<Fields>> answers;
  const std::vector<Fields> lines = read_csv(data_path(name));
  for (const Fields& line : std::span(lines).subspan(1)) answers[line[0]].push_back(line);
  REQUIRE(!answers.empty());
  return answers;
}

constexpr const char* unweighted_view = "CREATE VIEW unweighted AS SELECT set_id, element FROM t";

TEST_CASE("densest subsets are as expected, and their proofs hold") {
  const Database db;
  db.run(unweighted_view);
  for (const auto& [name, lines] : answers_in("expected-densest.csv")) {
    import_csv(db, "t", data_path(name + ".csv.gz"));
    for (const Fields& line : lines) {
      const std::string weights = line[1] == "1" ? "SELECT set_id, weight FROM t" : "NULL";
      const std::string query = "SELECT total_weight, count(*) FROM densest_subset(" +
                                literal(line[1] == "1" ? "t" : "unweighted") +
                                ") WHERE min_set_size = " + line[2] + " AND distinct_sets = " + line[3];
      INFO(line[0], ": ", query);
      CHECK(db.rows(query) == line[4] + '|' + line[5]);
      CHECK(db.rows(query + " AND method = 'newton'") == line[4] + '|' + line[5]);
      CHECK(has_valid_proof(db, "unweighted", weights, std::stoi(line[2]), std::stoi(line[3])));
    }
  }
}

TEST_CASE("layers are as expected") {
  const Database db;
  db.run(unweighted_view);
  for (const auto& [name, lines] : answers_in("expected-layers.csv")) {
    import_csv(db, "t", data_path(name + ".csv.gz"));
    std::string expected;
    for (const Fields& line : lines)
      expected += (expected.empty() ? "" : " ") + line[1] + '|' + line[2] + '|' + line[3];
    CHECK(db.rows("SELECT layer, total_weight, count(*) FROM densest_layers('unweighted') GROUP BY layer") ==
          expected);
  }
}

TEST_CASE("core numbers are those of NetworkX") {
  const Database db;
  for (const auto& [name, lines] : answers_in("expected-cores.csv")) {
    import_csv(db, "t", data_path(name + ".csv.gz"));
    // As SNAP publishes a graph: in both directions, and with loops.
    db.run(
        "DROP TABLE IF EXISTS e; CREATE TABLE e AS SELECT min(element) AS source, max(element) AS target "
        "FROM t GROUP BY set_id;"
        "INSERT INTO e SELECT target, source FROM e; INSERT INTO e SELECT DISTINCT source, source FROM e");
    for (const std::string source : {"t", "e"}) {
      CHECK(db.rows("SELECT core, count(*), sum(sum(core)) OVER () FROM densest_cores('" + source +
                    "') GROUP BY 1 ORDER BY "
                    "1 DESC LIMIT 1") == lines[0][1] + '|' + lines[0][2] + '|' + lines[0][3]);
    }
    for (const std::string function : {"densest_subset", "densest_components"})
      CHECK(
          (db.rows("SELECT * FROM " + function + "('e')") == db.rows("SELECT * FROM " + function + "('t')")));
  }
}

TEST_CASE("budgets reach the known optima, and prove them") {
  const Database db;
  for (const auto& [name, lines] : answers_in("expected-budget.csv")) {
    const bool is_team = name.starts_with("team");
    import_csv(db, "t", data_path(name + (is_team ? ".edges.csv.gz" : ".csv.gz")));
    if (is_team) import_csv(db, "c", data_path(name + ".costs.csv.gz"));
    const auto best = [&](const std::string& budget, const std::string& min_set_size, int digits) {
      return db.rows("SELECT DISTINCT round(total_weight, " + std::to_string(digits) +
                     "), proved FROM densest_budget('t', " + budget + (is_team ? ", NULL, 'c'" : "") +
                     ") WHERE min_set_size = " + min_set_size);
    };
    for (const Fields& line : lines) CHECK(best(line[2], line[1], 6) == line[3] + "|1");
    if (name == "team-DBLP") CHECK(best("3906", "1", 1) == "641.0|1");
    if (name == "team-IMDB") CHECK(best("136", "1", 1) + ' ' + best("1367", "1", 1) == "23.1|1 167.3|1");
  }
}

TEST_CASE("the geometric block of Advogato is the published one") {
  const Database db;
  db.run("CREATE TABLE t(line)");
  for (const Fields& line : read_csv(data_path("files/out.advogato")))
    db.run("INSERT INTO t VALUES (" + literal(line[0]) + ")");
  CHECK(db.rows("SELECT DISTINCT n_sources, n_targets, n_edges FROM densest_blocks("
                "'SELECT line + 0, substr(line, instr(line, '' '')) + 0 FROM t', 'geometric', 1)") ==
        "453|195|9416");
}

/// Makes the view `cut`: the table `arcs`, with its lines at this percentage of their ratings.
void derate_lines(const Database& db, const std::string& line_percent) {
  const std::string percent = "iif(source = 0, 100, " + line_percent + ")";
  db.run("DROP VIEW IF EXISTS cut; CREATE VIEW cut AS SELECT source, target, lower * " + percent +
         " / 100 AS lower, upper * " + percent + " / 100 AS upper FROM arcs");
}

TEST_CASE("repairs, and flows within the mean, have the expected totals") {
  const Database db;
  for (const auto& [name, lines] : answers_in("expected-repair.csv")) {
    import_csv(db, "arcs", data_path(name + ".arcs.csv.gz"));
    if (name != "calvin") import_csv(db, "supply", data_path(name + ".supply.csv.gz"));
    const std::string call = name == "calvin" ? "('arcs')" : "('cut', 'supply')";
    for (const Fields& line : lines) {
      INFO(line[0], " at ", line[1]);
      derate_lines(db, line[1]);
      CHECK(db.rows("SELECT round(total(penalty), 3) FROM flow_repair" + call) == line[2]);
      CHECK(db.rows("SELECT round(total(violation), 6) FROM max_mean_cut_flow" + call) == line[3]);
      if (name == "calvin") continue;  // whose one-way arcs would run backwards in a mean cut
      CHECK(db.rows("SELECT min(level IS 1 AND stretch = mean) FROM max_mean_cut_arcs" + call +
                    " LEFT JOIN flow_bottlenecks" + call + " USING (arc)") == "1");
    }
  }
}

TEST_CASE("conflicts and plans of real networks are those that OR-Tools gives") {
  const Database db;
  const auto summary = [&](const std::string& call) {
    return db.rows(
        "SELECT kind, count(*), round(max(size), 3), n_nodes FROM (SELECT kind, size, n_nodes FROM "
        "flow_conflicts" +
        call + " GROUP BY conflict HAVING abs(total(amount) - size) < 1e-3) GROUP BY kind");
  };
  import_csv(db, "arcs", data_path("brunel.arcs.csv.gz"));
  import_csv(db, "supply", data_path("brunel.supply.csv.gz"));
  CHECK(db.rows("SELECT sum(flow) FROM flow_plan('arcs', 'supply')") == "2444");
  CHECK(db.rows("SELECT DISTINCT size FROM flow_conflicts('arcs', 'supply') WHERE kind = 'deficit'") ==
        "6706 65");
  CHECK(db.rows(
            "SELECT count(DISTINCT conflict) FROM flow_conflicts('arcs', 'supply') WHERE kind = 'surplus'") ==
        "8");

  import_csv(db, "arcs", data_path("calvin.arcs.csv.gz"));
  CHECK(summary("('arcs')") == "deficit|1|2758.098|10517 surplus|11|768.342|154");
  CHECK(db.rows("SELECT count(*), max(level), round(max(stretch), 6), sum(flow < 0 AND lower >= 0) FROM "
                "flow_bottlenecks('arcs')") == "1588|44|6.146736|0");
  CHECK(searchable(db.error("SELECT * FROM flow_plan('arcs')")) ==
        Contains("(of 2758.098 in the whole network)"));

  import_csv(db, "arcs", data_path("pglib-2383wp.arcs.csv.gz"));
  import_csv(db, "supply", data_path("pglib-2383wp.supply.csv.gz"));
  derate_lines(db, "60");
  CHECK(summary("('cut', 'supply')").starts_with("deficit|7|3351.0|234 surplus|1|13524.0|"));

  db.run("CREATE TABLE netgen(source, target, lower, upper, cost); CREATE TABLE trade(node, supply); BEGIN");
  for (const Fields& line : read_csv(data_path("netgen-8-14.min.gz"))) {
    if (!line[0].starts_with("a ") && !line[0].starts_with("n ")) continue;
    std::string numbers = line[0].substr(2);
    std::ranges::replace(numbers, ' ', ',');
    db.run(std::string("INSERT INTO ") + (line[0][0] == 'a' ? "netgen" : "trade") + " VALUES (" + numbers +
           ")");
  }
  CHECK(db.rows("SELECT sum(cost) FROM flow_plan('netgen', 'trade')") == "1772056888");
}

TEST_CASE("budgets find what other searches have, and the curve comes near them") {
  const Database db;
  const auto best = [&](const std::string& budget) {
    return std::stoi(db.rows("SELECT max(total_weight) FROM densest_budget('t', " + budget + ")"));
  };
  const auto on_the_curve = [&](const std::string& rank) {
    return std::stoi(db.rows("SELECT total_weight FROM densest_curve('t') WHERE rank = " + rank));
  };
  import_csv(db, "t", data_path("email-Enron.csv.gz"));
  CHECK(best("18") == 153);
  import_csv(db, "t", data_path("online-retail.csv.gz"));
  CHECK(best("200") >= 826);  // exchanges alone find 822
  CHECK(on_the_curve("200") >= 0.96 * 827);
  import_csv(db, "t", data_path("email-Eu.csv.gz"));
  db.run("ALTER TABLE t DROP COLUMN weight");
  CHECK(on_the_curve("50") >= 0.96 * best("50"));  // peeling alone gets 83%
}

TEST_CASE("mean cuts of power grids are as expected, and their flows meet them") {
  const Database db;
  for (const auto& [name, lines] : answers_in("expected-mean-cut.csv")) {
    import_csv(db, "arcs", data_path(name + ".arcs.csv.gz"));
    import_csv(db, "supply", data_path(name + ".supply.csv.gz"));
    for (const Fields& line : lines) {
      INFO(line[0], " at ", line[1]);
      derate_lines(db, line[1]);
      const std::string expected = line[2].empty() ? "" : line[2] + '|' + line[3] + '|' + line[4];
      for (const std::string method : {"auto", "newton", "approx_binary_search"}) {
        CHECK(
            db.rows(
                "SELECT DISTINCT excess, n_arcs, n_nodes FROM max_mean_cut('cut', 'supply') WHERE method = " +
                literal(method)) == expected);
      }
      CHECK(db.rows("SELECT max(violation) = coalesce((SELECT mean FROM max_mean_cut('cut', 'supply')), 0) "
                    "FROM max_mean_cut_flow('cut', 'supply')") == "1");
    }
  }
}

TEST_CASE("cell areas of 0 are refused as costs") {
  const Database db;
  import_csv(db, "t", data_path("ibm14.csv.gz"));
  import_csv(db, "areas", data_path("ibm14.element_weights.csv.gz"));
  CHECK(searchable(db.error("SELECT * FROM densest_subset('t', NULL, 'areas')")) ==
        Contains("has cost 0, which is not above 0"));
}

TEST_CASE("the sample databases are read in place") {
  const Database chinook(data_path("chinook.sqlite"), SQLITE_OPEN_READONLY);
  chinook.run("CREATE TEMP VIEW t AS SELECT TrackId AS set_id, PlaylistId AS element FROM PlaylistTrack");
  CHECK(has_valid_proof(chinook, "t", "NULL", 1, 0));
  const Database northwind(data_path("northwind.sqlite"), SQLITE_OPEN_READONLY);
  northwind.run("CREATE TEMP VIEW t AS SELECT OrderId AS set_id, ProductId AS element FROM OrderDetail");
  CHECK(has_valid_proof(
      northwind, "t", "SELECT OrderId AS set_id, sum(Quantity) AS weight FROM OrderDetail GROUP BY 1", 2, 0));
}

TEST_CASE("files as their fields publish them") {
  const Database db;
  const auto parse = [&](const std::string& table, const std::string& name,
                         const std::string& format = "auto") {
    std::ifstream file(data_path("files/" + name), std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    db.run("DROP TABLE IF EXISTS " + table + "; CREATE TABLE " + table + " AS SELECT * FROM densest_parse_" +
           table + '(' + blob(bytes) + ", " + literal(format) + ')');
    return db.rows("SELECT count(*) FROM " + table);
  };
  const auto totals = [&](const std::string& call) {
    return db.rows("SELECT DISTINCT total_weight, total_cost FROM " + call);
  };
  CHECK(parse("edges", "CA-GrQc.txt") == "28980");
  CHECK(totals("densest_subgraph('edges')") == "1030|46");
  CHECK(db.rows("SELECT max(core) FROM densest_cores('edges')") == "43");
  CHECK(parse("edges", "out.moreno_crime_crime") == "1476");
  CHECK(totals("densest_subgraph('edges')") == "27|15");
  CHECK(parse("edges", "karate.mtx") == "78");
  CHECK(totals("densest_subgraph('edges')") == "42|16");
  CHECK(parse("edges", "out.advogato") == "51127");
  CHECK(db.rows("SELECT DISTINCT n_sources, n_targets, n_edges FROM "
                "densest_blocks('SELECT source, target FROM edges', 'geometric', 1)") == "453|195|9416");
  CHECK(parse("edges", "example_weighted.graph", "metis") == "328");
  CHECK(parse("costs", "example_weighted.graph", "metis") == "132");
  for (const std::string table : {"memberships", "weights", "costs"}) parse(table, "weighted.hgr", "hmetis");
  CHECK(totals("densest_subset('memberships', 'weights', 'costs')") == "20|36");
  CHECK(parse("arcs", "sample.min") == "14");
  CHECK(parse("supplies", "sample.min") == "2");
  CHECK(db.rows("SELECT * FROM max_mean_cut('arcs', 'supplies')").empty());
  CHECK(
      db.rows("SELECT DISTINCT mean FROM max_mean_cut('arcs', 'SELECT node, 1.5 * supply FROM supplies')") ==
      "0.6");
  parse("memberships", "groceries.csv", "baskets");
  import_csv(db, "t", data_path("groceries.csv.gz"));
  const std::string layers = "SELECT layer, count(*), n_sets FROM densest_layers";
  CHECK(db.rows(layers + "('memberships') GROUP BY 1") == db.rows(layers + "('t') GROUP BY 1"));
}

}  // namespace
}  // namespace test
