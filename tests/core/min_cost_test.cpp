// Each minimum-cost method alone, and the hand-over between them, against a search for a cycle that gains.
#include <doctest/doctest.h>

#include "core/flow/min_cost/cost_scaling.hpp"
#include "core/flow/min_cost/least_prices.hpp"
#include "core/flow/min_cost/min_cost_flow.hpp"
#include "core/flow/min_cost/mixing.hpp"
#include "core/flow/min_cost/primal_dual.hpp"
#include "core/flow/min_cost/series_parallel_flow.hpp"
#include "core/flow/min_cost/simplex_rounds.hpp"
#include "core/support/shortcuts.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

using Amount = std::int64_t;
using PenalisedArc = flow::PenalisedArc<Amount>;
using CostedArc = flow::CostedArc<Amount>;

struct MinCostCase {
  Array<PenalisedArc> arcs;
  Array<Amount> excess;
};

/// Adds a random arc, and the excesses that some flow within its limits would settle.
void add_feasible_arc(MinCostCase& made, Index tail, Index head, Index most_penalty, Random& random) {
  const Amount lower = -Amount{random.below(3)};
  const Amount upper = random.below(3);
  const Amount least = lower - (random.one_in(4) ? 0 : random.below(30));
  const Amount most = upper + (random.one_in(4) ? 0 : random.below(30));
  made.arcs.push_back({tail, head, least, lower, upper, most, random.below(most_penalty + 1),
                       random.below(most_penalty + 1)});
  const Amount carried = random.one_in(2) ? most : least + random.below(most - least + 1);
  made.excess[tail] += carried;
  made.excess[head] -= carried;
}

/// A feasible grid. Small amounts make many ties, and some limits are hard.
MinCostCase grid_case(Index seed, Index width, Index n_nodes) {
  Random random(seed);
  const Index most_penalty = random.one_in(2) ? 2 : 50;
  MinCostCase made{{}, Array<Amount>(n_nodes)};
  const auto link = [&](Index tail, Index head) { add_feasible_arc(made, tail, head, most_penalty, random); };
  for (Index node = 1; node < n_nodes; ++node) {
    if (node % width > 0 && !random.one_in(10)) link(node - 1, node);
    if (node >= width) link(node - width, node);
  }
  return made;
}

/// By Bellman and Ford: prices settle just if no cycle gains. They are the least prices that prove the flow.
void check_optimal(MinCostCase given, const flow::PricedFlow<Amount>& found) {
  for (Index at = 0; at < given.arcs.size(); ++at) {
    REQUIRE(found.flow[at] == std::clamp(found.flow[at], given.arcs[at].least, given.arcs[at].most));
    given.excess[given.arcs[at].tail] -= found.flow[at];
    given.excess[given.arcs[at].head] += found.flow[at];
  }
  REQUIRE(given.excess == Array<Amount>(given.excess.size()));
  Array<Amount> price(given.excess.size());
  for (std::size_t round = 0;; ++round) {
    REQUIRE(round <= price.size());
    const Array<Amount> before = price;
    for (Index at = 0; at < given.arcs.size(); ++at) {
      const PenalisedArc& arc = given.arcs[at];
      const Amount flow = found.flow[at];
      const auto cost = [&](Amount amount) {
        return std::max<Amount>(
            {0, (arc.lower - amount) * arc.penalty_below, (amount - arc.upper) * arc.penalty_above});
      };
      if (flow < arc.most)
        price[arc.tail] = std::max(price[arc.tail], price[arc.head] - cost(flow + 1) + cost(flow));
      if (flow > arc.least)
        price[arc.head] = std::max(price[arc.head], price[arc.tail] - cost(flow - 1) + cost(flow));
    }
    if (price == before) break;
  }
  REQUIRE(found.price == price);
}

flow::PricedFlow<Amount> with_least_prices(const MinCostCase& given, flow::PricedFlow<Amount> found) {
  Interrupt never;
  flow::lower_prices(flow::PenalisedArcs(given.arcs), found, never);
  return found;
}

