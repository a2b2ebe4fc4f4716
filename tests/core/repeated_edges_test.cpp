#include "core/density/repeated_edges.hpp"

#include <doctest/doctest.h>

#include <map>
#include <set>

#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

/// The ends of each edge, and its weight.
std::pair<Array<Index>, Array<Index>> random_edges(Random& random, Index n_vertices, bool has_reverses) {
  Array<Index> ends;
  Array<Index> weights;
  for (Index count = random.below(8); count > 0; --count) {
    const Index source = random.below(n_vertices);
    const Index target = random.below(n_vertices);
    const Index weight = random.below(2);
    ends.insert(ends.end(), {source, target});
    weights.push_back(weight);
    if (!has_reverses) continue;
    ends.insert(ends.end(), {target, source});
    weights.push_back(random.one_in(9) ? 2 : weight);
  }
  return {ends, weights};
}

TEST_CASE("parallel and mirrored edges are those that a map of pairs finds") {
  Interrupt never;
  int n_mirrored = 0;
  for (Index seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index n_vertices = 1 + random.below(6);
    Array<Index> ends;
    Array<Index> weights;
    std::tie(ends, weights) = random_edges(random, n_vertices, seed % 2 != 0);

    Flags firsts;
    Index first_repeat = no_index;
    std::set<std::pair<Index, Index>> seen;
    std::map<std::array<Index, 3>, int> count_of;
    for (Index edge = 0; edge < weights.size(); ++edge) {
      const Index source = ends[2 * std::size_t{edge}];
      const Index target = ends[2 * std::size_t{edge} + 1];
      firsts.push_back(seen.contains({source, target}) || seen.contains({target, source}) ? 0 : 1);
      if (!seen.insert({source, target}).second) first_repeat = std::min(first_repeat, edge);
      ++count_of[{source, target, weights[edge]}];
    }
    Flags kept(weights.size(), 1);
    REQUIRE(density::unflag_parallel_edges(ends, n_vertices, kept, never) == first_repeat);
    REQUIRE(kept == firsts);

    bool is_mirrored = true;
    int n_halved = 0;
    for (const auto& [edge, count] : std::map(count_of)) {
      is_mirrored = is_mirrored && count_of[{edge[1], edge[0], edge[2]}] == count;
      n_halved += edge[0] <= edge[1] ? count : 0;
    }
    kept.assign(weights.size(), 1);
    density::unflag_mirror_edges(
        ends, n_vertices, [&](Index a, Index b) { return weights[a] < weights[b]; }, kept, never);
    REQUIRE(std::ranges::count(kept, 1) == (is_mirrored ? n_halved : std::ssize(weights)));
    n_mirrored += is_mirrored && n_halved < std::ssize(weights) ? 1 : 0;
  }
  CHECK(n_mirrored > 500);
}

}  // namespace
}  // namespace test
