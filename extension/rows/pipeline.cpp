#include "extension/rows/pipeline.hpp"

namespace densest::sql {
namespace {

constexpr std::size_t rows_before_a_thread = 50'000;

}  // namespace

void Pipeline::send() {
  if (!has_thread_) {
    consume_(vacant(), interrupt_);
    n_rows_ += vacant().n_rows;
    if (may_start_thread_ && n_rows_ >= rows_before_a_thread) start_thread();
    return;
  }
  {
    const auto held = helpers_.lock();
    ++n_sent_;
  }
  helpers_.notify();
  wait_until_at_most(ring_.size() - 1);
}

void Pipeline::start_thread() {
  may_start_thread_ = false;
  const auto consume_next = [this](HelperThreads::Lock& held, Interrupt& interrupt) {
    held.unlock();
    consume_(ring_[n_consumed_ % ring_.size()], interrupt);
    held.lock();
    ++n_consumed_;
    helpers_.notify();
  };
  has_thread_ = helpers_.start(helpers_.lock(), [this] { return n_consumed_ < n_sent_; }, consume_next);
}

void Pipeline::wait_until_at_most(std::size_t n_waiting) {
  auto held = helpers_.lock();
  helpers_.wait_until(held, interrupt_, [&] { return n_sent_ - n_consumed_ <= n_waiting; });
}

}  // namespace densest::sql
