#include "core/mean_cut/planning/tight_cuts.hpp"

#include "core/flow/strong_components.hpp"
#include "core/mean_cut/newton.hpp"
#include "core/mean_cut/slack.hpp"

namespace densest::mean_cut {
namespace {

constexpr std::size_t work_of_a_big_step = 64;

class ExactSearch {
 public:
  ExactSearch(const ExactNetwork& network, Interrupt& interrupt) : network_(network), interrupt_(interrupt) {
    for (const Rational& supply : network.supply) {
      interrupt.tick(work_of_a_big_step);
      unit_ = unit_ / gcd(unit_, denominator(supply)) * denominator(supply);
    }
    for (const Rational& supply : network.supply) {
      interrupt.tick(work_of_a_big_step);
      spare_.push_back(numerator(supply) * (unit_ / denominator(supply)));
    }
    for (const auto& link : network.links) {
      interrupt.tick(work_of_a_big_step);
      const BigInt flow = big(starting_flow(link.bounds)) * unit_;
      spare_[link.source] -= flow;
      spare_[link.target] += flow;
    }
    for (const BigInt& spare : spare_) plenty_ += abs(spare);
    plenty_ = plenty_ / unit_ + 1;
  }

  std::optional<TightCuts> run() && {
    flow::FlowNetwork<BigInt> flows = network_at(0);
    const Rational greatest = newton(Rational(0), [&](const Rational& stretch) {
      if (stretch != 0) flows = network_at(stretch);
      flows.solve();
      return Rational(stretch + best_rise(flows) / Rational(unit_ * denominator(stretch)));
    });
    if (flows.unrouted() > 0) return std::nullopt;
    return greatest == 0 ? TightCuts() : tight_cuts_at(greatest, flows);
  }

 private:
  /// Its amounts are multiplied by the unit and by the denominator of `stretch`, so that they are whole.
  flow::FlowNetwork<BigInt> network_at(const Rational& stretch) {
    const BigInt scale = denominator(stretch);
    const BigInt per_amount = unit_ * scale;
    const BigInt per_give = unit_ * numerator(stretch);
    flow::NetworkBuilder<BigInt> builder(size_of(spare_), network_.links.size(), interrupt_);
    visit_in_steps(size_of(spare_), interrupt_,
                   [&](Index node) { builder.add_supply(node, spare_[node] * scale); });
    for (const auto& [source, target, bounds, give] : network_.links) {
      interrupt_.tick(work_of_a_big_step);
      flow::Range<BigInt> range = slack_of(bounds, plenty_).range(per_amount);
      range.lower -= big(give.lower) * per_give;
      range.upper += big(give.upper) * per_give;
      builder.add_arc(source, target, range);
    }
    return flow::FlowNetwork<BigInt>(std::move(builder));
  }

  /// In the units of `flows`. It is 0 where nothing is lacking, or where some set lacks that has no give: no
  /// stretch helps that one.
  Rational best_rise(const flow::FlowNetwork<BigInt>& flows) {
    const auto give_of = [&](Index link, bool is_upper) {
      return big(network_.links[link].give.of(is_upper));
    };
    CutSide<BigInt, BigInt> best{0, 1};
    for (const auto& side : sides_of_cut<BigInt>(flows, give_of, interrupt_)) {
      interrupt_.tick(work_of_a_big_step);
      if (side.unrouted == 0) continue;
      if (side.give == 0) return 0;
      if (side.unrouted * best.give > best.unrouted * side.give) best = side;
    }
    return {best.unrouted, best.give};
  }

  TightCuts tight_cuts_at(const Rational& stretch, const flow::FlowNetwork<BigInt>& flows) {
    const flow::ResidualNetwork<BigInt>& residual = flows.residual();
    Array<std::pair<Index, Index>> open;
    visit_in_steps(size_of(residual.arcs), interrupt_, [&](Index arc) {
      if (residual.arcs[arc].residual > 0)
        push_in_steps(open, {residual.tail(arc), residual.arcs[arc].head}, interrupt_);
    });
    Flags is_above(flows.n_arcs());
    visit_in_steps(flows.n_arcs(), interrupt_,
                   [&](Index link) { is_above[link] = flows.room_above(link) == 0 ? 1 : 0; });
    return {stretch, flow::strong_components(flows.n_nodes(), open, interrupt_), std::move(is_above)};
  }

  const ExactNetwork& network_;
  Interrupt& interrupt_;
  BigInt unit_ = 1;      ///< the common denominator of the supplies
  Array<BigInt> spare_;  ///< of each node at the starting flow, times the unit
  BigInt plenty_ = 0;    ///< more than any set lacks, so an arc with this much slack is on no tight cut
};

}  // namespace

std::optional<TightCuts> tight_cuts(const ExactNetwork& network, Interrupt& interrupt) {
  return ExactSearch(network, interrupt).run();
}

}  // namespace densest::mean_cut
