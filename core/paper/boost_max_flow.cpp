#include "core/paper/boost_max_flow.hpp"

#include <boost/graph/push_relabel_max_flow.hpp>

#include "core/flow/boost_graph.hpp"
#include "core/support/number.hpp"

namespace densest::paper {

// Boost needs a reverse of capacity 0 for every arc. So each arc of `network` that has capacity becomes an
// arc of the graph at its tail, and a twin of capacity 0 at its head.
template <class Num>
Num boost_max_flow(flow::ResidualNetwork<Num>& network, Index source, Index sink, Interrupt& interrupt) {
  struct Slot {
    Index arc;  ///< of `network`, with the same tail and head
    bool is_twin;
  };
  Array<Slot> slots;
  Array<std::size_t> place_of_arc;
  Array<std::size_t> place_of_twin;
  slots.reserve(2 * network.arcs.size());
  resize_in_steps(place_of_arc, network.arcs.size(), interrupt);
  resize_in_steps(place_of_twin, network.arcs.size(), interrupt);
  for (Index arc = 0; arc < network.arcs.size(); ++arc) {
    interrupt.tick();
    if (network.arcs[arc].residual > 0) {
      place_of_arc[arc] = slots.size();
      slots.push_back({arc, false});
    }
    if (network.reverse_residual(arc) > 0) {
      place_of_twin[network.arcs[arc].reverse] = slots.size();
      slots.push_back({arc, true});
    }
  }

  Array<Num> capacity;
  Array<Num> residual;
  Array<flow::BoostArc> reverse;
  capacity.reserve(slots.size());
  reverse.reserve(slots.size());
  resize_in_steps(residual, slots.size(), interrupt);
  for (const Slot& slot : slots) {
    interrupt.tick();
    const flow::ResidualArc<Num>& arc = network.arcs[slot.arc];
    capacity.push_back(slot.is_twin ? Num(0) : arc.residual);
    reverse.emplace_back(arc.head, slot.is_twin ? place_of_arc[arc.reverse] : place_of_twin[slot.arc]);
  }
  const auto ends_of = [&](std::size_t place) {
    return std::pair(network.tail(slots[place].arc), network.arcs[slots[place].arc].head);
  };
  flow::BoostGraph graph = flow::boost_graph(network.n_nodes(), slots.size(), ends_of, interrupt);

  const auto map_of = [&](auto& values) {
    return flow::ticking_map<flow::BoostArc>(
        [data = values.data()](const flow::BoostArc& arc) -> auto& { return data[arc.idx]; }, interrupt);
  };
  Num value = boost::push_relabel_max_flow(graph, source, sink, map_of(capacity), map_of(residual),
                                           map_of(reverse), get(boost::vertex_index, graph));
  for (std::size_t place = 0; place < slots.size(); ++place) {
    interrupt.tick();
    if (!slots[place].is_twin) network.push(slots[place].arc, capacity[place] - residual[place]);
  }
  return value;
}

template std::int64_t boost_max_flow(flow::ResidualNetwork<std::int64_t>&, Index, Index, Interrupt&);
template Int128 boost_max_flow(flow::ResidualNetwork<Int128>&, Index, Index, Interrupt&);
template Wide boost_max_flow(flow::ResidualNetwork<Wide>&, Index, Index, Interrupt&);

}  // namespace densest::paper
