#include "core/density/cores.hpp"

#include <doctest/doctest.h>

#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

/// The least, over its members, of the weight that goes with the member over its cost.
Ratio least_degree(const SetSystem& system, Mask mask) {
  const Wide weight = weigh(system, mask).weight;
  Ratio least{weight, 1};
  for (Index element = 0; element < system.n_elements; ++element) {
    if ((mask >> element & 1U) != 0)
      least =
          std::min(least, {weight - weigh(system, mask ^ 1U << element).weight, widen(system.cost[element])});
  }
  return least;
}

TEST_CASE("core numbers are what their definition says") {
  Interrupt never;
  int n_deep = 0;
  for (Index seed = 0; seed < 800; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem system = random.system(1 + seed % 7, 1 + random.below(14), 2 + seed % 3);
    std::vector<Ratio> expected(system.n_elements);
    for (Mask mask = 1; mask < 1U << system.n_elements; ++mask) {
      const Ratio least = least_degree(system, mask);
      for (Index element = 0; element < system.n_elements; ++element) {
        if ((mask >> element & 1U) != 0) expected[element] = std::max(expected[element], least);
      }
    }
    const Cores cores = densest_cores(system, never);
    for (Index element = 0; element < system.n_elements; ++element)
      REQUIRE((cores.number(cores.shell_of[element]) == expected[element]));
    for (Index shell = 1; shell < cores.n_shells; ++shell)
      REQUIRE((cores.number(shell - 1) < cores.number(shell)));
    n_deep += cores.n_shells > 2 ? 1 : 0;
  }
  CHECK(n_deep > 200);
}

}  // namespace
}  // namespace test
