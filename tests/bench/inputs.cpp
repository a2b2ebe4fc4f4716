#include <array>

#include "tests/bench/maker.hpp"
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

void load_memberships(const test::Database& db, const Memberships& rows) {
  db.run("DROP TABLE IF EXISTS t; CREATE TABLE t(set_id INTEGER, element INTEGER)");
  db.insert("INSERT INTO t VALUES (?, ?)", rows.size(),
            [&](std::size_t row) -> std::vector<std::int64_t> { return {rows[row].set, rows[row].element}; });
}

std::vector<Input> wide_inputs(const Settings& settings, std::size_t n_memberships) {
  std::vector<Input> roads;
  for (const std::string name : {"road-NY", "road-COL"}) {
    if (settings.data.empty()) break;
    roads.push_back({name, [=](const test::Database& db) {
                       import_csv(db, "e", settings.data + '/' + name + ".edges.csv.gz");
                       db.run(
                           "CREATE TABLE t AS SELECT e.rowid AS set_id, iif(column1, target, source) AS "
                           "element FROM e CROSS JOIN (VALUES (0), (1))");
                     }});
  }
  return roads + made_inputs(wide_shapes(), n_memberships);
}

std::string name_of(Variant variant) {
  return std::array{"plain", "weighted", "costs", "shuffled"}[static_cast<std::size_t>(variant)];
}

std::string load_variant(const test::Database& db, const Input& input, Variant variant) {
  input.load(db);
  const auto draw_for = [&](const std::string& table, const std::string& column) {
    std::vector<std::int64_t> ids;
    db.run("SELECT DISTINCT " + column + " FROM t",
           [&](sqlite3_stmt* row) { ids.push_back(sqlite3_column_int64(row, 0)); });
    Maker maker(2);
    db.insert("INSERT INTO " + table + " VALUES (?, ?)", ids.size(),
              [&](std::size_t at) -> std::vector<std::int64_t> { return {ids[at], 95 + maker.below(11)}; });
  };
  db.run("CREATE TABLE w(set_id, weight); CREATE TABLE c(element, cost)");
  if (variant == Variant::plain) return "('t')";
  if (variant == Variant::with_costs) {
    draw_for("c", "element");
    return "('t', NULL, 'c')";
  }
  draw_for("w", "set_id");
  if (variant == Variant::weighted_and_shuffled) {
    db.run("ALTER TABLE t RENAME TO original");
    db.run(
        "CREATE TABLE t AS SELECT set_id, element * 48271 % 2147483647 AS element FROM original "
        "ORDER BY set_id * set_id % 1000003 * 2654435761 % 4294967291, set_id");
  }
  return "('t', 'w')";
}

densest::SetSystem system_in(const test::Database& db) {
  test::Numbering set_number;
  test::Numbering element_number;
  std::vector<densest::Index> sets;
  std::vector<densest::Index> elements;
  db.run("SELECT set_id, element FROM t", [&](sqlite3_stmt* row) {
    sets.push_back(static_cast<densest::Index>(set_number(row, 0)));
    elements.push_back(static_cast<densest::Index>(element_number(row, 1)));
  });
  densest::Interrupt never;
  densest::SetSystemBuilder builder;
  builder.add(sets, elements, never);
  densest::SetSystem system =
      std::move(builder).finish(densest::size_of(set_number), densest::size_of(element_number), never);
  const auto read_amounts = [&](const std::string& table, test::Numbering& number,
                                densest::Array<densest::Int128>& values) {
    db.run("SELECT * FROM " + table, [&](sqlite3_stmt* row) {
      values.resize(number.size());
      values.at(number(row, 0)) = sqlite3_column_int64(row, 1);
    });
  };
  read_amounts("w", set_number, system.weight.values);
  read_amounts("c", element_number, system.cost.values);
  return system;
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
