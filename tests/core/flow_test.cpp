#include <doctest/doctest.h>

#include "core/flow/certificate.hpp"
#include "core/flow/flow_network.hpp"
#include "core/flow/min_cut.hpp"
#include "core/flow/residual_search.hpp"
#include "core/paper/boost_max_flow.hpp"
#include "core/paper/goldberg_rao.hpp"
#include "core/paper/push_relabel.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

using Network = flow::ResidualNetwork<std::int64_t>;
constexpr Index source = 0;
constexpr Index sink = 1;

/// Capacities span many magnitudes, which is what brings out arcs of length 0.
Network random_network(Index seed) {
  Random random(seed);
  const Index n_nodes = 2 + random.below(seed % 10 == 0 ? 400 : 30);
  const Index bits = 1 + random.below(24);
  std::vector<std::pair<Index, Index>> links;
  for (Index left = random.below(std::size_t{5} * n_nodes); left > 0; --left) {
    const Index tail = random.one_in(10) ? source : random.below(n_nodes);
    const Index head = random.one_in(10) ? sink : random.below(n_nodes);
    if (tail != head) links.emplace_back(tail, head);
  }
  Interrupt never;
  const auto for_each_link = [&](const auto& link) {
    for (const auto& [tail, head] : links) link(tail, head);
  };
  Network network = flow::lay_out<std::int64_t>(n_nodes, for_each_link, never);
  flow::ArcPlaces places(network.first);
  const auto capacity = [&]() -> std::int64_t { return random.below(2U << random.below(bits)); };
  for (const auto& [tail, head] : links) {
    const std::int64_t forward = capacity();
    flow::set_arcs(network, places, tail, head, forward, capacity());
  }
  return network;
}

/// What each node sends out, net, in the flow that turned `before` into `after`. Checks the capacities.
Array<std::int64_t> sent_by_nodes(const Network& before, const Network& after) {
  Array<std::int64_t> sent(before.n_nodes());
  bool feasible = true;
  for (Index arc = 0; arc < before.arcs.size(); ++arc) {
    const std::int64_t amount = before.arcs[arc].residual - after.arcs[arc].residual;
    feasible = feasible && after.arcs[arc].residual >= 0 &&
               after.reverse_residual(arc) == before.reverse_residual(arc) + amount;
    sent[before.tail(arc)] += amount;
  }
  REQUIRE(feasible);
  return sent;
}

struct Reference {
  std::int64_t value;
  Flags source_side;
};

Reference by_boost(Network network) {
  Interrupt never;
  const std::int64_t value = paper::boost_max_flow(network, source, sink, never);
  return {value, flow::cut_off_from(network, sink, never)};
}

TEST_CASE("each Goldberg-Rao phase halves the gap, and the last leaves Boost's maximum flow") {
  Interrupt never;
  paper::GoldbergRao<std::int64_t> solver(source, sink, never);
  for (Index seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const Network network = random_network(seed);
    const Reference expected = by_boost(network);
    auto state = solver.start(network);
    for (std::int64_t gap = solver.gap_of(state); gap > 0;) {
      const std::int64_t next = solver.refine(state, gap);
      REQUIRE(2 * next <= gap);
      REQUIRE(next == solver.gap_of(state));
      const auto sent = sent_by_nodes(network, state.network);
      REQUIRE(std::all_of(sent.begin() + 2, sent.end(), [](std::int64_t amount) { return amount == 0; }));
      REQUIRE(sent[source] + next >= expected.value);
      gap = next;
    }
    REQUIRE(sent_by_nodes(network, state.network)[source] == expected.value);
    REQUIRE(flow::cut_off_from(state.network, sink, never) == expected.source_side);
  }
  CHECK(solver.counts().special_arcs > 100);
  CHECK(solver.counts().routed_paths > 100);
}

struct Link {
  Index tail;
  Index head;
  std::int64_t forward;
  std::int64_t backward;
};

