// The curve against enumeration, and components against Boost.
#include "core/density/curve.hpp"

#include <doctest/doctest.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>

#include "core/density/components.hpp"
#include "core/density/sizing.hpp"
#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

Wide most_weight_within(const SetSystem& system, const Wide& budget, Mask included) {
  Wide most = 0;
  for (Mask mask = included; mask < 1U << system.n_elements; mask = (mask + 1) | included) {
    const Subset subset = weigh(system, mask);
    if (subset.cost <= budget) most = std::max(most, subset.weight);
  }
  return most;
}

TEST_CASE("each prefix of the curve has its totals, and its bound holds for every subset") {
  Interrupt never;
  int n_open = 0;
  for (Index seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index n_elements = 1 + seed % 8;
    const SetSystem system = random.system(n_elements, 1 + random.below(25), 2 + seed % 3);
    const Mask included = seed % 2 == 0 ? 0 : random.below(1U << n_elements) & random.below(1U << n_elements);
    Flags flags(n_elements);
    for (Index element = 0; element < n_elements; ++element) flags[element] = included >> element & 1U;
    const density::Curve curve = density::curve_of(system, flags, std::less(), 1, never);
    REQUIRE(mask_of(curve.element) == (included | mask_of(system.member)));
    REQUIRE(std::ssize(curve.element) == std::popcount(mask_of(curve.element)));
    Mask prefix = 0;
    for (Index rank = 0; rank < curve.element.size(); ++rank) {
      prefix |= 1U << curve.element[rank];
      const Subset subset = weigh(system, prefix);
      REQUIRE(((prefix & ~included) == 0 || (included & ~prefix) == 0));
      REQUIRE((subset.weight == curve.weight[rank] && subset.cost == curve.cost[rank]));
      REQUIRE(most_weight_within(system, subset.cost, included & prefix) <= curve.bound[rank]);
      n_open += subset.weight < curve.bound[rank] ? 1 : 0;
    }
  }
  CHECK(n_open > 100);
}

TEST_CASE("each union of first layers is a proved prefix, and no budget does worse than the curve") {
  Interrupt never;
  for (Index seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem system = random.flat_system(seed % Random::n_flat_shapes);
    const Flags none(system.n_elements);
    const density::Curve curve = density::curve_of(system, none, std::less(), 1, never);
    auto begin = curve.element.begin();
    for (const Group& layer : densest_layers(system, {}, never)) {
      REQUIRE(std::is_permutation(layer.elements.begin(), layer.elements.end(), begin));
      begin += std::ssize(layer.elements);
      const auto rank = static_cast<std::size_t>(begin - curve.element.begin() - 1);
      REQUIRE(curve.weight[rank] == curve.bound[rank]);
    }
    density::Sizing sizing(system, none, std::less());
    for (int n_asked = 0; n_asked < 5; ++n_asked) {
      const Index rank = random.below(curve.element.size());
      REQUIRE(sizing.within_budget(curve.cost[rank], {0}, never).group.weight >= curve.weight[rank]);
    }
  }
}

TEST_CASE("the curve does not depend on the numbering, or on threads") {
  Interrupt never;
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem system =
        seed % 2 == 0 ? random.flat_system(seed / 2 % Random::n_flat_shapes) : random.system(60, 300, 4);
    const Shuffled shuffled(system, seed);
    const Flags none(system.n_elements);
    Array<Index> ranked = density::curve_of(shuffled.system, none, shuffled.by_old_name(), 3, never).element;
    for (Index& element : ranked) element = shuffled.old_name[element];
    REQUIRE((ranked == density::curve_of(system, none, std::less(), 1, never).element));
  }
}

TEST_CASE("components are those of Boost, the largest first") {
  Interrupt never;
  for (Index seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem system = random.system(1 + seed, 1 + random.below(seed + 1), 2 + seed % 3);
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(system.n_elements);
    for (Index set = 0; set < system.n_sets(); ++set) {
      for (const Index element : system.members(set)) add_edge(system.members(set)[0], element, graph);
    }
    std::vector<Index> of_boost(system.n_elements);  // numbered by their first elements
    std::vector<Index> by_size(boost::connected_components(graph, of_boost.data()));
    std::iota(by_size.begin(), by_size.end(), 0);
    std::ranges::sort(by_size, {},
                      [&](Index part) { return std::pair(-std::ranges::count(of_boost, part), part); });

    const density::Components found = density::components_of(system, ids_below(system.n_elements), never);
    REQUIRE(found.size.size() == by_size.size());
    for (Index element = 0; element < system.n_elements; ++element)
      REQUIRE(by_size[found.component_of[element]] == of_boost[element]);
    for (Index part = 0; part < by_size.size(); ++part) {
      const auto is_inside = [&](Index set) { return of_boost[system.members(set)[0]] == by_size[part]; };
      REQUIRE(found.size[part].n_elements == std::ranges::count(of_boost, by_size[part]));
      REQUIRE(found.size[part].n_sets == std::ranges::count_if(ids_below(system.n_sets()), is_inside));
    }
  }
}

}  // namespace
}  // namespace test
