#include "core/support/counting_sort.hpp"

#include <bit>

namespace densest {
namespace {

struct PrefixedId {
  std::uint64_t prefix;
  Index id;
};

/// A radix sort, over as many digits as the prefixes differ in. It pays only if it fills its buckets.
void sort_prefixed(Array<PrefixedId>& entries, Interrupt& interrupt) {
  constexpr unsigned digit_bits = 9;
  constexpr std::size_t n_buckets = std::size_t{1} << digit_bits;
  if (entries.size() < n_buckets) {
    std::ranges::sort(entries, {}, &PrefixedId::prefix);
    return;
  }
  bool is_sorted = true;
  std::uint64_t least = UINT64_MAX;
  std::uint64_t most = 0;
  visit_in_steps(size_of(entries), interrupt, [&](Index at) {
    const std::uint64_t prefix = entries[at].prefix;
    is_sorted = is_sorted && prefix >= most;
    least = std::min(least, prefix);
    most = std::max(most, prefix);
  });
  if (is_sorted) return;
  const auto n_bits = static_cast<unsigned>(std::bit_width(most - least));
  for (unsigned shift = 0; shift < n_bits; shift += digit_bits) {
    const auto digit_of = [shift, least](const PrefixedId& entry) {
      return ((entry.prefix - least) >> shift) % n_buckets;
    };
    entries = sorted_by_key(entries, n_buckets, digit_of, interrupt);
  }
}

}  // namespace

void sort_by_prefix(std::span<Index> ids, const PrefixOf& prefix_of,
                    const std::function<void(std::span<Index>)>& sort_ties, Interrupt& interrupt) {
  constexpr std::size_t few = 8;
  if (ids.size() < few) return sort_ties(ids);
  Array<PrefixedId> entries;
  entries.reserve(ids.size());
  visit_in_steps(size_of(ids), interrupt,
                 [&](Index at) { entries.push_back({prefix_of(ids[at]), ids[at]}); });
  sort_prefixed(entries, interrupt);
  Index first = 0;  // of the ids with the prefix at hand
  visit_in_steps(size_of(entries), interrupt, [&](Index at) {
    ids[at] = entries[at].id;
    if (at + 1 < entries.size() && entries[at + 1].prefix == entries[at].prefix) return;
    if (at > first) sort_ties(ids.subspan(first, at + 1 - first));
    first = at + 1;
  });
}

}  // namespace densest
