#include "extension/sqlite/heartbeat.hpp"

namespace densest::sql {
namespace {

/// A billion rows, with no table, function or recursion that an authorizer might deny.
constexpr const char* idle_text =
    "WITH d AS (VALUES (0), (0), (0), (0), (0), (0), (0), (0), (0), (0)) "
    "SELECT 'sqlite-densest is solving' FROM d, d d2, d d3, d d4, d d5, d d6, d d7, d d8, d d9";

/// Some 1,000 instructions, so a progress handler set for every 100,000 still runs every 100 ms.
constexpr int steps_in_a_beat = 300;

}  // namespace

void Heartbeat::beat() {
  if (Clock::now() - last_ < std::chrono::milliseconds(1)) return;
  if (!idle_) idle_.emplace(db_, idle_text);
  for (int step = 0; step < steps_in_a_beat; ++step) idle_->step();
  last_ = Clock::now();
}

}  // namespace densest::sql
