// Packed sources: they give the rows that tables give, wherever SQL can put an aggregate.
#include <bit>
#include <map>

#include "tests/extension/checks.hpp"

namespace test {
namespace {

/// Seeded tables for each source, with ids and amounts of every type.
class RandomSources : public Database {
 public:
  explicit RandomSources(unsigned seed) : random_(seed) {
    const std::vector<std::vector<std::string>> families = {
        {"1", "2", "3", "4", "5", "6"},
        {"-9223372036854775808", "9223372036854775807", "0", "70000", "5000000000", "NULL"},
        {"'1'", "'2'", "'3'", "'10'", "'02'", "''"},
        {"1", "'1'", "1.0", "'2.0'", "2", "3", "'3.0'"},
        {"'a'", "'A'", "'b '", "'a rather longer id than fits a word'", "'\xC3\xA9'", "char(97, 0, 98)"},
        {"1.5", "'1.5'", "1e-5", "'1e-05'", "9e999", "-0.0", "0"},
        {"x'61'", "'a'", "x''", "x'0000'", "7", "2.5", "NULL"}};
    const std::vector<std::vector<std::string>> kinds_of_amounts = {
        {"1", "2", "3"},
        {"0.1", "0.2", "0.1 + 0.2", "1.0 / 3"},
        {"'2'", "' 2.5 '", "'1e1'", "4"},
        {"4611686018427387904", "1e25", "1"},
        {"1", "2", "3", "4", "5", "6", "7", "8", "0", "NULL", "'inf'", "-1"}};
    ids_ = pick(families);
    if (random_() % 3 == 0) std::ranges::copy(pick(families), std::back_inserter(ids_));
    amounts_ = pick(kinds_of_amounts);
    fill("memberships(set_id, element)", 14, [&] { return id() + ", " + id(); });
    fill("edges(source, target, weight)", 12, [&] { return id() + ", " + id() + ", " + amount(); });
    fill("arcs(source, target, lower, upper, upper_give, lower_penalty)", 9, [&] {
      return id() + ", " + id() + ", " + pick({"NULL", "0", "-1", "'0.1'", "1"}) + ", " + amount() + ", " +
             amount() + ", " + amount();
    });
    const std::string one_amount = amount();
    const std::string by_id =
        "iif(typeof(id) = 'blob' OR CAST(id AS REAL) > 2, " + amount() + ", " + one_amount + ")";
    run("CREATE TABLE weights AS SELECT id AS set_id, " + by_id +
        " AS weight FROM (SELECT set_id AS id FROM memberships);"
        "CREATE TABLE costs AS SELECT id AS element, " +
        by_id +
        " AS cost FROM (SELECT element AS id FROM memberships "
        "UNION ALL SELECT source FROM edges UNION ALL SELECT target FROM edges);"
        "CREATE TABLE elements AS SELECT element FROM memberships LIMIT 1;"
        "CREATE TABLE supplies AS SELECT source AS node, " +
        one_amount +
        " AS supply FROM arcs WHERE rowid = 1 "
        "UNION ALL SELECT target, -(" +
        one_amount +
        ") FROM arcs WHERE rowid = 1;"
        "CREATE TABLE demands AS SELECT node, supply AS demand FROM supplies");
  }

  /// `call` has @ before the name of each table.
  [[nodiscard]] static std::string with_sources(std::string call, const std::function<bool()>& is_packed) {
    const std::map<std::string, std::string> columns = {
        {"memberships", "set_id, element"},
        {"edges", "source, target, weight"},
        {"weights", "set_id, weight"},
        {"costs", "element, cost"},
        {"elements", "element"},
        {"supplies", "node, supply"},
        {"demands", "node, demand"},
        {"arcs", "source, target, lower, upper, 'lower_penalty', lower_penalty, 'upper_give', upper_give"}};
    for (const auto& [table, list] : columns) {
      const std::size_t at = call.find('@' + table);
      if (at == std::string::npos) continue;
      const std::string packed = "(SELECT densest_pack_" + table + '(' + list + ") FROM " + table + ')';
      call.replace(at, table.size() + 1, is_packed() ? packed : literal(table));
    }
    return call;
  }

