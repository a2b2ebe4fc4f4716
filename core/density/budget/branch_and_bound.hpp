// Best-first branch and bound on the elements. search.hpp has the problem, and the words used here.
//
// A node of the search tree has fixed some elements in and some out, and the rest are free. To work on it:
//
// 1. Find the layers of the free elements, in their connected pieces, densest first. Each union of first
//    pieces is a subset, and is offered as the incumbent.
// 2. The piece that crosses the limit is the marginal one, and its density is the price. Give each element a
//    load, which is its cost times the density of its piece. The weight inside any subset is at most the sum
//    of its loads. So that weight is at most the price times the subset's cost, plus the sum of all positive
//    reduced costs, where a reduced cost is a load less the price of its element. This is the Lagrangian
//    bound, a Line in the plane of cost and weight. If it is no better than the incumbent, prune the node.
// 3. Reduced-cost fixing. To leave out an element of positive reduced cost, or to take one of negative,
// lowers
//    the bound by that amount. If that is more than the gap between the bound and the incumbent, the choice
//    is final.
// 4. Branch on the element of the marginal piece that has the greatest degree.
//
// Where a budget is small beside the first layer, that bound is weak. upper_planes.hpp then gives other
// loads, which go through steps 2 and 3 first. Once the open nodes hold too much memory, the search goes
// depth first.
//
// Invariant: every subset that beats the incumbent is in some open node, and within that node's bound. A node
// sees only a kernel of the system. Its price is never below the density of the layers outside that kernel,
// so their reduced costs are not positive, and the bound covers them too.
//
// Bound: exponential; the caller counts the steps.
//
// Source: Hochbaum, Baumann, Goldschmidt and Zhang, "A fast and effective breakpoints heuristic algorithm for
// the quadratic knapsack problem", EJOR 323(2), 2025, for the line.
#pragma once

#include "core/density/budget/fitting.hpp"
#include "core/density/budget/goal.hpp"
#include "core/density/budget/kernels.hpp"
#include "core/density/budget/upper_planes.hpp"

namespace densest::density {

template <class Num>
class BranchAndBound {
 public:
  /// Loads are whole multiples of 1 / `scale`, and Num must hold `scale` times the product bound.
  BranchAndBound(Kernels<Num>& kernels, const Kernel<Num>& first, Ratio bound, Goal<Num>& goal, Num scale,
                 Interrupt& interrupt)
      : kernels_(kernels), goal_(goal), scale_(std::move(scale)), interrupt_(interrupt) {
    push(with_what_fits({first.system, if_partial(first), std::move(bound), goal.is_budget(), goal.base()}));
  }

  /// Whether no subset beats the best.
  [[nodiscard]] bool is_done() const { return !(goal_.best_value() < bound()); }

  [[nodiscard]] Ratio bound() const {
    Ratio most = goal_.best_value();
    if (!open_.empty()) most = std::max(most, open_.front().bound);
    return depth_first_.empty() ? most : std::max(most, depth_first_.front().bound);
  }

  [[nodiscard]] bool has_branched() const { return has_branched_; }

  /// Works on one node, and returns the steps that it took.
  Steps advance() {
    Node node = pop();
    if (goal_.best_value() < node.bound) work_on(std::move(node));
    const Steps taken = steps_;
    steps_ = 1;
    return taken;
  }

 private:
  struct Node {
    Subsystem<Num> free;
    const Kernel<Num>* kernel;  ///< null once no element outside it can help
    Ratio bound;
    bool tries_planes = false;
    WeightAndCost<Num> taken = {};
    Index last_taken = no_index;  ///< in the trail
    std::uint64_t serial = 0;
  };

  /// The taken elements of all nodes, as lists that share their tails.
  struct TrailEntry {
    Index element;
    Index previous;
  };

  /// The highest bound first, and among equals the newest, which is the nearest to an answer.
  static bool comes_later(const Node& a, const Node& b) {
    return a.bound == b.bound ? a.serial < b.serial : a.bound < b.bound;
  }

  void push(Node node) {
    node.serial = n_nodes_;
    ++n_nodes_;
    if (!depth_first_.empty() || n_members_held_ > tuning::most_members_held)
      return depth_first_.push_back(std::move(node));
    n_members_held_ += size_in_members(node);
    open_.push_back(std::move(node));
    std::ranges::push_heap(open_, comes_later);
  }

