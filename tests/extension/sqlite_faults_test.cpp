// The faults of SQLite that plan.cpp steers round, shown on a bare virtual table with none of our code in it.
// If a SQLite fixes one, its check here fails, and the way round can go with the last version that needs it.
#include "tests/extension/checks.hpp"

namespace test {
namespace {

/// bare(a, b, argument HIDDEN) has the one row ('1', '1'), whatever it is asked. It claims every equality,
/// and leaves those on a and b for SQLite to test again, which is always allowed.
struct Bare : Database {
  struct Cursor : sqlite3_vtab_cursor {
    bool is_done = false;
  };

  Bare() {
    methods.xConnect = [](sqlite3* db, void*, int, const char* const*, sqlite3_vtab** table, char**) {
      *table = new sqlite3_vtab();
      return sqlite3_declare_vtab(db, "CREATE TABLE x(a, b, argument HIDDEN)");
    };
    methods.xDisconnect = [](sqlite3_vtab* table) { return delete table, SQLITE_OK; };
    methods.xBestIndex = [](sqlite3_vtab*, sqlite3_index_info* info) {
      int n_claimed = 0;
      info->estimatedCost = 1e6;
      for (int at = 0; at < info->nConstraint; ++at) {
        const auto& constraint = info->aConstraint[at];
        if (constraint.usable == 0 || constraint.op != SQLITE_INDEX_CONSTRAINT_EQ) continue;
        info->aConstraintUsage[at] = {++n_claimed, static_cast<unsigned char>(constraint.iColumn == 2)};
        if (constraint.iColumn < 2) info->estimatedCost = 1;
      }
      return SQLITE_OK;
    };
    methods.xOpen = [](sqlite3_vtab*, sqlite3_vtab_cursor** cursor) {
      return *cursor = new Cursor(), SQLITE_OK;
    };
    methods.xClose = [](sqlite3_vtab_cursor* cursor) {
      return delete static_cast<Cursor*>(cursor), SQLITE_OK;
    };
    methods.xFilter = [](sqlite3_vtab_cursor* cursor, int, const char*, int, sqlite3_value**) {
      return static_cast<Cursor*>(cursor)->is_done = false, SQLITE_OK;
    };
    methods.xNext = [](sqlite3_vtab_cursor* cursor) {
      return static_cast<Cursor*>(cursor)->is_done = true, SQLITE_OK;
    };
    methods.xEof = [](sqlite3_vtab_cursor* cursor) { return static_cast<Cursor*>(cursor)->is_done ? 1 : 0; };
    methods.xColumn = [](sqlite3_vtab_cursor*, sqlite3_context* context, int column) {
      if (column < 2) sqlite3_result_text(context, "1", 1, nullptr);
      return SQLITE_OK;
    };
    methods.xRowid = [](sqlite3_vtab_cursor*, sqlite3_int64* id) { return *id = 1, SQLITE_OK; };
    sqlite3_create_module(handle(), "bare", &methods, nullptr);
    run("CREATE TABLE numbers(x INTEGER); INSERT INTO numbers VALUES (1); CREATE TABLE copy AS SELECT * FROM "
        "bare");
  }

  static inline sqlite3_module methods{};
};

TEST_CASE_FIXTURE(Bare, "SQLite tests a claimed IN without the affinity of its subquery") {
  for (const std::string condition :
       {"a IN (SELECT x FROM numbers)", "(a, 1) IN (SELECT x, 1 FROM numbers)"}) {
    CAPTURE(condition);
    CHECK(rows("SELECT count(*) FROM copy WHERE " + condition) == "1");
    CHECK(rows("SELECT count(*) FROM bare WHERE " + condition) == "0");
    CHECK(rows("WITH kept AS MATERIALIZED (SELECT * FROM bare) SELECT count(*) FROM kept WHERE " +
               condition) == "1");
  }
}

TEST_CASE_FIXTURE(Bare, "SQLite tests a NULL argument as a condition when it runs an OR branch by branch") {
  CHECK(rows("SELECT count(*) FROM bare(NULL) WHERE a = '1'") == "1");
  CHECK(rows("SELECT count(*) FROM bare(NULL) WHERE a = '1' OR b = '1'") == "0");
}

}  // namespace
}  // namespace test