Network network_of(Index n_nodes, const std::vector<Link>& links) {
  Interrupt never;
  const auto for_each_link = [&](const auto& link) {
    for (const Link& each : links) link(each.tail, each.head);
  };
  Network network = flow::lay_out<std::int64_t>(n_nodes, for_each_link, never);
  flow::ArcPlaces places(network.first);
  for (const Link& each : links)
    flow::set_arcs(network, places, each.tail, each.head, each.forward, each.backward);
  return network;
}

// With delta 10, the arc from 3 to 2 is special. Without it, the path 0 2 3 1 alone would be a blocking flow
// of 4. That would raise the arc to 31, of length 0, and so leave the path 0 3 2 1 as short as before.
TEST_CASE(
    "a round that contracts uses special arcs, so that it pushes delta or lengthens the shortest path") {
  Interrupt never;
  paper::FlowCounts counts;
  paper::BinaryBlockingFlow<std::int64_t> rounds(source, sink, never);
  Network thin = network_of(2, {{source, sink, 1, 0}});
  REQUIRE(rounds.push(thin, {1, 0}, 10, counts) == 1);  // it falls short, so the next one contracts
  Network network =
      network_of(4, {{source, 2, 4, 0}, {source, 3, 4, 0}, {2, 3, 40, 27}, {3, sink, 4, 0}, {2, sink, 4, 0}});
  CHECK(rounds.push(network, {2, 0, 1, 1}, 10, counts) == 8);
  CHECK(flow::cut_off_from(network, sink, never)[source] == 1);
}

TEST_CASE("the checkers refuse a broken flow, a cut that is not full, and labels that skip") {
  const flow::FlowState<std::int64_t> start{network_of(3, {{0, 2, 3, 0}, {2, 1, 5, 0}}), {9, -9, 0}};
  Network network = start.network;
  CHECK_FALSE(flow::is_tight_cut(network, start.excess, {1, 0, 0}));
  CHECK(flow::are_valid_labels<false>(network, {2, 0, 1}, 3));
  CHECK_FALSE(flow::are_valid_labels<false>(network, {2, 0, 2}, 3));
  network.push(network.first[0], 3);
  CHECK(flow::is_flow_from(start, network, {6, -9, 3}));
  CHECK_FALSE(flow::is_flow_from(start, network, {6, -6, 0}));
  CHECK_FALSE(flow::is_tight_cut(network, {6, -9, 3}, {1, 0, 0}));
  network.push(network.first[0], 1);
  CHECK_FALSE(flow::is_flow_from(start, network, {5, -9, 4}));
}

TEST_CASE("the flow kernels find Boost's cut") {
  Interrupt never;
  constexpr std::int64_t plenty = std::int64_t{1} << 50U;
  for (Index seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const Network start = random_network(seed);
    const Reference expected = by_boost(start);
    for (const bool tuned : {true, false}) {
      Network network = start;
      Array<std::int64_t> excess(network.n_nodes());
      excess[source] = plenty;
      excess[sink] = -plenty;
      if (tuned) {
        REQUIRE(flow::min_cut(network, excess, never) == expected.source_side);
      } else {
        paper::PushRelabel<std::int64_t>(network, excess, never).run();
        REQUIRE(flow::cut_off_from(network, sink, never) == expected.source_side);
      }
      Array<std::int64_t> first_excess(network.n_nodes());
      first_excess[source] = plenty;
      first_excess[sink] = -plenty;
      REQUIRE(flow::is_flow_from({start, first_excess}, network, excess));
      REQUIRE(flow::is_tight_cut(network, excess, expected.source_side));
    }
  }
}

struct BoundedCase {
  struct Arc {
    Index tail;
    Index head;
    flow::Range<std::int64_t> range;
  };
  std::vector<std::int64_t> supply;
  std::vector<Arc> arcs;

  /// By Hoffman's theorem, the most that any set must send out beyond its bounds is what cannot be routed.
  [[nodiscard]] std::int64_t enumerate_unrouted() const {
    std::int64_t most = 0;
    for (Index set = 0; set < 1U << supply.size(); ++set) {
      const auto holds = [&](Index node) { return (set >> node & 1U) != 0; };
      std::int64_t stuck = 0;
      for (Index node = 0; node < supply.size(); ++node) stuck += holds(node) ? supply[node] : 0;
      for (const auto& [tail, head, range] : arcs) {
        if (holds(tail) != holds(head)) stuck += holds(tail) ? -range.upper : range.lower;
      }
      most = std::max(most, stuck);
    }
    return most;
  }

