// Conflicts against trying every set of nodes, and plans against trying every flow.
#include "core/mean_cut/planning/plan.hpp"

#include <doctest/doctest.h>

#include <bit>
#include <map>

#include "core/flow/strong_components.hpp"
#include "core/mean_cut/planning/canonical_order.hpp"
#include "core/mean_cut/planning/hard_cut.hpp"
#include "tests/certificates/plan.hpp"

#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

using mean_cut::ArcCosts;
using mean_cut::best_plan;
using mean_cut::Plan;

bool is_member(Mask set, Index node) { return (set >> node & 1U) != 0; }

/// What the set lacks, or has left over. Gives nothing if an arc with no bound relieves it.
std::optional<Wide> trouble_of(const BoundedNetwork& network, Mask set, bool is_deficit) {
  Wide size = 0;
  for (Index node = 0; node < network.n_nodes(); ++node) {
    if (is_member(set, node)) size += widen(is_deficit ? -network.supply[node] : network.supply[node]);
  }
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const bool enters = is_member(set, network.ends[arc].target);
    if (enters == is_member(set, network.ends[arc].source)) continue;
    const Int128 term = enters == is_deficit ? -network.bounds[arc].upper : network.bounds[arc].lower;
    if (term == -no_bound) return std::nullopt;
    size += widen(term);
  }
  return size;
}

Mask smallest_worst_set(const BoundedNetwork& network, bool is_deficit) {
  Mask best = 0;
  Wide most = 0;
  for (Mask set = 1; set < 1U << network.n_nodes(); ++set) {
    const Wide size = trouble_of(network, set, is_deficit).value_or(-1);
    if (size < most || (size == most && std::popcount(set) >= std::popcount(best))) continue;
    best = set;
    most = size;
  }
  return best;
}

Mask part_around(const BoundedNetwork& network, Mask set, Index start) {
  Mask part = Mask{1} << start;
  for (Index round = 0; round < network.n_nodes(); ++round) {
    for (Index arc = 0; arc < network.n_arcs(); ++arc) {
      const Mask ends = Mask{1} << network.ends[arc].source | Mask{1} << network.ends[arc].target;
      if ((ends & set) == ends && (ends & part) != 0 &&
          network.bounds[arc].lower != network.bounds[arc].upper)
        part |= ends;
    }
  }
  return part;
}

/// Each sorts as the conflicts do: whether it is a surplus, minus its size, its first node, and its nodes.
using ExpectedConflict = std::tuple<bool, Wide, Index, Mask>;

std::vector<ExpectedConflict> enumerate_conflicts(const BoundedNetwork& network) {
  std::vector<ExpectedConflict> conflicts;
  for (const bool is_deficit : {true, false}) {
    for (Mask left = smallest_worst_set(network, is_deficit); left != 0;) {
      const auto first = static_cast<Index>(std::countr_zero(left));
      const Mask part = part_around(network, left, first);
      conflicts.emplace_back(!is_deficit, -trouble_of(network, part, is_deficit).value_or(0), first, part);
      left &= ~part;
    }
  }
  std::ranges::sort(conflicts);
  return conflicts;
}

void check_terms(const mean_cut::Conflicts& found, Index conflict, Mask nodes) {
  Wide sum = 0;
  Int128 last_magnitude = no_bound;
  for (const mean_cut::Term& term : found.terms) {
    if (term.conflict != conflict) continue;
    const Int128 magnitude = std::max(term.amount, -term.amount);
    REQUIRE(is_member(nodes, term.node));
    REQUIRE((magnitude <= last_magnitude));
    REQUIRE((magnitude > 0 || term.kind == mean_cut::Term::Kind::upper));
    sum += widen(term.amount);
    last_magnitude = magnitude;
  }
  REQUIRE(sum == found.size[conflict]);
}

