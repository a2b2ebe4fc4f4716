#include "extension/table/solution.hpp"

#include <bit>
#include <cmath>

#include "extension/table/call.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// Enough for `method IN (...)` on any input, and for many correlated calls on small ones.
constexpr std::size_t solutions_always_kept = 6;
constexpr std::size_t most_rows_kept = 2'000'000;
constexpr std::size_t rows_for_a_solution = 100;

/// Equal for any two cells that SQLite may call equal. Fractions are coarsened, since SQLite may read the
/// last digit of their text otherwise.
std::uint32_t loose_hash(const Cell& cell) {
  const Cell number = as_number(cell);
  if (number.type == Type::null || number.type == Type::blob) {
    const Cell bytes = Cell::of_bytes(Type::text, cell.has_bytes() ? trimmed(cell.bytes()) : "");
    const IdKey key = key_of(bytes, {true, true}, 1);
    return static_cast<std::uint32_t>(mix(key.word + key.tag) >> 32U);
  }
  const double value = number.type == Type::real ? number.real : static_cast<double>(number.integer);
  const auto whole = whole_value(value);
  const auto bits =
      whole ? static_cast<std::uint64_t>(*whole) : (std::bit_cast<std::uint64_t>(value) + (1U << 19U)) >> 20U;
  return static_cast<std::uint32_t>(mix(bits) >> 32U);
}

}  // namespace

std::span<const Solution::Entry> Solution::candidates(std::size_t column, const Cell& key, sqlite3* db) {
  auto index = indexes_.find(column);
  if (index == indexes_.end()) {
    Heartbeat heartbeat(db);
    Interrupt interrupt([&] { heartbeat.beat(); });
    Array<Entry> entries;
    entries.reserve(answer_.n_rows);
    for (Index row = 0; row < answer_.n_rows; ++row) {
      interrupt.tick();
      entries.push_back({loose_hash(answer_.columns[column](row)), row});
    }
    sort_in_steps(
        entries, [](Entry a, Entry b) { return a.hash != b.hash ? a.hash < b.hash : a.row < b.row; },
        interrupt);
    index = indexes_.emplace(column, std::move(entries)).first;
  }
  return std::ranges::equal_range(index->second, loose_hash(key), {}, &Entry::hash);
}

Solution& Solutions::find_or_solve(const Function& function, const Arguments& arguments,
                                   Connection& connection) {
  std::string fingerprint = arguments.fingerprint();
  if (const auto known = by_fingerprint_.find(fingerprint); known != by_fingerprint_.end())
    return known->second;
  if (by_fingerprint_.size() >= solutions_always_kept && n_rows_read_ > most_rows_kept) *this = {};
  Call call(connection, arguments);
  Solution solution(function.solve(call), static_cast<std::uint32_t>(std::hash<std::string>()(fingerprint)));
  n_rows_read_ += call.reader().n_rows_read() + rows_for_a_solution;
  return by_fingerprint_.emplace(std::move(fingerprint), std::move(solution)).first->second;
}

}  // namespace densest::sql
