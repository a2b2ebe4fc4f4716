// The five planning solvers on networks as planners write them: with one-way, two-way and fixed arcs, spare
// and infinite supplies, nodes with both amounts, and priorities. Each is held to its definition, with no
// hub.
#include <doctest/doctest.h>

#include <map>

#include "core/mean_cut/planning/bottlenecks.hpp"
#include "core/mean_cut/planning/hard_cut.hpp"
#include "core/mean_cut/planning/plan.hpp"
#include "core/support/conversions.hpp"
#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test::limits {
namespace {

using namespace mean_cut;

Rational fraction(Int128 amount) { return {big(amount)}; }
bool is_in(Mask mask, Index node) { return (mask >> node & 1U) != 0; }

BoundedNetwork planners_network(Random& random, Index n_nodes, Index n_arcs, Index most) {
  BoundedNetwork network;
  for (Index node = 0; node < n_nodes; ++node) {
    const Int128 supply = random.one_in(2) ? 0 : random.below(std::uint64_t{2} * most);
    const Int128 demand = random.one_in(3) ? 0 : random.below(most);
    const bool is_infinite = random.one_in(12);
    network.supply.push_back(is_infinite ? no_bound : supply - demand);
    network.own_use.push_back(is_infinite ? demand : std::min(supply, demand));
  }
  for (Index arc = 0; arc < n_arcs; ++arc) {
    const Int128 size = random.below(most);
    const Int128 forced = 1 + random.below(2);
    const std::array<BoundedNetwork::Bounds, 8> kinds = {{{0, size},
                                                          {0, size},
                                                          {0, size},
                                                          {-size, size},
                                                          {-size, size},
                                                          {0, no_bound},
                                                          {forced, forced + size},
                                                          {forced, forced}}};
    network.ends.push_back({random.below(n_nodes), random.below(n_nodes)});
    network.bounds.push_back(kinds[random.below(kinds.size())]);
  }
  return network;
}

/// The least and the greatest flow of an arc. Something huge stands for no bound.
using Ranges = std::vector<std::pair<Rational, Rational>>;

Ranges ranges_of(const BoundedNetwork& network) {
  Ranges ranges;
  for (const auto [lower, upper] : network.bounds) ranges.emplace_back(fraction(lower), fraction(upper));
  return ranges;
}

/// The most that a set can have for its demands, if it uses its supplies or not.
Rational most_for(const BoundedNetwork& network, const Ranges& ranges, Mask mask, bool with_supplies = true) {
  Rational most;
  for (Index node = 0; with_supplies && node < network.n_nodes(); ++node)
    most += fraction(is_in(mask, node) ? network.supply_at(node) : 0);
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const bool leaves = is_in(mask, network.ends[arc].source);
    if (leaves != is_in(mask, network.ends[arc].target))
      most += leaves ? -ranges[arc].first : ranges[arc].second;
  }
  return most;
}

Rational demand_in(const BoundedNetwork& network, Mask mask) {
  Rational demand;
  for (Index node = 0; node < network.n_nodes(); ++node)
    demand += fraction(is_in(mask, node) ? network.demand_at(node) : 0);
  return demand;
}

/// The most that any set lacks, and the most that bounds force on any set beyond its demands.
std::pair<Rational, Rational> worst_faults(const BoundedNetwork& network, const Ranges& ranges) {
  std::pair<Rational, Rational> worst;
  for (Mask mask = 0; mask < 1U << network.n_nodes(); ++mask) {
    const Rational demand = demand_in(network, mask);
    worst.first = std::max<Rational>(worst.first, demand - most_for(network, ranges, mask));
    worst.second = std::max<Rational>(worst.second, -most_for(network, ranges, ~mask, false) - demand);
  }
  return worst;
}

/// Each bound moves by its stretch times its give, but a one-way arc stays one-way.
bool is_feasible_at(const BoundedNetwork& network, const SideAmounts& give, const Ranges& stretches) {
  Ranges ranges = ranges_of(network);
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    ranges[arc].first -= stretches[arc].first * fraction(give[arc].lower);
    ranges[arc].second += stretches[arc].second * fraction(give[arc].upper);
    if (network.bounds[arc].lower >= 0) ranges[arc].first = std::max<Rational>(ranges[arc].first, 0);
  }
  return worst_faults(network, ranges) == std::pair<Rational, Rational>();
}

