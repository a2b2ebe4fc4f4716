#pragma once

#include <memory>

#include "extension/sqlite/api.hpp"
#include "extension/table/function.hpp"

namespace densest::sql {

/// Makes `function`, which must outlive the connection, a table-valued function. Returns a SQLite code.
[[nodiscard]] int register_function(const std::shared_ptr<Connection>& connection, const Function& function);

}  // namespace densest::sql
