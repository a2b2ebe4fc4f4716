// Who goes short, if every bound holds.
//
// Problem: deliver as much as possible. Serve each priority as far as the earlier ones allow. Within one
// priority, make the fractions served lexicographically greatest, from the least.
//
// Think of a water line that rises. At a given line, the priorities before one are served in full, that one
// gets the same fraction at each node, and the later ones get nothing. Ideally all nodes would stand at one
// line, and only bounds can part them.
//
// 1. Ask for every demand in full, and take a minimum cut. The nodes on its source side are served in full.
//    Each connected part of its sink side uses all the flow that it can get.
// 2. For such a part, find the line at which its nodes would ask for just that total, and cut again. If all
//    can be routed, the part stands at that line. If not, the sink side stands below it, and the source side
//    at or above it. Treat the connected parts of each side in the same way.
//
// Invariant: the arcs across each cut are at their bounds in every answer. So their flows can be fixed, and
// the two sides are independent. A fixed flow is a bound, so all amounts stay whole.
//
// Bound: a cut for each part. The parts of one depth do not overlap, and the depth is at most the number of
// different lines in the answer.
//
// Source: Megiddo, "Optimal flows in networks with multiple sources and sinks", Math. Programming 7, 1974;
// and Fujishige, "Lexicographically optimal base of a polymatroid", Math. Oper. Res. 5(2), 1980.
#include <cmath>

#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/hard_cut.hpp"
#include "core/mean_cut/planning/remainders.hpp"
#include "core/mean_cut/planning/subnetwork.hpp"
#include "core/mean_cut/planning/supply_limits.hpp"
#include "core/mean_cut/slack.hpp"
#include "core/support/conversions.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {
namespace {

/// `Amount` holds the sum of all supplies, demands and starting flows.
template <class Amount>
class Rationing {
 public:
  Rationing(const BoundedNetwork& network, const Array<Index>& priority, Interrupt& interrupt)
      : network_(network),
        priority_(priority),
        interrupt_(interrupt),
        spare_(spare_at_start<Amount>(network, interrupt)),
        demand_of_priority_(priority.empty() ? 1 : std::ranges::max(priority) + std::size_t{1}),
        piece_of_(network.n_nodes(), fully_served) {
    visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { spare_[node] += demand(node); });
  }

  Shortage run(const Wide& unit, const Precedes& precedes) && {
    Subnetwork whole = whole_of(network_, interrupt_);
    visit_in_steps(size_of(whole.links), interrupt_, [&](Index at) { whole.links[at].flow = 0; });
    divide(std::move(whole), in_full);
    if (!waiting_.empty() && unit != 1) forgive_remainders(unit, precedes);
    while (!waiting_.empty()) {
      Subnetwork part = std::move(waiting_.back());
      waiting_.pop_back();
      const WaterLine line = line_of(part);
      if (part.nodes.size() == 1) {
        settle(part, line);
      } else {
        divide(std::move(part), line);
      }
    }
    return ranked();
  }

 private:
  static constexpr Index fully_served = 0;
  /// Flows are at least this many times finer than the input, so that one cut's flow is a good start for the
  /// next.
  static constexpr int fineness = 1 << 12;

  struct Fraction {
    Amount delivered = 0;
    Amount demand = 0;
  };

  /// Earlier priorities are served in full, and later ones not at all.
  struct WaterLine {
    Index priority;
    Fraction fraction;

    [[nodiscard]] bool is_above_all() const { return priority == no_index; }
  };
  static inline const WaterLine in_full = {no_index, {1, 1}};

  [[nodiscard]] Amount demand(Index node) const { return convert<Amount>(network_.demand_at(node)); }
  [[nodiscard]] Index priority_of(Index node) const { return priority_.empty() ? 0 : priority_[node]; }