TEST_CASE("conflicts are the parts of the smallest sets that enumeration finds worst") {
  Interrupt never;
  int n_with_several = 0;
  for (Index seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    BoundedNetwork network = random.network(1 + seed % 7, random.below(11));
    const Index kind = random.below(3);
    for (Int128& supply : network.supply) {
      if (seed % 2 == 0 && random.one_in(2)) supply = random.amount(kind) * (random.one_in(2) ? 1 : -1);
    }
    for (auto& bounds : network.bounds) {
      if (bounds.lower != -no_bound && random.one_in(5)) bounds.upper = bounds.lower;
    }
    const std::vector<ExpectedConflict> expected = enumerate_conflicts(network);
    const mean_cut::Conflicts found =
        mean_cut::find_conflicts(network, {.surpluses = mean_cut::Surpluses::all}, std::less(), never);
    REQUIRE(found.all.size() == expected.size());
    for (Index at = 0; at < found.all.size(); ++at) {
      const auto& [is_surplus, minus_size, first, nodes] = expected[at];
      REQUIRE(found.all[at].is_deficit == !is_surplus);
      REQUIRE(found.size[at] == -minus_size);
      REQUIRE(found.all[at].first_node == first);
      REQUIRE(found.all[at].n_nodes == std::popcount(nodes));
      check_terms(found, at, nodes);
    }
    n_with_several += expected.size() > 2 ? 1 : 0;
  }
  CHECK(n_with_several > 500);
}

struct PlanCase {
  BoundedNetwork network;
  ArcCosts costs;
};

BoundedNetwork::Bounds random_bounds(Random& random, Index most, Index odds_of_trouble) {
  const auto small = [&] { return Int128{random.below(2 * most + 1)} - most; };
  BoundedNetwork::Bounds bounds{random.one_in(2) ? 0 : -Int128{random.below(most + 1)},
                                random.below(most + 1)};
  if (random.one_in(odds_of_trouble)) bounds.lower = small();
  if (random.one_in(odds_of_trouble)) bounds.upper = small();
  if (bounds.lower > bounds.upper) std::swap(bounds.lower, bounds.upper);
  if (random.one_in(5)) bounds.upper = no_bound;
  if (random.one_in(12)) bounds.lower = -no_bound;
  return bounds;
}

/// Amounts lie within `most` of 0, or are infinite.
PlanCase random_plan_case(Random& random, Index n_nodes, Index n_arcs, Index most, Index odds_of_trouble) {
  const auto small = [&] { return Int128{random.below(2 * most + 1)} - most; };
  PlanCase made;
  const bool has_costs = !random.one_in(3);
  for (Index node = 0; node < n_nodes; ++node) {
    const Int128 supply = small();
    made.network.supply.push_back(
        supply != 0 && random.one_in(odds_of_trouble) ? (supply > 0 ? no_bound : -no_bound) : supply);
  }
  for (Index arc = 0; arc < n_arcs; ++arc) {
    const BoundedNetwork::Bounds bounds = random_bounds(random, most, odds_of_trouble);
    made.network.ends.push_back({random.below(n_nodes), random.below(n_nodes)});
    made.network.bounds.push_back(bounds);
    const Int128 cost = random.one_in(3) ? 0 : random.below(most + 2);
    if (has_costs)
      made.costs.values.push_back(bounds.lower >= 0 && random.one_in(odds_of_trouble) ? -cost : cost);
  }
  return made;
}

/// Minus the delivery, and then the cost. The less, the better.
using PlanValue = std::pair<std::int64_t, std::int64_t>;

