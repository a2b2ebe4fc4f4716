#include "core/mean_cut/machinery/tight_cuts.hpp"

#include "core/flow/min_cut.hpp"
#include "core/flow/strong_components.hpp"
#include "core/mean_cut/machinery/slack_network.hpp"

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
    const auto for_each_link = [&](const auto& link) {
      for (const auto& each : network.links) link(each.source, each.target);
    };
    residual_ = flow::lay_out<BigInt>(spare_.size(), for_each_link, interrupt);
  }

  std::optional<TightCuts> run() && {
    while (true) {
      const auto [lack, gives] = cut();
      if (lack == 0) return finish();
      if (gives == 0) return std::nullopt;
      stretch_ += Rational(lack) / Rational(gives * unit_ * denominator(stretch_));
    }
  }

 private:
  /// What the worst set lacks at the present stretch, and the gives around it.
  std::pair<BigInt, BigInt> cut() {
    const BigInt scale = denominator(stretch_);
    const BigInt per_amount = unit_ * scale;
    const BigInt per_give = unit_ * numerator(stretch_);
    const BigInt unbounded = plenty_ * scale;
    const auto room = [&](Int128 bound, Int128 slack, Int128 give) {
      return bound == no_bound ? unbounded : big(slack) * per_amount + big(give) * per_give;
    };
    flow::ArcPlaces places(residual_.first);
    for (const auto& [source, target, bounds, give] : network_.links) {
      interrupt_.tick(work_of_a_big_step);
      const Int128 start = starting_flow(bounds);
      flow::set_arcs(residual_, places, source, target, room(bounds.upper, bounds.upper - start, give.upper),
                     room(-bounds.lower, start - bounds.lower, give.lower));
    }
    Array<BigInt> excess = spare_;
    visit_in_steps(size_of(excess), interrupt_, [&](Index node) { excess[node] *= scale; });
    const Flags source_side = flow::min_cut(residual_, excess, interrupt_);
    BigInt lack = 0;
    BigInt gives = 0;
    visit_in_steps(size_of(excess), interrupt_,
                   [&](Index node) { lack += source_side[node] != 0 ? excess[node] : 0; });
    for (const auto& link : network_.links) {
      interrupt_.tick();
      if (source_side[link.source] != source_side[link.target])
        gives += big(source_side[link.source] != 0 ? link.give.upper : link.give.lower);
    }
    return {lack, gives};
  }

  TightCuts finish() {
    if (stretch_ == 0) return {};
    Array<std::pair<Index, Index>> open;
    visit_in_steps(size_of(residual_.arcs), interrupt_, [&](Index arc) {
      if (residual_.arcs[arc].residual > 0)
        push_in_steps(open, {residual_.tail(arc), residual_.arcs[arc].head}, interrupt_);
    });
    TightCuts cuts{stretch_, flow::strong_components(residual_.n_nodes(), open, interrupt_), {}};
    flow::ArcPlaces places(residual_.first);
    for (const auto& link : network_.links) {
      interrupt_.tick();
      const bool is_full = residual_.arcs[places.next(link.source, link.target).forward].residual == 0;
      push_in_steps(cuts.is_above, is_full ? 1 : 0, interrupt_);
    }
    return cuts;
  }

  const ExactNetwork& network_;
  Interrupt& interrupt_;
  BigInt unit_ = 1;  ///< the common denominator of the supplies
  Array<BigInt> spare_;
  BigInt plenty_ = 1;  ///< more than any set lacks, so an arc with this much room is on no tight cut
  flow::ResidualNetwork<BigInt> residual_;
  Rational stretch_ = 0;
};

}  // namespace

std::optional<TightCuts> tight_cuts(const ExactNetwork& network, Interrupt& interrupt) {
  return ExactSearch(network, interrupt).run();
}

}  // namespace densest::mean_cut
