#include "core/density/blocks.hpp"

#include <doctest/doctest.h>

#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

struct Edge {
  Index source;
  Index target;
  Int128 weight;
};

/// In the order of preference: the measure or its square, the weight, minus the first source, and the number
/// of sources.
using Rank = std::tuple<Ratio, Wide, int, int>;

bool is_connected(const std::vector<Edge>& edges, const Array<Index>& elements, Index n_elements) {
  const Flags inside = flags_of(elements, n_elements);
  Flags reached = flags_of({elements[0]}, n_elements);
  for (std::size_t pass = 0; pass < elements.size(); ++pass) {
    for (const Edge& edge : edges) {
      const bool extends = reached[edge.source] != reached[edge.target];
      if (!extends || inside[edge.source] == 0 || inside[edge.target] == 0) continue;
      reached[edge.source] = 1;
      reached[edge.target] = 1;
    }
  }
  return reached == inside;
}

/// For any sources, the best targets of each number are those that they weigh most on.
std::pair<Rank, Array<Index>> enumerate_block(const std::vector<Edge>& edges, Index n_sources,
                                              Index n_elements, BlockMeasure measure) {
  std::pair<Rank, Array<Index>> best;
  for (Mask mask = 1; mask < 1U << n_sources; ++mask) {
    std::vector<Int128> into(n_elements);
    for (const Edge& edge : edges) into[edge.target] += edge.weight * (mask >> edge.source & 1U);
    Array<Index> order = ids_below(n_elements);
    std::ranges::sort(order, std::greater(), [&](Index element) { return into[element]; });
    Array<Index> elements = ids_below(n_sources);
    std::erase_if(elements, [&](Index source) { return (mask >> source & 1U) == 0; });
    const int size = std::popcount(mask);
    Wide weight = 0;
    for (Index count = 1; into[order[count - 1]] > 0; ++count) {
      weight += widen(into[order[count - 1]]);
      elements.push_back(order[count - 1]);
      const Rank rank{
          measure == BlockMeasure::sum ? Ratio{weight, size + count} : Ratio{weight * weight, size * count},
          weight, -std::countr_zero(mask), size};
      if (best.first < rank && is_connected(edges, elements, n_elements)) best = {rank, elements};
    }
  }
  std::ranges::sort(best.second);
  return best;
}

SetSystem graph_of(const std::vector<Edge>& edges, Index n_elements, bool has_weights) {
  SetSystem graph;
  graph.n_elements = n_elements;
  for (const Edge& edge : edges) {
    graph.member.insert(graph.member.end(), {edge.source, edge.target});
    graph.start.push_back(size_of(graph.member));
    if (has_weights) graph.weight.values.push_back(edge.weight);
  }
  return graph;
}

void check_blocks(std::vector<Edge> edges, Index n_sources, const SetSystem& graph, BlockMeasure measure) {
  constexpr std::size_t top = 3;
  Interrupt never;
  const Array<Block> blocks = densest_blocks(graph, n_sources, measure, top, never);
  for (const Block& block : blocks) {
    const auto [rank, elements] = enumerate_block(edges, n_sources, graph.n_elements, measure);
    REQUIRE((block.elements == elements && block.weight == std::get<1>(rank)));
    REQUIRE(std::cmp_equal(block.n_sources, std::get<3>(rank)));
    const Flags inside = flags_of(elements, graph.n_elements);
    REQUIRE(block.n_sets ==
            std::erase_if(edges, [&](Edge edge) { return inside[edge.source] & inside[edge.target]; }));
  }
  REQUIRE((blocks.size() == top || edges.empty()));
}

TEST_CASE("blocks are what enumeration finds, ties included") {
  for (Index seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index n_sources = 1 + seed % 7;
    const Index n_targets = 1 + random.below(seed % 3 == 0 ? 40 : 7);
    const Index kind = random.below(8);
    std::vector<Edge> edges;
    for (Index count = 1 + random.below(std::size_t{2} * (n_sources + n_targets)); count > 0; --count)
      edges.push_back(
          {random.below(n_sources), n_sources + random.below(n_targets), kind < 4 ? random.amount(kind) : 1});
    const SetSystem graph = graph_of(edges, n_sources + n_targets, kind < 4);
    check_blocks(edges, n_sources, graph, BlockMeasure::geometric);
    if (seed % 2 == 0) check_blocks(edges, n_sources, graph, BlockMeasure::sum);
  }
}

TEST_CASE("many blocks at once are those that come one by one") {
  Interrupt never;
  int n_long = 0;
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    constexpr Index n_sources = 60;
    const auto measure = seed % 2 == 0 ? BlockMeasure::sum : BlockMeasure::geometric;
    std::vector<Edge> edges;
    for (Index count = 60 + seed; count > 0; --count) {
      const Int128 weight =
          seed % 3 == 0 ? random.amount(1) : Int128{1} << random.below(30);  // the second ties often
      edges.push_back(
          {random.below(random.one_in(4) ? 2 : n_sources), n_sources + random.below(n_sources), weight});
    }
    const Array<Block> blocks =
        densest_blocks(graph_of(edges, 2 * n_sources, true), n_sources, measure, SIZE_MAX, never);
    for (const Block& block : blocks) {
      const Block alone =
          densest_blocks(graph_of(edges, 2 * n_sources, true), n_sources, measure, 1, never).at(0);
      REQUIRE((block.elements == alone.elements && block.weight == alone.weight && block.cost == alone.cost));
      REQUIRE((block.n_sources == alone.n_sources && block.n_sets == alone.n_sets));
      const Flags inside = flags_of(block.elements, 2 * n_sources);
      std::erase_if(edges, [&](Edge edge) { return inside[edge.source] & inside[edge.target]; });
    }
    REQUIRE(edges.empty());
    n_long += blocks.size() > 20 ? 1 : 0;
  }
  CHECK(n_long > 40);
}

}  // namespace
}  // namespace test
