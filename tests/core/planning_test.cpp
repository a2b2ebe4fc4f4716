// The planner's questions against their definitions, by trying every set of nodes in exact fractions.
#include <doctest/doctest.h>

#include <map>

#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/hard_cut.hpp"
#include "core/support/conversions.hpp"
#include "tests/certificates/mean_cut.hpp"
#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"
#include "tests/support/two_way.hpp"

namespace test {
namespace {

using namespace mean_cut;

Rational exactly(Int128 amount) { return {big(amount)}; }
bool has(Mask mask, Index node) { return (mask >> node & 1U) != 0; }

SideAmounts random_sides(Random& random, Index n_arcs, Int128 special) {
  SideAmounts sides;
  const Index kind = random.below(4);
  const auto one = [&]() -> Int128 {
    return random.one_in(7) ? 0 : random.one_in(7) ? special : random.amount(kind);
  };
  if (random.one_in(4)) return sides;
  for (Index arc = 0; arc < n_arcs; ++arc) sides.values.push_back({one(), one()});
  return sides;
}

/// A network of which some arcs have had their flows fixed.
struct PartlyFixed {
  const BoundedNetwork& network;
  const SideAmounts& give;
  std::vector<std::optional<Rational>> fixed = decltype(fixed)(network.n_arcs());
  std::vector<Rational> stretches = std::vector<Rational>(network.n_arcs());

  /// Its excess, and the gives of the free arcs around it.
  std::pair<Rational, Rational> weigh_set(Mask mask) {
    Rational excess;
    Rational gives;
    for (Index node = 0; node < network.n_nodes(); ++node)
      excess -= exactly(has(mask, node) ? network.supply[node] : 0);
    for (Index arc = 0; arc < network.n_arcs(); ++arc) {
      const bool leaves = has(mask, network.ends[arc].source);
      if (leaves == has(mask, network.ends[arc].target)) continue;
      const Int128 term = leaves ? network.bounds[arc].lower : -network.bounds[arc].upper;
      const auto& flow = fixed[arc];
      if (!flow && term == -no_bound) return {};
      const int sign = leaves ? 1 : -1;
      excess += flow ? *flow * sign : exactly(term);
      if (!flow) gives += exactly(leaves ? give[arc].lower : give[arc].upper);
    }
    return {excess, gives};
  }

