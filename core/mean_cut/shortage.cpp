// Who goes short, if every bound holds. A supply is the most that a node gives, and a demand the most that it
// takes.
//
// Problem: deliver as much as possible, so that the fractions served, from the least, are lexicographically
// greatest.
//
// Invariant: let every node of a part ask for one fraction of its demand. The least set that lacks most then
// holds just the nodes that get less than that, and all arcs around it are at their bounds in every answer.
// So the two sides are independent. The first cut is at 1, and each later one at the part's own average; a
// part that does not split gets that. Fixed flows are bounds, so amounts stay whole.
//
// Bound: a cut for each part. The parts of one depth do not overlap, and the depth is at most the number of
// levels.
//
// Source: Megiddo, "Optimal flows in networks with multiple sources and sinks", Math. Programming 7, 1974;
// and Fujishige, "Lexicographically optimal base of a polymatroid", Math. Oper. Res. 5(2), 1980.
#include <cmath>

#include "core/mean_cut/hard_cut.hpp"
#include "core/mean_cut/machinery/remainders.hpp"
#include "core/mean_cut/machinery/slack.hpp"
#include "core/mean_cut/machinery/subnetwork.hpp"
#include "core/mean_cut/planning.hpp"
#include "core/support/conversions.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {
namespace {

/// `Amount` holds the sum of all supplies, demands and starting flows.
template <class Amount>
class Rationing {
 public:
  Rationing(const BoundedNetwork& network, Interrupt& interrupt)
      : network_(network),
        interrupt_(interrupt),
        spare_(spare_at_start<Amount>(network, interrupt)),
        piece_of_(network.n_nodes(), fully_served) {
    visit_in_steps(network.n_nodes(), interrupt, [&](Index node) { spare_[node] += demand(node); });
  }

  Shortage run(const Wide& unit, const Precedes& precedes) && {
    Subnetwork whole = whole_of(network_, interrupt_);
    visit_in_steps(size_of(whole.links), interrupt_, [&](Index at) { whole.links[at].flow = 0; });
    divide(std::move(whole), true);
    while (!waiting_.empty()) {
      Subnetwork part = std::move(waiting_.back());
      waiting_.pop_back();
      divide(std::move(part), false);
    }
    const bool any_short = pieces_.size() > 1;
    if (any_short && unit != 1) forgive_remainders(unit, precedes);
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

  [[nodiscard]] Amount demand(Index node) const {
    return convert<Amount>(std::max<Int128>(-network_.supply[node], 0));
  }

  void divide(Subnetwork part, bool is_first) {
    Fraction average;
    Amount volume = 1;
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) {
      const Amount& spare = spare_[part.nodes[at]];
      average.delivered += spare;
      average.demand += demand(part.nodes[at]);
      volume += std::max<Amount>(spare, 0);
    });
    volume += average.demand;
    Ratio asked = is_first ? Ratio{1, 1} : Ratio{widen(average.delivered), widen(average.demand)}.reduced();
    const Wide finer = is_first ? 1 : fineness / asked.denominator + 1;
    asked = {asked.numerator * finer, asked.denominator * finer};
    // The carried flow adds to the excesses, by no more than its own volume.
    double carried = 0;
    visit_in_steps(size_of(part.links), interrupt_,
                   [&](Index at) { carried += std::abs(part.links[at].flow) + 1; });
    const Wide bound = 4 * (widen(volume) + Wide(BigInt(std::ceil(carried)))) * asked.denominator;
    const Flags source_side =
        with_number_type(bound, [&]<class Num>() { return cut<Num>(part, asked, convert<Num>(volume)); });
    if (!is_first && std::ranges::count(source_side, 0) == 0) {
      visit_in_steps(size_of(part.nodes), interrupt_,
                     [&](Index at) { piece_of_[part.nodes[at]] = size_of(pieces_); });
      return push_in_steps(pieces_, average, interrupt_);
    }
    separate(part, source_side, volume, is_first);
  }

