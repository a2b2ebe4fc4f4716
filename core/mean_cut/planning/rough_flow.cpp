#include "core/mean_cut/planning/rough_flow.hpp"

#include <cmath>

#include "core/flow/strong_components.hpp"
#include "core/mean_cut/newton.hpp"
#include "core/mean_cut/slack.hpp"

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
  const auto narrow = static_cast<std::int64_t>(bound);  // which converts far faster
  return bound == narrow ? static_cast<double>(narrow) : static_cast<double>(bound);
}

double scale_for(const BoundedNetwork& network, const Array<double>& supply, const Subnetwork& part,
                 Interrupt& interrupt) {
  double volume = 0;
  visit_in_steps(size_of(part.nodes), interrupt,
                 [&](Index at) { volume += std::abs(supply[part.nodes[at]]); });
  visit_in_steps(size_of(part.links), interrupt, [&](Index at) {
    volume += 2 * std::abs(real_bound(starting_flow(network.bounds[part.links[at].arc])));
  });
  return std::ldexp(1.0, volume_bits - 1 - std::ilogb(std::max(volume, 1.0)));
}

Array<std::int64_t> scaled_supplies(const Array<double>& supply, const Subnetwork& part, double scale,
                                    Interrupt& interrupt) {
  Array<std::int64_t> scaled;
  scaled.reserve(part.nodes.size());
  visit_in_steps(size_of(part.nodes), interrupt, [&](Index at) {
    scaled.push_back(static_cast<std::int64_t>(supply[part.nodes[at]] * scale));
  });
  return scaled;
}

}  // namespace

RoughFlow::RoughFlow(const BoundedNetwork& network, const SideAmounts& give, const Array<double>& supply,
                     Subnetwork& part, Interrupt& interrupt)
    : part_(part),
      interrupt_(interrupt),
      scale_(scale_for(network, supply, part, interrupt)),
      supply_(scaled_supplies(supply, part, scale_, interrupt)),
      flows_(without_flow()) {
  const auto scaled = [&](Int128 amount) { return real_bound(amount) * scale_; };
  terms_.reserve(part.links.size());
  for (const auto& link : part.links) {
    interrupt.tick();
    const auto [lower, upper] = network.bounds[link.arc];
    terms_.push_back(
        {scaled(lower), scaled(upper), scaled(give[link.arc].lower), scaled(give[link.arc].upper)});
  }
  visit_in_steps(size_of(part.nodes), interrupt,
                 [&](Index at) { supply_error_ += supply[part.nodes[at]] != 0 ? error_of_a_term : 0; });
}

flow::FlowNetwork<RoughFlow::Num> RoughFlow::without_flow() const {
  flow::NetworkBuilder<Num> builder(size_of(supply_), part_.links.size(), interrupt_);
  visit_in_steps(size_of(supply_), interrupt_, [&](Index node) { builder.add_supply(node, supply_[node]); });
  for (const auto& link : part_.links) builder.add_arc(link.source, link.target, {0, 0});
  return flow::FlowNetwork<Num>(std::move(builder));
}

/// Where the true range is too narrow to hold a whole number, this is a point beside it, and adds to the
/// error.
flow::Range<RoughFlow::Num> RoughFlow::range_of(Index link, double stretch) {
  const auto inward = [&](double bound, double give) {
    const double relaxed = bound + stretch * give;
    if (relaxed >= 2 * widest_range) return static_cast<Num>(widest_range);
    if (bound == 0 && relaxed == 0) return Num{0};
    const double safe = std::min(relaxed - (std::abs(bound) + stretch * give) * relative_error, widest_range);
    return static_cast<Num>(safe) - 1;
  };
  const Terms& terms = terms_[link];
  const Num lower = -inward(-terms.lower, terms.lower_give);
  const Num upper = inward(terms.upper, terms.upper_give);
  if (lower <= upper) return {lower, upper};
  error_ += lower - upper;
  return {upper, upper};
}

/// Each link gets the flow in its range that is nearest to `start_of(link)`. Gives up, and returns false, if
/// that leaves excesses too large for 64 bits. A start of no flow never does.
template <class StartOf>
bool RoughFlow::set_ranges(double stretch, const StartOf& start_of) {
  constexpr Num most_excess = Num{1} << 60U;
  const auto magnitude = [&](Index node) { return std::abs(flows_.excess()[node]); };
  error_ = supply_error_;
  for (Index link = 0; link < flows_.n_arcs(); ++link) {
    interrupt_.tick();
    flows_.set_range(link, range_of(link, stretch), start_of(link));
    if (std::max(magnitude(flows_.tail(link)), magnitude(flows_.head(link))) >= most_excess) return false;
  }
  Int128 total = 0;
  visit_in_steps(flows_.n_nodes(), interrupt_, [&](Index node) { total += magnitude(node); });
  return total < most_excess;
}

void RoughFlow::route_at(double stretch) {
  const auto last_flow = [&](Index link) {
    if (has_routed_) return flows_.flow(link);
    return static_cast<Num>(std::clamp(part_.links[link].flow * scale_, -widest_range, widest_range));
  };
  if (!set_ranges(stretch, last_flow)) {
    flows_ = without_flow();
    set_ranges(stretch, [](Index /*link*/) { return Num{0}; });
  }
  flows_.solve();
  has_routed_ = true;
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
  const auto give_of = [&](Index link, bool is_upper) {
    return is_upper ? terms_[link].upper_give : terms_[link].lower_give;
  };
  double best = 0;
  for (const auto& side : sides_of_cut<double>(flows_, give_of, interrupt_)) {
    interrupt_.tick();
    const Num surely_lacking = side.unrouted - 2 * error_of_a_term * side.n_arcs - margin;
    if (surely_lacking > margin && side.give > 0)
      best = std::max(best, static_cast<double>(surely_lacking) / side.give);
  }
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
  if (rise == 0) return stretch;
  int n_steps = 0;
  return newton(stretch + rise, [&](double tried) {
    route_at(tried);
    ++n_steps;
    return n_steps < most_steps ? tried + best_rise() : tried;
  });
}

Parts RoughFlow::merged_nodes() const {
  const Num limit = error_ + flows_.unrouted();
  const auto may_rise = [&](Index link) { return flows_.room_above(link) > limit; };
  const auto may_fall = [&](Index link) { return flows_.room_below(link) > limit; };
  // Most links have room both ways, and need no search for cycles.
  Parts parts = part_.parts([&](Index link) { return may_rise(link) && may_fall(link); }, interrupt_);
  Array<std::pair<Index, Index>> one_way;
  visit_in_steps(flows_.n_arcs(), interrupt_, [&](Index link) {
    const Index source = parts.part_of[flows_.tail(link)];
    const Index target = parts.part_of[flows_.head(link)];
    if (source == target) return;
    if (may_rise(link)) push_in_steps(one_way, {source, target}, interrupt_);
    if (may_fall(link)) push_in_steps(one_way, {target, source}, interrupt_);
  });
  sort_in_steps(one_way, std::less(), interrupt_);
  const Parts cycles = flow::strong_components(parts.count, one_way, interrupt_);
  visit_in_steps(size_of(parts.part_of), interrupt_,
                 [&](Index node) { parts.part_of[node] = cycles.part_of[parts.part_of[node]]; });
  parts.count = cycles.count;
  return parts;
}

void RoughFlow::hand_back() const {
  visit_in_steps(flows_.n_arcs(), interrupt_, [&](Index link) {
    part_.links[link].flow = static_cast<double>(flows_.flow(link)) / scale_;
  });
}

}  // namespace densest::mean_cut
