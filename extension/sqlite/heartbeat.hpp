#pragma once

#include <chrono>
#include <optional>

#include "extension/sqlite/statement.hpp"

namespace densest::sql {

/// Lets sqlite3_interrupt and the host's progress handler stop a solve. Both act only while SQLite runs
/// a statement, so about once a millisecond this steps one that does nothing. It is one long statement,
/// not many short ones, so that a host that traces statements sees it once.
class Heartbeat {
 public:
  explicit Heartbeat(sqlite3* db) : db_(db) {}

  /// Throws an Error with SQLITE_INTERRUPT if the host wants to stop.
  void beat();

 private:
  using Clock = std::chrono::steady_clock;

  sqlite3* db_;
  Clock::time_point last_ = Clock::now();
  std::optional<Statement> idle_;
};

}  // namespace densest::sql
