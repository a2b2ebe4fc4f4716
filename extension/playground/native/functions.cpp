#include "extension/playground/native/functions.hpp"

#include <algorithm>

#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

using Describe = std::string (*)(sqlite3*, std::span<const Cell>);

template <Describe describe_result>
void call(sqlite3_context* context, int count, sqlite3_value** values) noexcept {
  try {
    std::vector<Cell> given;
    std::ranges::transform(std::span(values, count), std::back_inserter(given), cell_of);
    const std::string json = describe_result(sqlite3_context_db_handle(context), given);
    set_result(context, Cell::of_bytes(Type::text, json));
  } catch (...) {
    const Failure failure = current_failure();
    if (failure.message != nullptr) sqlite3_result_error(context, failure.message, -1);
    sqlite3_result_error_code(context, failure.code);
  }
}

template <Describe describe_result>
int add_function(sqlite3* db, const char* name, int n_arguments) {
  return sqlite3_create_function(db, name, n_arguments, SQLITE_UTF8 | SQLITE_DIRECTONLY, nullptr,
                                 call<describe_result>, nullptr, nullptr);
}

}  // namespace

/// Adds the functions, and makes a misspelt name in double quotes an error, and not a string.
extern "C" int sqlite3_playground_init(sqlite3* db) {
  int code = sqlite3_db_config(db, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
  if (code == SQLITE_OK) code = add_function<import_file>(db, "playground_import", n_import_arguments);
  if (code == SQLITE_OK) code = add_function<match_statement>(db, "playground_match", n_match_arguments);
  return code;
}

}  // namespace densest::sql