  void fix_around(Mask mask, const Rational& stretch) {
    for (Index arc = 0; arc < network.n_arcs(); ++arc) {
      const bool leaves = has(mask, network.ends[arc].source);
      if (leaves == has(mask, network.ends[arc].target) || fixed[arc]) continue;
      const Rational its_give = exactly(leaves ? give[arc].lower : give[arc].upper);
      if (its_give > 0) stretches[arc] = leaves ? -stretch : stretch;
      fixed[arc] =
          exactly(leaves ? network.bounds[arc].lower : network.bounds[arc].upper) + stretches[arc] * its_give;
    }
  }
};

/// The stretch of each arc, negative below its lower bound; or nothing if the hard bounds admit no flow.
/// It fixes the arcs around one worst set at a time.
std::optional<std::vector<Rational>> enumerate_stretches(const BoundedNetwork& network,
                                                         const SideAmounts& give) {
  PartlyFixed state{network, give};
  while (true) {
    std::pair<Rational, Mask> worst;
    for (Mask mask = 1; mask < 1U << network.n_nodes(); ++mask) {
      const auto [excess, gives] = state.weigh_set(mask);
      if (excess <= 0) continue;
      if (gives == 0) return std::nullopt;
      worst = std::max(worst, {excess / gives, mask});
    }
    if (worst.first == 0) return state.stretches;
    state.fix_around(worst.second, worst.first);
  }
}

std::vector<Rational> stretches_in(const Array<Bottleneck>& levels, Index n_arcs) {
  std::vector<Rational> stretches(n_arcs);
  for (const Bottleneck& level : levels) {
    REQUIRE(!level.arcs.empty());
    for (const auto [arc, is_above] : level.arcs) stretches[arc] = is_above ? level.stretch : -level.stretch;
  }
  REQUIRE(std::ranges::adjacent_find(levels, std::less_equal(), &Bottleneck::stretch) == levels.end());
  return stretches;
}

TEST_CASE("bottlenecks are what repeated enumeration finds") {
  Interrupt never;
  int n_hard = 0;
  int n_deep = 0;
  for (Index seed = 0; seed < 6000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const BoundedNetwork network = random.network(1 + seed % 6, 1 + random.below(11));
    SideAmounts give = random_sides(random, network.n_arcs(), 1);
    give.values.resize(network.n_arcs(), {1, 1});
    // This enumeration knows no one-way arcs that may fall below their bounds. limits_test.cpp has those.
    for (Index arc = 0; arc < network.n_arcs(); ++arc) {
      if (network.bounds[arc].lower >= 0) give.values[arc].lower = 0;
    }
    const auto expected = enumerate_stretches(network, give);
    if (!expected) {
      ++n_hard;
      REQUIRE_THROWS_AS(std::ignore = flow_bottlenecks(network, give, 1, std::less(), never), HardCut);
      continue;
    }
    const Array<Bottleneck> levels = flow_bottlenecks(network, give, SIZE_MAX, std::less(), never);
    REQUIRE((stretches_in(levels, network.n_arcs()) == *expected));
    n_deep += levels.size() > 2 ? 1 : 0;
    const Array<Bottleneck> first = flow_bottlenecks(network, give, 1, std::less(), never);
    REQUIRE(first.size() == std::min<std::size_t>(levels.size(), 1));
    if (!first.empty()) REQUIRE(first[0].arcs.size() == levels[0].arcs.size());
  }
  CHECK(n_hard > 20);
  CHECK(n_deep > 50);
}

TEST_CASE("on mid-sized networks, level 1 has the greatest mean, and all levels leave a feasible rest") {
  Interrupt never;
  for (Index seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    BoundedNetwork network = Random(seed).network(60, 80 + 4 * seed);
    network = as_two_way(std::move(network));
    const Ratio mean = max_mean_cut(network, Method::newton, never).mean();
    const Array<Bottleneck> levels = flow_bottlenecks(network, {}, SIZE_MAX, std::less(), never);
    REQUIRE(!levels.empty());
    REQUIRE((levels[0].stretch == Rational(BigInt(mean.numerator)) / Rational(BigInt(mean.denominator))));
    const std::vector<Rational> stretches = stretches_in(levels, network.n_arcs());
    for (Index arc = 0; arc < network.n_arcs(); ++arc) {
      const Rational size = abs(stretches[arc]);
      const auto rounded_up =
          convert<Int128>(Wide((numerator(size) + denominator(size) - 1) / denominator(size)));
      (stretches[arc] > 0 ? network.bounds[arc].upper : network.bounds[arc].lower) +=
          stretches[arc].sign() * rounded_up;
    }
    REQUIRE(max_mean_cut(network, Method::newton, never).nodes.empty());
  }
}

/// Whether some set must take in more than the hard limits of a repair allow.
bool enumerate_stranded(BoundedNetwork network, const SideAmounts& penalty) {
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    auto& bounds = network.bounds[arc];
    bounds = {penalty[arc].lower == hard_penalty ? bounds.lower
              : bounds.lower < 0                 ? -no_bound
                                                 : 0,
              penalty[arc].upper == hard_penalty ? bounds.upper : no_bound};
  }
  return !enumerate_stretches(network, {{}, 0});
}

TEST_CASE("a repair has prices that prove it, and is refused just where enumeration finds none") {
  Interrupt never;
  int n_stranded = 0;
  for (Index seed = 0; seed < 2500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const BoundedNetwork network = random.network(1 + seed % 6, 1 + random.below(12));
    const SideAmounts penalty = random_sides(random, network.n_arcs(), hard_penalty);
    if (enumerate_stranded(network, penalty)) {
      ++n_stranded;
      REQUIRE_THROWS_AS(std::ignore = flow_repair(network, penalty, std::less(), never), HardCut);
    } else {
      REQUIRE(proves_least_penalty(network, penalty, flow_repair(network, penalty, std::less(), never)));
    }
  }
  CHECK(n_stranded > 100);
  CHECK(n_stranded < 1250);
}

TEST_CASE("mid-sized repairs have prices that prove them, and that do not depend on the order of the nodes") {
  Interrupt never;
  for (Index seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    BoundedNetwork network = random.network(100, 150 + 10 * seed);
    for (auto& bounds : network.bounds) bounds.lower = std::min<Int128>(bounds.lower, -1);
    const SideAmounts penalty = random_sides(random, network.n_arcs(), 1);
    const Repair one = flow_repair(network, penalty, std::less(), never);
    const Repair other = flow_repair(network, penalty, std::greater(), never);
    REQUIRE(proves_least_penalty(network, penalty, one));
    for (Index node = 0; node < network.n_nodes(); ++node) REQUIRE(one.price[node] == other.price[node]);
  }
}

TEST_CASE("the checker refuses a dearer repair, and wrong prices") {
  const BoundedNetwork network{{{0, 1}, {0, 1}}, {{0, 2}, {0, 2}}, {5, -5}};
  const SideAmounts penalty{{{1, 1}, {1, 3}}};
  const auto proves = [&](Array<std::int64_t> flows, Array<std::int64_t> prices) {
    return proves_least_penalty(network, penalty,
                                {{1, WideArray(std::move(flows))}, WideArray(std::move(prices))});
  };
  CHECK(proves({3, 2}, {0, 1}));
  CHECK_FALSE(proves({3, 2}, {0, 0}));
  CHECK_FALSE(proves({2, 3}, {0, 3}));
  CHECK_FALSE(proves({4, 2}, {0, 1}));
}

/// The least total violation among flows within `most` of the bounds, by trying every flow.
std::int64_t enumerate_violation(const BoundedNetwork& network, std::int64_t most, std::int64_t scale) {
  std::map<std::vector<Int128>, std::int64_t> cheapest = {{std::vector<Int128>(network.n_nodes()), 0}};
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const auto lower = static_cast<std::int64_t>(network.bounds[arc].lower) * scale;
    const auto upper = static_cast<std::int64_t>(network.bounds[arc].upper) * scale;
    for (const auto& [before, cost] : std::exchange(cheapest, {})) {
      for (std::int64_t flow = lower - most; flow <= upper + most; ++flow) {
        std::vector<Int128> sent = before;
        sent[network.ends[arc].source] += flow;
        sent[network.ends[arc].target] -= flow;
        std::int64_t& known = cheapest.try_emplace(sent, INT64_MAX).first->second;
        known = std::min(known, cost + std::max<std::int64_t>({0, lower - flow, flow - upper}));
      }
    }
  }
  return cheapest.at(std::vector<Int128>(network.n_nodes()));
}

