// Which tables and statements are read, and how their columns are found.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

TEST_CASE_FIXTURE(Fixture, "tables go by bare, quoted and qualified names") {
  run(R"(CREATE TABLE "Order Details" AS SELECT * FROM m; CREATE TABLE "a""b`c" AS SELECT * FROM m;
         CREATE TABLE "v1.2" AS SELECT * FROM m; CREATE TABLE "values" AS SELECT * FROM m;
         CREATE TABLE "select list" AS SELECT * FROM m; CREATE TABLE "m; DROP TABLE m" AS SELECT 1, 'z' WHERE 0;
         CREATE TABLE "pipes--2020" AS SELECT * FROM m; CREATE TEMP TABLE "t t" AS SELECT * FROM m;
         ATTACH ':memory:' AS other; CREATE TABLE other.o AS SELECT * FROM m; CREATE VIEW v AS SELECT * FROM m;
         CREATE TABLE keyed(element, set_id, PRIMARY KEY (element, set_id)) WITHOUT ROWID;
         INSERT INTO keyed SELECT element, set_id FROM m;
         CREATE VIRTUAL TABLE searchable USING fts5(set_id, element); INSERT INTO searchable SELECT * FROM m)");
  for (const std::string name : {"M",
                                 " m ",
                                 "main.m",
                                 "\"m\"",
                                 "[m]",
                                 "`main` . `m`",
                                 "Order Details",
                                 "\"Order Details\"",
                                 "a\"b`c",
                                 "\"a\"\"b`c\"",
                                 "v1.2",
                                 "main.v1.2",
                                 "values",
                                 "select list",
                                 "pipes--2020",
                                 "temp.t t",
                                 "other.o",
                                 "v",
                                 "keyed",
                                 "searchable"}) {
    CAPTURE(name);
    CHECK(elements(name) == "a b c");
  }
  CHECK(refusal_of("m; DROP TABLE m") == Contains("table 'm; DROP TABLE m' has the columns"));
  CHECK(refusal("max_mean_cut('temp.t t')") == Contains("FROM `temp`.`t t`'"));
  CHECK(refusal_of("absent") == Contains("densest_subset: memberships: no such table: 'absent'"));
  CHECK(refusal_of("") == Contains("no such table: ''"));
  CHECK(refusal_of("nowhere.m") == Contains("no such table: 'nowhere.m'"));
  run("CREATE VIEW broken AS SELECT * FROM gone");
  CHECK(refusal_of("broken") == Contains("no such table: main.gone"));
}

TEST_CASE_FIXTURE(Fixture, "columns go by name, or by position where that is no guess") {
  const auto with_columns = [&](const std::string& columns) {
    run("DROP TABLE IF EXISTS t; CREATE TABLE t AS SELECT " + columns + " FROM m");
    return "t";
  };
  CHECK(elements(with_columns("0 AS id, element AS ELEMENT, set_id AS \" Set_Id \"")) == "a b c");
  CHECK(elements(with_columns("set_id AS \"the `paper`\", element AS \"order\"")) == "a b c");
  CHECK(refusal_of(with_columns("0 AS id, set_id AS paper, element AS author")) ==
        "densest_subset: memberships: table 't' has the columns ('id', 'paper', 'author'), and none is named "
        "set_id or element; name the roles with AS\n"
        "  if 'paper' is the set and 'author' is the element: SELECT * FROM densest_subset('SELECT paper AS "
        "set_id, author AS element FROM t');");
  CHECK(refusal_of(with_columns("element, set_id AS paper")) == Contains("none is named set_id;"));
  CHECK(refusal_of(with_columns("set_id, element, 0 AS \"element \"")) == Contains("both read as element"));
  with_columns("1 AS source, 2 AS target, 3 AS \"weight\r1\"");
  CHECK(refusal("densest_subgraph('t')") == Contains("end in CR alone"));
  with_columns("1 AS a, 2 AS b, 3 AS w");
  CHECK(refusal("densest_subgraph('t')") == Contains("none is named source or target"));
  with_columns("3 AS weight, 2 AS target, 1 AS source, 0 AS id");
  CHECK(rows("SELECT DISTINCT total_weight FROM densest_subgraph('t')") == "39");
}

TEST_CASE_FIXTURE(Fixture, "a first row that only resembles a header is data") {
  run("CREATE TABLE e(a, b); INSERT INTO e VALUES ('a', 'b'), ('b', 'c')");
  CHECK(rows("SELECT element FROM densest_subgraph('e')") == "a b c");
  CHECK(elements("VALUES ('set_id', 'element')") == "element");
}

