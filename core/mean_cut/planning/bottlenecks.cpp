// Every bottleneck, worst first.
//
// Problem: an arc's stretch is its violation over the give of that bound. Meet every demand so that the
// stretches, from the greatest, are lexicographically least.
//
// First the network gets exact supplies (supply_limits.hpp), and its one-way arcs get hard bounds at 0. By
// Hoffman's theorem, a flow then exists at stretch s just if no set of nodes lacks more than s times the
// gives of the arcs around it. So the greatest stretch is the greatest ratio of what a set lacks to those
// gives. The arcs around a set that attains it are tight: each has just that stretch in every answer. They
// are level 1. Fix their flows, take them out, and add those flows to the supplies at their ends. The
// connected parts that remain are independent problems of the same kind, with lower stretches.
//
// Invariant: every part that still needs a stretch waits in a queue, under its own greatest stretch. The
// next level is the tight arcs of the parts at the head of the queue. Their pieces are solved only when one
// more level is asked for, each from the flow that its part had.
//
// The fixed flows are fractions, whose denominators multiply from level to level, so no fixed width holds
// them. A rounded flow in 64 bits therefore does the work (rough_flow.hpp). It merges the nodes that no tight
// cut can separate, and an exact search runs on the few groups that remain (tight_cuts.hpp).
//
// Bound: a few cuts on a part for each of its levels.
//
// Source: the mean cut with weights, in McCormick and Ervolina, "Computing maximum mean cuts", Discrete
// Applied Mathematics 52, 1994.
#include "core/mean_cut/planning/bottlenecks.hpp"

#include <cmath>
#include <map>

#include "core/mean_cut/planning/hard_cut.hpp"
#include "core/mean_cut/planning/rough_flow.hpp"
#include "core/mean_cut/planning/stretch.hpp"
#include "core/mean_cut/planning/supply_limits.hpp"
#include "core/mean_cut/planning/tight_cuts.hpp"
#include "core/support/xor_set.hpp"

namespace densest::mean_cut {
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

/// What is known to have one stretch.
struct Waiting {
  Array<SolvedPart> parts;
  Array<Bottleneck::Arc> fixed_arcs;
};

/// Thrown inside this file, where only the network with its added nodes is at hand.
struct NoFlow : std::exception {};

/// A network and its gives, in the form that the search takes.
struct StretchProblem {
  BoundedNetwork network;
  SideAmounts give;
};

/// Makes hard each lower bound of 0. An arc whose lower bound is above 0 may fall below it, but not below 0.
/// So it ends at a new node, from which a hard one-way arc leads on.
void forbid_backward_flow(StretchProblem& problem, Interrupt& interrupt) {
  BoundedNetwork& network = problem.network;
  Array<Sides>& gives = problem.give.values;
  resize_in_steps(gives, network.n_arcs(), interrupt, Sides{problem.give.otherwise, problem.give.otherwise});
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    if (network.bounds[arc].lower == 0) gives[arc].lower = 0;
    const auto [source, target] = network.ends[arc];
    if (network.bounds[arc].lower < 0 || gives[arc].lower == 0 || source == target) return;
    const Index valve = network.n_nodes();
    push_in_steps(network.supply, 0, interrupt);
    network.ends[arc].target = valve;
    push_in_steps(network.ends, {valve, target}, interrupt);
    push_in_steps(network.bounds, {0, no_bound}, interrupt);
    push_in_steps(gives, {0, 0}, interrupt);
  });
}

StretchProblem problem_of(const BoundedNetwork& network, const SideAmounts& give, const Precedes& precedes,
                          Interrupt& interrupt) {
  StretchProblem problem{with_hubs(network, precedes, interrupt).network, {}};
  problem.give = give.extended(network.n_arcs(), problem.network.n_arcs(), 0);
  forbid_backward_flow(problem, interrupt);
  return problem;
}

}  // namespace

class BottleneckLevels::Search {
 public:
  /// Throws NoFlow.
  Search(StretchProblem problem, Interrupt& interrupt)
      : network_(std::move(problem.network)),
        give_(std::move(problem.give)),
        interrupt_(interrupt),
        fixed_inflow_of_(network_.n_nodes(), no_index) {
    rough_supply_.reserve(network_.n_nodes());
    visit_in_steps(network_.n_nodes(), interrupt,
                   [&](Index node) { rough_supply_.push_back(static_cast<double>(network_.supply[node])); });
    solve_pieces({whole_of(network_, interrupt_), {}}, HUGE_VAL, false);
  }