/// The arcs of `given` with no free range, and their upper penalties both ways. Half the costs are negated.
Array<CostedArc> costed_arcs(const MinCostCase& given) {
  Array<CostedArc> arcs;
  arcs.reserve(given.arcs.size());
  for (const PenalisedArc& arc : given.arcs) {
    const Amount sign = arcs.size() % 2 == 0 ? 1 : -1;
    arcs.push_back({arc.tail, arc.head, arc.least, arc.most, sign * arc.penalty_above});
  }
  return arcs;
}

/// For a flow on costed_arcs(given).
void check_optimal_at_costs(MinCostCase given, const flow::PricedFlow<Amount>& found) {
  for (PenalisedArc& arc : given.arcs)
    arc = {arc.tail, arc.head, arc.least, 0, 0, arc.most, arc.penalty_above, arc.penalty_above};
  check_optimal(given, with_least_prices(given, found));
}

/// Grows by splitting an arc in series or in parallel, or by a new leaf or part. It is feasible.
MinCostCase series_parallel_case(Index seed, Index n_arcs) {
  Random random(seed);
  std::vector<std::pair<Index, Index>> ends = {{0, 1}};
  Index n_nodes = 2;
  while (ends.size() < n_arcs) {
    const Index split = random.one_in(2) ? ends.size() - 1 : random.below(ends.size());
    const auto [one, other] = ends[split];
    const Index kind = random.below(20);
    if (kind < 10) {
      ends.emplace_back(one, other);
      continue;
    }
    if (kind < 18) ends[split].second = n_nodes;
    if (kind == 19) ++n_nodes;
    ends.emplace_back(n_nodes, kind == 19 ? n_nodes - 1 : other);
    ++n_nodes;
  }
  MinCostCase made{{}, Array<Amount>(n_nodes)};
  const Index most_penalty = random.one_in(2) ? 2 : 50;
  for (auto [tail, head] : ends) {
    if (random.one_in(2)) std::swap(tail, head);
    add_feasible_arc(made, tail, head, most_penalty, random);
  }
  return made;
}

TEST_CASE("merging curves gives the least cost and the least prices on every series-parallel network") {
  Interrupt never;
  for (Index seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    const MinCostCase given = series_parallel_case(seed, seed % 50 == 0 ? 600 : 1 + seed % 40);
    const auto found = flow::series_parallel_flow(costed_arcs(given), given.excess, never);
    REQUIRE(found.has_value());
    if (found) check_optimal_at_costs(given, *found);
  }
}

TEST_CASE("the simplex reaches the least cost from artificial arcs, with prices that prove it") {
  Interrupt never;
  for (Index seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const bool has_many_groups = seed % 100 == 0;  // of prices, which takes subtrees of hundreds of nodes
    const MinCostCase given = grid_case(seed, 2 + seed % 7, has_many_groups ? 2500 : 1 + seed % 90);
    flow::PricedFlow<Amount> found;
    flow::run_simplex(flow::PenalisedArcs(given.arcs), given.excess, {}, found, never);
    check_optimal(given, with_least_prices(given, found));
    check_optimal_at_costs(given, flow::min_cost_flow(costed_arcs(given), given.excess, never));
  }
}

/// Runs the simplex from `forest`, which it replaces. Returns whether the flow became optimal.
bool run_from(Array<Index>& forest, const MinCostCase& given, const flow::Contraction<Amount>& contraction,
              flow::PricedFlow<Amount>& state, double n_arcs_on_cycles = HUGE_VAL) {
  Interrupt never;
  flow::CycleBudget budget;
  budget.renew(n_arcs_on_cycles);
  flow::NetworkSimplex<Amount> simplex(flow::PenalisedArcs(given.arcs), given.excess, contraction, forest, {},
                                       state, never);
  const bool is_optimal = simplex.run(budget);
  forest = simplex.forest();
  forest.insert(forest.end(), contraction.contracted_arcs().begin(), contraction.contracted_arcs().end());
  return is_optimal;
}