  void check_solves(flow::FlowNetwork<std::int64_t>& network) const {
    network.solve();
    Array<std::int64_t> left(supply.begin(), supply.end());
    for (Index arc = 0; arc < arcs.size(); ++arc) {
      REQUIRE(network.flow(arc) - network.room_below(arc) == arcs[arc].range.lower);
      REQUIRE(network.flow(arc) + network.room_above(arc) == arcs[arc].range.upper);
      REQUIRE(std::min(network.room_above(arc), network.room_below(arc)) >= 0);
      left[arcs[arc].tail] -= network.flow(arc);
      left[arcs[arc].head] += network.flow(arc);
    }
    REQUIRE(left == network.excess());
    REQUIRE(network.unrouted() == enumerate_unrouted());
  }
};

TEST_CASE("a flow network routes all that its bounds allow, and again after they change") {
  Interrupt never;
  for (Index seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto amount = [&] { return std::int64_t{random.below(15)} - 7; };
    const auto range = [&] {
      const std::int64_t lower = amount();
      return flow::Range<std::int64_t>{lower, lower + random.below(12)};
    };
    const Index n_nodes = 2 + seed % 6;
    BoundedCase given;
    flow::NetworkBuilder<std::int64_t> builder(n_nodes, 0, never);
    for (Index node = 0; node < n_nodes; ++node)
      builder.add_supply(node, given.supply.emplace_back(amount()));
    for (Index arc = 0; arc < seed % 13; ++arc) {
      const Index tail = random.below(n_nodes);
      given.arcs.push_back({tail, (tail + 1 + random.below(n_nodes - 1)) % n_nodes, range()});
      REQUIRE(builder.add_arc(tail, given.arcs[arc].head, given.arcs[arc].range, amount()) == arc);
    }
    flow::FlowNetwork network(std::move(builder));
    given.check_solves(network);

    for (Index arc = 0; arc < given.arcs.size(); arc += 2) {
      given.arcs[arc].range = range();
      network.set_range(arc, given.arcs[arc].range, amount());
    }
    given.check_solves(network);

    network.scale_and_widen(3, 2);
    for (std::int64_t& supply : given.supply) supply *= 3;
    for (auto& arc : given.arcs) arc.range = {3 * arc.range.lower - 2, 3 * arc.range.upper + 2};
    given.check_solves(network);
  }
}

TEST_CASE("the tuned kernel agrees with push-relabel on long strips, where it restarts and turns") {
  Interrupt never;
  for (Index seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    constexpr Index n_nodes = 9000;
    const Index width = 2 + seed % 3;
    const auto for_each_link = [&](const auto& link) {
      for (Index node = width; node < n_nodes; ++node) {
        link(node - width, node);
        if (node % width > 0) link(node - 1, node);
      }
    };
    Random random(seed);
    Network start = flow::lay_out<std::int64_t>(n_nodes, for_each_link, never);
    flow::ArcPlaces places(start.first);
    const std::int64_t least = 5 << seed % 5;
    for_each_link([&](Index tail, Index head) {
      flow::set_arcs<std::int64_t>(start, places, tail, head, least + random.below(5), least);
    });
    Array<std::int64_t> first_excess(n_nodes);
    for (auto& amount : first_excess) {
      amount = seed % 2 == 0 ? std::int64_t{random.below(17)} - 8 : (random.one_in(200) ? -199 : 1);
    }

    Network reference = start;
    Array<std::int64_t> left = first_excess;
    paper::PushRelabel<std::int64_t>(reference, left, never).run();
    Network network = start;
    Array<std::int64_t> excess = first_excess;
    REQUIRE(flow::min_cut(network, excess, never) ==
            flow::cut_off_from(reference, [&](Index node) { return left[node] < 0; }, never));
    REQUIRE(flow::is_flow_from({start, first_excess}, network, excess));
  }
}

}  // namespace
}  // namespace test