/// No arc of a level can stretch less, even if all that are not in a worse level stretch as much as this one.
void require_least_stretches(const BoundedNetwork& network, const SideAmounts& give,
                             const Array<Bottleneck>& levels) {
  Ranges worse(network.n_arcs());
  Flags is_worse(network.n_arcs());
  for (const Bottleneck& level : levels) {
    Ranges allowed = worse;
    for (Index arc = 0; arc < network.n_arcs(); ++arc) {
      if (is_worse[arc] == 0) allowed[arc] = {level.stretch, level.stretch};
    }
    for (const auto [arc, is_above] : level.arcs) {
      Ranges tighter = allowed;
      (is_above ? tighter[arc].second : tighter[arc].first) -= Rational(1, 1'000'000'000);
      REQUIRE(!is_feasible_at(network, give, tighter));
      (is_above ? worse[arc].second : worse[arc].first) = level.stretch;
      is_worse[arc] = 1;
    }
  }
  REQUIRE(is_feasible_at(network, give, worse));
}

TEST_CASE("bottlenecks keep arcs one-way, take supplies as limits, and stretch no arc more than they must") {
  Interrupt never;
  int n_refused = 0;
  int n_deep = 0;
  for (Index seed = 0; seed < 1400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const BoundedNetwork network = planners_network(random, 2 + seed % 4, 3 + random.below(8), 9);
    SideAmounts give;
    for (Index arc = 0; seed % 2 == 0 && arc < network.n_arcs(); ++arc)
      give.values.push_back({random.below(4), random.below(4)});
    if (!is_feasible_at(network, give, Ranges(network.n_arcs(), {1000, 1000}))) {
      ++n_refused;
      REQUIRE_THROWS_AS(std::ignore = flow_bottlenecks(network, give, 1, std::less(), never), HardCut);
      continue;
    }
    const Array<Bottleneck> levels = flow_bottlenecks(network, give, SIZE_MAX, std::less(), never);
    require_least_stretches(network, give, levels);
    n_deep += levels.size() > 1 ? 1 : 0;
  }
  CHECK(n_refused > 50);
  CHECK(n_deep > 30);
}

TEST_CASE("each level of bottlenecks is worked out only when it is asked for") {
  constexpr Index n_nodes = 400;
  BoundedNetwork ring{{}, {}, Array<Int128>(n_nodes + 1, -1000)};
  ring.supply[n_nodes] = no_bound;
  for (Index node = 0; node < n_nodes; ++node) {
    ring.ends.insert(ring.ends.end(), {{n_nodes, node}, {node, (node + 1) % n_nodes}});
    ring.bounds.insert(ring.bounds.end(), {{0, Int128{2} * node}, {0, 0}});
  }
  SideAmounts give;
  for (Index node = 0; node < n_nodes; ++node) give.values.insert(give.values.end(), {{1, 1}, {0, 0}});
  std::size_t work = 0;
  Interrupt counting([&] { ++work; });
  BottleneckLevels levels(ring, give, std::less(), counting);
  REQUIRE(levels.next().has_value());
  const std::size_t for_one = work;
  Index n_levels = 1;
  while (levels.next()) ++n_levels;
  CHECK(n_levels == n_nodes);
  CHECK(5 * for_one < work);
}

TEST_CASE("conflicts add up to what the worst sets lack, and spare supply is none") {
  Interrupt never;
  int n_forced = 0;
  for (Index seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const BoundedNetwork network = planners_network(random, 1 + seed % 6, 1 + random.below(9), 6);
    const Conflicts found = find_conflicts(network, {}, std::less(), never);
    std::vector<Wide> sums(found.all.size());
    for (const Term& term : found.terms) sums[term.conflict] += widen(term.amount);
    std::pair<Rational, Rational> totals;
    for (Index at = 0; at < found.all.size(); ++at) {
      REQUIRE(sums[at] == found.size[at]);
      (found.all[at].is_deficit ? totals.first : totals.second) += BigInt(sums[at]);
    }
    const auto [lack, forced] = worst_faults(network, ranges_of(network));
    const Rational spare = most_for(network, ranges_of(network), ~Mask{0}) - demand_in(network, ~Mask{0});
    REQUIRE((totals.first == lack));
    REQUIRE((totals.second == (spare > 0 ? forced : Rational(lack + spare))));
    n_forced += spare > 0 && forced > 0 ? 1 : 0;
  }
  CHECK(n_forced > 30);
}

/// Raises the fractions of the nodes in `rising` together, and stops those in a set that can get no more.
void serve_fairly(const BoundedNetwork& network, Mask rising, std::vector<Rational>& served) {
  const Ranges ranges = ranges_of(network);
  while (rising != 0) {
    std::pair<Rational, Mask> tightest{1, rising};
    for (Mask mask = 0; mask < 1U << network.n_nodes(); ++mask) {
      if ((mask & rising) == 0) continue;
      Rational left = most_for(network, ranges, mask);
      for (Index node = 0; node < network.n_nodes(); ++node)
        left -= is_in(mask, node) ? served[node] * fraction(network.demand_at(node)) : Rational();
      tightest = std::min(tightest, {left / demand_in(network, mask & rising), mask & rising});
    }
    for (Index node = 0; node < network.n_nodes(); ++node) {
      if (is_in(tightest.second, node)) served[node] = tightest.first;
    }
    rising &= ~tightest.second;
  }
}

std::vector<Rational> served_in_turn(const BoundedNetwork& network, const Array<Index>& priority) {
  std::map<Index, Mask> turns;
  for (Index node = 0; node < network.n_nodes(); ++node)
    turns[priority[node]] |= network.demand_at(node) > 0 ? 1U << node : 0;
  std::vector<Rational> served(network.n_nodes());
  for (const auto& [rank, nodes] : turns) serve_fairly(network, nodes, served);
  return served;
}

TEST_CASE("each priority gets what enumeration gives it, in fair shares") {
  Interrupt never;
  int n_changed = 0;
  for (Index seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    BoundedNetwork network = planners_network(random, 2 + seed % 5, 2 + random.below(9), 9);
    network.supply[0] = -9;  // so that most go short
    Array<Index> priority;
    for (Index node = 0; node < network.n_nodes(); ++node) priority.push_back(random.below(1 + seed % 4));
    try {
      const Shortage found = flow_shortage(network, 1, std::less(), never, priority);
      std::vector<Rational> served(network.n_nodes());
      for (Index node = 0; node < network.n_nodes(); ++node) {
        REQUIRE((found.level_of[node] == no_index) == (network.demand_at(node) == 0));
        if (found.level_of[node] == no_index) continue;
        const Ratio& share = found.served[found.level_of[node]];
        served[node] = Rational(BigInt(share.numerator), BigInt(share.denominator));
      }
      REQUIRE((served == served_in_turn(network, priority)));
      n_changed += served != served_in_turn(network, Array<Index>(network.n_nodes())) ? 1 : 0;
    } catch (const HardCut&) {
      const Ranges ranges = ranges_of(network);
      bool is_forced = worst_faults(network, ranges).second > 0;
      for (Mask mask = 0; mask < 1U << network.n_nodes(); ++mask)
        is_forced |= most_for(network, ranges, mask) < 0;
      REQUIRE(is_forced);
    }
  }
  CHECK(n_changed > 100);
}

using Sent = std::array<Int128, 3>;
constexpr Int128 ruled_out = 1'000'000;

/// The least cost of each way in which three nodes can send flow, by trying every flow on every arc.
std::map<Sent, Int128> cheapest_ways(const BoundedNetwork& network,
                                     const std::function<Int128(Index, Int128)>& cost_of) {
  std::map<Sent, Int128> cheapest = {{{}, 0}};
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    for (const auto& [before, cost] : std::exchange(cheapest, {})) {
      for (Int128 flow = -12; flow <= 12; ++flow) {
        if (cost_of(arc, flow) == ruled_out) continue;
        Sent sent = before;
        sent[network.ends[arc].source] += flow;
        sent[network.ends[arc].target] -= flow;
        Int128& known = cheapest.try_emplace(sent, ruled_out).first->second;
        known = std::min(known, cost + cost_of(arc, flow));
      }
    }
  }
  return cheapest;
}

