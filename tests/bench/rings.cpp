// Rings with camouflage, planted one at a time in two-sided graphs. The rivals have the weights of Fraudar
// (Hooi and others, KDD 2016), once with its greedy peeling and once solved exactly.
#include <queue>
#include <set>

#include "core/density/blocks.hpp"
#include "core/density/discount.hpp"
#include "tests/bench/maker.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"

namespace bench {
namespace {

using densest::Index;
using densest::SetSystem;
using Vertices = densest::Array<Index>;

constexpr std::size_t n_blocks = 3;

struct Ring {
  Index n_users;
  Index n_items;
  double fullness;
};
constexpr std::array<Ring, 6> rings = {
    {{20, 20, 0.9}, {30, 30, 0.6}, {50, 20, 0.5}, {100, 30, 0.3}, {60, 60, 0.3}, {200, 50, 0.2}}};

/// The sets of `real` are users, and its elements are items. The ring has the last users and the first items.
/// For each of its edges, its user also gets one to a real item, drawn by popularity.
struct PlantedGraph {
  PlantedGraph(const SetSystem& real, const Ring& ring, Maker& maker)
      : n_sources(real.n_sets() + ring.n_users),
        first_of_ring(real.n_sets()),
        end_of_ring(n_sources + ring.n_items) {
    graph.n_elements = end_of_ring + real.n_elements;
    for (Index user = 0; user < real.n_sets(); ++user) {
      for (const Index item : real.members(user)) link(user, end_of_ring + item);
    }
    for (Index user = first_of_ring; user < n_sources; ++user) {
      std::set<Index> camouflage;
      for (Index item = n_sources; item < end_of_ring; ++item) {
        if (maker.unit() >= ring.fullness) continue;
        link(user, item);
        camouflage.insert(real.member[maker.below(real.member.size())]);
      }
      for (const Index item : camouflage) link(user, end_of_ring + item);
    }
  }

  void link(Index user, Index item) {
    graph.member.insert(graph.member.end(), {user, item});
    graph.start.push_back(densest::size_of(graph.member));
  }

  /// Whether its F1 score against the ring is at least 0.9.
  [[nodiscard]] bool is_the_ring(const Vertices& block) const {
    const auto n_right = std::ranges::count_if(
        block, [&](Index vertex) { return vertex >= first_of_ring && vertex < end_of_ring; });
    return 20 * static_cast<std::size_t>(n_right) >= 9 * (block.size() + end_of_ring - first_of_ring);
  }

