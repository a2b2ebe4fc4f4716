#include "core/mean_cut/bounded_network.hpp"

#include "core/mean_cut/slack.hpp"

namespace densest {
namespace {

constexpr std::int64_t size_over_remainder = 1'000'000'000'000;

struct PartSupply {
  Total sum;
  Total size;
  bool has_fraction = false;
  Index first = no_index;
  Index largest = no_index;
  Index least = no_index;

  void add(const Array<Int128>& supply, Index node, Int128 unit, const Precedes& precedes) {
    sum.add(supply[node]);
    size.add(supply[node] < 0 ? -supply[node] : supply[node]);
    has_fraction = has_fraction || (unit != 1 && supply[node] % unit != 0);
    // The node takes the title if its supply times `sign` is greater, or is equal and the node comes first.
    const auto challenge = [&](Index& holder, int sign) {
      if (holder == no_index || sign * supply[node] > sign * supply[holder] ||
          (sign * supply[node] == sign * supply[holder] && precedes(node, holder))) {
        holder = node;
      }
    };
    challenge(first, 0);
    challenge(largest, 1);
    challenge(least, -1);
  }
};

}  // namespace

std::optional<Imbalance> balance_supplies(BoundedNetwork& network, const Wide& whole,
                                          const Precedes& precedes, Interrupt& interrupt) {
  Array<Int128>& supply = network.supply;
  if (std::ranges::all_of(supply, [](Int128 amount) { return amount == 0; })) return std::nullopt;
  const Parts parts = mean_cut::parts_of(network, interrupt);
  const Int128 unit = whole < widen(no_bound) ? convert<Int128>(whole) : no_bound;
  Array<PartSupply> totals;
  resize_in_steps(totals, parts.count, interrupt);
  for (Index node = 0; node < network.n_nodes(); ++node) {
    interrupt.tick();
    if (supply[node] == 0) continue;
    totals[parts.part_of[node]].add(supply, node, unit, precedes);
  }
  std::optional<Imbalance> first;
  for (const PartSupply& part : totals) {
    interrupt.tick();
    const Wide sum = part.sum.value();
    if (sum == 0) continue;
    if (part.has_fraction && abs(sum) * size_over_remainder <= part.size.value()) {
      supply[sum > 0 ? part.largest : part.least] -= convert<Int128>(sum);
    } else if (!first || precedes(part.first, first->node)) {
      first = {part.first, sum};
    }
  }
  return first;
}

}  // namespace densest
