// The virtual table behind every function. No exception leaves it.
//
// How it works. xBestIndex writes a plan (plan.cpp). xFilter reads the arguments out of it, solves, and
// points the cursor at all rows of the answer or at those that a lookup finds. A join calls xFilter for every
// outer row, so the cursor remembers its solutions. They die with it, and so never outlive the statement.
//
// For each row of a correlated subquery, SQLite up to 3.50 opens a new cursor and at once closes the old one.
// The old one then hands its memory to the new. Since that sequence could also join cursors of two
// statements, every plan has a number of its own, and an heir keeps the memory only if it starts with the
// same plan. A cursor that is never filtered cannot make that test. It passes the memory on all the same, and
// the next heir also checks that no statement has been restarted since.
#include "extension/table/adapter.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/sqlite/quoting.hpp"
#include "extension/sqlite/statement.hpp"
#include "extension/table/binding.hpp"
#include "extension/table/plan.hpp"
#include "extension/table/row_value_guard.hpp"
#include "extension/table/solution.hpp"
#include "extension/table/stream_cursor.hpp"

namespace densest::sql {
namespace {

struct Cursor;

struct Table : BoundTable {
  int n_plans = 0;
  Cursor* just_opened = nullptr;  ///< until any cursor is filtered or closed
};

/// Changes when a statement starts, ends or starts again.
std::uint64_t fingerprint_of_runs(sqlite3* db) {
  std::uint64_t print = 0;
  for (sqlite3_stmt* statement : running_statements(db)) {
    const auto n_runs = static_cast<unsigned>(sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_RUN, 0));
    print += mix(mix(reinterpret_cast<std::uintptr_t>(statement)) + n_runs);
  }
  return print;
}

/// What a cursor has learnt while its statement runs.
struct Memory {
  int first_plan = 0;      ///< the branches of an OR share one cursor, each with a plan of its own
  std::uint64_t runs = 0;  ///< fingerprint_of_runs, when it began
  bool passed_unchecked = false;
  Solutions solutions;
  RowValueGuard guard;

  /// Whether an heir that starts with this plan may keep it.
  [[nodiscard]] bool is_good_for(int plan_number, sqlite3* db) const {
    return first_plan == plan_number && (!passed_unchecked || runs == fingerprint_of_runs(db));
  }
};

struct Cursor : sqlite3_vtab_cursor {
  Memory memory;
  bool was_filtered = false;
  Solution* solution = nullptr;
  const Lookup::Entry* candidates = nullptr;  ///< null where every row is wanted
  std::size_t at = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t row() const { return candidates != nullptr ? candidates[at].row : at; }