/// The demand that is left unmet, or ruled_out if a node sends or takes more than it may.
Int128 unmet_by(const BoundedNetwork& network, const Sent& sent) {
  Int128 unmet = 0;
  for (Index node = 0; node < sent.size(); ++node) {
    if (sent[node] > network.supply_at(node) || -sent[node] > network.demand_at(node)) return ruled_out;
    unmet += std::max<Int128>(0, sent[node] + network.demand_at(node) - network.supply_at(node));
  }
  return unmet;
}

/// The least unmet demand, and the least cost for it.
std::pair<Int128, Int128> best_way(const BoundedNetwork& network,
                                   const std::function<Int128(Index, Int128)>& cost_of) {
  std::pair best{ruled_out, ruled_out};
  for (const auto& [sent, cost] : cheapest_ways(network, cost_of))
    best = std::min(best, {unmet_by(network, sent), cost});
  return best;
}

std::pair<Int128, Int128> worth_of(const BoundedNetwork& network, const WideArray& flows,
                                   const std::function<Int128(Index, Int128)>& cost_of) {
  Sent sent{};
  Int128 cost = 0;
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const auto flow = convert<Int128>(flows[arc]);
    sent[network.ends[arc].source] += flow;
    sent[network.ends[arc].target] -= flow;
    cost += cost_of(arc, flow);
  }
  return {unmet_by(network, sent), cost};
}

