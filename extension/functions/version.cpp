// SELECT densest_version();
#include <atomic>

#include "extension/functions/functions.hpp"

namespace densest::sql {
namespace {

// A scalar function cannot reach its own data without SQLite's table of pointers, and each copy of SQLite
// in a process has another. So each copy claims a slot, and gets the instance that reads that slot.
constexpr std::size_t n_slots = 8;
constinit std::array<std::atomic<const sqlite3_api_routines*>, n_slots> slots{};

template <std::size_t Slot>
void version(sqlite3_context* context, int /*n_values*/, sqlite3_value** /*values*/) {
  const ApiScope api(slots[Slot]);
  sqlite3_result_text(context, DENSEST_VERSION, -1, SQLITE_STATIC);
}

constexpr std::array instances = {version<0>, version<1>, version<2>, version<3>,
                                  version<4>, version<5>, version<6>, version<7>};
static_assert(instances.size() == n_slots);

}  // namespace

int register_version(sqlite3* db, const sqlite3_api_routines* api) {
  for (std::size_t slot = 0; slot < n_slots; ++slot) {
    const sqlite3_api_routines* holder = nullptr;
    if (!slots[slot].compare_exchange_strong(holder, api) && holder != api) continue;
    return sqlite3_create_function(db, "densest_version", 0,
                                   SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS, nullptr,
                                   instances[slot], nullptr, nullptr);
  }
  return SQLITE_FULL;
}

}  // namespace densest::sql