/// Tries every flow within `far` of 0.
std::optional<PlanValue> enumerate_plans(const PlanCase& given, std::int64_t far) {
  const auto limited = [&](Int128 amount) {
    return static_cast<std::int64_t>(std::clamp<Int128>(amount, -far, far));
  };
  using Sent = std::array<std::int64_t, 3>;
  std::map<Sent, std::int64_t> cheapest = {{Sent{}, 0}};
  for (Index arc = 0; arc < given.network.n_arcs(); ++arc) {
    const auto [lower, upper] = given.network.bounds[arc];
    for (const auto& [before, cost] : std::exchange(cheapest, {})) {
      for (std::int64_t flow = limited(lower); flow <= limited(upper); ++flow) {
        Sent sent = before;
        sent[given.network.ends[arc].source] += flow;
        sent[given.network.ends[arc].target] -= flow;
        std::int64_t& known = cheapest.try_emplace(sent, INT64_MAX).first->second;
        known = std::min(known, cost + std::abs(flow) * static_cast<std::int64_t>(given.costs[arc]));
      }
    }
  }
  std::optional<PlanValue> best;
  for (const auto& [sent, cost] : cheapest) {
    bool is_allowed = true;
    PlanValue value{0, cost};
    for (Index node = 0; node < given.network.n_nodes(); ++node) {
      const Int128 supply = given.network.supply[node];
      is_allowed = is_allowed && sent[node] >= std::min<Int128>(supply, 0) &&
                   sent[node] <= std::max<Int128>(supply, 0);
      value.first += std::min<std::int64_t>(sent[node], 0);
    }
    if (is_allowed) best = std::min(best.value_or(value), value);
  }
  return best;
}

std::pair<Wide, Wide> value_of(const PlanCase& given, const Plan& plan) {
  Array<Wide> sent(given.network.n_nodes());
  std::pair<Wide, Wide> value;
  for (Index arc = 0; arc < given.network.n_arcs(); ++arc) {
    sent[given.network.ends[arc].source] += plan.flow[arc];
    sent[given.network.ends[arc].target] -= plan.flow[arc];
    value.second += abs(plan.flow[arc]) * widen(given.costs[arc]);
  }
  for (const Wide& amount : sent) value.first += std::min<Wide>(amount, 0);
  return value;
}

/// Given valid prices, a cycle that saves nothing lies on arcs whose cost is just the rise in price.
bool has_idle_cycle(const PlanCase& given, const Plan& plan) {
  Array<std::pair<Index, Index>> idle;
  for (Index arc = 0; arc < given.network.n_arcs(); ++arc) {
    const auto [lower, upper] = given.network.bounds[arc];
    if (plan.flow[arc] == widen(std::clamp<Int128>(0, lower, upper))) continue;
    auto [tail, head] = given.network.ends[arc];
    if (plan.flow[arc] < 0) std::swap(tail, head);
    if (plan.price[head] - plan.price[tail] != widen(given.costs[arc])) continue;
    if (tail == head) return true;
    idle.emplace_back(tail, head);
  }
  std::ranges::sort(idle);
  Interrupt never;
  return flow::strong_components(given.network.n_nodes(), idle, never).count < given.network.n_nodes();
}

Plan checked_plan(const PlanCase& given) {
  Interrupt never;
  Plan plan = best_plan(given.network, given.costs, std::less(), never);
  REQUIRE(mean_cut::proves_greatest_delivery(given.network, plan));
  REQUIRE(mean_cut::proves_least_cost(given.network, given.costs, plan));
  REQUIRE_FALSE(has_idle_cycle(given, plan));
  return plan;
}

/// Whether the arcs, taken in order from `start`, form a walk with no bound. Gives its end and its cost.
std::optional<std::pair<Index, Int128>> open_walk(const PlanCase& given, const Array<Index>& arcs,
                                                  Index start) {
  std::pair<Index, Int128> walked{start, 0};
  for (const Index arc : arcs) {
    const auto [tail, head] = given.network.ends[arc];
    const bool goes_ahead = tail == walked.first && given.network.bounds[arc].upper == no_bound;
    if (!goes_ahead && (head != walked.first || given.network.bounds[arc].lower != -no_bound))
      return std::nullopt;
    walked = {goes_ahead ? head : tail, walked.second + given.costs[arc]};
  }
  return walked;
}

bool is_shown_unbounded(const PlanCase& given, bool is_delivery) {
  try {
    std::ignore = checked_plan(given);
  } catch (const mean_cut::Unbounded& error) {
    for (Index start = 0; error.is_delivery == is_delivery && start < given.network.n_nodes(); ++start) {
      const auto walked = open_walk(given, error.arcs, start);
      if (!walked) continue;
      const auto [end, cost] = *walked;
      const auto& supply = given.network.supply;
      if (is_delivery ? supply[start] == no_bound && supply[end] == -no_bound : end == start && cost < 0)
        return true;
    }
  }
  return false;
}