  std::optional<Bottleneck> next() {
    const bool are_many_wanted = n_levels_ >= levels_worth_fixing_trees;
    for (SolvedPart& solved : std::exchange(last_parts_, {}))
      solve_pieces(std::move(solved), last_stretch_, are_many_wanted);
    if (queue_.empty()) return std::nullopt;
    auto& [stretch, waiting] = *queue_.begin();
    Bottleneck level{stretch, std::move(waiting.fixed_arcs)};
    last_parts_ = std::move(waiting.parts);
    last_stretch_ = nearest(level.stretch);
    queue_.erase(queue_.begin());
    ++n_levels_;
    for (const SolvedPart& solved : last_parts_) fix_tight_links(solved, level);
    sort_in_steps(level.arcs, [](const auto& a, const auto& b) { return a.arc < b.arc; }, interrupt_);
    return level;
  }

 private:
  /// Takes the tight links out of a part, and queues the pieces that are left. Their stretches are below
  /// `ceiling`.
  void solve_pieces(SolvedPart solved, double ceiling, bool fixes_trees) {
    Flags is_fixed(solved.part.links.size());
    visit_in_steps(size_of(solved.tight), interrupt_, [&](Index at) { is_fixed[solved.tight[at].link] = 1; });
    if (fixes_trees) fix_trees(solved.part, is_fixed);
    const Parts parts = solved.part.parts([&](Index link) { return is_fixed[link] == 0; }, interrupt_);
    Flags has_links(parts.count);
    visit_in_steps(size_of(is_fixed), interrupt_, [&](Index link) {
      if (is_fixed[link] == 0) has_links[parts.part_of[solved.part.links[link].source]] = 1;
    });
    Array<Subnetwork> pieces = split(solved.part, parts, has_links, interrupt_);
    solved = {};
    for (Subnetwork& piece : pieces) solve(std::move(piece), ceiling);
  }

  /// The one link of a leaf must carry just its supply. So the trees that hang off a part need no search, and
  /// the later levels need not pass over them. The part must be known to meet its hard bounds.
  void fix_trees(const Subnetwork& part, Flags& is_fixed) {
    Array<XorSet> remaining(part.nodes.size());
    visit_in_steps(size_of(part.links), interrupt_, [&](Index at) {
      if (is_fixed[at] != 0) return;
      remaining[part.links[at].source].insert(at);
      remaining[part.links[at].target].insert(at);
    });
    visit_in_steps(size_of(part.nodes), interrupt_, [&](Index start) {
      for (Index leaf = start; remaining[leaf].size() == 1;) {
        interrupt_.tick(work_of_a_sum);
        const Index at = remaining[leaf].only();
        const auto& link = part.links[at];
        const Index neighbour = link.source == leaf ? link.target : link.source;
        const Rational supply = exact_supply(part.nodes[leaf]);
        queue_if_stretched(link.arc, link.source == leaf ? supply : Rational(-supply));
        add_inflow(part.nodes[neighbour], supply);
        is_fixed[at] = 1;
        remaining[leaf].erase(at);
        remaining[neighbour].erase(at);
        leaf = neighbour;
      }
    });
  }

  void queue_if_stretched(Index arc, const Rational& flow) {
    const auto [lower, upper] = network_.bounds[arc];
    const auto exact = [](Int128 amount) { return Rational(big(amount)); };
    if (upper != no_bound && flow > exact(upper))
      queue_[(flow - exact(upper)) / exact(give_[arc].upper)].fixed_arcs.push_back({arc, true});
    if (lower != -no_bound && flow < exact(lower))
      queue_[(exact(lower) - flow) / exact(give_[arc].lower)].fixed_arcs.push_back({arc, false});
  }

  /// With its fixed inflow.
  [[nodiscard]] Rational exact_supply(Index node) const {
    const Rational own(big(network_.supply[node]));
    return fixed_inflow_of_[node] == no_index ? own : Rational(own + fixed_inflows_[fixed_inflow_of_[node]]);
  }

