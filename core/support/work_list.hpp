#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>

#include "core/support/array.hpp"

namespace densest {

/// Independent items of work, each of which may add more. The calling thread works too, and starts others
/// only when an item would have to wait. They share its memory limit, stop when it stops, and never run its
/// check.
template <class Item>
class WorkList {
 public:
  using Work = std::function<void(Item, Interrupt&)>;

  WorkList(unsigned most_threads, Work work) : most_threads_(most_threads), work_(std::move(work)) {}
  WorkList(const WorkList&) = delete;
  WorkList& operator=(const WorkList&) = delete;
  ~WorkList() {
    {
      const std::scoped_lock lock(mutex_);
      stopping_ = true;
    }
    changed_.notify_all();
    for (std::thread& thread : threads_) thread.join();
  }

  /// For the work to call, on any thread.
  void add(Item item) {
    const std::scoped_lock lock(mutex_);
    waiting_.push_back(std::move(item));
    ++n_unfinished_;
    const std::size_t n_threads = threads_.size() + 1;
    if (!stopping_ && n_unfinished_ > n_threads && n_threads < most_threads_) start_thread();
    changed_.notify_all();
  }

  /// Returns when `first` and all that it adds are done. Throws what any of them throws.
  void run(Item first, Interrupt& interrupt) {
    add(std::move(first));
    Interrupt own([&] {
      interrupt.poll();
      const std::scoped_lock lock(mutex_);
      if (failure_) std::rethrow_exception(failure_);
    });
    while (true) {
      std::unique_lock lock(mutex_);
      changed_.wait_for(lock, std::chrono::milliseconds(1),
                        [&] { return n_unfinished_ == 0 || !waiting_.empty(); });
      if (n_unfinished_ == 0) return;
      if (!waiting_.empty()) work_on_next(lock, own);
      lock.unlock();
      own.poll();
    }
  }

 private:
  void start_thread() {
    try {
      threads_.emplace_back(&WorkList::serve, this, MemoryLimit::current());
    } catch (const std::system_error&) {
      most_threads_ = 0;  // fewer threads give the same answer
    }
  }

  /// An item that throws stays unfinished, so `run` cannot return without seeing the failure.
  void work_on_next(std::unique_lock<std::mutex>& lock, Interrupt& interrupt) {
    Item item = std::move(waiting_.back());
    waiting_.pop_back();
    lock.unlock();
    work_(std::move(item), interrupt);
    lock.lock();
    if (--n_unfinished_ == 0) changed_.notify_all();
  }

  void serve(std::atomic<std::int64_t>* memory_limit) {
    prepare_to_throw();
    const MemoryLimit limit(memory_limit);
    try {
      Interrupt interrupt([this] {
        if (stopping_) throw std::exception();
      });
      std::unique_lock lock(mutex_);
      while (true) {
        changed_.wait(lock, [this] { return stopping_ || !waiting_.empty(); });
        if (stopping_) return;
        work_on_next(lock, interrupt);
      }
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
  }

  std::size_t most_threads_;
  Work work_;

  std::mutex mutex_;  ///< guards all below; no thread starts once `stopping_` is set
  std::condition_variable changed_;
  std::vector<Item> waiting_;
  std::size_t n_unfinished_ = 0;
  std::exception_ptr failure_;
  std::atomic<bool> stopping_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace densest
