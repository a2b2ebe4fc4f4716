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
  const auto report = [&](const char* what, int code) {
    sqlite3_free(*message);
    *message = sqlite3_mprintf("%s: %s", binding.function->name, what);
    return *message != nullptr ? code : SQLITE_NOMEM;
  };
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return SQLITE_NOMEM;
  } catch (const std::length_error&) {  // an array of over 2 GB, on a 32-bit target
    return SQLITE_NOMEM;
  } catch (const Error& error) {
    return error.code() == SQLITE_INTERRUPT ? SQLITE_INTERRUPT : report(error.what(), error.code());
  } catch (const std::exception& error) {
    return report(error.what(), SQLITE_ERROR);
  }
}

template <class Work>
int guarded(sqlite3_vtab* table, const Work& work) noexcept {
  return guarded(*static_cast<BoundTable*>(table), &table->zErrMsg, work);
}

}  // namespace densest::sql
