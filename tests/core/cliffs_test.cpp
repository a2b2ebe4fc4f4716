// Work grows about linearly on the shapes that invite more. It is counted by the interrupt, and never timed.
#include <doctest/doctest.h>

#include "core/density/blocks.hpp"
#include "core/mean_cut/mean_cut.hpp"
#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/plan.hpp"
#include "core/support/shortcuts.hpp"
#include "tests/core/hard_shapes.hpp"

namespace test {
namespace {

using SolveOfSize = std::function<void(Index size, Interrupt& interrupt)>;

/// In checks of the interrupt, which come at even steps of work.
double work_of(const SolveOfSize& solve, Index size) {
  double n_checks = 0;
  Interrupt counting([&] { ++n_checks; });
  solve(size, counting);
  return n_checks;
}

/// Quadratic work would give 100. The bound leaves room for a sort, and for one more Newton step.
void check_growth(Index size, const SolveOfSize& solve) {
  const double small = work_of(solve, size);
  REQUIRE(small >= 5);
  CHECK(work_of(solve, 10 * size) / small <= 20);
}

TEST_CASE("hubs over a path or a ladder, with the sweep and without it") {
  for (const auto& [width, n_hubs] : {std::pair(1, 1), {2, 1}, {1, 3}}) {
    CAPTURE(width);
    CAPTURE(n_hubs);
    const auto solve = [width, n_hubs](Index size, Interrupt& interrupt) {
      std::ignore = densest_subset(hubs_over_a_ladder(size, width, n_hubs), {}, interrupt);
    };
    check_growth(5000, solve);
    const ShortcutTrial only_pseudoflow(Shortcut::sweep);
    check_growth(5000, solve);
  }
}

TEST_CASE("a store that buys and sells at each hour's price") {
  check_growth(3000, [](Index n_hours, Interrupt& interrupt) {
    Random random(2);
    const Index market = n_hours + 1;
    BoundedNetwork store{{}, {}, Array<Int128>(market + 1)};
    mean_cut::ArcCosts costs;
    for (Index hour = 0; hour < n_hours; ++hour) {
      const Int128 price = 3000 + hour % 2000 + random.below(2000);
      store.ends.insert(store.ends.end(), {{market, hour}, {hour, market}, {hour, hour + 1}});
      store.bounds.insert(store.bounds.end(), {{0, 50}, {0, 50}, {0, 100'000}});
      costs.values.insert(costs.values.end(), {price + 100, -price, 0});
    }
    std::ignore = mean_cut::best_plan(store, costs, std::less(), interrupt);
  });
}

TEST_CASE("a plant with storage") {
  const auto cut = [](Index size, Interrupt& interrupt) {
    std::ignore = max_mean_cut(plant_with_storage(size), Method::automatic, interrupt);
  };
  check_growth(5000, cut);
  check_growth(3000, [](Index size, Interrupt& interrupt) {
    const GrowingNetwork plan = plant_with_storage(size);
    Random random(1);
    SideAmounts penalty;
    for (Index arc = 0; arc < plan.n_arcs(); ++arc) penalty.values.push_back({1, 1 + random.below(100)});
    std::ignore = flow_repair(plan, penalty, std::less(), interrupt);
  });
  const ShortcutTrial only_pseudoflow(Shortcut::sweep);
  check_growth(5000, cut);
}

TEST_CASE("a plant with free storage, whose demand rises past its capacity") {
  check_growth(3000, [](Index size, Interrupt& interrupt) {
    GrowingNetwork plan;
    for (Index period = 1; period <= size; ++period) {
      plan.add_demand(10 + 200 * period / size);
      plan.add_arc(0, period, 100);
      if (period > 1) plan.add_arc(period - 1, period, no_bound);
    }
    std::ignore = max_mean_cut_flow(plan, std::less(), Method::automatic, interrupt);
  });
}

TEST_CASE("a vast surplus that is dumped changes no bottleneck, and little work") {
  const auto levels_with = [](Index size, Int128 surplus, Interrupt& interrupt) {
    GrowingNetwork plan = plant_with_storage(size);
    plan.add_arc(0, plan.add_demand(surplus), no_bound);
    return flow_bottlenecks(plan, {}, 5, std::less(), interrupt);
  };
  constexpr Int128 vast = 1'000'000'000'000'000;
  check_growth(1000,
               [&](Index size, Interrupt& interrupt) { std::ignore = levels_with(size, vast, interrupt); });
  Interrupt never;
  const auto is_same = [](const Bottleneck& a, const Bottleneck& b) {
    constexpr auto arc = &Bottleneck::Arc::arc;
    return a.stretch == b.stretch && std::ranges::equal(a.arcs, b.arcs, {}, arc, arc);
  };
  for (const Index size : {100, 300, 700, 2000}) {
    for (const Int128 surplus : {vast, vast * vast})
      CHECK(std::ranges::equal(levels_with(size, surplus, never), levels_with(size, 0, never), is_same));
  }
}

TEST_CASE("all the bottlenecks of a star") {
  check_growth(500, [](Index size, Interrupt& interrupt) {
    GrowingNetwork star;
    for (Index leaf = 1; leaf <= size; ++leaf) star.add_arc(0, star.add_demand(10 + leaf), 10);
    CHECK(flow_bottlenecks(star, {}, SIZE_MAX, std::less(), interrupt).size() == size);
  });
}

TEST_CASE("a few depots for many customers") {
  check_growth(1000, [](Index size, Interrupt& interrupt) {
    constexpr Index n_depots = 10;
    Random random(size);
    GrowingNetwork plan;
    SideAmounts penalty;
    for (Index depot = 1; depot <= n_depots; ++depot) plan.supply.push_back(Int128{10} * size);
    for (Index customer = 0; customer < size; ++customer) {
      plan.supply.push_back(-100);
      for (Index depot = 1; depot <= n_depots; ++depot) {
        plan.add_arc(depot, plan.n_nodes() - 1, 0);
        penalty.values.push_back({1, Int128{depot} * (1 + random.below(10'000))});
      }
    }
    std::ignore = flow_repair(plan, penalty, std::less(), interrupt);
  });
}

TEST_CASE("all the communities, and all the blocks, of many small groups") {
  for (const bool is_chained : {false, true}) {
    CAPTURE(is_chained);
    check_growth(500, [&](Index size, Interrupt& interrupt) {
      CHECK(densest_communities(groups_of_four(size, is_chained), SIZE_MAX, std::less(), {}, interrupt)
                .size() == size);
    });
    check_growth(500, [&](Index size, Interrupt& interrupt) {
      std::ignore =
          densest_blocks(groups_of_four(size, is_chained), 2 * size, BlockMeasure::sum, SIZE_MAX, interrupt);
    });
  }
  check_growth(100, [](Index size, Interrupt& interrupt) {
    std::ignore =
        densest_blocks(groups_of_four(size, false), 2 * size, BlockMeasure::geometric, SIZE_MAX, interrupt);
  });
}

}  // namespace
}  // namespace test