  /// Queues `part`, unless it is feasible.
  void solve(Subnetwork part, double ceiling) {
    RoughFlow rough(network_, give_, rough_supply_, part, interrupt_);
    double tried = rough.approach(ceiling);
    for (bool is_first = true;; is_first = false) {
      Parts merged = rough.merged_nodes();
      tried = merge_more_finely(part, merged, rough.scale(), tried,
                                is_first ? std::optional(ceiling) : std::nullopt);
      Array<Index> link_of;
      const ExactNetwork exact = contracted(part, merged, link_of);
      const auto cuts = tight_cuts(exact, interrupt_);
      if (!cuts) throw NoFlow();
      if (cuts->stretch < Rational(tried)) {
        // The greatest may have been merged away, but this one is attained.
        tried = std::nextafter(nearest(cuts->stretch), 0.0);
        rough.route_at(tried);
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
      queue_[cuts->stretch].parts.push_back({std::move(part), std::move(tight)});
      return;
    }
  }

  /// A few vast amounts, such as a surplus that is dumped, make a rough flow too coarse for the rest. Once
  /// they are merged away, a finer flow can merge more. Given a `ceiling` it may try a greater stretch, which
  /// it returns.
  double merge_more_finely(const Subnetwork& part, Parts& merged, double scale, double tried,
                           std::optional<double> ceiling) {
    constexpr Index few_groups = 64;
    constexpr double much_finer = 1024;
    while (merged.count > few_groups) {
      Array<Index> link_of;
      const ExactNetwork exact = contracted(part, merged, link_of);
      Array<double> supply;
      for (const Rational& amount : exact.supply) {
        interrupt_.tick(work_of_a_sum);
        push_in_steps(supply, nearest(amount), interrupt_);
      }
      Subnetwork groups{ids_below(merged.count), {}};
      visit_in_steps(size_of(link_of), interrupt_, [&](Index at) {
        const auto& link = part.links[link_of[at]];
        push_in_steps(groups.links, {exact.links[at].source, exact.links[at].target, link.arc, link.flow},
                      interrupt_);
      });
      RoughFlow finer(network_, give_, supply, groups, interrupt_);
      if (finer.scale() < much_finer * scale) break;
      scale = finer.scale();
      if (ceiling) {
        tried = std::max(tried, finer.approach(*ceiling));
      } else {
        finer.route_at(tried);
      }
      const Parts further = finer.merged_nodes();
      visit_in_steps(size_of(merged.part_of), interrupt_,
                     [&](Index node) { merged.part_of[node] = further.part_of[merged.part_of[node]]; });
      merged.count = further.count;
    }
    return tried;
  }

  /// The network of the `merged` groups. Fills `link_of` with the place in `part` of each link that is left.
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
      if (group == largest) continue;
      exact.supply[group] += BigInt(given[group].value());
      exact.supply[largest] -= exact.supply[group];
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
      const Int128 give = give_[arc].of(is_above);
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
    fixed_inflows_[fixed_inflow_of_[node]] += amount;
    rough_supply_[node] = nearest(exact_supply(node));
  }

  static constexpr std::size_t work_of_a_sum = 256;
  static constexpr std::size_t levels_worth_fixing_trees = 10;

  const BoundedNetwork network_;
  const SideAmounts give_;
  Interrupt& interrupt_;
  Array<double> rough_supply_;    ///< of each node, with its fixed inflow
  Array<Index> fixed_inflow_of_;  ///< of each node: its place in `fixed_inflows_`, if it has any
  Array<Rational> fixed_inflows_;
  std::map<Rational, Waiting, std::greater<>, BlockAllocator<std::pair<const Rational, Waiting>>> queue_;
  Array<SolvedPart> last_parts_;  ///< of the last level; their pieces are not yet solved
  double last_stretch_ = 0;
  std::size_t n_levels_ = 0;
};

BottleneckLevels::BottleneckLevels(const BoundedNetwork& network, const SideAmounts& give,
                                   const Precedes& precedes, Interrupt& interrupt) {
  try {
    search_ = std::make_unique<Search>(problem_of(network, give, precedes, interrupt), interrupt);
  } catch (const NoFlow&) {
    throw_hard_cut(only_hard_bounds(network, give, 0, interrupt), precedes, interrupt);
  }
}

BottleneckLevels::~BottleneckLevels() = default;

std::optional<Bottleneck> BottleneckLevels::next() { return search_->next(); }

}  // namespace densest::mean_cut

namespace densest {

Array<Bottleneck> flow_bottlenecks(const BoundedNetwork& network, const SideAmounts& give, std::size_t top,
                                   const Precedes& precedes, Interrupt& interrupt) {
  mean_cut::BottleneckLevels search(network, give, precedes, interrupt);
  Array<Bottleneck> levels;
  while (levels.size() < top) {
    std::optional<Bottleneck> level = search.next();
    if (!level) break;
    levels.push_back(std::move(*level));
  }
  return levels;
}

}  // namespace densest
