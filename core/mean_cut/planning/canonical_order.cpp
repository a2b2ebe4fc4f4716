#include "core/mean_cut/planning/canonical_order.hpp"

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
    const auto prefix_of = [&](Index arc) {
      const Int128 amount = std::clamp<Int128>(amounts_of_(arc).first, INT64_MIN, INT64_MAX);
      return prefix_of_integer(static_cast<std::int64_t>(amount));
    };
    sort_by_prefix(arcs, prefix_of, [&](std::span<Index> tied) { sort_by_key(tied); }, interrupt_);
  }

 private:
  using Key = std::tuple<std::pair<Int128, Int128>, Int128, Int128, Index>;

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
