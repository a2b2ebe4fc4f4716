// The planner's side of the adapter: which constraints become arguments, and which a lookup.
#pragma once

#include "extension/sqlite/api.hpp"
#include "extension/table/function.hpp"
#include "extension/table/lookup.hpp"

namespace densest::sql {

/// xBestIndex, but for idxNum.
[[nodiscard]] int choose_plan(const Function& function, sqlite3_index_info& info);

/// It points into the values that xFilter was given.
struct Request {
  Arguments arguments;
  std::vector<Key> keys;          ///< only rows that may equal all of these are needed
  bool is_contradictory = false;  ///< a source is set to two texts, so no row can match
};

/// What xFilter is asked for. Throws if the plan lost an argument, or has one that `function` cannot honour.
[[nodiscard]] Request read_request(const Function& function, std::string_view plan, sqlite3_value** values);

}  // namespace densest::sql
