// Threads that help a caller, and the one way in which they start, fail and stop.
#pragma once

#include <condition_variable>
#include <cstdlib>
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
    Arrival arrival;
    try {
      threads_.emplace_back([=, this, &arrival, limit = MemoryLimit::current()] {
        const bool is_ready = prepare_new_thread();
        arrival.announce(is_ready);
        if (is_ready) serve(limit, has_work, step);
      });
    } catch (const std::system_error&) {
      return false;
    }
    // Waiting keeps this thread from taking the memory that the new one has just found free.
    if (arrival.wait()) return true;
    threads_.back().join();
    threads_.pop_back();
    return false;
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
  /// One answer from a new thread. Unlike std::promise, it uses no heap and no thread-local data.
  class Arrival {
   public:
    void announce(bool is_ready) {
      const Lock held(mutex_);
      is_ready_ = is_ready;
      has_come_ = true;
      announced_.notify_one();
    }
    [[nodiscard]] bool wait() {
      Lock held(mutex_);
      announced_.wait(held, [&] { return has_come_; });
      return is_ready_;
    }

   private:
    std::mutex mutex_;
    std::condition_variable announced_;
    bool has_come_ = false;
    bool is_ready_ = false;
  };

  /// In a loaded library, a thread's first use of thread-local data allocates, and glibc aborts the process
  /// if it cannot. So this first makes sure that there is room, and then causes those allocations.
  [[nodiscard]] static bool prepare_new_thread() noexcept {
    constexpr std::size_t ample = std::size_t{64} << 10U;
    void* const volatile room = std::malloc(ample);  // volatile, or the compiler would drop the trial
    if (room == nullptr) return false;
    std::free(room);
    prepare_to_throw();
    [[maybe_unused]] const void* const volatile touched = MemoryLimit::current();
    return true;
  }

  template <class HasWork, class Step>
  void serve(std::atomic<std::int64_t>* memory_limit, const HasWork& has_work, const Step& step) {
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
