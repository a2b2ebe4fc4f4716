#pragma once

#include "extension/rows/reader.hpp"
#include "extension/sqlite/heartbeat.hpp"
#include "extension/table/function.hpp"

namespace densest::sql {

/// What PRAGMA hard_heap_limit leaves.
[[nodiscard]] std::int64_t heap_left();

/// One run of a function, under the host's limits: on nesting, on memory, and on time.
class Call {
 public:
  Call(Connection& connection, const Function& function, const Arguments& arguments);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  [[nodiscard]] Answer solve();

  [[nodiscard]] const Function& function() const { return function_; }
  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  [[nodiscard]] unsigned n_threads() const { return n_threads_; }  ///< the most, counting this one
  [[nodiscard]] Interrupt& interrupt() { return interrupt_; }
  [[nodiscard]] std::int64_t bytes_left() const { return bytes_left_; }  ///< under the host's limit
  [[nodiscard]] Reader& reader() { return reader_; }

  /// That of an earlier call, if there is any. What the function leaves here is kept, unless it throws.
  std::unique_ptr<Groundwork> groundwork;

 private:
  Connection& connection_;
  const Function& function_;
  const Arguments& arguments_;
  unsigned n_threads_;
  std::atomic<std::int64_t> bytes_left_;
  MemoryLimit memory_limit_;
  Heartbeat heartbeat_;
  Interrupt interrupt_;
  Reader reader_;
  ScopedValue<int> depth_;
};

}  // namespace densest::sql
