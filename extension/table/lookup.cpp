#include "extension/table/lookup.hpp"

#include <bit>
#include <cmath>

#include "extension/sqlite/heartbeat.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql {
namespace {

/// Under numeric affinity SQLite compares text as the number that it spells. A key that is still text has
/// almost surely escaped that affinity, so only text that no REAL could confuse with much else is looked up
/// as a number too. Otherwise thousands of 20-digit ids would be candidates for each other.
bool may_compare_as_number(const Cell& key) {
  constexpr std::size_t exact_digits = 15;
  if (key.type != Type::text) return key.type != Type::blob && key.type != Type::null;
  const Cell number = number_in(key.bytes());
  return number.type == Type::integer ||
         (number.type == Type::real && key.size <= exact_digits && std::isfinite(number.real) &&
          (number.real != 0 || key.bytes().find_first_of("eE") == std::string_view::npos));
}

}  // namespace

class Lookup::Hasher {
 public:
  Hasher(sqlite3* db, std::uint64_t seed) : db_(db), seed_(seed) {}

  /// `cell_at(k)` gives the cell for the kth comparison.
  template <class CellAt>
  std::uint64_t operator()(const Comparisons& comparisons, const CellAt& cell_at) {
    std::uint64_t hash = seed_;
    for (std::size_t at = 0; at < comparisons.size(); ++at) {
      const Comparison& comparison = comparisons[at];
      const Cell given = cell_at(at);
      if (given.type == Type::null) {  // as the arc of a conflict's supply is, and `IS NULL` finds it
        hash = mix(hash + 1);
        continue;
      }
      const Cell cell = comparison.as_number ? numeric(given) : given;
      const IdKey key =
          cell.type == Type::real && !whole_value(cell.real)
              ? IdKey{std::bit_cast<std::uint64_t>(cell.real), IdKey::hashed_tag}
              : key_of(cell, {comparison.ignores_case, comparison.ignores_trailing_spaces}, seed_);
      hash = mix(mix(hash ^ key.word) + key.tag) + seed_;
    }
    return hash;
  }

 private:
  /// The cell under numeric affinity. SQLite reads the last digit of a fraction in its own way, so it is
  /// asked.
  Cell numeric(const Cell& cell) {
    const Cell number = as_number(cell);
    if (number.type == Type::null) return cell;
    if (cell.type != Type::text || number.type != Type::real) return number;
    if (!cast_) cast_.emplace(db_, "SELECT CAST(?1 AS REAL)");
    cast_->bind(1, cell.bytes());
    cast_->step();
    return Cell::of_real(sqlite3_column_double(cast_->handle(), 0));
  }

  sqlite3* db_;
  std::uint64_t seed_;
  std::optional<Statement> cast_;
};

std::span<const Lookup::Entry> Lookup::candidates(const Answer& answer, std::span<const Key> keys,
                                                  sqlite3* db) {
  Comparisons comparisons;
  for (const Key& key : keys) {
    comparisons.push_back({key.column, may_compare_as_number(key.value), key.collation.ignores_case,
                           key.collation.ignores_trailing_spaces});
  }
  Hasher hash_of(db, seed_);
  auto index = indexes_.find(comparisons);
  if (index == indexes_.end()) {
    Heartbeat heartbeat(db);
    Interrupt interrupt([&] { heartbeat.beat(); });
    Array<Entry> entries;
    entries.reserve(answer.n_rows);
    for (Index row = 0; row < answer.n_rows; ++row) {
      interrupt.tick(keys.size());
      entries.push_back(
          {hash_of(comparisons, [&](std::size_t at) { return answer.columns[keys[at].column](row); }), row});
    }
    sort_in_steps(
        entries, [](Entry a, Entry b) { return a.hash != b.hash ? a.hash < b.hash : a.row < b.row; },
        interrupt);
    index = indexes_.emplace(comparisons, std::move(entries)).first;
  }
  const std::uint64_t hash = hash_of(comparisons, [&](std::size_t at) { return keys[at].value; });
  return std::ranges::equal_range(index->second, hash, {}, &Entry::hash);
}

}  // namespace densest::sql
