// The parsers as tables: in queries, and under the host's limits.
#include "tests/extension/parsing.hpp"

namespace test {
namespace {

TEST_CASE_FIXTURE(Parsing, "content may come from a join, a list or a subquery") {
  run("CREATE TABLE files(name, bytes); INSERT INTO files VALUES ('x', '1,a'), ('y', CAST('2;b' AS BLOB))");
  CHECK(rows("SELECT name, element FROM files, densest_parse_memberships(bytes) ORDER BY 1") == "x|a y|b");
  CHECK(rows("SELECT (SELECT element FROM densest_parse_memberships(bytes)) FROM files") == "a b");
  CHECK(rows("SELECT element, content FROM densest_parse_memberships WHERE content IN ('1,a', '2,b')") ==
        "a|1,a b|2,b");
  CHECK(rows("SELECT element FROM densest_parse_memberships WHERE content = '1,a' OR content = '2,b' ORDER "
             "BY 1") == "a b");
  CHECK(rows("SELECT name, element FROM files LEFT JOIN densest_parse_memberships(bytes) ON set_id = 2") ==
        "x|NULL y|b");
  CHECK(rows("SELECT element FROM densest_subset('SELECT * FROM densest_parse_memberships(''7,q'')')") ==
        "q");
  CHECK(searchable(error("SELECT * FROM densest_parse_edges(NULL)")) == Contains("readfile() gives"));
  CHECK(searchable(error("SELECT * FROM densest_parse_edges(7)")) == Contains("content is 7"));
  CHECK(fault("edges", "1,2", "header > 0") == Contains("header is used but not set"));
  for (const std::string option :
       {"format = 'csv'", "header = 2", "separator = ''", "decimal = ';'", "skip = -1", "encoding = 8"})
    CHECK(fault("edges", "1,2", option) == Contains("it must be"));
}

TEST_CASE_FIXTURE(Parsing, "rows stay whole while the table that gave the content is rewritten") {
  run("PRAGMA encoding = 'UTF-16'; CREATE TABLE files(bytes); INSERT INTO files VALUES ('1,ann' || char(10) "
      "|| '2,bob')");
  std::string seen;
  run("SELECT element FROM files, densest_parse_memberships(bytes)", [&](sqlite3_stmt* row) {
    seen += reinterpret_cast<const char*>(sqlite3_column_text(row, 0));
    run("UPDATE files SET bytes = 'xxxxxxxxxxx'");
  });
  CHECK(seen == "annbob");
}

TEST_CASE_FIXTURE(Parsing, "a large file is not copied, and obeys the heap limit and the progress handler") {
  std::string content;
  while (content.size() < 8'000'000) content += "1,ann\n";
  const Prepared first = prepare(*this, "SELECT element FROM densest_parse_memberships(?)");
  const auto step = [&](const std::string& bytes) {
    sqlite3_bind_blob64(first.get(), 1, bytes.data(), bytes.size(), nullptr);
    const int result = sqlite3_step(first.get());
    sqlite3_reset(first.get());
    return result;
  };
  sqlite3_hard_heap_limit64(2'000'000);
  CHECK(step(content) == SQLITE_ROW);
  CHECK(step("\xFF\xFE" + as_utf_16(content, false)) == SQLITE_NOMEM);
  sqlite3_hard_heap_limit64(0);
  // Giving one row takes SQLite too few steps to run this handler itself.
  sqlite3_progress_handler(handle(), 100, [](void*) { return 1; }, nullptr);
  CHECK(step(content) == SQLITE_INTERRUPT);
  CHECK(step("1,\"" + content) == SQLITE_INTERRUPT);
}

}  // namespace
}  // namespace test
