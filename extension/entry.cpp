#include "extension/functions/functions.hpp"
#include "extension/rows/reader.hpp"
#include "extension/sqlite/api_slots.hpp"
#include "extension/table/adapter.hpp"

namespace densest::sql {
namespace {

constexpr int oldest_sqlite = 3'040'000;

int register_all(sqlite3* db, const sqlite3_api_routines* api) {
  const std::optional<std::size_t> api_slot = claim_api_slot(api);
  if (!api_slot) return SQLITE_FULL;
  // Replacing a function is refused while a statement runs, as in a second SELECT load_extension(...).
  int code = register_version(db, *api_slot);
  if (code == SQLITE_BUSY) return SQLITE_OK;
  if (code == SQLITE_OK) code = register_reader(db);
  const auto connection = std::make_shared<Connection>();
  connection->db = db;
  connection->api = api;
  if (code == SQLITE_OK) code = register_packers(connection, *api_slot);
  for (const auto family : {density_functions(), choosing_functions(), element_functions(), block_functions(),
                            mean_cut_functions(), planning_functions(), plan_functions(), parser_functions(),
                            check_functions()}) {
    for (const Function& function : family) {
      if (code == SQLITE_OK) code = register_function(connection, function);
    }
  }
  return code;
}

}  // namespace

extern "C" DENSEST_EXPORT int sqlite3_densest_init(sqlite3* db, char** error,
                                                   const sqlite3_api_routines* api) {
  const ApiScope scope(api);
  if (sqlite3_libversion_number() < oldest_sqlite) {
    if (error != nullptr) {
      *error =
          sqlite3_mprintf("sqlite-densest needs SQLite 3.40 or newer, and this is %s", sqlite3_libversion());
    }
    return SQLITE_ERROR;
  }
  try {
    return register_all(db, api);
  } catch (const std::bad_alloc&) {
    return SQLITE_NOMEM;
  }
}

}  // namespace densest::sql
