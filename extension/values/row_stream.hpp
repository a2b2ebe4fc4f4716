#pragma once

#include <array>
#include <coroutine>
#include <utility>

#include "extension/values/cell.hpp"

namespace densest::sql {

/// The rows that a coroutine yields, each made when it is asked for. What it throws comes out of `next`.
class RowStream {
 public:
  /// Not a bare array, as GCC 12 cannot yield one that is partly initialised.
  struct Row : std::array<Cell, 9> {
    Row() = default;
    Row(Cell a, Cell b, Cell c = {}, Cell d = {}) : array{a, b, c, d} {}

    std::int64_t line = 0;  ///< of the file, where the reader gives it
  };

  struct promise_type {  // NOLINT(readability-identifier-naming): the language names it
    Row row;

    RowStream get_return_object() { return RowStream(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() noexcept { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    std::suspend_always yield_value(const Row& yielded) noexcept {
      row = yielded;
      return {};
    }
    void return_void() noexcept {}
    void unhandled_exception() { throw; }
  };

  RowStream(RowStream&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  ~RowStream() {
    if (handle_) handle_.destroy();
  }

  /// Whether there is another row. Not to be called again after false, or after it has thrown.
  [[nodiscard]] bool next() {
    handle_.resume();
    return !handle_.done();
  }

  /// Its bytes are good until `next`.
  [[nodiscard]] const Row& row() const { return handle_.promise().row; }

 private:
  using Handle = std::coroutine_handle<promise_type>;

  explicit RowStream(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace densest::sql