PlanCase scaled(PlanCase given, Int128 of_amounts, Int128 of_costs) {
  const auto scale = [&](Int128& amount) {
    amount *= amount == no_bound || amount == -no_bound ? 1 : of_amounts;
  };
  for (Int128& supply : given.network.supply) scale(supply);
  for (auto& [lower, upper] : given.network.bounds) {
    scale(lower);
    scale(upper);
  }
  for (Int128& cost : given.costs.values) cost *= of_costs;
  return given;
}

TEST_CASE("a plan delivers and costs what enumeration finds best, and is refused just where none is") {
  constexpr std::int64_t beyond_all_finite_amounts = 13;
  std::array<int, 4> n_of_each{};
  for (Index seed = 0; seed < 12'000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const PlanCase given = random_plan_case(random, 2 + seed % 2, 1 + random.below(4), 2, 3);
    const auto best = enumerate_plans(given, beyond_all_finite_amounts);
    const auto further = enumerate_plans(given, beyond_all_finite_amounts + 1);
    if (!best || !further) {
      ++n_of_each[0];
      REQUIRE_THROWS_AS(std::ignore = checked_plan(given), mean_cut::HardCut);
    } else if (best != further) {
      const bool is_delivery = best->first != further->first;
      ++n_of_each[is_delivery ? 1 : 2];
      REQUIRE(is_shown_unbounded(given, is_delivery));
    } else {
      ++n_of_each[3];
      REQUIRE(value_of(given, checked_plan(given)) == std::pair<Wide, Wide>(best->first, best->second));
      const Int128 factor = random.amount(1 + seed % 3) / 4 + 1;
      const Int128 dearer = random.amount(seed / 3 % 4) / 4 + 1;
      const PlanCase large = scaled(given, factor, dearer);
      REQUIRE(value_of(large, checked_plan(large)) ==
              std::pair(widen(factor) * best->first, widen(factor) * widen(dearer) * best->second));
    }
  }
  CHECK(std::ranges::min(n_of_each) > 30);
}

/// Numbers the nodes and the arcs from the other end.
PlanCase mirrored(PlanCase given) {
  const Index last = given.network.n_nodes() - 1;
  for (auto& ends : given.network.ends) ends = {last - ends.source, last - ends.target};
  std::ranges::reverse(given.network.ends);
  std::ranges::reverse(given.network.bounds);
  std::ranges::reverse(given.network.supply);
  std::ranges::reverse(given.costs.values);
  return given;
}

/// Arcs that are alike may trade their flows.
auto sorted_flows(const PlanCase& given, const Plan& plan, bool is_mirrored) {
  std::vector<std::tuple<Index, Index, Int128, Int128, Int128, Wide>> flows;
  const Index n_arcs = given.network.n_arcs();
  flows.reserve(n_arcs);
  for (Index arc = 0; arc < n_arcs; ++arc) {
    const auto& ends = given.network.ends[arc];
    const auto& bounds = given.network.bounds[arc];
    flows.emplace_back(ends.source, ends.target, bounds.lower, bounds.upper, given.costs[arc],
                       plan.flow[is_mirrored ? n_arcs - 1 - arc : arc]);
  }
  std::ranges::sort(flows);
  return flows;
}

TEST_CASE("mid-sized plans are proved by their prices, and do not depend on the numbering") {
  Interrupt never;
  int n_solved = 0;
  for (Index seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index n_nodes = 20 + 4 * seed;
    const PlanCase given =
        random_plan_case(random, n_nodes, n_nodes * (1 + seed % 5), 1000, 20 + n_nodes / 2);
    try {
      const Plan plan = checked_plan(given);
      const PlanCase other = mirrored(given);
      const Plan again = best_plan(other.network, other.costs, std::greater(), never);
      REQUIRE((sorted_flows(given, plan, false) == sorted_flows(given, again, true)));
      ++n_solved;
    } catch (const std::domain_error&) {
      continue;  // the test above judges the refusals
    }
  }
  CHECK(n_solved > 60);
}