  Node pop() {
    Array<Node>& from = depth_first_.empty() ? open_ : depth_first_;
    if (depth_first_.empty()) {
      std::ranges::pop_heap(open_, comes_later);
      n_members_held_ -= size_in_members(open_.back());
    }
    Node node = std::move(from.back());
    from.pop_back();
    return node;
  }

  static std::size_t size_in_members(const Node& node) {
    constexpr std::size_t overhead = 64;
    return node.free.member.size() + node.free.n_elements + overhead;
  }

  /// The piece that crosses the limit.
  struct Margin {
    Index piece;                        ///< or the number of pieces, if none does
    WeightAndCost<Num> before;          ///< of the taken elements, and the pieces before it
    WeightAndCost<Num> price = {0, 1};  ///< its totals
  };

  void work_on(Node node) {
    Ratio by_planes;
    if (node.tries_planes && !bound_by_planes(node, by_planes)) return;
    steps_ += tuning::steps_for_a_node + tuning::steps_for_a_member_of_a_node * size_in_members(node);
    const Pieces<Num> pieces = pieces_with_idle_elements(node.free, 1, interrupt_);
    const Margin margin = offer_first_pieces(node, pieces);
    if (!bound_by_layers(node, pieces, margin, by_planes)) return;
    const Index chosen = node.free.origin[branching_element(node.free, pieces, margin.piece)];
    if (!fix_by_reduced_cost(node, pieces, margin.price)) return;
    branch(std::move(node), chosen);
  }

  /// Returns whether the node is still to be worked on. Where its kernel is too small for a bound, it is
  /// opened again on a wider one.
  bool bound_by_layers(Node& node, const Pieces<Num>& pieces, const Margin& margin, const Ratio& by_planes) {
    const bool is_least_cost = !goal_.is_budget();
    const bool cannot_reach_limit = margin.piece == pieces.totals.size() && node.kernel == nullptr;
    if (is_least_cost && (goal_.allows(node.taken.cost) || cannot_reach_limit)) return false;
    const WeightAndCost<Num>& price = margin.price;
    if (const auto outside = outside_of(node); outside.denser_than(price)) {
      widen_kernel(node, outside.real_density());
      return false;
    }
    const Line line{widen(margin.before.weight * price.cost - price.weight * margin.before.cost),
                    widen(price.weight), widen(price.cost)};
    // If the density still rises at the limit, one of the unions that were offered is best.
    if (is_least_cost && line.intercept < 0) return false;
    const Ratio by_layers = goal_.bound_under(line);
    const bool planes_promise = static_cast<double>(by_planes.numerator) <
                                tuning::promising_planes * static_cast<double>(by_layers.numerator);
    node.tries_planes = node.tries_planes && planes_promise;
    return tighten(node, by_layers);
  }

  /// Returns false if the elements that are fixed in break the budget.
  bool fix_by_reduced_cost(Node& node, const Pieces<Num>& pieces, const WeightAndCost<Num>& price) {
    const Fates fates =
        fates_by_reduced_cost(node, loads_of(node.free, pieces), {scale_ * price.weight, price.cost});
    return apply(node, fates);
  }

  /// Returns whether the node may still beat the best.
  bool tighten(Node& node, const Ratio& bound) const {
    node.bound = std::min(node.bound, bound);
    return goal_.best_value() < node.bound;
  }

  static WeightAndCost<Num> outside_of(const Node& node) {
    return node.kernel != nullptr ? node.kernel->outside : WeightAndCost<Num>{0, 1};
  }

