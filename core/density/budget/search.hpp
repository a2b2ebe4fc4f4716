// The search for the best group of a chosen size.
//
// Problem: under a budget, find the subset of cost at most the limit that has the greatest weight inside it.
// Under a least cost, find the densest subset of cost at least the limit. Both are NP-hard. So we return the
// best subset found, called the incumbent, and an upper bound that no subset beats. goal.hpp holds all that
// differs between the two problems.
//
// The method rests on Lagrangian relaxation. Charge a price for each unit of cost, in place of the limit. The
// subset with the greatest weight less that charge is then a minimum cut, and it is the union of the layers
// whose density is above the price. So each union of first layers is optimal for its own cost. The limit
// falls inside one layer, the marginal one, whose density is the price that gives the least bound.
//
// 1. ranking.hpp orders the elements: layer by layer, and by peeling within a layer. The best prefix of that
//    order is the first incumbent.
// 2. kernels.hpp leaves out the layers whose density is far below the price. What remains is the kernel. It
//    is widened whenever the bound cannot rule the other layers out.
// 3. A tabu search (exchange.hpp) starts from the prefixes on either side of the limit.
// 4. branch_and_bound.hpp solves the root, which fixes most elements in or out. That often proves the
//    incumbent optimal. An effort of 0 stops here.
// 5. Until the gap closes or the steps run out, three searches take turns. Branch and bound lowers the bound.
//    The tabu search and simulated annealing (annealing.hpp) improve the incumbent, which in turn lets branch
//    and bound prune more.
//
// Invariant: steps are counted from the sizes of the data, and never timed. The order of the turns does not
// depend on the effort, which only says when to stop. So a run with more effort continues the run with less,
// and its answer is never worse.
#pragma once

#include <memory>
#include <optional>

#include "core/density/budget/annealing.hpp"
#include "core/density/budget/branch_and_bound.hpp"
#include "core/density/budget/exchange.hpp"

namespace densest::density {

template <class Num>
class SizedSearch {
 public:
  /// The ranking must have an element. An effort of 1 allows `usual_steps`.
  SizedSearch(Ranking<Num>& ranking, Goal<Num>& goal, double usual_steps, Interrupt& interrupt)
      : ranking_(ranking),
        goal_(goal),
        usual_steps_(usual_steps),
        interrupt_(interrupt),
        kernels_(ranking, goal, interrupt) {}

  /// Returns the bound, and leaves the best subset in the goal, as ranks. BranchAndBound explains `scale`.
  Ratio run(double effort, const Num& scale) && {
    const auto& layers = ranking_.layers();
    Index margin = 0;  // the layer that crosses the limit
    WeightAndCost<Num> through = goal_.base();
    through += layers[0].totals;
    while (through.cost < goal_.limit() && margin + 1 < layers.size()) {
      interrupt_.tick();
      ++margin;
      through += layers[margin].totals;
    }
    const double price = layers[margin].totals.real_density();
    const Kernel<Num>& first = kernels_.reaching(price);

    constexpr Index patience = 20;
    exchange_ = std::make_unique<Exchange<Num>>(first.system, goal_, interrupt_);
    exchange_->run_from_prefix(offer_best_prefix(layers[margin].end), patience);
    exchange_->run_from_prefix(margin == 0 ? 0 : layers[margin - 1].end, patience);
    BranchAndBound<Num> tree(kernels_, first, {widen(through.weight), 1}, goal_, scale, interrupt_);
    while (!tree.is_done() && !tree.has_branched()) tree.advance();
    if (effort > 0 && !tree.is_done()) take_turns(tree, price, effort * usual_steps_);
    return tree.bound();
  }

 private:
  /// Among the first `most` ranks. Returns its length.
  Index offer_best_prefix(Index most) {
    WeightAndCost<Num> totals = goal_.base();
    WeightAndCost<Num> best = {0, 1};
    Index length = 0;
    visit_in_steps(most, interrupt_, [&](Index rank) {
      totals += {ranking_.gain_at(rank), ranking_.system().cost[ranking_.element_at(rank)]};
      if (!goal_.prefers(totals, best)) return;
      best = totals;
      length = rank + 1;
    });
    if (length > 0) goal_.offer(best, [&] { return ids_below(length); });
    return length;
  }

  void take_turns(BranchAndBound<Num>& tree, double price, double most_steps) {
    // A subset that beats the incumbent may use any layer that is denser than the incumbent.
    const WeightAndCost<Num> added = goal_.best_beyond_base();
    const double density = added.weight > 0 && added.cost > 0 ? std::min(price, added.real_density()) : price;
    start_searches_on(kernels_.reaching(density).system, density);
    Steps branching = 0;
    Steps exchanging = 0;
    Steps annealing = 0;
    while (!tree.is_done() && static_cast<double>(branching + exchanging) < most_steps) {
      if (branching < tuning::branching_for_an_exchange * exchanging) {
        branching += tree.advance();
      } else if (annealing_ && annealing < tuning::annealing_for_an_exchange * exchanging) {
        annealing += annealing_->sweep();
      } else {
        exchanging += exchange_->run_afresh();
      }
    }
  }

  /// On a graph, annealing finds nothing that exchanges do not.
  void start_searches_on(const Subsystem<Num>& system, double price) {
    if (&system != &exchange_->system())
      exchange_ = std::make_unique<Exchange<Num>>(system, goal_, interrupt_);
    if (!system.is_graph()) annealing_.emplace(system, goal_, price, interrupt_);
  }

  Ranking<Num>& ranking_;
  Goal<Num>& goal_;
  double usual_steps_;
  Interrupt& interrupt_;
  Kernels<Num> kernels_;
  std::unique_ptr<Exchange<Num>> exchange_;
  std::optional<Annealing<Num>> annealing_;
};

}  // namespace densest::density
