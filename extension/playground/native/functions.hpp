// The SQL functions that only the playground has. Each describes its result in JSON.
#pragma once

#include <span>

#include "extension/sqlite/statement.hpp"

namespace densest::sql {

inline constexpr int n_import_arguments = 9;
[[nodiscard]] std::string import_file(sqlite3* db, std::span<const Cell> given);

inline constexpr int n_match_arguments = 4;
[[nodiscard]] std::string match_statement(sqlite3* db, std::span<const Cell> given);

}  // namespace densest::sql