TEST_CASE(
    "contracting an optimal basis changes no flow, and the simplex recovers from any other contraction") {
  Interrupt never;
  std::size_t n_contracted = 0;
  for (Index seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    MinCostCase given = grid_case(seed, 2 + seed % 7, 2 + seed % 90);
    const flow::Contraction<Amount> whole(size_of(given.excess));
    flow::PricedFlow<Amount> state;
    Array<Index> forest;
    REQUIRE(run_from(forest, given, whole, state));
    const Array<Amount> optimal = state.flow;
    const flow::Contraction<Amount> smaller(flow::PenalisedArcs(given.arcs), state, forest, seed % 3, never);
    n_contracted += smaller.contracted_arcs().size();
    REQUIRE(run_from(forest, given, smaller, state));
    REQUIRE(state.flow == optimal);

    // With new costs, the contracted run goes astray.
    for (PenalisedArc& arc : given.arcs) std::swap(arc.penalty_below, arc.penalty_above);
    REQUIRE_FALSE(run_from(forest, given, whole, state, -1));
    const flow::Contraction<Amount> stale(flow::PenalisedArcs(given.arcs), state, forest, 0, never);
    REQUIRE(run_from(forest, given, stale, state));
    REQUIRE(run_from(forest, given, whole, state));
    check_optimal(given, with_least_prices(given, state));
  }
  CHECK(n_contracted > 4000);
}

/// Three large stores that can pass stock to each other. Node 0 sells to them, at a price that rises with
/// time.
MinCostCase linked_stores_case(Index seed, Index n_places) {
  Random random(seed);
  MinCostCase made{{}, Array<Amount>(n_places + 1)};
  const auto lane = [&](Index tail, Index head, Amount capacity, Amount cost) {
    made.arcs.push_back({tail, head, 0, 0, 0, capacity, cost, cost});
  };
  for (Index place = 1; place <= n_places; ++place) {
    made.excess[place] = -Amount{2 + random.below(4)};
    made.excess[0] -= made.excess[place];
    lane(0, place, 8, place + random.below(500));
    lane(place, place % 3 == 0 ? place - 2 : place + 1, 3, 10);
    if (place + 3 <= n_places) lane(place, place + 3, Amount{1000} * (1 + seed), seed % 2);
  }
  return made;
}

TEST_CASE("contraction fires on linked stores, and the cost is still the least") {
  Interrupt never;
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const bool is_off = seed == 7;
    const ShortcutTrial trial(is_off ? std::optional(Shortcut::contraction) : std::nullopt);
    const MinCostCase given = linked_stores_case(seed, 3000);
    check_optimal_at_costs(given, flow::min_cost_flow(costed_arcs(given), given.excess, never));
    CHECK((trial.n_fired(Shortcut::contraction) == 0) == is_off);
  }
}

/// A feasible network in which each node has `n_links` to nodes at random.
MinCostCase random_links_case(Index seed, Index n_nodes, Index n_links) {
  Random random(seed);
  MinCostCase made{{}, Array<Amount>(n_nodes)};
  for (Index link = 0; link < n_links * n_nodes; ++link) {
    const Index tail = link % n_nodes;
    add_feasible_arc(made, tail, (tail + 1 + random.below(n_nodes - 1)) % n_nodes, 50, random);
  }
  return made;
}

TEST_CASE("links at random are well mixed, and grids and stores with one plant are not") {
  Interrupt never;
  const auto is_well_mixed = [&](const MinCostCase& given) {
    return flow::is_well_mixed(flow::PenalisedArcs(given.arcs), size_of(given.excess), never);
  };
  for (Index seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    CHECK(is_well_mixed(random_links_case(seed, 3000, 2 + seed)));
    CHECK_FALSE(is_well_mixed(grid_case(seed, 50, 2500)));
    CHECK_FALSE(is_well_mixed(linked_stores_case(seed, 3000)));
  }
  CHECK_FALSE(is_well_mixed({}));
}

TEST_CASE("a plan and a repair have the least cost on links at random") {
  Interrupt never;
  const ShortcutTrial trial;
  for (Index seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const MinCostCase given = random_links_case(seed, 1000, 2 + seed % 2);
    check_optimal_at_costs(given, flow::min_cost_flow(costed_arcs(given), given.excess, never));
    check_optimal(given, flow::least_penalty_flow(given.arcs, given.excess, never)
                             .value_or(flow::PricedFlow<Amount>{Array<Amount>(given.arcs.size()), {}}));
  }
  CHECK(trial.n_fired(Shortcut::cost_scaling) > 0);
}

