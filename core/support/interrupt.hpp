#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

namespace densest {

/// Lets the caller stop a solve. Every loop that grows with the input reports its work here, and `check`
/// runs on the solving thread once for every few thousand units. It stops the solve by throwing; the
/// exception reaches the caller unchanged, and nothing leaks.
class Interrupt {
 public:
  Interrupt() = default;
  explicit Interrupt(std::function<void()> check) : check_(std::move(check)) {}

  /// A unit of `work` is about one array access.
  void tick(std::size_t work = 1) {
    budget_ -= static_cast<std::int64_t>(work);
    if (budget_ < 0) [[unlikely]]
      poll();
  }

  [[gnu::noinline]] void poll() {
    budget_ = work_between_checks;
    if (check_) check_();
  }

 private:
  static constexpr std::int64_t work_between_checks = 8192;

  std::function<void()> check_;
  std::int64_t budget_ = work_between_checks;
};

}  // namespace densest
