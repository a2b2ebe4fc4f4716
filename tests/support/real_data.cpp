#include "tests/support/real_data.hpp"

#include <zlib.h>

#include <array>

namespace test {

std::vector<Fields> read_csv(const std::string& path) {
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file) throw std::runtime_error("cannot open " + path);
  std::vector<Fields> lines;
  std::array<char, 4096> buffer{};
  while (gzgets(file.get(), buffer.data(), buffer.size()) != nullptr) {
    Fields& fields = lines.emplace_back(1);
    for (const char letter : std::string_view(buffer.data())) {
      if (letter == ',') {
        fields.emplace_back();
      } else if (letter != '\n' && letter != '\r') {
        fields.back() += letter;
      }
    }
  }
  return lines;
}

void import_csv(const Database& db, const std::string& table, const std::string& path) {
  const std::vector<Fields> lines = read_csv(path);
  std::string columns;
  std::string parameters;
  for (const std::string& name : lines.at(0)) {
    columns += (columns.empty() ? "" : ", ") + name + " INTEGER";
    parameters += parameters.empty() ? "?" : ", ?";
  }
  db.run("DROP TABLE IF EXISTS " + table + "; CREATE TABLE " + table + "(" + columns + "); BEGIN");
  const Prepared insert = prepare(db, "INSERT INTO " + table + " VALUES (" + parameters + ")");
  for (std::size_t line = 1; line < lines.size(); ++line) {
    int parameter = 0;
    for (const std::string& field : lines[line])
      sqlite3_bind_text(insert.get(), ++parameter, field.c_str(), -1, nullptr);
    if (sqlite3_step(insert.get()) != SQLITE_DONE) throw std::runtime_error(sqlite3_errmsg(db.handle()));
    sqlite3_reset(insert.get());
  }
  db.run("COMMIT");
}

bool has_valid_proof(const Database& db, const std::string& table, const std::string& weights,
                     int min_set_size, int distinct_sets) {
  const std::string least = std::to_string(min_set_size);
  const std::string call = "(" + literal(table) + ", " + (weights == "NULL" ? weights : literal(weights)) +
                           ") WHERE min_set_size = " + least +
                           " AND distinct_sets = " + std::to_string(distinct_sets);
  // Equal sets are told by their sorted members. Any one of them may stand for the rest.
  const std::string kind = distinct_sets != 0 ? "group_concat(element, char(31))" : "set_id";
  db.run(
      "CREATE TEMP TABLE pairs(set_id, element, PRIMARY KEY (set_id, element)) WITHOUT ROWID;"
      "INSERT OR IGNORE INTO pairs SELECT set_id, element FROM " +
      table +
      " ORDER BY 1, 2;"
      "CREATE TEMP TABLE answer AS SELECT * FROM densest_subset" +
      call +
      ";"
      "CREATE TEMP TABLE proof AS SELECT * FROM densest_proof" +
      call +
      ";"
      "CREATE TEMP TABLE sets(set_id PRIMARY KEY, kind, inside, weight) WITHOUT ROWID;"
      "INSERT INTO sets SELECT set_id, " +
      kind +
      ", min(element IN (SELECT element FROM answer)), 1"
      " FROM pairs GROUP BY set_id HAVING count(*) >= " +
      least);
  if (weights != "NULL")
    db.run("UPDATE sets SET weight = w.weight FROM (" + weights + ") w WHERE w.set_id = sets.set_id");
  const std::string verdict = db.rows(R"(
    WITH kinds AS MATERIALIZED (
           SELECT max(weight) AS weight, max(inside) AS inside, sum(split) AS split
             FROM sets LEFT JOIN (SELECT set_id, sum(numerator) AS split FROM proof GROUP BY set_id) USING (set_id)
            GROUP BY kind),
         claim AS MATERIALIZED (
           SELECT total_weight AS weight, total_cost AS cost, (SELECT denominator FROM proof) AS unit FROM answer LIMIT 1)
    SELECT (SELECT sum(weight) FROM kinds WHERE inside) = weight AND (SELECT count(*) FROM answer) = cost
       AND NOT EXISTS (SELECT 1 FROM kinds WHERE split IS NOT kinds.weight * unit)
       AND NOT EXISTS (SELECT 1 FROM proof LEFT JOIN pairs USING (set_id, element)
                        WHERE pairs.set_id IS NULL OR numerator <= 0 OR denominator <> unit)
       AND (SELECT max(load) FROM (SELECT sum(numerator) AS load FROM proof GROUP BY element)) * cost <= weight * unit
      FROM claim)");
  db.run("DROP TABLE pairs; DROP TABLE answer; DROP TABLE proof; DROP TABLE sets");
  return verdict == "1";
}

}  // namespace test
