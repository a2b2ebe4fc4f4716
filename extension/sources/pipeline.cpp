#include "extension/sources/pipeline.hpp"

#include <system_error>

namespace densest::sql {
namespace {

constexpr std::size_t rows_before_a_thread = 50'000;

}  // namespace

Pipeline::~Pipeline() {
  if (!thread_.joinable()) return;
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void Pipeline::send() {
  if (!thread_.joinable()) {
    consume_(vacant(), interrupt_);
    n_rows_ += vacant().n_rows;
    if (may_start_thread_ && n_rows_ >= rows_before_a_thread) start_thread();
    return;
  }
  {
    const std::scoped_lock lock(mutex_);
    ++n_sent_;
  }
  changed_.notify_all();
  wait_until_at_most(ring_.size() - 1);
}

void Pipeline::start_thread() {
  may_start_thread_ = false;
  try {
    thread_ = std::thread(&Pipeline::consume_all, this, MemoryLimit::current());
  } catch (const std::system_error&) {
    return;  // one thread gives the same answer
  }
}

void Pipeline::consume_all(std::atomic<std::int64_t>* memory_limit) {
  prepare_to_throw();
  const MemoryLimit limit(memory_limit);
  std::unique_lock lock(mutex_, std::defer_lock);
  try {
    Interrupt interrupt([this] {
      if (stopping_) throw std::exception();
    });
    for (lock.lock();; ++n_consumed_) {
      changed_.notify_all();
      changed_.wait(lock, [this] { return stopping_ || n_consumed_ < n_sent_; });
      if (stopping_) return;
      lock.unlock();
      consume_(ring_[n_consumed_ % ring_.size()], interrupt);
      lock.lock();
    }
  } catch (...) {
    if (!lock.owns_lock()) lock.lock();
    failure_ = std::current_exception();
    changed_.notify_all();
  }
}

void Pipeline::wait_until_at_most(std::size_t n_waiting) {
  const auto may_go_on = [&] { return failure_ || n_sent_ - n_consumed_ <= n_waiting; };
  std::unique_lock lock(mutex_);
  while (!changed_.wait_for(lock, std::chrono::milliseconds(1), may_go_on)) {
    lock.unlock();
    interrupt_.poll();
    lock.lock();
  }
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace densest::sql
