#include "extension/table/solution.hpp"

#include "extension/table/call.hpp"

namespace densest::sql {
namespace {

/// Enough for `method IN (...)` on any input, and for many correlated calls on small ones.
constexpr std::size_t solutions_always_kept = 6;
constexpr std::size_t most_rows_kept = 2'000'000;
constexpr std::size_t rows_for_a_solution = 100;

}  // namespace

Solution& Solutions::find_or_solve(const Function& function, const Arguments& arguments,
                                   Connection& connection) {
  if (const auto known = by_arguments_.find(arguments); known != by_arguments_.end()) return known->second;
  if (by_arguments_.size() >= solutions_always_kept && n_rows_read_ > most_rows_kept) *this = {};
  KeptArguments kept(arguments);
  const Arguments key = kept.get();
  Call call(connection, key);
  Answer answer = call.solve(function);
  n_rows_read_ += call.reader().n_rows_read() + rows_for_a_solution;
  return by_arguments_.emplace(key, Solution{std::move(kept), std::move(answer), {}, key.fingerprint()})
      .first->second;
}

}  // namespace densest::sql
