#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/support/real_data.hpp"

namespace bench {

std::vector<Input> real_inputs(const Settings& settings, const std::vector<std::string>& names) {
  std::vector<Input> inputs;
  for (const std::string& name : names) {
    if (settings.data.empty()) break;
    inputs.push_back({name, [=](const test::Database& db) {
                        import_csv(db, "t", settings.data + '/' + name + ".csv.gz");
                      }});
  }
  return inputs;
}

std::vector<Input> large_real_inputs(const Settings& settings) {
  return real_inputs(
      settings, {"tags-math-sx", "retail", "ibm14", "walmart-trips", "email-Enron", "threads-ask-ubuntu"});
}

std::vector<Input> made_inputs(const std::vector<Shape>& shapes, std::size_t n_memberships) {
  std::vector<Input> inputs;
  inputs.reserve(shapes.size());
  for (const Shape& shape : shapes) {
    inputs.push_back(
        {shape.name, [=](const test::Database& db) { load_memberships(db, shape.make(n_memberships, 1)); }});
  }
  return inputs;
}

std::vector<Input> operator+(std::vector<Input> first, const std::vector<Input>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void load_memberships(const test::Database& db, const Memberships& rows) {
  db.run("DROP TABLE IF EXISTS t; CREATE TABLE t(set_id INTEGER, element INTEGER)");
  db.insert("INSERT INTO t VALUES (?, ?)", rows.size(),
            [&](std::size_t row) -> std::vector<std::int64_t> { return {rows[row].set, rows[row].element}; });
}

void keep_original(const test::Database& db) {
  db.run(
      "CREATE TABLE names(element INT PRIMARY KEY); INSERT OR IGNORE INTO names SELECT element FROM t;"
      "CREATE TABLE original AS SELECT set_id, names.rowid AS number, element FROM t CROSS JOIN names "
      "USING (element)");
}

void load_form(const test::Database& db, const std::string& form) {
  db.run("DROP TABLE t; CREATE TABLE t(set_id, element); INSERT INTO t SELECT " + form);
}

std::vector<double> ratios(const test::Database& db, const std::vector<std::string>& statements) {
  std::vector<Work> works;
  works.reserve(statements.size());
  for (const std::string& statement : statements) works.emplace_back([&] { db.run(statement); });
  std::vector<double> times = least_seconds(works);
  for (std::size_t at = 1; at < times.size(); ++at) times[at] /= times[0];
  return times;
}

double n_rows(const test::Database& db) { return std::stod(db.rows("SELECT count(*) FROM t")); }

void load_network(const test::Database& db, const SupplyNetwork& network) {
  db.run("CREATE TABLE arcs(source, target, lower, upper); CREATE TABLE supplies(node, supply)");
  db.insert("INSERT INTO arcs VALUES (?, ?, ?, ?)", network.arcs.size(),
            [&](std::size_t row) -> std::vector<std::int64_t> {
              const BoundedArc& arc = network.arcs[row];
              return {arc.source, arc.target, arc.lower, arc.upper};
            });
  db.insert("INSERT INTO supplies VALUES (?, ?)", network.supply.size(),
            [&](std::size_t row) -> std::vector<std::int64_t> {
              return {static_cast<std::int64_t>(row), network.supply[row]};
            });
}

}  // namespace bench
