#include <doctest/doctest.h>

#include "core/density/all_optima.hpp"
#include "core/density/system/restrict.hpp"
#include "tests/certificates/density.hpp"
#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

/// Method auto on every seed, and on one seed in `period` every named method, pruned and not.
std::vector<DensityOptions> options_for(Index seed, Index period) {
  std::vector<DensityOptions> all(1);
  if (seed % period != 0) return all;
  for (const Method method : named_density_methods) all.insert(all.end(), {{method, true}, {method, false}});
  return all;
}

bool same(const Group& a, const Group& b) {
  return a.elements == b.elements && a.n_sets == b.n_sets && a.weight == b.weight && a.cost == b.cost;
}

/// The part of `subset` that its sets connect to `element`.
Mask part_around(const SetSystem& system, Mask subset, Index element) {
  Mask part = 1U << element;
  for (Index round = 0; round < system.n_elements; ++round) {
    for (Index set = 0; set < system.n_sets(); ++set) {
      const Mask members = mask_of(system.members(set));
      if ((members & ~subset) == 0 && (members & part) != 0) part |= members;
    }
  }
  return part;
}

TEST_CASE("every method finds the largest densest subset that enumeration finds") {
  Interrupt never;
  for (Index seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).small_system();
    const Subset expected = enumerate_densest(system);
    for (const DensityOptions& options : options_for(seed, 8)) {
      REQUIRE(expected.is(densest_subset(system, options, never)));
    }
  }
}

TEST_CASE("auto agrees with newton on mid-sized systems, and its proof holds") {
  Interrupt never;
  for (Index seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index n_elements = 50 + random.below(500);
    const Index n_sets = n_elements * (2 + random.below(8)) / 3;
    const SetSystem system = random.system(n_elements, n_sets, 2 + random.below(4));
    const Group best = densest_subset(system, {}, never);
    REQUIRE(same(best, densest_subset(system, {Method::newton, false}, never)));
    REQUIRE(density::proves_densest(system, best, densest_proof(system, {}, never)));
  }
}

TEST_CASE("auto agrees with newton on shapes that hardly prune, with their ties") {
  Interrupt never;
  const DensityOptions newton{Method::newton, false};
  for (Index seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).flat_system(seed % Random::n_flat_shapes);
    const Group best = densest_subset(system, {}, never);
    REQUIRE(same(best, densest_subset(system, newton, never)));
    REQUIRE(density::proves_densest(system, best, densest_proof(system, {}, never)));
    REQUIRE(same(best, densest_layers(system, {}, never)[0]));
  }
}

TEST_CASE("every method agrees with auto on mid-sized systems") {
  Interrupt never;
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).system(60, 150, 4);
    const Group best = densest_subset(system, {}, never);
    for (const auto& options : options_for(0, 1)) REQUIRE(same(best, densest_subset(system, options, never)));
  }
}

TEST_CASE("the densest subset around included elements is the one that enumeration finds") {
  Interrupt never;
  for (Index seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem system = random.small_system();
    Flags included(system.n_elements);
    Limits limits;
    for (Index element = 0; element < system.n_elements; ++element) {
      included[element] = random.one_in(4) ? 1 : 0;
      limits.included |= Mask{included[element]} << element;
    }
    REQUIRE(enumerate_densest(system, limits).is(densest_including(system, included, never)));
  }
}

TEST_CASE("the sets inside a subset are those whose members it holds") {
  Interrupt never;
  const SetSystem system = system_of({{0, 1}, {1, 2}, {0}, {0, 1, 3}}, 4);
  CHECK(sets_inside(system, {0, 1, 3}, never) == Array<Index>{0, 2, 3});
}

TEST_CASE("layers are what repeated enumeration finds") {
  Interrupt never;
  for (Index seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).small_system();
    for (const DensityOptions& options : options_for(seed, 30)) {
      Limits limits;
      for (const Group& layer : densest_layers(system, options, never)) {
        const Subset expected = enumerate_densest(system, limits);
        REQUIRE(expected.is(layer));
        limits.taken |= expected.mask;
      }
      REQUIRE(enumerate_densest(system, limits).mask == 0);
    }
  }
}

TEST_CASE("communities are what repeated enumeration finds, in the caller's order") {
  Interrupt never;
  for (Index seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).small_system();
    const std::size_t top = 1 + seed % 5;
    std::vector<Subset> expected;
    Limits limits;
    while (Mask left = enumerate_densest(system, limits).mask) {
      limits.deleted |= left;
      while (left != 0) {
        expected.push_back(
            weigh(system, part_around(system, left, static_cast<Index>(std::bit_width(left)) - 1)));
        left &= ~expected.back().mask;
      }
    }
    expected.resize(std::min(expected.size(), top));
    for (const DensityOptions& options : options_for(seed, 29)) {
      const auto found = densest_communities(system, top, std::greater(), options, never);
      REQUIRE(std::ranges::equal(expected, found, [](const Subset& a, const Group& b) { return a.is(b); }));
    }
  }
}

