#include "tests/bench/min_cost_baselines.hpp"

#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include "tests/bench/measure.hpp"

namespace bench {
namespace {

using Graph = lemon::StaticDigraph;

struct Piece {
  BoundedArc arc;
  std::int64_t cost;
};

/// An arc is a free piece between its bounds, and a paid piece beyond each.
std::vector<Piece> pieces_of(const SupplyNetwork& network) {
  std::int64_t plenty = 1;
  for (const std::int64_t supply : network.supply) plenty += std::max<std::int64_t>(supply, 0);
  for (const BoundedArc& arc : network.arcs)
    plenty += std::abs(std::clamp<std::int64_t>(0, arc.lower, arc.upper));
  std::vector<Piece> pieces;
  for (const auto& [source, target, lower, upper] : network.arcs) {
    if (lower < 0 && upper > 0) {  // from no flow, LEMON is far quicker than from the lower bounds
      pieces.push_back({{source, target, 0, upper}, 0});
      pieces.push_back({{target, source, 0, -lower}, 0});
    } else {
      pieces.push_back({{source, target, lower, std::min(upper, lower + plenty)}, 0});
    }
    pieces.push_back({{source, target, 0, plenty}, 1});
    if (lower != 0) pieces.push_back({{target, source, 0, lower > 0 ? lower : plenty}, 1});
  }
  return pieces;
}

template <class Solver>
std::int64_t least_cost(const PricedNetwork& network) {
  std::vector<Piece> pieces;
  pieces.reserve(network.arcs.size());
  for (std::size_t at = 0; at < network.arcs.size(); ++at)
    pieces.push_back({network.arcs[at], network.cost[at]});
  std::sort(pieces.begin(), pieces.end(),
            [](const Piece& a, const Piece& b) { return a.arc.source < b.arc.source; });
  std::vector<std::pair<int, int>> ends;
  ends.reserve(pieces.size());
  for (const Piece& piece : pieces) ends.emplace_back(piece.arc.source, piece.arc.target);
  Graph graph;
  graph.build(static_cast<int>(network.supply.size()), ends.begin(), ends.end());
  Graph::ArcMap<std::int64_t> lower(graph);
  Graph::ArcMap<std::int64_t> upper(graph);
  Graph::ArcMap<std::int64_t> cost(graph);
  for (int at = 0; at < graph.arcNum(); ++at) {
    lower[Graph::arc(at)] = pieces[at].arc.lower;
    upper[Graph::arc(at)] = pieces[at].arc.upper;
    cost[Graph::arc(at)] = pieces[at].cost;
  }
  Graph::NodeMap<std::int64_t> supply(graph);
  for (int node = 0; node < graph.nodeNum(); ++node) supply[Graph::node(node)] = network.supply[node];
  Solver solver(graph);
  require(solver.lowerMap(lower).upperMap(upper).costMap(cost).supplyMap(supply).run() == Solver::OPTIMAL,
          "LEMON's flow");
  return solver.totalCost();
}

}  // namespace

PricedNetwork repair_as_priced(const SupplyNetwork& network) {
  PricedNetwork priced;
  priced.supply = network.supply;
  for (const Piece& piece : pieces_of(network)) {
    priced.arcs.push_back(piece.arc);
    priced.cost.push_back(piece.cost);
  }
  return priced;
}

std::int64_t baseline_least_cost(const PricedNetwork& network, MinCostMethod method) {
  return method == MinCostMethod::network_simplex
             ? least_cost<lemon::NetworkSimplex<Graph, std::int64_t>>(network)
             : least_cost<lemon::CostScaling<Graph, std::int64_t>>(network);
}

}  // namespace bench
