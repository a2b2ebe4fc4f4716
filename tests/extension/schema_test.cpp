// What reading a source asks of the schema and of the host's authorizer.
#include <set>

#include "tests/extension/checks.hpp"

namespace test {
namespace {

/// Allows SELECT, functions, and reading the columns in `allowed`. It notes every read that is asked for.
struct Guarded : Database {
  Guarded() {
    run("CREATE TABLE e AS " + count_to(100000) +
        "SELECT i AS source, i + 1 AS target, 0 AS secret FROM n;"
        "SELECT * FROM densest_subgraph('VALUES (1, 2)')");  // SQLite connects a table on its first use
    const auto authorize = [](void* data, int action, const char* table, const char* column, const char*,
                              const char*) {
      Guarded& host = *static_cast<Guarded*>(data);
      if (action == SQLITE_PRAGMA) return host.on_pragmas;
      if (action != SQLITE_READ)
        return action == SQLITE_SELECT || action == SQLITE_FUNCTION ? SQLITE_OK : SQLITE_DENY;
      if (std::string(table) == "densest_subgraph") return SQLITE_OK;
      const std::string name = std::string(table) + '.' + column;
      host.asked.insert(name);
      return host.allowed.contains(name) ? SQLITE_OK : SQLITE_DENY;
    };
    sqlite3_set_authorizer(handle(), authorize, this);
  }

