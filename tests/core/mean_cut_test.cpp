#include <doctest/doctest.h>

#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

/// The flow meets every supply, and its greatest violation is the mean.
void check_flow(const BoundedNetwork& network, const NearFlow& near, const Ratio& mean) {
  std::vector<Wide> sent(network.n_nodes());
  Wide worst = 0;
  for (Index arc = 0; arc < network.n_arcs(); ++arc) {
    const auto [lower, upper] = network.bounds[arc];
    sent[network.ends[arc].source] += near.flow[arc];
    sent[network.ends[arc].target] -= near.flow[arc];
    if (lower != -no_bound) worst = std::max(worst, widen(lower) * near.denominator - near.flow[arc]);
    if (upper != no_bound) worst = std::max(worst, near.flow[arc] - widen(upper) * near.denominator);
  }
  REQUIRE(Ratio{worst, near.denominator} == mean);
  for (Index node = 0; node < network.n_nodes(); ++node) {
    REQUIRE(sent[node] == widen(network.supply[node]) * near.denominator);
  }
}

TEST_CASE("every method finds the mean cut that enumeration finds") {
  Interrupt never;
  int n_feasible = 0;
  for (Index seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    const BoundedNetwork network = Random(seed).small_network();
    const Side expected = enumerate_mean_cut(network);
    n_feasible += expected.mask == 0 ? 1 : 0;
    for (const Method method : std::span(mean_cut_methods).first(seed % 5 == 0 ? 4 : 1)) {
      const MeanCut cut = max_mean_cut(network, method, never);
      REQUIRE(mask_of(cut.nodes) == expected.mask);
      REQUIRE(cut.excess == expected.excess);
      REQUIRE(cut.n_arcs == expected.n_arcs);
    }
    check_flow(network, max_mean_cut_flow(network, std::greater(), Method::automatic, never),
               expected.mean());
  }
  CHECK(n_feasible > 1000);
  CHECK(4000 - n_feasible > 1000);
}

TEST_CASE("auto agrees with newton on mid-sized networks, and its flow meets the mean") {
  Interrupt never;
  for (Index seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const BoundedNetwork network = Random(seed).network(200, 200 + 10 * seed);
    const MeanCut cut = max_mean_cut(network, Method::automatic, never);
    const MeanCut expected = max_mean_cut(network, Method::newton, never);
    REQUIRE(cut.nodes == expected.nodes);
    check_flow(network, max_mean_cut_flow(network, std::less(), Method::automatic, never), expected.mean());
  }
}

TEST_CASE("supplies balance in each connected part") {
  Interrupt never;
  constexpr std::int64_t whole = 1'000'000'000'000'000;
  BoundedNetwork network{{{0, 1}, {0, 2}, {3, 4}}, {{0, 1}, {0, 1}, {0, 1}}, {}};
  const auto balance = [&](const Array<Int128>& supply, std::int64_t unit) {
    network.supply = supply;
    return balance_supplies(network, unit, std::less(), never).value_or(Imbalance{no_index, 0});
  };
  CHECK(balance({2, -1, -1, 5, -5}, 1).node == no_index);
  CHECK(balance({2, -1, -1, 0, -5}, 1).node == 4);
  CHECK(balance({2, -1, 0, 0, -1}, 1).amount == 1);
  CHECK(balance({whole, 1 - whole, 0, 0, 0}, 1).amount == 1);
  CHECK(balance({whole, -whole / 2, 5000 - whole / 2, 0, 0}, whole).amount == 5000);
  CHECK(balance({whole, -whole / 2 - 1, -whole / 2 - 1, 0, 0}, whole).node == no_index);
  CHECK(network.supply == Array<Int128>{whole, -whole / 2 + 1, -whole / 2 - 1, 0, 0});
}

}  // namespace
}  // namespace test
