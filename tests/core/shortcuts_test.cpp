// Each shortcut fires in every number type that it is compiled for, and changes no answer.
#include "core/support/shortcuts.hpp"

#include <doctest/doctest.h>

#include <set>

#include "core/density/automatic/pieces.hpp"
#include "core/density/densest.hpp"
#include "core/density/system/restrict.hpp"
#include "core/flow/certificate.hpp"
#include "core/flow/min_cut.hpp"
#include "core/support/conversions.hpp"
#include "tests/core/hard_shapes.hpp"

namespace test {
namespace {

template <class Solve>
void check_fires(Shortcut shortcut, const Solve& solve) {
  CAPTURE(shortcut_names[static_cast<std::size_t>(shortcut)]);
  const auto run = [&](std::optional<Shortcut> switched_off) {
    const ShortcutTrial trial(switched_off);
    auto answer = solve();
    CHECK((trial.n_fired(shortcut) > 0) == !switched_off);
    return answer;
  };
  CHECK((run(std::nullopt) == run(shortcut)));
}

struct Lattice {
  Index width;
  Index n_nodes;
  Index odds_of_a_rung;  ///< of each link between two rows
  int room;
  Index odds_of_a_source;  ///< all other nodes lack 1
};

template <class Num>
Flags checked_cut(const Lattice& lattice) {
  Interrupt never;
  Random random(lattice.width);
  std::vector<std::pair<Index, Index>> links;
  for (Index node = 1; node < lattice.n_nodes; ++node) {
    if (node % lattice.width > 0) links.emplace_back(node - 1, node);
    if (node >= lattice.width && random.one_in(lattice.odds_of_a_rung))
      links.emplace_back(node - lattice.width, node);
  }
  const auto for_each_link = [&](const auto& link) {
    for (const auto& [tail, head] : links) link(tail, head);
  };
  flow::FlowState<Num> start{flow::lay_out<Num>(lattice.n_nodes, for_each_link, never), {}};
  flow::ArcPlaces places(start.network.first);
  for (const auto& [tail, head] : links)
    flow::set_arcs<Num>(start.network, places, tail, head, random.below(lattice.room), lattice.room / 2);
  for (Index node = 0; node < lattice.n_nodes; ++node)
    start.excess.emplace_back(
        node % lattice.odds_of_a_source == 0 ? static_cast<int>(lattice.odds_of_a_source) - 1 : -1);
  flow::FlowState<Num> state = start;
  Flags cut = flow::min_cut(state.network, state.excess, never);
  REQUIRE(flow::is_flow_from(start, state.network, state.excess));
  REQUIRE(flow::is_tight_cut(state.network, state.excess, cut));
  return cut;
}

TEST_CASE_TEMPLATE("the shortcuts of a cut", Num, std::int64_t, Int128, Int192, Int320, BigInt) {
  check_fires(Shortcut::sweep, [] { return checked_cut<Num>({3, 3000, 1, 12, 23}); });
  check_fires(Shortcut::chains, [] { return checked_cut<Num>({50, 2500, 9, 12, 23}); });
  check_fires(Shortcut::hub, [] { return checked_cut<Num>({50, 2500, 1, 900, 625}); });
}

/// Scales the weights and costs so that their products need the narrowest type, the middle one or the widest.
SetSystem widened(SetSystem system, unsigned bits) {
  system.weight.values.resize(system.n_sets(), 1);
  for (Int128& weight : system.weight.values) weight <<= bits;
  system.cost.values.assign(system.n_elements, Int128{1} << bits);
  return system;
}

SetSystem shuffled(const SetSystem& system) {
  Interrupt never;
  std::mt19937 engine(1);
  Array<Index> sets = ids_below(system.n_sets());
  Array<Index> names = ids_below(system.n_elements);
  std::ranges::shuffle(sets, engine);
  std::ranges::shuffle(names, engine);
  return renumbered(system, sets, names, never);
}

TEST_CASE("the shortcuts of density") {
  Interrupt never;
  for (const unsigned bits : {0, 30, 60, 100}) {
    CAPTURE(bits);
    const SetSystem path = widened(hubs_over_a_ladder(500, 1, 0), bits);
    check_fires(Shortcut::share_tree, [&] { return densest_subset(path, {}, never).elements; });
    std::vector<std::vector<Index>> neighbours(500);
    for (Index point = 0; point < 500; ++point)
      neighbours[point] = {point, (point + 1) % 500, (7 * point + 3) % 500};
    const SetSystem nearest = widened(system_of(neighbours, 500), bits);
    check_fires(Shortcut::first_members, [&] { return densest_subset(nearest, {}, never).elements; });
    const SetSystem scattered = widened(shuffled(hubs_over_a_ladder(21'000, 2, 0)), bits);
    check_fires(Shortcut::renumbering, [&] { return densest_subset(scattered, {}, never).elements; });
    const SetSystem strip = widened(hubs_over_a_ladder(1000, 2, 0), bits);
    check_fires(Shortcut::narrow_reserve,
                [&] { return densest_communities(strip, 3, std::less(), {}, never).back().elements; });
  }
}

/// If `has_triples`, each vertex is also in a set with two others.
SetSystem grown_by_attachment(Index n_vertices, Index seed, bool has_triples = false) {
  Random random(seed);
  std::vector<std::vector<Index>> edges = {{0, 1}};
  for (Index vertex = 2; vertex < n_vertices; ++vertex) {
    std::set<Index> others;
    while (others.size() < std::min(vertex, 2 + seed % 4))
      others.insert(edges[random.below(edges.size())][random.below(2)]);
    for (const Index other : others) edges.push_back({other, vertex});
    if (has_triples) edges.push_back({*others.begin(), *others.rbegin(), vertex});
  }
  return system_of(edges, n_vertices);
}

SetSystem square_grid(Index side) {
  std::vector<std::vector<Index>> edges;
  for (Index vertex = 0; vertex < side * side; ++vertex) {
    if (vertex % side > 0) edges.push_back({vertex - 1, vertex});
    if (vertex >= side) edges.push_back({vertex - side, vertex});
  }
  return system_of(edges, side * side);
}

TEST_CASE("peeling starts a graph that grew by attachment, and leaves a grid alone") {
  Interrupt never;
  for (Index seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const SetSystem graph = shuffled(grown_by_attachment(2000, seed));
    check_fires(Shortcut::peeling, [&] { return densest_subset(graph, {}, never).elements; });
  }
  constexpr Index side = 100;
  const ShortcutTrial trial;
  CHECK(densest_subset(square_grid(side), {}, never).elements.size() == side * side);
  CHECK(trial.n_fired(Shortcut::peeling) == 0);
}

TEST_CASE("a cut that overshoots changes no answer, whether or not some subset gains there") {
  Interrupt never;
  std::size_t n_tried = 0;
  std::size_t n_taken = 0;
  for (Index seed = 0; seed < 42; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    SetSystem system =
        seed % 2 == 0 ? grown_by_attachment(12'000, seed / 2, seed % 5 < 2) : square_grid(50 + seed);
    for (Index set = 0; set < system.n_sets(); ++set) system.weight.values.push_back(70 + random.below(61));
    system = widened(system, seed / 2 % 4 * 33);
    const auto solve = [&](std::optional<Shortcut> switched_off, Trace* trace) {
      const ShortcutTrial trial(switched_off);
      Group best = densest_subset(system, {}, never, trace);
      n_tried += trial.n_fired(Shortcut::overshoot);
      return best;
    };
    const Group expected = solve(Shortcut::overshoot, nullptr);
    Trace trace;
    REQUIRE(solve(std::nullopt, &trace).elements == expected.elements);
    for (const auto& step : trace) {
      REQUIRE(!(expected.density() < step.parameter));
      REQUIRE(!(step.high < expected.density()));
      // A lower bound is the density of a subset, so its denominator is at most the number of elements.
      n_taken += step.parameter.reduced().denominator > system.n_elements ? 1 : 0;
    }
  }
  CHECK(n_taken > 10);
  CHECK(n_tried > n_taken + 10);
}

/// A worn grid with two triples in some of its squares. Its weights and costs vary a little, or tie.
SetSystem lumpy_mesh(Index side, Random& random) {
  std::vector<std::vector<Index>> sets;
  const Index odds_of_triples = 1 + random.below(40);
  for (Index corner = 0; corner + side + 1 < side * side; ++corner) {
    if (corner % side == side - 1 || random.one_in(200)) continue;
    sets.insert(sets.end(), {{corner, corner + 1}, {corner, corner + side}});
    if (corner % odds_of_triples == 0) sets.push_back({corner, corner + 1, corner + side + 1});
  }
  SetSystem mesh = system_of(sets, side * side);
  const Index spread = 1 + random.below(20);
  for (Index set = 0; set < mesh.n_sets(); ++set) mesh.weight.values.push_back(100 + random.below(spread));
  mesh = widened(mesh, random.below(4) * 33);
  for (Int128& cost : mesh.cost.values) cost *= 100 + random.below(spread);
  return mesh;
}

/// Rings of nearly equal density, with light links between them. A cut may leave a small share of a link on a
/// ring that is in the answer, and the rest on one that is not.
SetSystem lightly_linked_rings(Random& random) {
  constexpr Index ring_size = 20;
  const Index n_elements = ring_size * (8 + random.below(8));
  std::vector<std::vector<Index>> sets(n_elements);
  for (Index element = 0; element < n_elements; ++element)
    sets[element] = {element, element - element % ring_size + (element + 1) % ring_size};
  for (Index element = ring_size; element < n_elements; element += ring_size / 2)
    sets.push_back({random.below(element - element % ring_size), element});
  SetSystem rings = system_of(sets, n_elements);
  for (Index set = 0; set < rings.n_sets(); ++set)
    rings.weight.values.push_back(set < n_elements ? 1'000'000 + random.below(1000) : 1 + random.below(3000));
  return rings;
}

TEST_CASE("steps on clusters give the answer of Boost's maximum flow") {
  Interrupt never;
  std::size_t n_for_subsets = 0;
  std::size_t n_around_elements = 0;
  for (Index seed = 0; seed < 360; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem mesh = seed % 3 == 0 ? lumpy_mesh(12 + seed % 14, random) : lightly_linked_rings(random);
    const Group expected = densest_subset(mesh, {.method = Method::newton}, never);
    const Flags included = flags_of({random.below(mesh.n_elements)}, mesh.n_elements);
    const auto around = [&](std::optional<Shortcut> switched_off) {
      const ShortcutTrial trial(switched_off);
      Group best = densest_including(mesh, included, never);
      n_around_elements += trial.n_fired(Shortcut::clusters);
      return best.elements;
    };
    REQUIRE(around(std::nullopt) == around(Shortcut::clusters));
    const ShortcutTrial trial;
    Trace trace;
    REQUIRE(densest_subset(mesh, {}, never, &trace).elements == expected.elements);
    REQUIRE(trace.back().low == expected.density());
    REQUIRE(trace.back().high == expected.density());
    REQUIRE(trace.back().n_chosen == expected.elements.size());
    n_for_subsets += trial.n_fired(Shortcut::clusters);
  }
  CHECK(n_for_subsets > 15);
  CHECK(n_around_elements > 15);
}

TEST_CASE("bands give just the pieces that cuts alone give") {
  Interrupt never;
  for (Index seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index n_elements = 300 + random.below(300);
    std::vector<std::vector<Index>> sets(100 + 12 * seed);
    for (auto& members : sets) {
      members.push_back(random.below(2));
      for (Index left = 1 + random.below(5); left > 0; --left)
        members.push_back(random.below(1 + random.below(n_elements)));
    }
    SetSystem system = system_of(sets, n_elements);
    for (Index set = 0; seed % 3 > 0 && set < system.n_sets(); ++set)
      system.weight.values.push_back(random.amount(seed % 3 - 1));
    check_fires(Shortcut::bands, [&] {
      const auto pieces = density::pieces_of(
          density::restricted<std::int64_t>(system, Flags(n_elements, 1), never), 1, never);
      Array<std::pair<std::int64_t, std::int64_t>> totals;
      for (const auto& [weight, cost] : pieces.totals) totals.emplace_back(weight, cost);
      return std::pair(pieces.piece_of, totals);
    });
  }
}

}  // namespace
}  // namespace test
