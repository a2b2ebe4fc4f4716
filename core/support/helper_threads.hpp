// Threads that help a caller, and the one way in which they start, fail and stop.
#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>

#include "core/support/array.hpp"

namespace densest {

/// Helpers share the caller's memory limit, and never run its check. What one throws reaches the caller at
/// its next wait. The destructor stops and joins them, so this must be its owner's last member.
class HelperThreads {
 public:
  using Lock = std::unique_lock<std::mutex>;

  HelperThreads() = default;
  HelperThreads(const HelperThreads&) = delete;
  HelperThreads& operator=(const HelperThreads&) = delete;
  ~HelperThreads() {
    {
      const Lock held = lock();
      stopping_ = true;
    }
    notify();
    for (std::thread& thread : threads_) thread.join();
  }

  /// Guards the owner's shared state too. All calls below that take a Lock need it held.
  [[nodiscard]] Lock lock() { return Lock(mutex_); }
  void notify() { changed_.notify_all(); }
  [[nodiscard]] std::size_t count(const Lock& /*held*/) const { return threads_.size(); }

  /// Starts a thread that calls `step(lock, interrupt)` whenever `has_work()`, with the lock held. Returns
  /// false if the system has no thread to give, which never changes an answer.
  template <class HasWork, class Step>
  bool start(const Lock& /*held*/, HasWork has_work, Step step) {
    if (stopping_) return false;
    try {
      threads_.emplace_back([=, this, limit = MemoryLimit::current()] { serve(limit, has_work, step); });
      return true;
    } catch (const std::system_error&) {
      return false;
    }
  }

  /// For the caller: waits until `holds()`, and runs its check about once a millisecond.
  template <class Condition>
  void wait_until(Lock& held, Interrupt& interrupt, const Condition& holds) {
    while (!changed_.wait_for(held, std::chrono::milliseconds(1), [&] { return failure_ || holds(); })) {
      held.unlock();
      interrupt.poll();
      held.lock();
    }
    rethrow_failure(held);
  }

  void rethrow_failure(const Lock& /*held*/) const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  template <class HasWork, class Step>
  void serve(std::atomic<std::int64_t>* memory_limit, const HasWork& has_work, const Step& step) {
    prepare_to_throw();
    const MemoryLimit limit(memory_limit);
    try {
      Interrupt interrupt([this] {
        if (stopping_) throw std::exception();
      });
      for (Lock held = lock();;) {
        changed_.wait(held, [&] { return stopping_ || has_work(); });
        if (stopping_) return;
        step(held, interrupt);
      }
    } catch (...) {
      const Lock held = lock();
      if (!failure_) failure_ = std::current_exception();
      notify();
    }
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::exception_ptr failure_;
  std::atomic<bool> stopping_ = false;  ///< no thread starts once it is set
  std::vector<std::thread> threads_;
};

}  // namespace densest
