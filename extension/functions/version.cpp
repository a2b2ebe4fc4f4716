// SELECT densest_version();
#include "extension/functions/functions.hpp"
#include "extension/sqlite/api_slots.hpp"

namespace densest::sql {
namespace {

void give_version(const sqlite3_api_routines* api, sqlite3_context* context, int /*n_values*/,
                  sqlite3_value** /*values*/) {
  const ApiScope scope(api);
  sqlite3_result_text(context, DENSEST_VERSION, -1, SQLITE_STATIC);
}

}  // namespace

int register_version(sqlite3* db, std::size_t api_slot) {
  using Instances = SlotInstances<give_version, sqlite3_context*, int, sqlite3_value**>;
  return sqlite3_create_function(db, "densest_version", 0,
                                 SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS, nullptr,
                                 Instances::of_slot[api_slot], nullptr, nullptr);
}

}  // namespace densest::sql