  SetSystem graph;
  Index n_sources;
  Index first_of_ring;
  Index end_of_ring;
};

SetSystem with_fraudars_weights(SetSystem graph) {
  std::vector<int> degree(graph.n_elements);
  for (const Index end : graph.member) ++degree[end];
  for (Index edge = 0; edge < graph.n_sets(); ++edge)
    graph.weight.values.push_back(std::llround(1e6 / std::log(degree[graph.members(edge)[1]] + 5)));
  return graph;
}

/// Removes the vertex of least degree again and again, and gives the densest of the graphs on the way.
Vertices peel_greedily(const SetSystem& graph) {
  std::vector<std::vector<Index>> edges_at(graph.n_elements);
  std::vector<std::int64_t> degree(graph.n_elements);
  std::int64_t total = 0;
  for (Index edge = 0; edge < graph.n_sets(); ++edge) {
    total += static_cast<std::int64_t>(graph.weight[edge]);
    for (const Index end : graph.members(edge)) {
      edges_at[end].push_back(edge);
      degree[end] += static_cast<std::int64_t>(graph.weight[edge]);
    }
  }
  using Entry = std::pair<std::int64_t, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
  for (Index vertex = 0; vertex < graph.n_elements; ++vertex) heap.emplace(degree[vertex], vertex);
  std::vector<bool> is_gone(graph.n_elements);
  Vertices order;
  std::pair<double, std::ptrdiff_t> best;  // a density, and how many were gone then
  while (!heap.empty()) {
    const Index vertex = heap.top().second;
    heap.pop();
    if (is_gone[vertex]) continue;
    best = std::max(best, {static_cast<double>(total) / static_cast<double>(graph.n_elements - order.size()),
                           std::ssize(order)});
    is_gone[vertex] = true;
    order.push_back(vertex);
    total -= degree[vertex];
    for (const Index edge : edges_at[vertex]) {
      const Index other = graph.members(edge)[graph.members(edge)[0] == vertex ? 1 : 0];
      if (is_gone[other]) continue;
      degree[other] -= static_cast<std::int64_t>(graph.weight[edge]);
      heap.emplace(degree[other], other);
    }
  }
  return {order.begin() + best.second, order.end()};
}

/// As Fraudar does, it deletes the edges of each block, and weighs the rest anew.
std::vector<Vertices> fraudars_blocks(SetSystem graph) {
  densest::Interrupt never;
  std::vector<Vertices> blocks;
  while (blocks.size() < n_blocks) {
    const densest::Flags inside =
        densest::flags_of(blocks.emplace_back(peel_greedily(with_fraudars_weights(graph))), graph.n_elements);
    densest::Flags kept;
    for (Index edge = 0; edge < graph.n_sets(); ++edge)
      kept.push_back(inside[graph.members(edge)[0]] + inside[graph.members(edge)[1]] < 2 ? 1 : 0);
    keep_sets(graph, kept, never);
  }
  return blocks;
}

std::vector<Vertices> exact_blocks(SetSystem graph, Index n_sources) {
  densest::Interrupt never;
  std::vector<Vertices> blocks;
  for (densest::Block& block :
       densest_blocks(std::move(graph), n_sources, densest::BlockMeasure::sum, n_blocks, never))
    blocks.push_back(std::move(block.elements));
  return blocks;
}

/// For each of the four methods: how many rings it finds first, and how many among its blocks.
using Finds = std::array<std::array<int, 2>, 4>;

Finds find_rings(const SetSystem& real, Maker& maker) {
  densest::Interrupt never;
  Finds finds{};
  for (const Ring& ring : rings) {
    const PlantedGraph planted(real, ring, maker);
    SetSystem discounted = planted.graph;
    discount_edges(discounted, never);
    const std::array by_method = {exact_blocks(planted.graph, planted.n_sources),
                                  fraudars_blocks(planted.graph),
                                  exact_blocks(with_fraudars_weights(planted.graph), planted.n_sources),
                                  exact_blocks(std::move(discounted), planted.n_sources)};
    const auto is_the_ring = [&](const Vertices& block) { return planted.is_the_ring(block); };
    for (std::size_t method = 0; method < finds.size(); ++method) {
      finds[method][0] += is_the_ring(by_method[method][0]) ? 1 : 0;
      finds[method][1] += std::ranges::any_of(by_method[method], is_the_ring) ? 1 : 0;
    }
  }
  return finds;
}

void print_finds(const std::string& name, const Finds& finds, double time) {
  std::vector<std::string> cells = {name};
  for (const auto& [first, any] : finds)
    cells.push_back(std::to_string(first) + " (" + std::to_string(any) + ')');
  cells.push_back(fixed(time));
  print_row(cells);
}

/// Users of very different zeal rate films of very different fame.
Memberships film_ratings(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  while (maker.rows.size() < size) {
    const auto n_ratings = static_cast<std::size_t>(5 * std::pow(40, maker.unit() * maker.unit()));
    maker.add_drawn(n_ratings,
                    [&] { return static_cast<std::uint32_t>(20 * std::pow(500, maker.unit())) - 20; });
  }
  return std::move(maker.rows);
}

}  // namespace

void bench_rings(const Settings& settings) {
  print_header(
      "Of six rings, those found as the first block, and among three",
      {"input", "no weights", "Fraudar", "its weights, exactly", "the discount", "its time, in plain calls"});
  Maker maker(3);
  Finds all{};
  std::vector<double> times;
  for (const Input& input :
       real_inputs(settings, {"retail", "walmart-trips", "online-retail", "groceries", "threads-ask-ubuntu",
                              "mathoverflow-answers", "email-Eu"}) +
           made_inputs({power_law_shapes()[1], {"film ratings", film_ratings}}, 300'000)) {
    const test::Database db;
    load_variant(db, input, Variant::plain);
    const Finds finds = find_rings(system_in(db), maker);
    const std::string call = "SELECT count(*) FROM densest_blocks('t') WHERE top = 1 AND distinct_sets = 1";
    times.push_back(ratios(db, {call, call + " AND discount = 1"})[1]);
    print_finds(input.name, finds, times.back());
    for (std::size_t method = 0; method < all.size(); ++method) {
      for (const std::size_t kind : {0, 1}) all[method][kind] += finds[method][kind];
    }
  }
  print_finds("all", all, geometric_mean(times));
}

}  // namespace bench