  /// Works out more rows of `of`, if it has any. A search that has failed cannot go on, so it is forgotten.
  bool add_rows(Solution& of, Connection& connection) {
    try {
      return of.add_rows(connection);
    } catch (...) {
      solution = nullptr;
      end = 0;
      memory.solutions = {};
      throw;
    }
  }
};

Cursor& cursor_of(sqlite3_vtab_cursor* cursor) { return *static_cast<Cursor*>(cursor); }
Table& table_of(sqlite3_vtab* table) { return *static_cast<Table*>(table); }

int connect(sqlite3* db, void* data, int /*argc*/, const char* const* /*argv*/, sqlite3_vtab** table,
            char** message) {
  const Binding& binding = *static_cast<Binding*>(data);
  return guarded(binding, message, [&] {
    std::string schema = "CREATE TABLE x(";
    for (const Column& column : binding.function->columns) schema += backticked(column.name) + ',';
    for (const Argument argument : binding.function->arguments)
      schema += backticked(name_of(argument)) + " HIDDEN,";
    schema.back() = ')';
    int code = sqlite3_declare_vtab(db, schema.c_str());
    // Most functions run SQL given as text, which a stored view in someone else's database must not do. A
    // parser only reads the bytes that it is given.
    const bool is_parser = binding.function->stream != nullptr;
    if (code == SQLITE_OK)
      code = sqlite3_vtab_config(db, is_parser ? SQLITE_VTAB_INNOCUOUS : SQLITE_VTAB_DIRECTONLY);
    if (code == SQLITE_OK) *table = new Table{{{}, binding}};
    return code;
  });
}

int disconnect(sqlite3_vtab* table) {
  const ApiScope api(table_of(table).connection->api);
  sqlite3_free(table->zErrMsg);
  delete &table_of(table);
  return SQLITE_OK;
}

int best_index(sqlite3_vtab* base, sqlite3_index_info* info) {
  Table& table = table_of(base);
  table.n_plans = table.n_plans % INT32_MAX + 1;
  info->idxNum = table.n_plans;
  return guarded(base, [&] { return choose_plan(*table.function, *info); });
}

int open(sqlite3_vtab* table, sqlite3_vtab_cursor** cursor) {
  return guarded(table, [&] {
    prepare_to_throw();
    auto* const opened = new Cursor();
    table_of(table).just_opened = opened;
    *cursor = opened;
    return SQLITE_OK;
  });
}

int close(sqlite3_vtab_cursor* base) {
  Cursor& cursor = cursor_of(base);
  Table& table = table_of(base->pVtab);
  const ApiScope api(table.connection->api);
  Cursor* const heir = std::exchange(table.just_opened, nullptr);
  if (heir != nullptr && heir != &cursor) {
    heir->memory = std::move(cursor.memory);
    heir->memory.passed_unchecked = !cursor.was_filtered;
  }
  delete &cursor;
  return SQLITE_OK;
}

int filter(sqlite3_vtab_cursor* base, int plan_number, const char* plan, int /*n_values*/,
           sqlite3_value** values) {
  Cursor& cursor = cursor_of(base);
  Table& table = table_of(base->pVtab);
  table.just_opened = nullptr;
  cursor.at = 0;
  cursor.end = 0;
  cursor.solution = nullptr;
  cursor.candidates = nullptr;
  return guarded(&table, [&] {
    Memory& memory = cursor.memory;
    sqlite3* const db = table.connection->db;
    if (!cursor.was_filtered && !memory.is_good_for(plan_number, db))
      memory = {plan_number, fingerprint_of_runs(db), false, {}, {}};
    cursor.was_filtered = true;
    const Function& function = *table.function;
    Request request = read_request(function, plan, values);
    if (request.is_contradictory) return SQLITE_OK;
    Solution& solution = memory.solutions.find_or_solve(function, request.arguments, *table.connection);
    const bool needs_all_rows = !request.keys.empty();
    while ((needs_all_rows || solution.answer.n_rows == 0) && cursor.add_rows(solution, *table.connection)) {
    }
    std::size_t n_rows = solution.answer.n_rows;
    if (!request.keys.empty()) {
      const auto candidates =
          memory.guard.candidates(solution.lookup, function, solution.answer, request.keys, db);
      cursor.candidates = candidates.data();
      n_rows = candidates.size();
    }
    cursor.solution = &solution;
    cursor.end = n_rows;
    return SQLITE_OK;
  });
}

int next(sqlite3_vtab_cursor* base) {
  Cursor& cursor = cursor_of(base);
  ++cursor.at;
  if (cursor.at < cursor.end || !cursor.solution->answer.add_rows) return SQLITE_OK;
  return guarded(base->pVtab, [&] {
    if (cursor.add_rows(*cursor.solution, *table_of(base->pVtab).connection))
      cursor.end = cursor.solution->answer.n_rows;
    return SQLITE_OK;
  });
}

int eof(sqlite3_vtab_cursor* cursor) { return cursor_of(cursor).at >= cursor_of(cursor).end ? 1 : 0; }

// Hidden columns echo their values, because SQLite may check a constraint again even when told not to.
int column(sqlite3_vtab_cursor* base, sqlite3_context* context, int number) {
  return guarded(base->pVtab, [&] {
    const Cursor& cursor = cursor_of(base);
    const Function& function = *table_of(base->pVtab).function;
    const auto at = static_cast<std::size_t>(number);
    const std::size_t n_visible = function.columns.size();
    const Solution& solution = *cursor.solution;
    const Cell cell = at < n_visible ? solution.answer.columns[at](cursor.row())
                                     : solution.arguments.get().cell(function.arguments[at - n_visible]);
    set_result(context, cell);
    return SQLITE_OK;
  });
}

int rowid(sqlite3_vtab_cursor* cursor, sqlite3_int64* id) {
  *id = cursor_of(cursor).solution->rowid(cursor_of(cursor).row());
  return SQLITE_OK;
}

/// With no xCreate the table is eponymous only, so nothing is ever stored in a schema.
constexpr sqlite3_module make_module() {
  sqlite3_module methods{};
  methods.xConnect = connect;
  methods.xBestIndex = best_index;
  methods.xDisconnect = disconnect;
  methods.xOpen = open;
  methods.xClose = close;
  methods.xFilter = filter;
  methods.xNext = next;
  methods.xEof = eof;
  methods.xColumn = column;
  methods.xRowid = rowid;
  return methods;
}

constexpr sqlite3_module module_methods = make_module();

}  // namespace

int register_function(const std::shared_ptr<Connection>& connection, const Function& function) {
  static const sqlite3_module stream_methods = with_stream_cursor(module_methods);
  return sqlite3_create_module_v2(
      connection->db, function.name, function.stream != nullptr ? &stream_methods : &module_methods,
      new Binding{connection, &function}, [](void* binding) { delete static_cast<Binding*>(binding); });
}

}  // namespace densest::sql
