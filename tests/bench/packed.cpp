// Packed sources: what a stored value saves, what packing costs, and how large a value is.
#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/support/real_data.hpp"

namespace bench {
namespace {

/// A table t, and the aggregate that packs it.
struct Packing {
  std::string name;
  std::function<void(const test::Database&)> load;
  std::string columns = "set_id, element";
  std::string aggregate = "densest_pack_memberships";
  int memberships_in_a_row = 1;
};

std::string subset_of(const std::string& source) { return "SELECT * FROM densest_subset(" + source + ")"; }

void measure(const std::string& title, const std::vector<Packing>& packings) {
  RatioTable table(title,
                   {"input", "table / stored", "scan / stored", "packing and solving / table",
                    "the same, one thread", "bytes a membership"},
                   2);
  for (const Packing& packing : packings) {
    const test::Database db;
    packing.load(db);
    const std::string pack = "SELECT " + packing.aggregate + "(" + packing.columns + ") FROM t";
    db.run("CREATE TABLE stored(value); INSERT INTO stored " + pack);
    const std::size_t comma = packing.columns.find(',');
    const std::string scan = "SELECT max(" + packing.columns.substr(0, comma) + "), max(" +
                             packing.columns.substr(comma + 1) + ") FROM t";
    const std::string from_stored = subset_of("(SELECT value FROM stored)");
    const std::string from_table = subset_of("'t'");
    const std::string in_one_statement = subset_of("(" + pack + ")");
    const std::string expected = db.rows(from_table);
    require(db.rows(from_stored) == expected && db.rows(in_one_statement) == expected, packing.name);

    const std::string alone = " WHERE threads = 1";
    const std::vector<double> times = ratios(
        db, {from_stored, from_table, scan, in_one_statement, from_table + alone, in_one_statement + alone});
    const double n_bytes = std::stod(db.rows("SELECT length(value) FROM stored"));
    table.add(packing.name, {times[1], times[2], times[3] / times[1], times[5] / times[4],
                             n_bytes / n_rows(db) / packing.memberships_in_a_row});
  }
  table.finish();
}

std::vector<Packing> in_form(const std::vector<Input>& inputs, const std::string& form) {
  std::vector<Packing> packings;
  packings.reserve(inputs.size());
  for (const Input& input : inputs) {
    packings.push_back({input.name, [=](const test::Database& db) {
                          input.load(db);
                          if (form.empty()) return;
                          keep_original(db);
                          load_form(db, form);
                        }});
  }
  return packings;
}

std::vector<Packing> as_edges(const std::vector<Input>& graphs) {
  std::vector<Packing> packings;
  packings.reserve(graphs.size());
  for (const Input& graph : graphs) {
    const auto load = [=](const test::Database& db) {
      graph.load(db);
      db.run(
          "ALTER TABLE t RENAME TO ends;"
          "CREATE TABLE t AS SELECT min(element) AS source, max(element) AS target FROM ends GROUP BY "
          "set_id");
    };
    packings.push_back({graph.name, load, "source, target", "densest_pack_edges", 2});
  }
  return packings;
}

/// The two builds take turns on copies of one table.
void compare_text_sources(const Settings& settings, const std::vector<Input>& inputs) {
  RatioTable table("A table's name as the source: this build's time over the earlier one's",
                   {"input", "default", "one thread"}, 2);
  for (const Input& input : inputs) {
    const test::Database now;
    const test::Database earlier(":memory:", SQLITE_OPEN_READWRITE, settings.earlier);
    input.load(now);
    input.load(earlier);
    std::vector<double> row;
    for (const std::string condition : {"", " WHERE threads = 1"}) {
      const std::string query = subset_of("'t'") + condition;
      require(now.rows(query) == earlier.rows(query), input.name);
      const std::vector<double> times = least_seconds({[&] { now.run(query); }, [&] { earlier.run(query); }});
      row.push_back(times[0] / times[1]);
    }
    table.add(input.name, row);
  }
  table.finish();
}

}  // namespace

void bench_packed(const Settings& settings) {
  const std::vector<Input> real = large_real_inputs(settings);
  measure("Packed memberships of real tables", in_form(real, ""));
  measure("The same with sparse ids, in shuffled rows", in_form(real, std::string(sparse_form) + shuffled));
  measure("The same with text ids", in_form(real, "'set-' || set_id, 'element-' || element FROM original"));
  measure("Packed edges",
          as_edges(real_inputs(settings, {"email-Enron", "wiki-Vote", "ego-Facebook", "ca-CondMat"})));
  measure("Packed memberships of made tables", in_form(made_inputs(power_law_shapes(), 2'000'000), ""));
  if (!settings.earlier.empty()) compare_text_sources(settings, real);
}

}  // namespace bench