TEST_CASE("the flow within the mean has the least total violation that enumeration finds") {
  Interrupt never;
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    BoundedNetwork network{{}, {}, Array<Int128>(3)};
    for (Index arc = 0; arc < 5; ++arc) {
      const Int128 lower = Int128{random.below(6)} - 2;
      network.ends.push_back({random.below(3), random.below(3)});
      network.bounds.push_back({lower, lower + random.below(2)});
    }
    const Ratio mean = max_mean_cut(network, Method::newton, never).mean().reduced();
    const NearFlow near = max_mean_cut_flow(network, std::less(), Method::automatic, never);
    Wide total = 0;
    for (Index arc = 0; arc < network.n_arcs(); ++arc) total += near.violation(network, arc);
    REQUIRE(Ratio{total, near.denominator} ==
            Ratio{enumerate_violation(network, static_cast<std::int64_t>(mean.numerator),
                                      static_cast<std::int64_t>(mean.denominator)),
                  mean.denominator});
  }
}

/// The most that the arcs can bring into `mask`, net.
std::optional<Rational> most_inflow(const BoundedNetwork& network, Mask mask) {
  Rational most;
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const bool leaves = has(mask, network.ends[arc].source);
    if (leaves == has(mask, network.ends[arc].target)) continue;
    const Int128 term = leaves ? -network.bounds[arc].lower : network.bounds[arc].upper;
    if (term == no_bound) return std::nullopt;
    most += exactly(term);
  }
  return most;
}