  /// Flags the nodes that get `asked` or more. No set lacks `volume`, so more slack than that is cut down to
  /// it.
  template <class Num>
  Flags cut(Subnetwork& part, const Ratio& asked, const Num& volume) {
    const Num scale = convert<Num>(asked.denominator);
    const Num share = convert<Num>(asked.numerator);
    const auto real_scale = static_cast<double>(scale);
    flow::NetworkBuilder<Num> builder(size_of(part.nodes), part.links.size(), interrupt_);
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) {
      const Index node = part.nodes[at];
      builder.add_supply(at, convert<Num>(spare_[node]) * scale - share * convert<Num>(demand(node)));
    });
    for (const auto& link : part.links) {
      const flow::Range<Num> range = slack_of(network_.bounds[link.arc], volume).range(scale);
      builder.add_arc(link.source, link.target, range, truncated<Num>(link.flow * real_scale));
    }
    flow::FlowNetwork<Num> flows(std::move(builder));
    flows.solve();
    visit_in_steps(size_of(part.links), interrupt_, [&](Index link) {
      part.links[link].flow = static_cast<double>(flows.flow(link)) / real_scale;
    });
    return flows.source_side();
  }

  template <class Num>
  static Num truncated(double value) {
    if constexpr (std::is_same_v<Num, Wide>) {
      return Wide(BigInt(std::trunc(value)));
    } else {
      return static_cast<Num>(value);
    }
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
      if (network_.supply[part.nodes[at]] < 0 && (!is_first || source_side[at] == 0))
        has_demand[parts.part_of[at]] = 1;
    });
    for (Subnetwork& piece : split(part, parts, has_demand, interrupt_)) {
      interrupt_.tick();
      if (piece.nodes.size() > 1) {
        waiting_.push_back(std::move(piece));
      } else {
        piece_of_[piece.nodes[0]] = size_of(pieces_);
        push_in_steps(pieces_, {spare_[piece.nodes[0]], demand(piece.nodes[0])}, interrupt_);
      }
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
    Array<Index> part_of_piece(pieces_.size());
    visit_in_steps(network_.n_nodes(), interrupt_,
                   [&](Index node) { part_of_piece[piece_of_[node]] = remainders.parts.part_of[node]; });
    visit_in_steps(size_of(pieces_), interrupt_, [&](Index piece) {
      real_lack[part_of_piece[piece]] += pieces_[piece].demand - pieces_[piece].delivered;
    });
    visit_in_steps(size_of(pieces_), interrupt_, [&](Index piece) {
      if (real_lack[part_of_piece[piece]] == 0) pieces_[piece] = pieces_[fully_served];
    });
  }

  Shortage ranked() {
    const auto is_less = [&](Index a, Index b) {
      using Product = std::conditional_t<std::is_same_v<Amount, std::int64_t>, Int128, Wide>;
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
      piece_of_[node] = network_.supply[node] < 0 ? level_of_piece[piece_of_[node]] : no_index;
    });
    result.level_of = std::move(piece_of_);
    return result;
  }

  const BoundedNetwork& network_;
  Interrupt& interrupt_;
  Array<Amount> spare_;  ///< of each node: its supply and its fixed inflow, with its own demand left out
  Array<Subnetwork> waiting_;
  Array<Fraction> pieces_ = {{1, 1}};
  Array<Index> piece_of_;
};

}  // namespace

}  // namespace densest::mean_cut

namespace densest {

Shortage flow_shortage(const BoundedNetwork& network, const Wide& whole, const Precedes& precedes,
                       Interrupt& interrupt) {
  using namespace mean_cut;
  require_room_for_forced_flows(network, precedes, interrupt);

  // A cut fixes no more flow than there was to move, so the spare amounts of a part never total more than at
  // first.
  const Wide bound = 8 * (most_lacking(network, interrupt) + total_demand(network, interrupt) + 1);
  return holds<std::int64_t>(bound) ? Rationing<std::int64_t>(network, interrupt).run(whole, precedes)
                                    : Rationing<Wide>(network, interrupt).run(whole, precedes);
}

}  // namespace densest