TEST_CASE("merging curves sends nothing round a free cycle, and declines four nodes that are all joined") {
  Interrupt never;
  Array<CostedArc> arcs;
  for (const auto& [tail, head] : {std::pair(0U, 1U), {1U, 2U}, {2U, 0U}, {2U, 3U}, {3U, 0U}})
    arcs.push_back({tail, head, -9, 9, 0});
  const Array<Amount> excess = {4, -4, 0, 0};
  CHECK(flow::series_parallel_flow(arcs, excess, never).value_or(flow::PricedFlow<Amount>()).flow ==
        Array<Amount>{4, 0, 0, 0, 0});
  arcs.push_back({1, 3, -9, 9, 0});
  CHECK_FALSE(flow::series_parallel_flow(arcs, excess, never));
}

TEST_CASE("primal-dual reaches the least cost, and so does the simplex from wherever that stops") {
  Interrupt never;
  int n_handed_over = 0;
  for (Index seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const MinCostCase given = grid_case(seed, 2 + seed % 7, seed % 100 == 0 ? 2500 : 2 + seed % 90);
    for (const int patience : {0, 1, INT32_MAX}) {
      flow::PricedFlow<Amount> state;
      flow::PrimalDual<Amount> primal_dual(given.arcs, given.excess, state, never);
      if (!primal_dual.run_while_halving(patience)) {
        REQUIRE(patience != INT32_MAX);
        REQUIRE(primal_dual.settle_at_any_cost());
        flow::run_simplex(flow::PenalisedArcs(given.arcs), given.excess, primal_dual.spanning_forest(), state,
                          never);
        ++n_handed_over;
      }
      check_optimal(given, with_least_prices(given, state));
    }
  }
  CHECK(n_handed_over > 500);
}

TEST_CASE("a repair has the least cost on wide grids, and is nothing where limits are too tight") {
  Interrupt never;
  for (Index seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    MinCostCase given = grid_case(seed, 50, 2500);
    check_optimal(given, flow::least_penalty_flow(given.arcs, given.excess, never)
                             .value_or(flow::PricedFlow<Amount>{Array<Amount>(given.arcs.size()), {}}));
    given.excess.front() += 100;
    given.excess.back() -= 100;
    CHECK_FALSE(flow::least_penalty_flow(given.arcs, given.excess, never));
  }
}

TEST_CASE("cost scaling moves all excess, and primal-dual finishes from its prices") {
  Interrupt never;
  for (Index seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const MinCostCase given = grid_case(seed, 2 + seed % 7, 2 + seed % 90);
    flow::PricedFlow<Amount> state;
    flow::PrimalDual<Amount> primal_dual(given.arcs, given.excess, state, never);
    flow::CostScaling<Amount>(given.arcs, primal_dual.network(), state, never).run();
    primal_dual.resume();
    REQUIRE(primal_dual.run_while_halving(8));
    check_optimal(given, with_least_prices(given, state));
  }
}

TEST_CASE_TEMPLATE("cost scaling fires on a mesh, in every number type", Num, Amount, Int128, Int320) {
  Interrupt never;
  const MinCostCase given = grid_case(1, 30, 900);
  Array<flow::PenalisedArc<Num>> arcs;
  for (const auto& arc : given.arcs)
    arcs.push_back({arc.tail, arc.head, arc.least, arc.lower, arc.upper, arc.most, arc.penalty_below,
                    arc.penalty_above});
  const auto narrowed = [](const Array<Num>& amounts) {
    Array<Amount> narrow;
    for (const Num& amount : amounts) narrow.push_back(static_cast<Amount>(amount));
    return narrow;
  };
  for (const bool is_off : {false, true}) {
    const ShortcutTrial trial(is_off ? std::optional(Shortcut::cost_scaling) : std::nullopt);
    const auto found =
        flow::least_penalty_flow(arcs, Array<Num>(given.excess.begin(), given.excess.end()), never)
            .value_or(flow::PricedFlow<Num>{Array<Num>(arcs.size()), {}});
    CHECK(trial.n_fired(Shortcut::cost_scaling) == (is_off ? 0 : 1));
    check_optimal(given, {narrowed(found.flow), narrowed(found.price)});
  }
}

}  // namespace
}  // namespace test
