#include "core/planning/bottlenecks.hpp"

#include <cmath>
#include <map>

#include "core/planning/hard_cut.hpp"
#include "core/planning/rough_flow.hpp"
#include "core/planning/tight_cuts.hpp"

namespace densest::planning {
namespace {

/// A part whose greatest stretch is known.
struct SolvedPart {
  struct TightLink {
    Index link;
    bool is_above;
  };

  Subnetwork part;
  Array<TightLink> tight;
};

class Levels {
 public:
  Levels(const BoundedNetwork& network, const SideAmounts& give, const Precedes& precedes,
         Interrupt& interrupt)
      : network_(network),
        give_(give),
        precedes_(precedes),
        interrupt_(interrupt),
        fixed_inflow_of_(network.n_nodes(), no_index) {
    rough_supply_.reserve(network.n_nodes());
    visit_in_steps(network.n_nodes(), interrupt,
                   [&](Index node) { rough_supply_.push_back(static_cast<double>(network.supply[node])); });
  }

  Array<Bottleneck> run(std::size_t top) && {
    Array<Bottleneck> levels;
    solve_pieces({whole_of(network_, interrupt_), {}}, HUGE_VAL);
    while (!queue_.empty() && levels.size() < top) {
      Bottleneck& level = levels.emplace_back(Bottleneck{queue_.begin()->first, {}});
      auto worst = std::move(queue_.begin()->second);
      queue_.erase(queue_.begin());
      for (const SolvedPart& solved : worst) fix_tight_links(solved, level);
      sort_in_steps(level.arcs, [](const auto& a, const auto& b) { return a.arc < b.arc; }, interrupt_);
      if (levels.size() == top) break;
      for (SolvedPart& solved : worst) solve_pieces(std::move(solved), nearest(level.stretch));
    }
    return levels;
  }

 private:
  void solve_pieces(SolvedPart solved, double ceiling) {
    Flags is_tight(solved.part.links.size());
    visit_in_steps(size_of(solved.tight), interrupt_, [&](Index at) { is_tight[solved.tight[at].link] = 1; });
    const Parts parts = solved.part.parts([&](Index link) { return is_tight[link] == 0; }, interrupt_);
    Flags has_links(parts.count);
    visit_in_steps(size_of(is_tight), interrupt_, [&](Index link) {
      if (is_tight[link] == 0) has_links[parts.part_of[solved.part.links[link].source]] = 1;
    });
    Array<Subnetwork> pieces = split(solved.part, parts, has_links, interrupt_);
    solved = {};
    for (Subnetwork& piece : pieces) solve(std::move(piece), ceiling);
  }

  /// Queues `part`, unless it is feasible.
  void solve(Subnetwork part, double ceiling) {
    RoughFlow rough(network_, give_, rough_supply_, part, interrupt_);
    for (double tried = rough.approach(ceiling);;) {
      const Parts merged = rough.merged_nodes();
      Array<Index> link_of;
      const auto cuts = tight_cuts(contracted(part, merged, link_of), interrupt_);
      if (!cuts) refuse_hard_bounds();
      if (cuts->stretch <
          Rational(tried)) {  // so the greatest may have been merged away; but this one is attained
        rough.route_at(tried = std::nextafter(nearest(cuts->stretch), 0.0));
        continue;
      }
      if (cuts->stretch == 0) return;
      Array<SolvedPart::TightLink> tight;
      visit_in_steps(size_of(link_of), interrupt_, [&](Index at) {
        const auto component = [&](Index node) { return cuts->components.part_of[merged.part_of[node]]; };
        const auto& link = part.links[link_of[at]];
        if (component(link.source) != component(link.target))
          push_in_steps(tight, {link_of[at], cuts->is_above[at] != 0}, interrupt_);
      });
      rough.hand_back();
      return queue_[cuts->stretch].push_back({std::move(part), std::move(tight)});
    }
  }

