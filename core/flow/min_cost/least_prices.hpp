// Many prices prove that a flow is the cheapest. The least ones that are not negative do not depend on how it
// was found.
//
// Where one more unit may go from u to v at some cost, the price of u must be at least that of v less the
// cost. So u can fall by no more than v falls, plus the reduced cost of that unit. Nor can it fall below 0.
// The greatest falls are thus shortest distances, where each node begins with its own price.
//
// Bound: one search by Dijkstra.
#pragma once

#include "core/flow/min_cost/penalised_arc.hpp"
#include "core/flow/min_cost/shortest_paths.hpp"

namespace densest::flow {

/// Makes the prices of `proved`, which prove its flow, the least that do.
template <class Num>
void lower_prices(PenalisedArcs<Num> arcs, PricedFlow<Num>& proved, Interrupt& interrupt) {
  Array<Num>& price = proved.price;
  const Index n_nodes = size_of(price);
  shift_to_zero(price, interrupt);

  // Calls `visit(u, v, cost)` for each way that a unit may go. But u falls by at most its price, so a way
  // cannot hold it up if the price of v is no more than the cost.
  const auto for_each_way = [&](const auto& visit) {
    visit_in_steps(size_of(arcs), interrupt, [&](Index at) {
      const PenalisedArc<Num> arc = arcs[at];
      const Num& flow = proved.flow[at];
      if (flow < arc.most && arc.cost_of_raising(flow) < price[arc.head])
        visit(arc.tail, arc.head, arc.cost_of_raising(flow));
      if (flow > arc.least && arc.cost_of_lowering(flow) < price[arc.tail])
        visit(arc.head, arc.tail, arc.cost_of_lowering(flow));
    });
  };
  struct Way {
    Index from;
    Num reduced_cost;
  };
  // The ways are sorted by their ends. Filling the list of a node moves its place back to where it begins.
  Array<Index> first_into(std::size_t{n_nodes} + 1);
  for_each_way([&](Index /*from*/, Index to, const Num& /*cost*/) { ++first_into[to]; });
  std::inclusive_scan(first_into.begin(), first_into.end(), first_into.begin());
  Array<Way> ways;
  resize_in_steps(ways, first_into.back(), interrupt);
  Flags is_start(n_nodes);  // a price of 0 holds up another only over a way of negative cost
  for_each_way([&](Index from, Index to, const Num& cost) {
    --first_into[to];
    ways[first_into[to]] = {from, cost + price[from] - price[to]};
    if (cost < 0) is_start[to] = 1;
  });

  Dijkstra<Num> search(price, interrupt);
  visit_in_steps(n_nodes, interrupt, [&](Index node) {
    if (is_start[node] != 0) search.start_from(node);
  });
  for (Index node = search.next(); node != no_index; node = search.next()) {
    interrupt.tick(first_into[node + 1] - first_into[node] + 1);
    for (Index at = first_into[node]; at < first_into[node + 1]; ++at)
      search.relax(ways[at].from, ways[at].reduced_cost);
  }
  const Array<Num> fall = std::move(search).distances();
  visit_in_steps(n_nodes, interrupt, [&](Index node) { price[node] -= fall[node]; });
}

}  // namespace densest::flow
