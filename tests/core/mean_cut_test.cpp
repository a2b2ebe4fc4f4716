#include <doctest/doctest.h>

#include "tests/certificates/mean_cut.hpp"
#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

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
    REQUIRE(
        mean_cut::proves_greatest_mean(network, max_mean_cut(network, Method::automatic, never),
                                       max_mean_cut_flow(network, std::greater(), Method::automatic, never)));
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
    REQUIRE(mean_cut::proves_greatest_mean(
        network, expected, max_mean_cut_flow(network, std::less(), Method::automatic, never)));
  }
}

TEST_CASE("the checker refuses a wrong cut, and a tampered flow") {
  const BoundedNetwork network{{{0, 1}, {1, 0}}, {{5, 9}, {0, 3}}, {0, 0}};
  const auto flow = [](Array<std::int64_t> amounts) { return NearFlow{1, WideArray(std::move(amounts))}; };
  CHECK(mean_cut::proves_greatest_mean(network, {{0}, 2, 2}, flow({4, 4})));
  CHECK_FALSE(mean_cut::proves_greatest_mean(network, {{1}, 2, 2}, flow({4, 4})));
  CHECK_FALSE(mean_cut::proves_greatest_mean(network, {{0}, 2, 2}, flow({5, 4})));
  CHECK_FALSE(mean_cut::proves_greatest_mean(network, {{0}, 2, 2}, flow({5, 5})));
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