/// What a set has left for the demands that still rise, their sum, and what its complement can take.
std::array<Rational, 3> balance_of(const BoundedNetwork& network, Mask mask, const Rational& inflow,
                                   const std::vector<Rational>& served) {
  Rational left = inflow;
  Rational rising;
  Rational taken_outside = inflow;
  for (Index node = 0; node < network.n_nodes(); ++node) {
    const Rational supply = exactly(network.supply[node]);
    if (!has(mask, node)) {
      taken_outside -= std::min(supply, Rational());
    } else if (supply < 0 && served[node] < 0) {
      rising -= supply;
    } else {
      left += supply < 0 ? supply * served[node] : supply;
    }
  }
  return {left, rising, taken_outside};
}

/// Raises all fractions together, and stops those in a set that can get no more. Gives nothing where some set
/// cannot send what it must, or its complement cannot take it.
std::optional<std::vector<Rational>> enumerate_served(const BoundedNetwork& network) {
  std::vector<Rational> served(network.n_nodes(), -1);
  for (Index round = 0; round < network.n_nodes(); ++round) {
    std::pair<Rational, Mask> tightest{1, ~Mask{0}};
    for (Mask mask = 0; mask < 1U << network.n_nodes(); ++mask) {
      const auto inflow = most_inflow(network, mask);
      if (!inflow) continue;
      const auto [left, rising, taken_outside] = balance_of(network, mask, *inflow, served);
      if (left < 0 || taken_outside < 0) return std::nullopt;
      if (rising > 0) tightest = std::min(tightest, {left / rising, mask});
    }
    for (Index node = 0; node < network.n_nodes(); ++node) {
      if (has(tightest.second, node) && network.supply[node] < 0 && served[node] < 0)
        served[node] = tightest.first;
    }
  }
  return served;
}

BoundedNetwork network_with_demands(Index seed) {
  Random random(seed);
  BoundedNetwork network = random.network(1 + seed % 6, 1 + random.below(10));
  const Index kind = random.below(3);
  for (Int128& supply : network.supply)
    supply = random.amount(kind) * (random.one_in(3) ? 2 : -1) * (random.one_in(6) ? 0 : 1);
  for (auto& bounds : network.bounds) {
    if (!random.one_in(8))
      bounds = {random.one_in(2) ? 0 : -random.amount(kind),
                random.one_in(6) ? no_bound : random.amount(kind)};
  }
  return network;
}

TEST_CASE("the fractions served are what enumeration finds") {
  Interrupt never;
  int n_refused = 0;
  int n_deep = 0;
  for (Index seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const BoundedNetwork network = network_with_demands(seed);
    const auto expected = enumerate_served(network);
    if (!expected) {
      ++n_refused;
      REQUIRE_THROWS_AS(std::ignore = flow_shortage(network, 1, std::less(), never), HardCut);
      continue;
    }
    const Shortage found = flow_shortage(network, 1, std::less(), never);
    std::vector<Rational> served(network.n_nodes(), -1);
    for (Index node = 0; node < network.n_nodes(); ++node) {
      if (found.level_of[node] == no_index) continue;
      const Ratio& fraction = found.served[found.level_of[node]];
      served[node] = Rational(BigInt(fraction.numerator)) / Rational(BigInt(fraction.denominator));
    }
    REQUIRE((served == *expected));
    REQUIRE(std::ranges::adjacent_find(
                found.served, [](const Ratio& a, const Ratio& b) { return !(a < b); }) == found.served.end());
    n_deep += found.served.size() > 2 ? 1 : 0;
  }
  CHECK(n_refused > 30);
  CHECK(n_deep > 100);
}

}  // namespace
}  // namespace test
