// Inputs that are large enough to be renumbered and narrowed. Each answer is checked by its
// proof.
#include <doctest/doctest.h>

#include "core/flow/certificate.hpp"
#include "core/flow/hub_routing.hpp"
#include "core/flow/min_cut.hpp"
#include "tests/certificates/density.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

/// A strip 8 wide with uneven weights, whose edges come in any order.
SetSystem shuffled_strip(Index n_elements) {
  Random random(n_elements);
  std::vector<std::vector<Index>> sets;
  std::vector<Index> name(n_elements);
  std::iota(name.begin(), name.end(), 0);
  std::mt19937 engine(n_elements);
  std::ranges::shuffle(name, engine);
  for (Index element = 1; element < n_elements; ++element) {
    if (element % 8 > 0) sets.push_back({name[element - 1], name[element]});
    if (element >= 8) sets.push_back({name[element - 8], name[element]});
  }
  std::ranges::shuffle(sets, engine);
  SetSystem system = system_of(sets, n_elements);
  for (Index set = 0; set < system.n_sets(); ++set) system.weight.values.push_back(95 + random.below(11));
  return system;
}

TEST_CASE(
    "on one thread or two, a shuffled strip has a proven subset, which leads its layers and communities") {
  Interrupt never;
  const SetSystem system = shuffled_strip(40'000);
  const Group best = densest_subset(system, {}, never);
  REQUIRE(std::ranges::is_sorted(best.elements));
  REQUIRE(density::proves_densest(system, best, densest_proof(system, {}, never)));
  const DensityOptions two{Method::automatic, true, 2};
  CHECK(densest_subset(system, two, never).elements == best.elements);
  CHECK(densest_layers(system, two, never)[0].elements == best.elements);

  SetSystem rest = system;
  for (const Group& community : densest_communities(system, 5, std::less(), two, never)) {
    REQUIRE(community.elements == densest_subset(rest, {}, never).elements);
    const Flags gone = flags_of(community.elements, system.n_elements);
    Flags kept(rest.n_sets());
    for (Index set = 0; set < rest.n_sets(); ++set)
      kept[set] = (gone[rest.members(set)[0]] | gone[rest.members(set)[1]]) ^ 1U;
    keep_sets(rest, kept, never);
  }
}

/// A grid with most of its links across the rows left out, so that it has chains and dead ends.
flow::FlowState<std::int64_t> streets(Index side, Index odds_of_a_link) {
  Interrupt never;
  Random random(side);
  std::vector<std::pair<Index, Index>> links;
  for (Index node = 1; node < side * side; ++node) {
    if (node % side > 0 && !random.one_in(20)) links.emplace_back(node - 1, node);
    if (node >= side && random.one_in(odds_of_a_link)) links.emplace_back(node - side, node);
  }
  const auto for_each_link = [&](const auto& link) {
    for (const auto& [tail, head] : links) link(tail, head);
  };
  flow::FlowState<std::int64_t> state{
      flow::lay_out<std::int64_t>(std::size_t{side} * side, for_each_link, never), {}};
  flow::ArcPlaces places(state.network.first);
  for (const auto& [tail, head] : links) {
    const std::int64_t forward = random.below(40);
    flow::set_arcs<std::int64_t>(state.network, places, tail, head, forward, random.below(40));
  }
  for (Index node = 0; node < side * side; ++node)
    state.excess.push_back(std::int64_t{random.below(21)} - 10);
  return state;
}

TEST_CASE("contracted chains leave a maximum flow, and its cut") {
  Interrupt never;
  for (const auto& [side, odds] : {std::pair(3, 2), {9, 4}, {30, 9}, {200, 1}, {330, 5}}) {
    CAPTURE(side);
    const auto start = streets(side, odds);
    auto state = start;
    const Flags cut = flow::min_cut(state.network, state.excess, never);
    REQUIRE(flow::is_flow_from(start, state.network, state.excess));
    REQUIRE(flow::is_tight_cut(state.network, state.excess, cut));
  }
}

TEST_CASE("a hub serves many small deficits from a few excesses, and leaves a flow") {
  Interrupt never;
  auto start = streets(60, 1);
  for (auto& arc : start.network.arcs) arc.residual *= 1000;
  std::ranges::fill(start.excess, -1);
  for (const Index node : {70, 900, 2000, 3500}) start.excess[node] = 899;
  auto state = start;
  REQUIRE(flow::route_through_hub(state.network, state.excess, {state.excess, never}, never));
  CHECK(flow::is_flow_from(start, state.network, state.excess));
  CHECK(flow::Terminals(state.excess, never).n_deficits < 10);
}

}  // namespace
}  // namespace test