/// Places joined in a tree, hour after hour, with storage. Every tenth produces evenly, and demand rises.
PlanCase hour_by_hour(Index n_places, Index n_hours) {
  PlanCase given;
  Random of_costs(1);
  const auto add_arc = [&](Index from, Index to, Int128 lower, Int128 upper) {
    given.network.ends.push_back({from, to});
    given.network.bounds.push_back({lower, upper});
    given.costs.values.push_back(1 + of_costs.below(100));
  };
  for (Index hour = 0; hour < n_hours; ++hour) {
    Random same_each_hour(2);
    for (Index place = 0, base = hour * n_places; place < n_places; ++place) {
      const Int128 rating = 100 + same_each_hour.below(100);
      const Int128 store = same_each_hour.below(2000);
      if (place > 0) add_arc(base + same_each_hour.below(place), base + place, -rating, rating);
      if (hour + 1 < n_hours) add_arc(base + place, base + n_places + place, 0, store);
      given.network.supply.push_back(place % 10 == 0 ? 85
                                                     : -Int128{of_costs.below(10 + 20 * hour / n_hours)});
    }
  }
  return given;
}

TEST_CASE("many parallel arcs are ordered by cost and then by bounds, however wide their costs are") {
  Interrupt never;
  Random random(1);
  for (const unsigned shift : {0U, 7U, 50U, 57U, 100U}) {
    CAPTURE(shift);
    BoundedNetwork network{{}, {}, {0, 0}};
    Array<Int128> cost;
    for (Index arc = 0; arc < 2000; ++arc) {
      network.ends.push_back({0, 1});
      network.bounds.push_back({0, random.below(3)});
      cost.push_back((Int128{random.below(600)} - 300) * (Int128{1} << shift) + random.below(2));
    }
    Array<Index> expected = ids_below(2000);
    std::ranges::sort(expected, {},
                      [&](Index arc) { return std::tuple(cost[arc], network.bounds[arc].upper, arc); });
    const auto cost_of = [&](Index arc) { return std::pair(cost[arc], Int128{0}); };
    CHECK(mean_cut::canonical_order(network, cost_of, std::less(), never).arcs == expected);
  }
}

TEST_CASE("a plan is proved where the simplex is slow to find any flow") {
  std::ignore = checked_plan(hour_by_hour(30, 200));
}

TEST_CASE("the checkers refuse a plan that delivers less, costs more, or breaks a limit") {
  const BoundedNetwork network{{{0, 1}, {0, 1}}, {{0, 2}, {0, 4}}, {9, -5}};
  const auto plan_of = [](Array<std::int64_t> flows, Array<std::int64_t> prices, Flags is_short) {
    return Plan{WideArray(std::move(flows)), WideArray(std::move(prices)), std::move(is_short)};
  };
  CHECK(proves_greatest_delivery(network, plan_of({2, 3}, {}, {0, 0})));
  CHECK_FALSE(proves_greatest_delivery(network, plan_of({2, 3}, {}, {0, 1})));
  CHECK_FALSE(proves_greatest_delivery(network, plan_of({2, 2}, {}, {1, 1})));
  CHECK_FALSE(proves_greatest_delivery(network, plan_of({2, 4}, {}, {0, 0})));
  CHECK_FALSE(proves_greatest_delivery(network, plan_of({3, 2}, {}, {0, 0})));
  CHECK(proves_least_cost(network, {{1, 3}}, plan_of({2, 3}, {0, 3}, {0, 0})));
  CHECK_FALSE(proves_least_cost(network, {{1, 3}}, plan_of({1, 4}, {0, 3}, {0, 0})));
  CHECK_FALSE(proves_least_cost(network, {{1, 3}}, plan_of({2, 3}, {0, 1}, {0, 0})));
  const BoundedNetwork two_plants{{{0, 2}, {1, 2}}, {{0, 9}, {0, 9}}, {5, 5, -5}};
  CHECK_FALSE(proves_least_cost(two_plants, {{1, 3}}, plan_of({0, 5}, {2, 0, 3}, {0, 0, 0})));
}

}  // namespace
}  // namespace test
