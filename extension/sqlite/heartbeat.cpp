#include "extension/sqlite/heartbeat.hpp"

namespace densest::sql {
namespace {

/// A billion rows, with no table, function, recursion or WITH clause that an authorizer might deny.
std::string idle_text() {
  constexpr int n_factors = 9;
  std::string text = "SELECT 'sqlite-densest is solving' FROM ";
  for (int factor = 0; factor < n_factors; ++factor)
    text.append(factor > 0 ? ", " : "").append("(VALUES (0), (0), (0), (0), (0), (0), (0), (0), (0), (0))");
  return text;
}

/// Some 1,000 instructions, so a progress handler set for every 100,000 still runs every 100 ms.
constexpr int steps_in_a_beat = 300;

}  // namespace

void Heartbeat::beat() {
  if (Clock::now() - last_ < std::chrono::milliseconds(1)) return;
  if (!idle_) idle_.emplace(db_, idle_text().c_str());
  for (int step = 0; step < steps_in_a_beat; ++step) idle_->step();
  last_ = Clock::now();
}

}  // namespace densest::sql