  std::set<std::string> allowed = {"e.source", "e.target"};
  std::set<std::string> asked;
  int on_pragmas = SQLITE_OK;
};

TEST_CASE_FIXTURE(Guarded, "the authorizer is asked only for the columns that are used") {
  const std::string query = "SELECT n_sets FROM densest_subgraph('e') LIMIT 1";
  CHECK(rows(query) == "100000");
  CHECK((asked == allowed));
  for (const int verdict : {SQLITE_DENY, SQLITE_IGNORE}) {
    on_pragmas = verdict;
    CHECK(rows(query) == "100000");
  }
  allowed.erase("e.target");
  for (const int verdict : {SQLITE_OK, SQLITE_DENY}) {
    on_pragmas = verdict;
    CHECK(searchable(error(query)) == Contains("access to e.target is prohibited"));
  }
}

TEST_CASE("a column that another connection has just added is read") {
  for (const std::string name : {"o.e", "e"}) {
    for (const int on_pragmas : {SQLITE_OK, SQLITE_DENY}) {
      const ScratchFile file;
      const Database writer(file.path());
      writer.run("CREATE TABLE e AS SELECT 1 AS source, 2 AS target");
      const Database reader;
      reader.run("ATTACH " + literal(file.path()) + " AS o");
      const auto authorize = [](void* verdict, int action, const char*, const char*, const char*,
                                const char*) {
        return action == SQLITE_PRAGMA ? *static_cast<int*>(verdict) : SQLITE_OK;
      };
      int verdict = on_pragmas;
      sqlite3_set_authorizer(reader.handle(), authorize, &verdict);
      const std::string query = "SELECT DISTINCT density FROM densest_subgraph('" + name + "')";
      CHECK(reader.rows(query) == "0.5");
      writer.run("ALTER TABLE e ADD COLUMN weight; UPDATE e SET weight = 6");
      CHECK(reader.rows(query) == "3.0");
    }
  }
}

TEST_CASE_FIXTURE(Fixture, "a TEMP table hides one in main, and generated columns are read") {
  run("CREATE TEMP TABLE m(x, set_id AS (1), element AS (x + 1)); INSERT INTO temp.m VALUES (6)");
  CHECK(elements("m") == "7");
  CHECK(elements("MAIN.m") == "a b c");
}

TEST_CASE_FIXTURE(Fixture, "the settings for column names change nothing") {
  run("PRAGMA full_column_names = 1; PRAGMA short_column_names = 0");
  CHECK(elements("m") == "a b c");
  CHECK(elements("SELECT * FROM m") == "a b c");
  const auto deny_pragmas = [](void*, int action, const char*, const char*, const char*, const char*) {
    return action == SQLITE_PRAGMA ? SQLITE_DENY : SQLITE_OK;
  };
  sqlite3_set_authorizer(handle(), deny_pragmas, nullptr);
  CHECK(elements("m") == "a b c");
}

TEST_CASE_FIXTURE(Fixture, "weights by row number never follow an index") {
  run("CREATE TABLE e(id INTEGER PRIMARY KEY, source, target, note) WITHOUT ROWID;"
      "INSERT INTO e VALUES (1, 'y', 'z', 0), (2, 'a', 'b', 0); CREATE VIEW v AS SELECT source, target FROM "
      "e;"
      "CREATE VIEW ordered AS SELECT source, target FROM e ORDER BY source DESC;"
      "CREATE TABLE w AS VALUES (1, 10), (2, 1)");
  const auto call = [](const std::string& edges) {
    return "densest_subgraph(" + literal(edges) + ", NULL, 'w')";
  };
  const auto unordered = {"v", "SELECT source, target FROM e"};
  for (const std::string edges : unordered) CHECK(rows("SELECT element FROM " + call(edges)) == "y z");
  run("CREATE INDEX ends ON e(source, target)");
  for (const std::string edges : {"e", "ordered", "SELECT source, target FROM e ORDER BY id"}) {
    CAPTURE(edges);
    CHECK(rows("SELECT element FROM " + call(edges)) == "y z");
  }
  for (const std::string edges : unordered)
    CHECK(refusal(call(edges)) == Contains("the order of the edges depends on the index 'ends'"));
}

TEST_CASE_FIXTURE(Fixture, "a view over pragma_optimize writes nothing") {
  run("CREATE INDEX by_element ON m(element); SELECT * FROM m WHERE element = 'a';"
      "CREATE VIEW inner_view AS SELECT 1 AS set_id, 2 AS element FROM pragma_optimize(65534) AS harmless;"
      "CREATE VIEW outer_view AS SELECT * FROM inner_view");
  for (const std::string source :
       {"outer_view", "SELECT * FROM m WHERE set_id NOT IN (SELECT set_id FROM outer_view)"}) {
    CHECK(refusal_of(source) == Contains("pragma_optimize writes"));
    CHECK(rows("SELECT count(*) FROM sqlite_schema WHERE name LIKE 'sqlite_stat%'") == "0");
  }
  CHECK(elements("SELECT 1, 'pragma_optimize'") == "pragma_optimize");
}

TEST_CASE_FIXTURE(Fixture, "row numbers are the same under reverse_unordered_selects, or refused") {
  run("PRAGMA reverse_unordered_selects = 1; CREATE TABLE plain(source, target); CREATE TABLE hiding(source, "
      "target, rowid);"
      "CREATE TABLE keyed(source, target, k, PRIMARY KEY (k COLLATE NOCASE DESC)) WITHOUT ROWID;"
      "INSERT INTO plain VALUES (1, 2), (3, 4), (5, 6); INSERT INTO hiding VALUES (1, 2, 3), (3, 4, 2), (5, "
      "6, 1);"
      "INSERT INTO keyed VALUES (1, 2, 'C'), (3, 4, 'b'), (5, 6, 'A');"
      "CREATE VIEW loose AS SELECT * FROM plain; CREATE VIEW ordered AS SELECT * FROM plain ORDER BY source");
  const auto call = [](const std::string& edges) {
    return "densest_subgraph(" + literal(edges) + ") WHERE weights = 'VALUES (1, 9), (2, 1), (3, 1)'";
  };
  for (const std::string edges : {"plain", "hiding", "keyed", "ordered",
                                  "SELECT * FROM plain ORDER BY source", "VALUES (1, 2), (3, 4), (5, 6)"}) {
    CAPTURE(edges);
    CHECK(rows("SELECT element FROM " + call(edges) + " ORDER BY 1") == "1 2");
  }
  for (const std::string edges : {"loose", "SELECT * FROM plain"})
    CHECK(refusal(call(edges)) == Contains("depends on PRAGMA reverse_unordered_selects"));
  CHECK(rows("SELECT source FROM max_mean_cut_flow('pipes') WHERE arc = 1") == "a");
}

TEST_CASE_FIXTURE(Fixture, "an index that only filters edges does not decide their order") {
  run("CREATE TABLE e(a, b); INSERT INTO e VALUES (7, 8), (5, 6), (1, 2), (3, 4);"
      "CREATE TABLE banned(id); CREATE INDEX by_id ON banned(id); INSERT INTO banned VALUES (7)");
  for (const std::string filter :
       {"WHERE NOT EXISTS (SELECT 1 FROM banned WHERE id = a)",
        "WHERE a NOT IN (SELECT id FROM banned WHERE id > 0)", "WHERE a < (SELECT max(id) FROM banned)",
        "LEFT JOIN banned ON id = a WHERE id IS NULL"}) {
    CAPTURE(filter);
    CHECK(rows("SELECT element FROM densest_subgraph('SELECT a, b FROM e " + filter +
               "') WHERE weights = 'VALUES (1, 9), (2, 1), (3, 1)'") == "5 6");
  }
}

}  // namespace
}  // namespace test