TEST_CASE_FIXTURE(Fixture, "row numbers do not follow an index") {
  run("CREATE TABLE e(source, target, note); INSERT INTO e VALUES (8, 9, zeroblob(500)), (1, 2, 0), (2, 3, "
      "0);"
      "CREATE INDEX covering ON e(source, target)");
  CHECK(rows("SELECT set_id FROM densest_sets WHERE edges = 'e'") == "2 3");
  CHECK(rows("SELECT set_id FROM densest_sets WHERE edges = 'SELECT source, target FROM e ORDER BY source "
             "DESC'") == "2 3");
}

TEST_CASE_FIXTURE(Fixture, "statements may have comments, a final semicolon and any form of query") {
  for (const std::string text :
       {"select * from m;", "SELECT * FROM m; -- all; of it", "/* ; */ SELECT * FROM m -- end",
        "SELECT * FROM m /* open", "(SELECT * FROM m)", "SELECT \"set_id\", m.\"element\" FROM \"m\"",
        "WITH x AS (SELECT * FROM m) SELECT * FROM x WHERE element <> ';\"'",
        "SELECT * FROM m UNION ALL SELECT * FROM m UNION ALL VALUES (NULL, 'a'), (7, ''), ('', 'a')",
        "SELECT a.key, b.value FROM json_each('[[\"a\", \"b\", \"c\"]]') a, json_each(a.value) b"}) {
    CAPTURE(text);
    CHECK(elements(text) == "a b c");
  }
}

TEST_CASE_FIXTURE(Fixture, "slips in a statement get a message that says what to do") {
  CHECK(refusal_of("SELECT set_id, \"elemnt\" FROM m") ==
        Contains("no such column: elemnt; check its spelling, and write strings in single quotes"));
  CHECK(refusal_of("SELECT set_id, trim(\"elemnt\") AS e FROM m") == Contains("no such column: elemnt"));
  CHECK(refusal_of("SELECT * FROM m WHERE set_id > :least") ==
        Contains("has a parameter, which nothing binds; to use a value of the outer query, pack the rows"));
  CHECK(refusal_of("SELECT 0, * FROM m") == Contains("'0' stands in the place of set_id"));
  CHECK(refusal_of("SELECT * FROM m WHERE 'open") == Contains("unrecognized token"));
  CHECK(refusal_of("SELECT 1, abs(-9223372036854775807 - 1)") ==
        "densest_subset: memberships: integer overflow");
  for (const std::string source : {"x", "SELECT * FROM x"}) {
    CHECK(searchable(error("WITH x AS (SELECT * FROM m) SELECT * FROM densest_subset(" + literal(source) +
                           ")")) == Contains("cannot see the WITH clause of the outer query"));
  }
  CHECK(refusal("densest_subset('m' || char(0) || 'x')") == Contains("NUL character"));
  CHECK(refusal("densest_subset(7)") == Contains("memberships is 7; it must be text"));
}

TEST_CASE("UTF-16 and read-only databases are read") {
  const ScratchFile file;
  Database(file.path())
      .run(
          "PRAGMA encoding = 'UTF-16be'; CREATE TABLE \"b\xC3\xBC"
          "cher\"(set_id, element COLLATE NOCASE);"
          "INSERT INTO \"b\xC3\xBC"
          "cher\" VALUES ('1', 'Zo\xC3\xAB'), (2, 'ZO\xC3\xAB'), (1, '7'), (3, 7)");
  const Database db(file.path(), SQLITE_OPEN_READONLY);
  CHECK(db.rows("SELECT element, density FROM densest_subset('b\xC3\xBC"
                "cher', 'VALUES (1, ''2.5''), (2, 1), (3, 1)') WHERE method = 'newton'") ==
        "7|2.25 Zo\xC3\xAB|2.25");
}

TEST_CASE_FIXTURE(Fixture,
                  "an element that is given in place of a source of elements gets the forms that work") {
  const std::string advised = "including = 'VALUES (' || quote('d') || ')'";
  CHECK(refusal("densest_subset('m') WHERE including = 'd'") == Contains(advised.c_str()));
  CHECK(as_advised("densest_subset('m') WHERE including = 'd'", "element", "element") == "a b c d");
  CHECK(as_advised("densest_subset('VALUES (1, 7), (2, 7), (3, 8)') WHERE including = 8", "element",
                   "element") == "7 8");
  make("people", "name", "VALUES ('d'), ('e')");
  CHECK(rows("SELECT (SELECT group_concat(element, '') FROM densest_subset('m') "
             "WHERE including = 'VALUES (' || quote(p.name) || ')') FROM people AS p") == "abcd abcdef");
}

}  // namespace
}  // namespace test
