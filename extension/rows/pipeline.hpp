#pragma once

#include "core/support/helper_threads.hpp"
#include "extension/rows/batch.hpp"

namespace densest::sql {

/// Passes batches to a consumer. Once a source proves long, the consumer moves to a second thread, if one
/// is allowed, and runs while SQLite fills the next batches. What it throws reaches the first thread.
class Pipeline {
 public:
  Pipeline(const Consumer& consume, bool may_start_thread, Interrupt& interrupt)
      : consume_(consume), may_start_thread_(may_start_thread), interrupt_(interrupt) {}

  /// The batch to fill next. It holds what it held before.
  [[nodiscard]] Batch& vacant() { return ring_[n_sent_ % ring_.size()]; }

  /// Passes on the vacant batch.
  void send();

  [[nodiscard]] Interrupt& interrupt() const { return interrupt_; }  ///< that of the first thread

  /// Returns when every batch has been consumed.
  void drain() { wait_until_at_most(0); }

 private:
  void start_thread();
  void wait_until_at_most(std::size_t n_waiting);

  const Consumer& consume_;
  bool may_start_thread_;
  Interrupt& interrupt_;
  std::size_t n_rows_ = 0;
  std::array<Batch, 8> ring_;

  bool has_thread_ = false;
  std::size_t n_sent_ = 0;  ///< to that thread; the helpers' lock guards both counts
  std::size_t n_consumed_ = 0;
  HelperThreads helpers_;
};

}  // namespace densest::sql
