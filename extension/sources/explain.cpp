#include "extension/sources/explain.hpp"

#include "extension/sources/schema.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/sqlite/statement.hpp"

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

}  // namespace

bool runs_optimize(sqlite3* db, const Source& source) {
  const std::vector<std::string> opened = virtual_tables_of(db, source.query);
  try {
    return std::ranges::any_of(
        virtual_tables_of(db, "SELECT * FROM pragma_optimize"),
        [&](const std::string& table) { return std::ranges::count(opened, table) > 0; });
  } catch (const Error& error) {
    if (error.code() != SQLITE_AUTH && error.code() != SQLITE_ERROR) throw;
    return false;  // it cannot be reached on this connection
  }
}

std::string index_behind_order(sqlite3* db, const Source& source, Interrupt& interrupt) {
  if (source.has_own_order) return "";
  constexpr int detail = 3;
  for (Statement plan(db, ("EXPLAIN QUERY PLAN " + source.query).c_str()); plan.step();) {
    const std::string step = plan.text(detail);
    if (!step.starts_with("SCAN") && !step.starts_with("SEARCH")) continue;
    for (const std::string_view mark : {" USING INDEX ", " USING COVERING INDEX "}) {
      if (step.find(mark) == std::string::npos) continue;
      if (clauses_of(view_definition(db, source.database, source.table), interrupt).is_ordered) return "";
      const std::string rest = step.substr(step.find(mark) + mark.size());
      return rest.substr(0, rest.find(" ("));
    }
  }
  return "";
}

}  // namespace densest::sql
