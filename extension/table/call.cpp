#include "extension/table/call.hpp"

#include <thread>

#include "extension/sqlite/error.hpp"

namespace densest::sql {
namespace {

constexpr int deepest_nesting = 8;
constexpr std::int64_t default_max_rows = 250'000'000;

bool may_start_thread(const Arguments& arguments) {
  return arguments.is_given(Argument::threads) ? arguments.count(Argument::threads, 1) > 1
                                               : std::thread::hardware_concurrency() > 1;
}

/// What PRAGMA hard_heap_limit leaves.
std::int64_t heap_left() {
  const std::int64_t limit = sqlite3_hard_heap_limit64(-1);
  return limit > 0 ? limit - sqlite3_memory_used() : INT64_MAX / 2;
}

}  // namespace

Call::Call(Connection& connection, const Arguments& arguments)
    : connection_(connection),
      arguments_(arguments),
      bytes_left_(heap_left()),
      memory_limit_(connection.depth > 0 ? MemoryLimit::current() : &bytes_left_),
      heartbeat_(connection.db),
      interrupt_([this] { heartbeat_.beat(); }),
      reader_(connection.db, arguments.count(Argument::max_rows, default_max_rows, INT32_MAX),
              may_start_thread(arguments), interrupt_) {
  if (connection.depth == deepest_nesting) {
    throw Error(std::string(too_deep) + std::to_string(deepest_nesting) +
                " deep; check for a view that reads itself, or store an inner result in a table");
  }
  ++connection.depth;
}

}  // namespace densest::sql
