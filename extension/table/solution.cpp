#include "extension/table/solution.hpp"

#include "extension/table/call.hpp"

namespace densest::sql {
namespace {

/// Enough for `method IN (...)` on any input, and for many correlated calls on small ones.
constexpr std::size_t solutions_always_kept = 6;
constexpr std::size_t most_rows_kept = 2'000'000;
constexpr std::size_t rows_for_a_solution = 100;

}  // namespace

bool Solution::add_rows(Connection& connection) {
  if (!answer.add_rows) return false;
  std::atomic<std::int64_t> allowance = bytes_left;
  const MemoryLimit limit(connection.depth > 0 ? MemoryLimit::current() : &allowance);
  Heartbeat heartbeat(connection.db);
  Interrupt interrupt([&] { heartbeat.beat(); });
  const std::size_t n_added = answer.add_rows(interrupt);
  bytes_left = allowance;
  answer.n_rows += n_added;
  if (n_added == 0) answer.add_rows = nullptr;
  return n_added > 0;
}

std::optional<Solutions::KeptGroundwork> Solutions::take_groundwork(const Arguments& arguments) {
  std::optional<KeptGroundwork> last = std::exchange(last_groundwork_, std::nullopt);
  const Arguments wanted = arguments.for_groundwork();
  if (last && (last->arguments.get() < wanted || wanted < last->arguments.get())) last.reset();
  return last;
}

Solution& Solutions::find_or_solve(const Function& function, const Arguments& arguments,
                                   Connection& connection) {
  if (const auto known = by_arguments_.find(arguments); known != by_arguments_.end()) return known->second;
  std::optional<KeptGroundwork> earlier = take_groundwork(arguments);
  if (by_arguments_.size() >= solutions_always_kept && n_rows_read_ > most_rows_kept) *this = {};
  KeptArguments kept(arguments);
  const Arguments key = kept.get();
  Call call(connection, function, key);
  if (earlier) call.groundwork = std::move(earlier->groundwork);
  Answer answer = call.solve();
  const std::size_t n_rows = earlier ? earlier->n_rows_read : call.reader().n_rows_read();
  n_rows_read_ += n_rows + rows_for_a_solution;
  if (call.groundwork) {
    KeptArguments of_groundwork =
        earlier ? std::move(earlier->arguments) : KeptArguments(key.for_groundwork());
    last_groundwork_ = KeptGroundwork{std::move(of_groundwork), std::move(call.groundwork), n_rows};
  }
  return by_arguments_
      .emplace(key, Solution{std::move(kept), std::move(answer), {}, key.fingerprint(), call.bytes_left()})
      .first->second;
}

}  // namespace densest::sql