  /// The rows with their types and exact values, or the error.
  [[nodiscard]] std::string outcome(const std::string& call) const {
    std::string all;
    try {
      run("SELECT * FROM " + call, [&](sqlite3_stmt* row) {
        for (int column = 0; column < sqlite3_column_count(row); ++column) {
          all += std::to_string(sqlite3_column_type(row, column)) + ':';
          all += std::to_string(std::bit_cast<std::uint64_t>(sqlite3_column_double(row, column))) + ':';
          const auto* const bytes = static_cast<const char*>(sqlite3_column_blob(row, column));
          all.append(bytes, bytes + sqlite3_column_bytes(row, column)).append("|");
        }
      });
    } catch (const SqlError& refusal) {
      const std::string message = refusal.what();
      return "error: " + message.substr(0, message.find('\n'));  // only a table gets calls to paste
    }
    return all;
  }

 private:
  template <class T = std::string>
  T pick(const std::vector<T>& choices) {
    return choices[random_() % choices.size()];
  }
  std::string id() { return pick(ids_); }
  std::string amount() { return pick(amounts_); }

  void fill(const std::string& table, int n_rows, const std::function<std::string()>& row) {
    run("CREATE TABLE " + table);
    for (int at = 0; at < n_rows; ++at)
      run("INSERT INTO " + table.substr(0, table.find('(')) + " VALUES (" + row() + ")");
  }