  /// Offers the best allowed union of the first pieces.
  Margin offer_first_pieces(const Node& node, const Pieces<Num>& pieces) {
    Margin margin{0, node.taken};
    WeightAndCost<Num> totals = node.taken;
    WeightAndCost<Num> best = {0, 1};
    Index n_in_best = 0;
    for (Index count = 0; count <= pieces.totals.size(); ++count) {
      interrupt_.tick();
      if (count > 0) totals += pieces.totals[count - 1];
      if (goal_.is_below_limit(totals.cost)) margin = {count, totals};
      if (!goal_.prefers(totals, best)) continue;
      best = totals;
      n_in_best = count;
    }
    if (margin.piece < pieces.totals.size()) margin.price = pieces.totals[margin.piece];
    goal_.offer(best, [&] {
      Array<Index> elements = taken_by(node);
      visit_in_steps(node.free.n_elements, interrupt_, [&](Index element) {
        if (pieces.piece_of[element] < n_in_best)
          push_in_steps(elements, node.free.origin[element], interrupt_);
      });
      return elements;
    });
    return margin;
  }

  Array<Index> taken_by(const Node& node) {
    Array<Index> elements;
    for (Index at = node.last_taken; at != no_index; at = trail_[at].previous) {
      interrupt_.tick();
      push_in_steps(elements, trail_[at].element, interrupt_);
    }
    return elements;
  }

  Array<Num> loads_of(const Subsystem<Num>& system, const Pieces<Num>& pieces) {
    Array<Num> load(system.n_elements);
    visit_in_steps(system.n_elements, interrupt_, [&](Index element) {
      const WeightAndCost<Num>& piece = pieces.totals[pieces.piece_of[element]];
      load[element] = quotient_above<Num>(scale_ * piece.weight * system.cost[element], piece.cost);
    });
    return load;
  }

  /// How far the load of an element is above its price, over the price's denominator.
  static Num reduced_cost_of(const Node& node, const Array<Num>& load, const WeightAndCost<Num>& price,
                             Index element) {
    return load[element] * price.cost - price.weight * node.free.cost[element];
  }

  /// The price is in the units of the loads.
  Line line_at(const Node& node, const Array<Num>& load, const WeightAndCost<Num>& price) {
    Num intercept = scale_ * node.taken.weight * price.cost - price.weight * node.taken.cost;
    visit_in_steps(node.free.n_elements, interrupt_, [&](Index element) {
      intercept += std::max<Num>(0, reduced_cost_of(node, load, price, element));
    });
    return {widen(intercept), widen(price.weight), widen(scale_ * price.cost)};
  }

  /// Reduced-cost fixing: if changing an element's choice would cost more than the gap between the bound and
  /// the incumbent, that choice is final. The same test may rule out all elements outside the kernel at once.
  Fates fates_by_reduced_cost(Node& node, const Array<Num>& load, const WeightAndCost<Num>& price) {
    const Line line = line_at(node, load, price);
    const Wide wide_slack = goal_.slack_under(line);
    if (node.kernel != nullptr) {
      const Ratio outside = node.kernel->outside.ratio();
      const Wide gap = line.slope * outside.denominator - line.denominator * outside.numerator;
      if (gap * widen(node.kernel->cheapest_outside) > wide_slack * outside.denominator)
        node.kernel = nullptr;
    }
    const Num slack = convert<Num>(wide_slack);
    Fates fates(node.free.n_elements, fate::kept);
    visit_in_steps(node.free.n_elements, interrupt_, [&](Index element) {
      const Num reduced_cost = reduced_cost_of(node, load, price, element);
      if (reduced_cost > slack) {
        fates[element] = fate::taken;
      } else if (-reduced_cost > slack) {
        fates[element] = fate::dropped;
      }
    });
    return fates;
  }

  /// Returns whether the node is still to be worked on.
  bool bound_by_planes(Node& node, Ratio& bound) {
    const Steps n_pairs = count_ordered_pairs(node.free, interrupt_);
    node.tries_planes = n_pairs <= tuning::most_pairs_for_a_member * node.free.member.size();
    if (!node.tries_planes) return true;
    steps_ += 4 * n_pairs + 10 * size_in_members(node);
    const Num room = goal_.limit() - node.taken.cost;
    const Array<Num> load = upper_planes(node.free, room, scale_, interrupt_);
    Array<WeightAndCost<Num>> items(load.size());
    visit_in_steps(size_of(load), interrupt_, [&](Index at) { items[at] = {load[at], node.free.cost[at]}; });
    WeightAndCost<Num> price = fill_knapsack<Num>(items, room, interrupt_).price;
    bound = goal_.bound_under(line_at(node, load, price));
    const WeightAndCost<Num> outside{scale_ * outside_of(node).weight, outside_of(node).cost};
    if (outside.denser_than(price)) {
      if (price.weight > 0 && bound < node.bound) {
        widen_kernel(node, price.real_density() / static_cast<double>(scale_));
        return false;
      }
      price = outside;
    }
    if (!tighten(node, goal_.bound_under(line_at(node, load, price)))) return false;
    return apply(node, fates_by_reduced_cost(node, load, price));
  }

