#include "extension/table/call.hpp"

#include <thread>

#include "extension/table/advice.hpp"

namespace densest::sql {
namespace {

constexpr int deepest_nesting = 8;
constexpr std::int64_t default_max_rows = 250'000'000;

unsigned threads_allowed(const Arguments& arguments) {
  constexpr std::int64_t most = 64;
  const std::int64_t n_cores = std::max(1U, std::thread::hardware_concurrency());
  return static_cast<unsigned>(std::min(most, arguments.count(Argument::threads, n_cores)));
}

}  // namespace

std::int64_t heap_left() {
  const std::int64_t limit = sqlite3_hard_heap_limit64(-1);
  return limit > 0 ? limit - sqlite3_memory_used() : INT64_MAX / 2;
}

Call::Call(Connection& connection, const Function& function, const Arguments& arguments)
    : connection_(connection),
      function_(function),
      arguments_(arguments),
      n_threads_(threads_allowed(arguments)),
      bytes_left_(heap_left()),
      memory_limit_(connection.depth > 0 ? MemoryLimit::current() : &bytes_left_),
      heartbeat_(connection.db),
      interrupt_([this] { heartbeat_.beat(); }),
      reader_(connection.db, function.name, arguments.count(Argument::max_rows, default_max_rows, INT32_MAX),
              n_threads_ > 1, interrupt_),
      depth_(connection.depth, connection.depth + 1) {}

// An error passes through SQLite at every level, as text. So the connection notes its kind, and each level
// says it afresh, where it would otherwise add its own name.
Answer Call::solve() {
  connection_.is_too_deep = connection_.depth > deepest_nesting;
  try {
    if (!connection_.is_too_deep) return function_.solve(*this);
  } catch (const Error& error) {
    if (!connection_.is_too_deep) throw Error(with_advice(error, function_, arguments_), error.code());
  }
  throw Error("calls nest more than " + std::to_string(deepest_nesting) +
              " deep; check for a view that reads itself, or store an inner result in a table");
}

}  // namespace densest::sql