TEST_CASE("layers and communities by auto agree with newton on mid-sized systems") {
  Interrupt never;
  const DensityOptions newton{Method::newton, true};
  for (Index seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).system(120, 100 + 10 * seed, 3);
    REQUIRE(
        std::ranges::equal(densest_layers(system, {}, never), densest_layers(system, newton, never), same));
    REQUIRE(std::ranges::equal(densest_communities(system, 100, std::less(), {}, never),
                               densest_communities(system, 100, std::less(), newton, never), same));
  }
}

TEST_CASE("all optima at once are the communities that newton finds one by one") {
  Interrupt never;
  for (Index seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem system =
        seed % 20 == 0 ? random.flat_system(seed / 20 % 4) : random.system(30, 10 + seed % 25, 2 + seed % 2);
    const auto expected = densest_communities(system, SIZE_MAX, std::less(), {Method::newton, true}, never);
    REQUIRE(
        std::ranges::equal(densest_communities(system, SIZE_MAX, std::less(), {}, never), expected, same));
    auto optima = density::all_optima(density::restricted<Int320>(system, Flags(system.n_elements, 1), never),
                                      system.n_elements, density::Deleting::elements, never);
    REQUIRE(optima.size() == expected.size());
    for (std::size_t at = 0; at < optima.size(); ++at) {
      std::ranges::sort(optima[at].elements);
      REQUIRE(optima[at].totals.ratio() == Ratio{expected[at].weight, expected[at].cost});
      REQUIRE(std::ranges::count(expected, optima[at].elements, &Group::elements) == 1);
    }
  }
}

TEST_CASE("a proof splits every weight, pruned sets too, under the enumerated optimum") {
  Interrupt never;
  for (Index seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).small_system();
    const Proof proof = densest_proof(system, {}, never);
    REQUIRE(proof.density == enumerate_densest(system).density());
    REQUIRE(density::bounds_every_density(system, proof));
  }
}

TEST_CASE("the checker refuses a wrong group, and a tampered proof") {
  const SetSystem path = system_of({{0, 1}, {1, 2}}, 3);
  const Group all{{0, 1, 2}, 2, 2, 3};
  const auto proof = [](Array<std::int64_t> shares) { return Proof{{2, 3}, WideArray(std::move(shares))}; };
  CHECK(density::proves_densest(path, all, proof({2, 1, 1, 2})));
  CHECK_FALSE(density::proves_densest(path, all, proof({1, 2, 1, 2})));
  CHECK_FALSE(density::proves_densest(path, all, proof({2, 1, 1, 1})));
  CHECK_FALSE(density::proves_densest(path, {{0, 1}, 1, 1, 2}, proof({2, 1, 1, 2})));
  CHECK_FALSE(density::proves_densest(path, {{0, 1}, 2, 2, 3}, proof({2, 1, 1, 2})));
}

TEST_CASE("a system with no sets has empty answers") {
  Interrupt never;
  const SetSystem system = system_of({}, 2);
  for (const DensityOptions& options : options_for(0, 1)) {
    CHECK(densest_subset(system, options, never).elements.empty());
    CHECK(densest_layers(system, options, never).empty());
    CHECK(densest_communities(system, 3, std::less(), options, never).empty());
  }
}

TEST_CASE("the builder groups rows in any order, and drops repeats") {
  Interrupt never;
  SetSystemBuilder builder;
  builder.add(Array<Index>{0, 1}, Array<Index>{2, 0}, never);
  builder.add(Array<Index>{0, 2, 0, 2, 1}, Array<Index>{1, 1, 2, 1, 2}, never);
  const SetSystem system = std::move(builder).finish(3, 3, never);
  CHECK(system.start == Array<Index>{0, 2, 4, 5});
  CHECK(system.member == Array<Index>{2, 1, 0, 2, 1});
}

TEST_CASE("among equal sets the heaviest stays, and then the first") {
  Interrupt never;
  SetSystem system = system_of({{0, 1}, {1, 0}, {0, 1, 2}, {0, 1}, {2, 0, 1}, {2}}, 3);
  system.weight.values = {1, 5, 2, 5, 2, 1};
  Flags kept(6, 1);
  unflag_repeated_sets(system, kept, never);
  CHECK(kept == Flags{0, 1, 1, 0, 0, 1});
}

}  // namespace
}  // namespace test