  std::mt19937 random_;
  std::vector<std::string> ids_;
  std::vector<std::string> amounts_;
};

std::vector<std::string> calls_of(const std::string& function) {
  if (!function.starts_with("densest"))
    return {function + "(@arcs)", function + "(@arcs, @supplies)", function + "(@arcs, @demands)"};
  if (function.starts_with("densest_block"))
    return {function + "(@edges)", function + "(@edges) WHERE distinct_sets = 1 AND discount = 1"};
  if (function == "densest_components")
    return {function + "(@memberships)", function + "(@edges) WHERE distinct_sets = 1"};
  if (function == "densest_subgraph") return {function + "(@edges)", function + "(@edges, @costs)"};
  const std::string size = function == "densest_budget" || function == "densest_at_least" ? ", 3" : "";
  std::vector<std::string> calls = {
      function + "(@memberships" + size + ")", function + "(@edges" + size + ") WHERE costs = @costs",
      function + "(@memberships" + size + ", @weights, @costs)",
      function + "(@memberships" + size + ", @weights) WHERE distinct_sets = 1 AND min_set_size = 2"};
  if (function == "densest_subset" || function == "densest_sets")
    calls.push_back(function + "(@memberships) WHERE including = @elements");
  return calls;
}

TEST_CASE("every function gives the same rows, or the same error, from packed sources as from tables") {
  std::map<std::string, int> n_with_rows;
  constexpr unsigned n_seeds = 130;
  for (unsigned seed = 0; seed < n_seeds; ++seed) {
    CAPTURE(seed);
    const RandomSources db(seed);
    std::mt19937 random(seed);
    for (const std::string& function : all_functions()) {
      for (const std::string& call : calls_of(function)) {
        CAPTURE(call);
        const std::string expected = db.outcome(RandomSources::with_sources(call, [] { return false; }));
        for (const unsigned one_in : {1, 2}) {
          const std::string packed =
              db.outcome(RandomSources::with_sources(call, [&] { return random() % one_in == 0; }));
          // An aggregate refuses what a value could not hold, before any function sees another fault.
          CAPTURE(packed);
          CAPTURE(expected);
          REQUIRE((packed.starts_with("error: densest_pack_") ? expected.starts_with("error")
                                                              : packed == expected));
        }
        n_with_rows[function] += expected.empty() || expected.starts_with("error") ? 0 : 1;
      }
    }
  }
  for (const std::string& function : all_functions()) CHECK_MESSAGE(n_with_rows[function] >= 20, function);
}

TEST_CASE_FIXTURE(Fixture, "so does a source of many batches, with ids that change type late") {
  run("CREATE TABLE t AS " + count_to(30000) +
      "SELECT i * 7 % 9001 AS set_id, "
      "CASE WHEN i % 997 = 0 THEN NULL WHEN i < 20000 THEN i * i % 503 ELSE 'e' || (i % 40) END AS element "
      "FROM n");
  CHECK(rows("SELECT * FROM densest_layers((SELECT densest_pack_memberships(set_id, element) FROM t))") ==
        rows("SELECT * FROM densest_layers('t')"));
  CHECK(
      rows("SELECT * FROM densest_sets((SELECT densest_pack_edges(set_id, element, rowid % 5) FROM t))") ==
      rows("SELECT * FROM densest_sets WHERE edges = 'SELECT set_id AS source, element, rowid % 5 FROM t'"));
}

TEST_CASE_FIXTURE(Fixture,
                  "a packed source sees the outer query: its WITH clause, its groups and its parameters") {
  const std::string of_m = "densest_subset((SELECT densest_pack_memberships(set_id, element) FROM m";
  CHECK(rows("WITH m AS (SELECT * FROM main.m WHERE set_id > 5) SELECT element FROM " + of_m + "))") ==
        "e f");
  CHECK(rows("SELECT late, element FROM (SELECT set_id > 5 AS late, densest_pack_memberships(set_id, "
             "element) AS sets "
             "FROM m GROUP BY late), densest_subset(sets)") == "0|a 0|b 0|c 1|e 1|f");
  const Prepared query = prepare(*this, "SELECT count(*) FROM " + of_m + " WHERE set_id >= ?))");
  for (const auto& [first_set, n_elements] : {std::pair{1, 3}, {6, 2}, {7, 0}}) {
    sqlite3_bind_int(query.get(), 1, first_set);
    REQUIRE(sqlite3_step(query.get()) == SQLITE_ROW);
    CHECK(sqlite3_column_int(query.get(), 0) == n_elements);
    sqlite3_reset(query.get());
  }
}

TEST_CASE_FIXTURE(Fixture, "a stored value is a snapshot, and a stored view may pack") {
  run("PRAGMA trusted_schema = 0; CREATE VIEW live AS SELECT densest_pack_memberships(set_id, element) AS "
      "sets FROM m;"
      "CREATE TABLE kept AS SELECT * FROM live; DELETE FROM m WHERE set_id < 6");
  CHECK(rows("SELECT element FROM kept, densest_subset(sets)") == "a b c");
  CHECK(rows("SELECT element FROM live, densest_subset(sets)") == "e f");
  CHECK(refusal("kept, densest_subset(sets) WHERE max_rows = 12") == Contains("it has more than 12 rows"));
}

TEST_CASE_FIXTURE(Fixture, "a value says what it is") {
  const std::string weights = "(SELECT densest_pack_weights(set_id, 1) FROM m)";
  CHECK(refusal("densest_subset(" + weights + ")") == Contains("holds weights, and not memberships"));
  CHECK(refusal("densest_subset('m', NULL, " + weights + ")") == Contains("holds weights, and not costs"));
  CHECK(refusal("densest_subgraph((SELECT densest_pack_memberships(1, 2)))") ==
        Contains("holds memberships, and not edges"));
  CHECK(rows("SELECT element FROM densest_subset((SELECT densest_pack_edges(1, 2)))") == "1 2");
  CHECK(rows("SELECT element FROM densest_subset((SELECT densest_pack_memberships(source, target) FROM "
             "pipes))") == "a b");
}

TEST_CASE_FIXTURE(Fixture, "no rows give an empty value, which is not a source left out") {
  CHECK(rows("SELECT typeof(densest_pack_arcs(1, 2, 3)) WHERE 0") == "blob");
  CHECK(rows("SELECT * FROM flow_repair((SELECT densest_pack_arcs(1, 2, 3) WHERE 0))").empty());
  run("CREATE TABLE none(set_id, weight)");
  CHECK(error("SELECT * FROM densest_subset('m', (SELECT densest_pack_weights(set_id, weight) FROM none))") ==
        error("SELECT * FROM densest_subset('m', 'none')"));
  CHECK(code("SELECT * FROM densest_subset('m', 'none')") == SQLITE_ERROR);
}

TEST_CASE_FIXTURE(Fixture, "memberships may carry the weights of their sets") {
  const auto weighted = [](const std::string& weight) {
    return "(SELECT densest_pack_memberships(set_id, element, " + weight + ") FROM m)";
  };
  CHECK(rows("SELECT * FROM densest_layers(" + weighted("iif(element = 'a', set_id || '.0', set_id)") +
             ")") == rows("SELECT * FROM densest_layers('m', 'SELECT set_id, set_id FROM m')"));
  CHECK(refusal("densest_subset(" + weighted("rowid") + ")") == Contains("set 1 has weight 1 and also 2"));
  CHECK(refusal("densest_subset(" + weighted("-1") + ")") == Contains("which is negative"));
  CHECK(rows("SELECT DISTINCT density FROM densest_subset(" + weighted("1") +
             ", 'SELECT set_id, 3 FROM m')") == "4.0");
}

TEST_CASE_FIXTURE(Fixture, "the further amounts of an arc follow their names") {
  const auto arcs = [](const std::string& amounts) {
    return "(SELECT densest_pack_arcs(source, target, " + amounts + ") FROM pipes)";
  };
  CHECK(rows("SELECT lower, upper FROM flow_repair(" + arcs("upper, 'cost', 4") + ")") == "0|9 0|3");
  CHECK(rows("SELECT penalty FROM flow_repair(" +
             arcs("lower, upper, 'Upper_Penalty', 2, 'lower_penalty', 7") + ")") == "0 4");
  CHECK(refusal(arcs("lower, upper, 4")) == Contains("argument 4 is 9, where a name is expected"));
  CHECK(refusal(arcs("upper, 'price', 4")) == Contains("argument 4 is 'price', where a name is expected"));
  CHECK(refusal(arcs("upper, 'cost', 4, 'cost', 5")) == Contains("'cost' is given twice"));
  CHECK(refusal(arcs("upper, iif(lower, 'cost', 'upper_give'), 4")) ==
        Contains("a name must be the same in all rows"));
}

TEST_CASE_FIXTURE(Fixture, "a value past the limit for a BLOB points to a text source") {
  sqlite3_limit(handle(), SQLITE_LIMIT_LENGTH, 5000);
  const std::string query = count_to(9000) + "SELECT densest_pack_edges(i, i + 1) FROM n";
  CHECK(code(query) == SQLITE_TOOBIG);
  CHECK(searchable(error(query)) == Contains("limit of 5000 bytes for a BLOB; give the source as text"));
}

TEST_CASE_FIXTURE(Fixture, "a join reads a large value once, however many rows ask") {
  constexpr int n_rows = 3000;
  run("CREATE TABLE t AS " + count_to(n_rows) + "SELECT i AS set_id, i AS element FROM n");
  for (const std::string join : {"JOIN", "LEFT JOIN", "CROSS JOIN"}) {
    std::string value;
    run("SELECT densest_pack_memberships(set_id, element) FROM t", [&](sqlite3_stmt* row) {
      value.assign(static_cast<const char*>(sqlite3_column_blob(row, 0)), sqlite3_column_bytes(row, 0));
    });
    const Prepared query =
        prepare(*this, "SELECT layer FROM t " + join + " densest_layers(?) USING (element)");
    sqlite3_bind_blob(query.get(), 1, value.data(), static_cast<int>(value.size()), nullptr);
    int n_layered = 0;
    while (sqlite3_step(query.get()) == SQLITE_ROW) {
      n_layered += sqlite3_column_int(query.get(), 0);
      ++value[value.size() - 1 -
              n_layered];  // whatever hashed, compared or loaded these bytes again would now fail
    }
    CHECK(n_layered == n_rows);
    CHECK(sqlite3_stmt_status(query.get(), SQLITE_STMTSTATUS_VM_STEP, 0) < 60 * n_rows);
  }
}

}  // namespace
}  // namespace test
