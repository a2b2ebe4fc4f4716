// The planner's side of the adapter: which constraints become arguments, and which a lookup.
#pragma once

#include "extension/sqlite/api.hpp"
#include "extension/table/function.hpp"

namespace densest::sql {

/// xBestIndex, but for idxNum.
[[nodiscard]] int choose_plan(const Function& function, sqlite3_index_info& info);

struct Request {
  Arguments arguments;
  std::optional<std::size_t> key_column;  ///< if set, only rows that may equal `key` there are needed
  Cell key;
};

/// What xFilter is asked for. Throws if the plan lost an argument, or has one that `function` cannot honour.
[[nodiscard]] Request read_request(const Function& function, std::string_view plan, sqlite3_value** values);

}  // namespace densest::sql
