#include "core/mean_cut/planning/canonical_order.hpp"

#include <bit>
#include <span>
#include <tuple>

#include "core/support/counting_sort.hpp"

namespace densest::mean_cut {
namespace {

/// An arc, with the ranks of its ends.
struct Link {
  Index source;
  Index target;
  Index arc;

  [[nodiscard]] std::uint64_t ends() const { return std::uint64_t{source} << 32U | target; }
};

Array<Index> ranks_of_nodes(Index n_nodes, const Precedes& precedes, Interrupt& interrupt) {
  Array<Index> nodes = ids_below(n_nodes);
  bool is_in_order = true;
  for (Index node = 1; is_in_order && node < n_nodes; ++node) {
    interrupt.tick();
    is_in_order = precedes(node - 1, node);
  }
  if (is_in_order) return nodes;
  sort_in_steps(nodes, precedes, interrupt);
  Array<Index> rank(n_nodes);
  visit_in_steps(n_nodes, interrupt, [&](Index at) { rank[nodes[at]] = at; });
  return rank;
}

/// A radix sort by the two ends. Tables often come sorted by one of them, which spares a pass or both.
Array<Link> links_in_order(const BoundedNetwork& network, const Array<Index>& rank, Interrupt& interrupt) {
  Array<Link> links;
  links.reserve(network.n_arcs());
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    const auto [source, target] = network.ends[arc];
    if (source != target) links.push_back({rank[source], rank[target], arc});
  });
  if (std::ranges::is_sorted(links, {}, &Link::ends)) return links;
  if (!std::ranges::is_sorted(links, {}, &Link::target))
    links = sorted_by_key(links, rank.size(), [](const Link& link) { return link.target; }, interrupt);
  return sorted_by_key(links, rank.size(), [](const Link& link) { return link.source; }, interrupt);
}

/// Sorts arcs that have the same ends. Costs come first, since a cost curve grows fastest at its end.
class ParallelArcs {
 public:
  ParallelArcs(const BoundedNetwork& network, const AmountsOfArc& amounts_of, Interrupt& interrupt)
      : network_(network), amounts_of_(amounts_of), interrupt_(interrupt) {}

  void sort(std::span<Index> arcs) {
    if (arcs.size() < n_buckets) return sort_by_key(arcs);
    const Array<Entry> entries = sorted_by_prefix(arcs);
    Index first = 0;  // of the arcs with the prefix at hand
    visit_in_steps(size_of(entries), interrupt_, [&](Index at) {
      arcs[at] = entries[at].arc;
      if (at + 1 < entries.size() && entries[at + 1].prefix == entries[at].prefix) return;
      if (at > first) sort_by_key(arcs.subspan(first, at + 1 - first));
      first = at + 1;
    });
  }

 private:
  static constexpr unsigned digit_bits = 9;
  static constexpr std::size_t n_buckets = std::size_t{1} << digit_bits;

  using Key = std::tuple<std::pair<Int128, Int128>, Int128, Int128, Index>;

  struct Entry {
    std::int64_t prefix;  ///< of the key: a lower one sorts first
    Index arc;
  };

  /// A radix sort, over as many digits as the prefixes differ in.
  Array<Entry> sorted_by_prefix(std::span<const Index> arcs) {
    Array<Entry> entries;
    entries.reserve(arcs.size());
    visit_in_steps(size_of(arcs), interrupt_, [&](Index at) {
      const Int128 prefix = std::clamp<Int128>(amounts_of_(arcs[at]).first, INT64_MIN, INT64_MAX);
      entries.push_back({static_cast<std::int64_t>(prefix), arcs[at]});
    });
    const auto [least, most] = std::ranges::minmax(entries, {}, &Entry::prefix);
    const auto above_least = [from = static_cast<std::uint64_t>(least.prefix)](const Entry& entry) {
      return static_cast<std::uint64_t>(entry.prefix) - from;
    };
    const auto n_bits = static_cast<unsigned>(std::bit_width(above_least(most)));
    for (unsigned shift = 0; shift < n_bits; shift += digit_bits) {
      const auto digit_of = [&](const Entry& entry) { return (above_least(entry) >> shift) % n_buckets; };
      entries = sorted_by_key(entries, n_buckets, digit_of, interrupt_);
    }
    return entries;
  }

  void sort_by_key(std::span<Index> arcs) {
    keys_.clear();
    keys_.reserve(arcs.size());
    for (const Index arc : arcs) {
      interrupt_.tick();
      keys_.emplace_back(amounts_of_(arc), network_.bounds[arc].lower, network_.bounds[arc].upper, arc);
    }
    sort_in_steps(keys_, std::less(), interrupt_);
    std::ranges::transform(keys_, arcs.begin(), [](const Key& key) { return std::get<Index>(key); });
  }

  const BoundedNetwork& network_;
  const AmountsOfArc& amounts_of_;
  Interrupt& interrupt_;
  Array<Key> keys_;
};

}  // namespace

CanonicalOrder canonical_order(const BoundedNetwork& network, const AmountsOfArc& amounts_of,
                               const Precedes& precedes, Interrupt& interrupt) {
  CanonicalOrder order{ranks_of_nodes(network.n_nodes(), precedes, interrupt), {}};
  const Array<Link> links = links_in_order(network, order.rank, interrupt);
  order.arcs.reserve(links.size());
  ParallelArcs parallel(network, amounts_of, interrupt);
  Index first = 0;  // of the arcs with the ends at hand
  visit_in_steps(size_of(links), interrupt, [&](Index at) {
    order.arcs.push_back(links[at].arc);
    if (at + 1 < links.size() && links[at + 1].ends() == links[at].ends()) return;
    if (at > first) parallel.sort(std::span(order.arcs).subspan(first));
    first = at + 1;
  });
  return order;
}

}  // namespace densest::mean_cut
