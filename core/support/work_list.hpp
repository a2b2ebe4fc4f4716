#pragma once

#include "core/support/helper_threads.hpp"

namespace densest {

/// Independent items of work, each of which may add more. The calling thread works too, and starts helpers
/// only when an item would have to wait.
template <class Item>
class WorkList {
 public:
  using Work = std::function<void(Item, Interrupt&)>;

  WorkList(unsigned most_threads, Work work) : most_threads_(most_threads), work_(std::move(work)) {}

  /// For the work to call, on any thread.
  void add(Item item) {
    const Lock held = helpers_.lock();
    waiting_.push_back(std::move(item));
    ++n_unfinished_;
    const std::size_t n_threads = helpers_.count(held) + 1;
    if (n_unfinished_ > n_threads && n_threads < most_threads_) {
      const auto step = [this](Lock& lock, Interrupt& interrupt) { work_on_next(lock, interrupt); };
      const bool has_started = helpers_.start(held, [this] { return !waiting_.empty(); }, step);
      if (!has_started) most_threads_ = 0;
    }
    helpers_.notify();
  }

  /// Returns when `first` and all that it adds are done. Throws what any of them throws.
  void run(Item first, Interrupt& interrupt) {
    add(std::move(first));
    Interrupt own([&] {
      interrupt.poll();
      helpers_.rethrow_failure(helpers_.lock());
    });
    while (true) {
      Lock held = helpers_.lock();
      helpers_.wait_until(held, interrupt, [&] { return n_unfinished_ == 0 || !waiting_.empty(); });
      if (n_unfinished_ == 0) return;
      work_on_next(held, own);
      held.unlock();
      interrupt.poll();
    }
  }

 private:
  using Lock = HelperThreads::Lock;

  /// An item that throws stays unfinished, so `run` cannot return without seeing the failure.
  void work_on_next(Lock& held, Interrupt& interrupt) {
    Item item = std::move(waiting_.back());
    waiting_.pop_back();
    held.unlock();
    work_(std::move(item), interrupt);
    held.lock();
    --n_unfinished_;
    if (n_unfinished_ == 0) helpers_.notify();
  }

  std::size_t most_threads_;
  Work work_;
  std::vector<Item> waiting_;
  std::size_t n_unfinished_ = 0;
  HelperThreads helpers_;
};

}  // namespace densest
