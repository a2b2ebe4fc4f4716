// The virtual table behind every function. No exception leaves it.
#include "extension/table/adapter.hpp"

#include "extension/sources/sql_text.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/sqlite/statement.hpp"
#include "extension/table/plan.hpp"
#include "extension/table/solution.hpp"

namespace densest::sql {
namespace {

struct Binding {
  std::shared_ptr<Connection> connection;
  const Function* function;
};

struct Cursor;

struct Table : sqlite3_vtab, Binding {
  int n_plans = 0;
  Cursor* just_opened = nullptr;  ///< until any cursor is filtered or closed
};

struct Cursor : sqlite3_vtab_cursor {
  Solutions solutions;
  int plan_number = 0;  ///< that the solutions were made for
  bool was_filtered = false;
  Arguments arguments;
  const Solution* solution = nullptr;
  const Solution::Entry* candidates = nullptr;  ///< null where every row is wanted
  std::size_t at = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t row() const { return candidates != nullptr ? candidates[at].row : at; }
};

Cursor& cursor_of(sqlite3_vtab_cursor* cursor) { return *static_cast<Cursor*>(cursor); }
Table& table_of(sqlite3_vtab* table) { return *static_cast<Table*>(table); }

/// Runs `work`, which returns a SQLite code, and turns what it throws into a code and a message.
template <class Work>
int guarded(const Binding& binding, char** message, const Work& work) noexcept {
  const ApiScope api(binding.connection->api);
  const auto report = [&](const char* what, int code) {
    const std::string_view name = binding.function->name;
    const bool is_named = std::string_view(what).starts_with(name) && what[name.size()] == ':';
    sqlite3_free(*message);
    *message =
        is_named ? sqlite3_mprintf("%s", what) : sqlite3_mprintf("%s: %s", binding.function->name, what);
    return *message != nullptr ? code : SQLITE_NOMEM;
  };
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return SQLITE_NOMEM;
  } catch (const Error& error) {
    return error.code() == SQLITE_INTERRUPT ? SQLITE_INTERRUPT : report(error.what(), error.code());
  } catch (const std::exception& error) {
    return report(error.what(), SQLITE_ERROR);
  }
}

template <class Work>
int guarded(sqlite3_vtab* table, const Work& work) noexcept {
  return guarded(table_of(table), &table->zErrMsg, work);
}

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
    // The functions run SQL given as text, which a stored view in someone else's database must not do.
    if (code == SQLITE_OK) code = sqlite3_vtab_config(db, SQLITE_VTAB_DIRECTONLY);
    if (code == SQLITE_OK) *table = new Table{{}, binding};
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
  info->idxNum = table.n_plans = table.n_plans % INT32_MAX + 1;
  return guarded(base, [&] { return choose_plan(*table.function, *info); });
}

int open(sqlite3_vtab* table, sqlite3_vtab_cursor** cursor) {
  return guarded(table, [&] {
    prepare_to_throw();
    *cursor = table_of(table).just_opened = new Cursor();
    return SQLITE_OK;
  });
}

// For each row of a correlated subquery, SQLite 3.40 opens a new cursor and then closes the old one. So
// the old one hands over its solutions, which the new one uses only if it runs the same plan.
int close(sqlite3_vtab_cursor* base) {
  Cursor& cursor = cursor_of(base);
  Cursor* const heir = std::exchange(table_of(base->pVtab).just_opened, nullptr);
  if (heir != nullptr && heir != &cursor && cursor.solution != nullptr) {
    heir->solutions = std::move(cursor.solutions);
    heir->plan_number = cursor.plan_number;
  }
  delete &cursor;
  return SQLITE_OK;
}

int filter(sqlite3_vtab_cursor* base, int plan_number, const char* plan, int /*n_values*/,
           sqlite3_value** values) {
  Cursor& cursor = cursor_of(base);
  Table& table = table_of(base->pVtab);
  table.just_opened = nullptr;
  cursor.at = cursor.end = 0;
  cursor.solution = nullptr;
  cursor.candidates = nullptr;
  // The branches of an OR share one cursor, each with a plan of its own.
  if (!std::exchange(cursor.was_filtered, true) && cursor.plan_number != plan_number) cursor.solutions = {};
  cursor.plan_number = plan_number;
  return guarded(&table, [&] {
    Request request = read_request(*table.function, plan, values);
    cursor.arguments = std::move(request.arguments);
    Solution& solution = cursor.solutions.find_or_solve(*table.function, cursor.arguments, *table.connection);
    std::size_t n_rows = solution.answer().n_rows;
    if (request.key_column) {
      const auto candidates = solution.candidates(*request.key_column, request.key, table.connection->db);
      cursor.candidates = candidates.data();
      n_rows = candidates.size();
    }
    cursor.solution = &solution;
    cursor.end = n_rows;
    return SQLITE_OK;
  });
}

int next(sqlite3_vtab_cursor* cursor) {
  ++cursor_of(cursor).at;
  return SQLITE_OK;
}

int eof(sqlite3_vtab_cursor* cursor) { return cursor_of(cursor).at >= cursor_of(cursor).end ? 1 : 0; }

// Hidden columns echo their values, because SQLite may check a constraint again even when told not to.
int column(sqlite3_vtab_cursor* base, sqlite3_context* context, int number) {
  return guarded(base->pVtab, [&] {
    const Cursor& cursor = cursor_of(base);
    const Function& function = *table_of(base->pVtab).function;
    const auto at = static_cast<std::size_t>(number);
    set_result(context, at < function.columns.size()
                            ? cursor.solution->answer().columns[at](cursor.row())
                            : cursor.arguments.cell(function.arguments[at - function.columns.size()]));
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
  return sqlite3_create_module_v2(connection->db, function.name, &module_methods,
                                  new Binding{connection, &function},
                                  [](void* binding) { delete static_cast<Binding*>(binding); });
}

}  // namespace densest::sql
