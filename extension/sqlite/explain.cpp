#include "extension/sqlite/explain.hpp"

#include <set>

#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

/// The virtual tables that a query opens, each as its address.
std::vector<std::string> virtual_tables_of(sqlite3* db, const SqlText& query) {
  constexpr int opcode = 1;
  constexpr int operand = 5;
  std::vector<std::string> tables;
  for (Statement program(db, ("EXPLAIN " + query).c_str()); program.step();) {
    if (program.text(opcode) == "VOpen") tables.push_back(program.text(operand));
  }
  return tables;
}

/// The steps of a query's plan that give its rows their order: the first loop of each SELECT. Later loops
/// only match those rows, and the subqueries of expressions only test them.
std::vector<std::string> outer_loops_of(sqlite3* db, const SqlText& query) {
  constexpr int id = 0;
  constexpr int parent = 1;
  constexpr int detail = 3;
  std::set<std::string> ignored;
  std::set<std::string> has_loop;
  std::vector<std::string> loops;
  for (Statement plan(db, ("EXPLAIN QUERY PLAN " + query).c_str()); plan.step();) {
    const std::string step = plan.text(detail);
    const bool is_loop = step.starts_with("SCAN") || step.starts_with("SEARCH") || step == "MULTI-INDEX OR";
    const bool is_inner_loop = is_loop && has_loop.contains(plan.text(parent));
    if (is_loop) has_loop.insert(plan.text(parent));
    const bool is_test = !is_loop && (step.find("LIST SUBQUERY") != std::string::npos ||
                                      step.find("SCALAR SUBQUERY") != std::string::npos);
    if (is_inner_loop || is_test || ignored.contains(plan.text(parent))) {
      ignored.insert(plan.text(id));
    } else if (is_loop) {
      loops.push_back(step);
    }
  }
  return loops;
}

std::string index_used_by(const std::string& loop) {
  for (const std::string_view mark : {" USING INDEX ", " USING COVERING INDEX "}) {
    if (loop.find(mark) == std::string::npos) continue;
    const std::string rest = loop.substr(loop.find(mark) + mark.size());
    return rest.substr(0, rest.find(" ("));
  }
  return "";
}

bool is_list_of_values(const std::string& loop) {
  return loop.ends_with(" CONSTANT ROW") || loop.ends_with(" CONSTANT ROWS") ||
         loop.ends_with(" VALUES CLAUSE");
}

bool runs_optimize(sqlite3* db, const SqlText& query) {
  const std::vector<std::string> opened = virtual_tables_of(db, query);
  try {
    return std::ranges::any_of(
        virtual_tables_of(db, "SELECT * FROM pragma_optimize"),
        [&](const std::string& table) { return std::ranges::count(opened, table) > 0; });
  } catch (const Error& error) {
    if (error.code() != SQLITE_AUTH && error.code() != SQLITE_ERROR) throw;
    return false;  // it cannot be reached on this connection
  }
}

}  // namespace

Statement prepare_read_only(sqlite3* db, const SqlText& query) {
  try {
    return {db, query.c_str(), SQLITE_PREPARE_NO_VTAB};  // only a virtual table needs a closer look
  } catch (const Error& error) {
    if (error.code() != SQLITE_ERROR) throw;
  }
  if (runs_optimize(db, query)) throw Error("pragma_optimize writes; a source may only read");
  return {db, query.c_str()};
}

std::string cause_of_order(sqlite3* db, const SqlText& query, bool is_scanned_backwards) {
  for (const std::string& loop : outer_loops_of(db, query)) {
    if (is_scanned_backwards && !is_list_of_values(loop)) return "PRAGMA reverse_unordered_selects";
    if (const std::string index = index_used_by(loop); !index.empty()) return "the index " + describe(index);
  }
  return "";
}

}  // namespace densest::sql