  /// The line at which the nodes of `part` ask for just what it has. It must have a demand.
  WaterLine line_of(const Subnetwork& part) {
    Amount left = 0;
    Array<Index> priorities;
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) {
      const Index node = part.nodes[at];
      left += spare_[node];
      if (demand(node) == 0) return;
      Amount& total = demand_of_priority_[priority_of(node)];
      if (total == 0) push_in_steps(priorities, priority_of(node), interrupt_);
      total += demand(node);
    });
    sort_in_steps(priorities, std::less(), interrupt_);
    WaterLine line = in_full;
    visit_in_steps(size_of(priorities), interrupt_, [&](Index at) {
      const Amount wanted = std::exchange(demand_of_priority_[priorities[at]], 0);
      if (left >= 0) line = {priorities[at], {left, wanted}};
      left -= wanted;
    });
    return line;
  }

  /// Records that all of `part` stands at `line`.
  void settle(const Subnetwork& part, const WaterLine& line) {
    const Index at_the_line = size_of(pieces_);
    const Index unserved = at_the_line + 1;
    push_in_steps(pieces_, line.fraction, interrupt_);
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) {
      const Index node = part.nodes[at];
      if (demand(node) == 0 || priority_of(node) < line.priority) return;
      piece_of_[node] = priority_of(node) == line.priority ? at_the_line : unserved;
      if (piece_of_[node] == pieces_.size()) push_in_steps(pieces_, {0, 1}, interrupt_);
    });
  }

  void divide(Subnetwork part, const WaterLine& line) {
    const bool is_first = line.is_above_all();
    Amount volume = 1;
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) {
      volume += std::max<Amount>(spare_[part.nodes[at]], 0) + demand(part.nodes[at]);
    });
    Ratio asked = Ratio{widen(line.fraction.delivered), widen(line.fraction.demand)}.reduced();
    const Wide finer = is_first ? 1 : fineness / asked.denominator + 1;
    asked = {asked.numerator * finer, asked.denominator * finer};
    // The carried flow adds to the excesses, by no more than its own volume.
    double carried = 0;
    visit_in_steps(size_of(part.links), interrupt_,
                   [&](Index at) { carried += std::abs(part.links[at].flow) + 1; });
    const Wide bound = 4 * (widen(volume) + Wide(BigInt(std::ceil(carried)))) * asked.denominator;
    const Flags source_side = with_number_type(
        bound, [&]<class Num>() { return cut<Num>(part, line.priority, asked, convert<Num>(volume)); });
    if (!is_first && std::ranges::count(source_side, 0) == 0) return settle(part, line);
    separate(part, source_side, volume, is_first);
  }

  /// Flags the nodes that stand at or above the line at which `priority` gets the fraction `asked`. No set
  /// lacks `volume`, so more slack than that is cut down to it.
  template <class Num>
  Flags cut(Subnetwork& part, Index priority, const Ratio& asked, const Num& volume) {
    const Num scale = convert<Num>(asked.denominator);
    const Num share = convert<Num>(asked.numerator);
    const auto real_scale = static_cast<double>(scale);
    flow::NetworkBuilder<Num> builder(size_of(part.nodes), part.links.size(), interrupt_);
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) {
      const Index node = part.nodes[at];
      const Num its_share = priority_of(node) < priority ? scale : priority_of(node) == priority ? share : 0;
      builder.add_supply(at, convert<Num>(spare_[node]) * scale - its_share * convert<Num>(demand(node)));
    });
    for (const auto& link : part.links) {
      const flow::Range<Num> range = slack_of(network_.bounds[link.arc], volume).range(scale);
      builder.add_arc(link.source, link.target, range, static_cast<Num>(link.flow * real_scale));
    }
    flow::FlowNetwork<Num> flows(std::move(builder));
    flows.solve();
    visit_in_steps(size_of(part.links), interrupt_, [&](Index link) {
      part.links[link].flow = static_cast<double>(flows.flow(link)) / real_scale;
    });
    return flows.source_side();
  }

  /// Fixes the arcs across the cut at their bounds, and queues the parts that have more to decide.
  void separate(const Subnetwork& part, const Flags& source_side, const Amount& volume, bool is_first) {
    for (const auto& link : part.links) {
      interrupt_.tick();
      if (source_side[link.source] == source_side[link.target]) continue;
      const auto slack = slack_of(network_.bounds[link.arc], volume);
      const Amount flow = source_side[link.source] != 0 ? slack.ahead : Amount(-slack.back);
      spare_[part.nodes[link.source]] -= flow;
      spare_[part.nodes[link.target]] += flow;
    }
    const Parts parts = part.parts(
        [&](Index at) { return source_side[part.links[at].source] == source_side[part.links[at].target]; },
        interrupt_);
    Flags has_demand(parts.count);
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) {
      if (network_.demand_at(part.nodes[at]) > 0 && (!is_first || source_side[at] == 0))
        has_demand[parts.part_of[at]] = 1;
    });
    for (Subnetwork& piece : split(part, parts, has_demand, interrupt_)) {
      interrupt_.tick();
      waiting_.push_back(std::move(piece));
    }
  }

  /// Where supplies miss demands by a remainder of rounding, a connected part lacks at least that. If it
  /// lacks no more, then nothing but the rounding holds it back. A real shortage is left as it is, and so
  /// stays exact.
  void forgive_remainders(const Wide& unit, const Precedes& precedes) {
    const Remainders remainders = remainders_of(network_, unit, precedes, interrupt_);
    Array<Amount> real_lack(remainders.parts.count);
    visit_in_steps(remainders.parts.count, interrupt_, [&](Index part) {
      real_lack[part] = -convert<Amount>(std::max<Int128>(remainders.forgiven[part], 0));
    });
    const auto lack_around = [&](const Subnetwork& piece) -> Amount& {
      return real_lack[remainders.parts.part_of[piece.nodes[0]]];
    };
    for (const Subnetwork& piece : waiting_) {
      visit_in_steps(size_of(piece.nodes), interrupt_, [&](Index at) {
        lack_around(piece) += demand(piece.nodes[at]) - spare_[piece.nodes[at]];
      });
    }
    std::erase_if(waiting_, [&](const Subnetwork& piece) { return lack_around(piece) == 0; });
  }

  Shortage ranked() {
    const auto is_less = [&](Index a, Index b) {
      using Product = std::conditional_t<std::is_same_v<Amount, std::int64_t>, Int128, Int320>;
      return convert<Product>(pieces_[a].delivered) * convert<Product>(pieces_[b].demand) <
             convert<Product>(pieces_[b].delivered) * convert<Product>(pieces_[a].demand);
    };
    Array<Index> order = ids_below(size_of(pieces_));
    sort_in_steps(order, is_less, interrupt_);
    Shortage result;
    Array<Index> level_of_piece(pieces_.size());
    visit_in_steps(size_of(order), interrupt_, [&](Index at) {
      const Fraction& piece = pieces_[order[at]];
      if (at == 0 || is_less(order[at - 1], order[at]))
        push_in_steps(result.served, {widen(piece.delivered), widen(piece.demand)}, interrupt_);
      level_of_piece[order[at]] = size_of(result.served) - 1;
    });
    visit_in_steps(network_.n_nodes(), interrupt_, [&](Index node) {
      piece_of_[node] = network_.demand_at(node) > 0 ? level_of_piece[piece_of_[node]] : no_index;
    });
    result.level_of = std::move(piece_of_);
    return result;
  }

  const BoundedNetwork& network_;
  const Array<Index>& priority_;
  Interrupt& interrupt_;
  Array<Amount> spare_;  ///< of each node: its supply and its fixed inflow, with its own demand left out
  Array<Amount> demand_of_priority_;  ///< room for line_of, which leaves it all 0
  Array<Subnetwork> waiting_;
  Array<Fraction> pieces_ = {{1, 1}};
  Array<Index> piece_of_;
};

}  // namespace

}  // namespace densest::mean_cut

namespace densest {

Shortage flow_shortage(const BoundedNetwork& given, const Wide& whole, const Precedes& precedes,
                       Interrupt& interrupt, const Array<Index>& priority) {
  using namespace mean_cut;
  require_room_for_forced_flows(given, precedes, interrupt);
  const std::optional<BoundedNetwork> finite = with_finite_supplies(given, interrupt);
  const BoundedNetwork& network = finite ? *finite : given;
  // A cut fixes no more flow than there was to move, so the spare amounts of a part never total more than at
  // first.
  const Wide bound = 8 * (most_lacking(network, interrupt) + total_demand(network, interrupt) + 1);
  return holds<std::int64_t>(bound)
             ? Rationing<std::int64_t>(network, priority, interrupt).run(whole, precedes)
             : Rationing<Int320>(network, priority, interrupt).run(whole, precedes);
}

}  // namespace densest