  /// The element of the marginal piece with the greatest degree: deciding it moves the line most.
  Index branching_element(const Subsystem<Num>& system, const Pieces<Num>& pieces, Index margin) {
    const Array<Num> degree = degrees<Num>(system, interrupt_);
    Index chosen = no_index;
    visit_in_steps(system.n_elements, interrupt_, [&](Index element) {
      if (pieces.piece_of[element] == margin && (chosen == no_index || degree[element] > degree[chosen]))
        chosen = element;
    });
    return chosen;
  }

  /// Returns false if the taken elements break the budget.
  bool apply(Node& node, const Fates& fates) {
    if (count_of(fates, fate::kept) == fates.size()) return true;
    steps_ += 4 * size_in_members(node);
    const auto is_taken = [&](Index element) { return fates[element] == fate::taken ? 1 : 0; };
    node.taken += totals_by_group<Num>(node.free, 2, is_taken, interrupt_)[1];
    if (goal_.is_budget() && !goal_.allows(node.taken.cost)) return false;
    visit_in_steps(node.free.n_elements, interrupt_, [&](Index element) {
      if (!is_taken(element)) return;
      push_in_steps(trail_, {node.free.origin[element], node.last_taken}, interrupt_);
      node.last_taken = size_of(trail_) - 1;
    });
    node.free = restricted<Num>(node.free, fates, interrupt_);
    node = with_what_fits(std::move(node));
    return true;
  }

  Node with_what_fits(Node node) {
    if (!goal_.is_budget()) return node;
    keep_what_fits<Num>(node.free, goal_.limit() - node.taken.cost, interrupt_);
    if (node.kernel == nullptr) drop_idle_elements(node.free, interrupt_);
    return node;
  }

  static const Kernel<Num>* if_partial(const Kernel<Num>& kernel) {
    return kernel.outside.weight > 0 ? &kernel : nullptr;
  }

  /// Opens the node again, with the same decisions, on a kernel that reaches below `density`.
  void widen_kernel(const Node& node, double density) {
    const Kernel<Num>& wider = kernels_.reaching(density);
    Fates fates(wider.system.n_elements, fate::kept);
    std::fill_n(fates.begin(), node.kernel->system.n_elements, fate::dropped);
    for (const Index element : node.free.origin) fates[element] = fate::kept;
    for (const Index element : taken_by(node)) fates[element] = fate::taken;
    Node widened{wider.system, if_partial(wider), node.bound, node.tries_planes, goal_.base()};
    if (apply(widened, fates)) push(with_what_fits(std::move(widened)));
  }

  /// Opens two children: one with the element whose origin is `number`, and one without. If that element
  /// has just been fixed, it opens the node itself again.
  void branch(Node node, Index number) {
    const auto chosen =
        static_cast<Index>(std::ranges::find(node.free.origin, number) - node.free.origin.begin());
    if (chosen == node.free.n_elements) return push(std::move(node));
    has_branched_ = true;
    Fates fates(node.free.n_elements, fate::kept);
    Node without = node;
    fates[chosen] = fate::dropped;
    if (apply(without, fates)) push(std::move(without));
    fates[chosen] = fate::taken;
    if (apply(node, fates)) push(std::move(node));
  }

  Kernels<Num>& kernels_;
  Goal<Num>& goal_;
  Num scale_;
  Interrupt& interrupt_;
  Array<Node> open_;         ///< a heap
  Array<Node> depth_first_;  ///< a stack, of which the first has the highest bound
  Array<TrailEntry> trail_;
  std::size_t n_members_held_ = 0;
  std::uint64_t n_nodes_ = 0;
  Steps steps_ = 1;
  bool has_branched_ = false;
};

}  // namespace densest::density
