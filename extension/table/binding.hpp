// What every method of a virtual table starts from.
#pragma once

#include <memory>

#include "extension/sqlite/error.hpp"
#include "extension/table/function.hpp"

namespace densest::sql {

struct Binding {
  std::shared_ptr<Connection> connection;
  const Function* function;
};

struct BoundTable : sqlite3_vtab, Binding {};

/// Runs `work`, which returns a SQLite code, and turns what it throws into a code and a message.
template <class Work>
int guarded(const Binding& binding, char** message, const Work& work) noexcept {
  const ApiScope api(binding.connection->api);
  try {
    return work();
  } catch (...) {
    const Failure failure = current_failure();
    if (failure.message == nullptr) return failure.code;
    sqlite3_free(*message);
    *message = sqlite3_mprintf("%s: %s", binding.function->name, failure.message);
    return *message != nullptr ? failure.code : SQLITE_NOMEM;
  }
}

template <class Work>
int guarded(sqlite3_vtab* table, const Work& work) noexcept {
  return guarded(*static_cast<BoundTable*>(table), &table->zErrMsg, work);
}

}  // namespace densest::sql
