#include "core/mean_cut/machinery/rough_flow.hpp"

#include <cmath>

#include "core/flow/min_cut.hpp"
#include "core/flow/strong_components.hpp"

namespace densest::mean_cut {
namespace {

/// All supplies and forced flows together come to about 2^volume_bits units. Ranges are cut off well beyond
/// that.
constexpr int volume_bits = 52;
constexpr double widest_range = 0x1p55;
constexpr double relative_error = 0x1p-50;  ///< of a few operations on doubles
constexpr std::int64_t error_of_a_term = 4;
/// The search stays this many units below a set's stretch, so that rounding seldom takes it above.
constexpr std::int64_t margin = 1 << 14;

double real_bound(Int128 bound) {
  if (bound == no_bound || bound == -no_bound) return bound > 0 ? HUGE_VAL : -HUGE_VAL;
  return bound == static_cast<std::int64_t>(bound) ? static_cast<double>(static_cast<std::int64_t>(bound))
                                                   : static_cast<double>(bound);
}

}  // namespace

RoughFlow::RoughFlow(const BoundedNetwork& network, const SideAmounts& give, const Array<double>& supply,
                     Subnetwork& part, Interrupt& interrupt)
    : part_(part), interrupt_(interrupt), residual_(part.lay_out<Num>(interrupt)) {
  double volume = 0;
  visit_in_steps(size_of(part.nodes), interrupt,
                 [&](Index at) { volume += std::abs(supply[part.nodes[at]]); });
  terms_.reserve(part.links.size());
  places_.reserve(part.links.size());
  flow::ArcPlaces places(residual_.first);
  for (const auto& link : part.links) {
    interrupt.tick();
    const auto& bounds = network.bounds[link.arc];
    const Terms& terms =
        terms_.emplace_back(Terms{real_bound(bounds.lower), real_bound(bounds.upper),
                                  real_bound(give[link.arc].lower), real_bound(give[link.arc].upper)});
    volume += 2 * std::abs(std::clamp(0.0, terms.lower, terms.upper));
    places_.push_back(flow::set_arcs<Num>(residual_, places, link.source, link.target, 0, 0));
  }
  scale_ = std::ldexp(1.0, volume_bits - 1 - std::ilogb(std::max(volume, 1.0)));
  flow_.reserve(part.links.size());
  visit_in_steps(size_of(terms_), interrupt, [&](Index at) {
    Terms& terms = terms_[at];
    terms = {terms.lower * scale_, terms.upper * scale_, terms.lower_give * scale_,
             terms.upper_give * scale_};
    flow_.push_back(static_cast<Num>(std::clamp(part.links[at].flow * scale_, -widest_range, widest_range)));
  });
  supply_.reserve(part.nodes.size());
  visit_in_steps(size_of(part.nodes), interrupt, [&](Index at) {
    supply_.push_back(static_cast<Num>(supply[part.nodes[at]] * scale_));
    supply_error_ += supply[part.nodes[at]] != 0 ? error_of_a_term : 0;
  });
  resize_in_steps(excess_, part.nodes.size(), interrupt);
}

/// Where the true range is too narrow to hold a whole number, this is a point beside it, and adds to `error`.
RoughFlow::Range RoughFlow::range_of(Index link, double stretch, Num& error) const {
  const auto inward = [&](double bound, double give) {
    const double relaxed = bound + stretch * give;
    if (relaxed >= 2 * widest_range) return static_cast<Num>(widest_range);
    if (bound == 0 && relaxed == 0) return Num{0};
    const double safe = std::min(relaxed - (std::abs(bound) + stretch * give) * relative_error, widest_range);
    return static_cast<Num>(safe) - 1;
  };
  const Terms& terms = terms_[link];
  const Range range{-inward(-terms.lower, terms.lower_give), inward(terms.upper, terms.upper_give)};
  if (range.low <= range.high) return range;
  error += range.low - range.high;
  return {range.high, range.high};
}

/// False if the flow, once in its ranges, leaves excesses too large for 64 bits. No flow at all never does.
bool RoughFlow::set_ranges(double stretch) {
  Array<Int128> excess(supply_.begin(), supply_.end());
  error_ = supply_error_;
  visit_in_steps(size_of(flow_), interrupt_, [&](Index at) {
    const auto [low, high] = range_of(at, stretch, error_);
    const Num flow = flow_[at] = std::clamp(flow_[at], low, high);
    excess[part_.links[at].source] -= flow;
    excess[part_.links[at].target] += flow;
    residual_.arcs[places_[at].forward].residual = high - flow;
    residual_.arcs[places_[at].backward].residual = flow - low;
  });
  Int128 total = 0;
  visit_in_steps(size_of(excess), interrupt_, [&](Index node) {
    total += excess[node] < 0 ? -excess[node] : excess[node];
    excess_[node] = static_cast<Num>(excess[node]);
  });
  return total < Int128{1} << 60U;
}

void RoughFlow::route_at(double stretch) {
  if (!set_ranges(stretch)) {
    std::ranges::fill(flow_, 0);
    set_ranges(stretch);
  }
  visit_in_steps(size_of(flow_), interrupt_,
                 [&](Index at) { flow_[at] += residual_.arcs[places_[at].forward].residual; });
  source_side_ = flow::min_cut(residual_, excess_, interrupt_);
  visit_in_steps(size_of(flow_), interrupt_,
                 [&](Index at) { flow_[at] -= residual_.arcs[places_[at].forward].residual; });
}

/// The greatest stretch of a node, or of all but one node; a little less, for rounding.
double RoughFlow::best_single_node() const {
  struct Around {
    double most_in = 0;
    double most_out = 0;
    double give_in = 0;
    double give_out = 0;
  };
  Array<Around> nodes;
  resize_in_steps(nodes, supply_.size(), interrupt_);
  visit_in_steps(size_of(terms_), interrupt_, [&](Index at) {
    const auto& [lower, upper, lower_give, upper_give] = terms_[at];
    Around& source = nodes[part_.links[at].source];
    source = {source.most_in - lower, source.most_out + upper, source.give_in + lower_give,
              source.give_out + upper_give};
    Around& target = nodes[part_.links[at].target];
    target = {target.most_in + upper, target.most_out - lower, target.give_in + upper_give,
              target.give_out + lower_give};
  });
  double best = 0;
  visit_in_steps(size_of(nodes), interrupt_, [&](Index at) {
    const auto offer = [&](double lack, double gives) {
      if (lack > 0 && gives > 0) best = std::max(best, (lack - margin) / gives);
    };
    offer(-static_cast<double>(supply_[at]) - nodes[at].most_in, nodes[at].give_in);
    offer(static_cast<double>(supply_[at]) - nodes[at].most_out, nodes[at].give_out);
  });
  return best;
}

/// How far above the stretch tried is that of the best connected part on either side of the cut; a little
/// less.
double RoughFlow::best_rise() const {
  if (std::ranges::count(source_side_, 0) == 0) return 0;
  const auto& links = part_.links;
  const auto is_uncut = [&](Index at) {
    return source_side_[links[at].source] == source_side_[links[at].target];
  };
  const Parts parts = part_.parts(is_uncut, interrupt_);
  struct Side {
    Num lack = -margin;
    double gives = 0;
  };
  Array<Side> sides;
  resize_in_steps(sides, parts.count, interrupt_);
  visit_in_steps(size_of(excess_), interrupt_,
                 [&](Index node) { sides[parts.part_of[node]].lack += std::abs(excess_[node]); });
  visit_in_steps(size_of(links), interrupt_, [&](Index at) {
    if (is_uncut(at)) return;
    for (const Index end : {links[at].source, links[at].target}) {
      Side& side = sides[parts.part_of[end]];
      side.gives += source_side_[links[at].source] != 0 ? terms_[at].upper_give : terms_[at].lower_give;
      side.lack -= 2 * error_of_a_term;
    }
  });
  double best = 0;
  visit_in_steps(parts.count, interrupt_, [&](Index part) {
    if (sides[part].lack > margin && sides[part].gives > 0)
      best = std::max(best, static_cast<double>(sides[part].lack) / sides[part].gives);
  });
  return best;
}

double RoughFlow::approach(double ceiling) {
  constexpr int most_steps = 100;
  constexpr double first_fall = 1.0 / 32;
  const double attained = best_single_node();
  // The last level's flow is a good start near that level, and the next is often close to it.
  double stretch = attained;
  double rise = 0;
  for (double fall = first_fall; rise == 0; fall *= 4) {
    stretch = std::isfinite(ceiling) ? std::max(attained, ceiling * (1 - fall)) : attained;
    route_at(stretch);
    rise = best_rise();
    if (stretch == attained) break;
  }
  for (int step = 0; step < most_steps && rise > 0; ++step) {
    route_at(stretch += rise);
    rise = best_rise();
  }
  return stretch;
}

Parts RoughFlow::merged_nodes() const {
  Num limit = error_;
  visit_in_steps(size_of(excess_), interrupt_, [&](Index node) { limit += std::max<Num>(excess_[node], 0); });
  const auto is_roomy = [&](Index arc) { return residual_.arcs[arc].residual > limit; };
  // Most links have room both ways, and need no search for cycles.
  Parts parts = part_.parts(
      [&](Index at) { return is_roomy(places_[at].forward) && is_roomy(places_[at].backward); }, interrupt_);
  Array<std::pair<Index, Index>> one_way;
  visit_in_steps(size_of(places_), interrupt_, [&](Index at) {
    const Index source = parts.part_of[part_.links[at].source];
    const Index target = parts.part_of[part_.links[at].target];
    if (source != target && is_roomy(places_[at].forward))
      push_in_steps(one_way, {source, target}, interrupt_);
    if (source != target && is_roomy(places_[at].backward))
      push_in_steps(one_way, {target, source}, interrupt_);
  });
  sort_in_steps(one_way, std::less(), interrupt_);
  const Parts cycles = flow::strong_components(parts.count, one_way, interrupt_);
  visit_in_steps(size_of(parts.part_of), interrupt_,
                 [&](Index node) { parts.part_of[node] = cycles.part_of[parts.part_of[node]]; });
  parts.count = cycles.count;
  return parts;
}

void RoughFlow::hand_back() const {
  visit_in_steps(size_of(flow_), interrupt_,
                 [&](Index at) { part_.links[at].flow = static_cast<double>(flow_[at]) / scale_; });
}

}  // namespace densest::mean_cut