  /// The supplies sum to 0, which spares adding up those of the largest group.
  ExactNetwork contracted(const Subnetwork& part, const Parts& merged, Array<Index>& link_of) {
    Array<Index> size(merged.count);
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) { ++size[merged.part_of[at]]; });
    const auto largest = static_cast<Index>(std::ranges::max_element(size) - size.begin());
    ExactNetwork exact;
    resize_in_steps(exact.supply, merged.count, interrupt_);
    Array<Total> given;
    resize_in_steps(given, merged.count, interrupt_);
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index at) {
      const Index node = part.nodes[at];
      if (merged.part_of[at] == largest) return;
      given[merged.part_of[at]].add(network_.supply[node]);
      if (fixed_inflow_of_[node] == no_index) return;
      interrupt_.tick(work_of_a_sum);
      exact.supply[merged.part_of[at]] += fixed_inflows_[fixed_inflow_of_[node]];
    });
    for (Index group = 0; group < merged.count; ++group) {
      interrupt_.tick(work_of_a_sum);
      if (group != largest)
        exact.supply[largest] -= exact.supply[group] += Rational(BigInt(given[group].value()));
    }
    visit_in_steps(size_of(part.links), interrupt_, [&](Index at) {
      const auto& link = part.links[at];
      if (merged.part_of[link.source] == merged.part_of[link.target]) return;
      push_in_steps(exact.links,
                    {merged.part_of[link.source], merged.part_of[link.target], network_.bounds[link.arc],
                     give_[link.arc]},
                    interrupt_);
      push_in_steps(link_of, at, interrupt_);
    });
    return exact;
  }

  /// A hard bound is tight too, but has no stretch.
  void fix_tight_links(const SolvedPart& solved, Bottleneck& level) {
    for (const auto [link, is_above] : solved.tight) {
      interrupt_.tick(work_of_a_sum);
      const Index arc = solved.part.links[link].arc;
      const Int128 give = is_above ? give_[arc].upper : give_[arc].lower;
      if (give > 0) push_in_steps(level.arcs, {arc, is_above}, interrupt_);
      const Rational flow = flow_at(network_.bounds[arc], give_[arc], is_above, level.stretch);
      add_inflow(network_.ends[arc].source, -flow);
      add_inflow(network_.ends[arc].target, flow);
    }
  }

  void add_inflow(Index node, const Rational& amount) {
    if (fixed_inflow_of_[node] == no_index) {
      fixed_inflow_of_[node] = size_of(fixed_inflows_);
      push_in_steps(fixed_inflows_, 0, interrupt_);
    }
    rough_supply_[node] =
        nearest((fixed_inflows_[fixed_inflow_of_[node]] += amount) + Rational(big(network_.supply[node])));
  }

  [[noreturn]] void refuse_hard_bounds() const {
    BoundedNetwork only_hard = network_;
    visit_in_steps(network_.n_arcs(), interrupt_, [&](Index arc) {
      if (give_[arc].lower > 0) only_hard.bounds[arc].lower = -no_bound;
      if (give_[arc].upper > 0) only_hard.bounds[arc].upper = no_bound;
    });
    throw_hard_cut(only_hard, precedes_, interrupt_);
  }

  static constexpr std::size_t work_of_a_sum = 256;

  const BoundedNetwork& network_;
  const SideAmounts& give_;
  const Precedes& precedes_;
  Interrupt& interrupt_;
  Array<double> rough_supply_;    ///< of each node, with its fixed inflow
  Array<Index> fixed_inflow_of_;  ///< of each node: its place in `fixed_inflows_`, if it has any
  Array<Rational> fixed_inflows_;
  std::map<Rational, Array<SolvedPart>, std::greater<>,
           BlockAllocator<std::pair<const Rational, Array<SolvedPart>>>>
      queue_;
};

}  // namespace

SideAmounts relative_gives(const BoundedNetwork& network, Interrupt& interrupt) {
  const auto give = [](Int128 bound) {
    return bound == no_bound || bound == -no_bound ? 0 : std::max(bound, -bound);
  };
  SideAmounts gives;
  gives.values.reserve(network.n_arcs());
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    gives.values.push_back({give(network.bounds[arc].lower), give(network.bounds[arc].upper)});
  });
  return gives;
}

Rational flow_at(const BoundedNetwork::Bounds& bounds, const Sides& give, bool is_above,
                 const Rational& stretch) {
  return is_above ? Rational(big(bounds.upper)) + stretch * Rational(big(give.upper))
                  : Rational(big(bounds.lower)) - stretch * Rational(big(give.lower));
}

Array<Bottleneck> bottlenecks(const BoundedNetwork& network, const SideAmounts& give, std::size_t top,
                              const Precedes& precedes, Interrupt& interrupt) {
  return Levels(network, give, precedes, interrupt).run(top);
}

}  // namespace densest::planning