TEST_CASE("a repair meets every demand from no more than the supplies, at the least penalty of any flow") {
  Interrupt never;
  int n_repaired = 0;
  for (Index seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const BoundedNetwork network = planners_network(random, 3, 4, 4);
    SideAmounts penalty;
    for (Index arc = 0; arc < network.n_arcs(); ++arc)
      penalty.values.push_back({random.below(4), random.below(4)});
    const auto cost_of = [&](Index arc, Int128 flow) {
      const auto [lower, upper] = network.bounds[arc];
      if (lower >= 0 && flow < 0) return ruled_out;
      return std::max<Int128>(lower - flow, 0) * penalty[arc].lower +
             std::max<Int128>(flow - upper, 0) * penalty[arc].upper;
    };
    const auto best = best_way(network, cost_of);
    if (best.first > 0) {
      REQUIRE_THROWS_AS(std::ignore = flow_repair(network, penalty, std::less(), never), HardCut);
      continue;
    }
    REQUIRE(
        (worth_of(network, flow_repair(network, penalty, std::less(), never).near.flow, cost_of) == best));
    n_repaired += best.second > 0 ? 1 : 0;
  }
  CHECK(n_repaired > 20);
}

TEST_CASE("a plan for nodes with both amounts leaves the least unmet of any flow, at the least cost") {
  Interrupt never;
  int n_planned = 0;
  for (Index seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const BoundedNetwork network = planners_network(random, 3, 4, 4);
    ArcCosts costs;
    for (const auto [lower, upper] : network.bounds)
      costs.values.push_back(Int128{random.below(6)} -
                             (lower >= 0 && upper != no_bound && seed % 2 == 0 ? 3 : 0));
    const auto cost_of = [&](Index arc, Int128 flow) {
      const auto [lower, upper] = network.bounds[arc];
      return flow < lower || flow > upper ? ruled_out : std::max(flow, -flow) * costs[arc];
    };
    const auto best = best_way(network, cost_of);
    if (best.first == ruled_out) {
      REQUIRE_THROWS_AS(std::ignore = best_plan(network, costs, std::less(), never), HardCut);
      continue;
    }
    const mean_cut::Plan plan = best_plan(network, costs, std::less(), never);
    REQUIRE((worth_of(network, plan.flow, cost_of) == best));
    REQUIRE(plan.unmet == widen(best.first));
    ++n_planned;
  }
  CHECK(n_planned > 300);
}

}  // namespace
}  // namespace test::limits
