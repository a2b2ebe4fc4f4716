// The layers give a first bound and two first subsets. Exchanges then improve the subset, and branching the
// bound, by turns. The turns never depend on the effort, which only says when to stop: so more is never
// worse.
#include "core/density/budget.hpp"

#include <optional>
#include <stdexcept>

#include "core/density/budget/branch_and_bound.hpp"
#include "core/density/budget/exchange.hpp"
#include "core/density/groups.hpp"

namespace densest {
namespace density {
namespace {

template <class Num>
Num common_divisor(Num divisor, const Array<Num>& amounts, Interrupt& interrupt) {
  for (std::size_t at = 0; at < amounts.size() && divisor != 1; ++at) {
    interrupt.tick(4);
    for (Num rest = amounts[at]; rest != 0; std::swap(divisor, rest)) divisor %= rest;  // Euclid's algorithm
  }
  return divisor;
}

/// Bounds are rounded down to whole units, so the units should be as large as they can be. Returns them.
template <class Num>
WeightAndCost<Num> to_largest_units(Subsystem<Num>& system, Interrupt& interrupt) {
  WeightAndCost<Num> unit{1, 1};
  if (!system.weight.all_one())
    unit.weight =
        common_divisor(common_divisor<Num>(0, system.weight.values, interrupt), system.bonus, interrupt);
  if (!system.cost.all_one()) unit.cost = common_divisor<Num>(0, system.cost.values, interrupt);
  const auto divide = [&](Array<Num>& amounts, const Num& divisor) {
    if (divisor > 1) visit_in_steps(size_of(amounts), interrupt, [&](Index at) { amounts[at] /= divisor; });
  };
  divide(system.weight.values, unit.weight);
  divide(system.bonus, unit.weight);
  divide(system.cost.values, unit.cost);
  return unit;
}

struct SizedProblem {
  const SetSystem& system;
  bool is_budget;
  Wide limit;  ///< at most the cost of all elements
  const Precedes& precedes;
  SearchOptions options;
  Wide product_bound;
};

/// Loads are rounded up to multiples of 2^-n, for the greatest n that the number type allows between these.
constexpr unsigned least_load_bits = 10;
constexpr unsigned most_load_bits = 30;

template <class Num>
Num scale_of_loads(const Wide& product_bound) {
  unsigned bits = least_load_bits;
  while (bits < most_load_bits && holds<Num>(product_bound << (bits + 1))) ++bits;
  return Num(1) << bits;
}

/// Returns the bound, and leaves the best subset in `goal`.
template <class Num>
Ratio search_by_turns(const SizedProblem& problem, Kernels<Num>& kernels, Goal<Num>& goal,
                      Interrupt& interrupt) {
  const auto& layers = kernels.layers();
  Index margin = 0;  // the layer that crosses the limit
  WeightAndCost<Num> through = layers[0].totals;
  while (through.cost < goal.limit() && margin + 1 < layers.size()) {
    interrupt.tick();
    ++margin;
    through += layers[margin].totals;
  }
  const double price = layers[margin].totals.real_density();
  const Kernel<Num>& first = kernels.reaching(price);

  std::optional<Exchange<Num>> exchange(std::in_place, first.system, goal, interrupt);
  constexpr Index patience = 20;
  exchange->run_from_prefix(margin == 0 ? 0 : layers[margin - 1].end, patience);
  exchange->run_from_prefix(layers[margin].end, patience);
  BranchAndBound<Num> tree(kernels, first, {widen(through.weight), 1}, goal,
                           scale_of_loads<Num>(problem.product_bound), interrupt);
  while (!tree.is_done() && !tree.has_branched()) tree.advance();

  const double most_steps = problem.options.effort * (tuning::steps_for_any_input +
                                                      tuning::steps_for_a_membership *
                                                          static_cast<double>(problem.system.member.size()));
  const double density = goal.best().weight > 0 ? std::min(price, goal.best().real_density()) : price;
  for (Steps exchanging = 0, branching = 0;
       !tree.is_done() && static_cast<double>(exchanging + branching) < most_steps;) {
    if (branching < tuning::branching_for_an_exchange * exchanging) {
      branching += tree.advance();
      continue;
    }
    // A subset of this density may lie in any layer above it.
    const Subsystem<Num>& wider = kernels.reaching(density).system;
    if (&wider != &exchange->system()) exchange.emplace(wider, goal, interrupt);
    exchanging += exchange->run_afresh();
  }
  return tree.bound();
}

/// Those of `elements` that are in a set inside them.
Array<Index> without_idle(const SetSystem& system, const Array<Index>& elements, Interrupt& interrupt) {
  Flags is_used(system.n_elements);
  for (const Index set : sets_inside(system, elements, interrupt)) {
    interrupt.tick(system.members(set).size());
    for (const Index element : system.members(set)) is_used[element] = 1;
  }
  Array<Index> used = elements;
  std::erase_if(used, [&](Index element) { return is_used[element] == 0; });
  return used;
}

template <class Num>
BoundedGroup solve_sized(const SizedProblem& problem, Interrupt& interrupt) {
  const SetSystem& system = problem.system;
  Subsystem<Num> whole = restricted<Num>(system, Fates(system.n_elements, fate::kept), interrupt);
  const Num limit = convert<Num>(problem.limit);
  if (problem.is_budget) keep_what_fits(whole, limit, interrupt);
  drop_idle_elements(whole, interrupt);
  if (whole.n_elements == 0) return {};
  const WeightAndCost<Num> unit = to_largest_units(whole, interrupt);
  Goal<Num> goal(problem.is_budget, problem.is_budget ? limit / unit.cost : quotient_above(limit, unit.cost));
  Kernels<Num> kernels(std::move(whole), problem.precedes, problem.options.threads, interrupt);
  const Ratio bound = search_by_turns(problem, kernels, goal, interrupt);

  Array<Index> elements = goal.best_elements();
  visit_in_steps(size_of(elements), interrupt,
                 [&](Index at) { elements[at] = kernels.origin_of(elements[at]); });
  sort_in_steps(elements, std::less(), interrupt);
  if (problem.is_budget) elements = without_idle(system, elements, interrupt);
  return {
      group_of(system, std::move(elements), interrupt),
      {bound.numerator * widen(unit.weight), bound.denominator * (problem.is_budget ? 1 : widen(unit.cost))},
      bound == goal.best_value()};
}

BoundedGroup solve_sized(const SetSystem& system, bool is_budget, const Wide& limit, const Precedes& precedes,
                         const SearchOptions& options, Interrupt& interrupt) {
  const Wide all_costs = total_of(system.cost, system.n_elements, interrupt);
  // Each membership leaves room for rounding up, and the factor for sums of a few products.
  const Wide bound =
      4 * (total_of(system.weight, system.n_sets(), interrupt) + system.member.size()) * (all_costs + 1);
  const SizedProblem problem{system, is_budget, std::min(limit, all_costs), precedes, options, bound};
  return with_number_type(bound << least_load_bits,
                          [&]<class Num>() { return solve_sized<Num>(problem, interrupt); });
}

}  // namespace
}  // namespace density

BoundedGroup densest_budget(const SetSystem& system, const Wide& budget, const Precedes& precedes,
                            const SearchOptions& options, Interrupt& interrupt) {
  if (budget < 0) throw std::invalid_argument("the budget is negative");
  return density::solve_sized(system, true, budget, precedes, options, interrupt);
}

Wide cost_in_sets(const SetSystem& system, Interrupt& interrupt) {
  Flags is_counted(system.n_elements);
  Total cost;
  for (const Index element : system.member) {
    interrupt.tick();
    if (is_counted[element] == 0) cost.add(system.cost[element]);
    is_counted[element] = 1;
  }
  return cost.value();
}

BoundedGroup densest_at_least(const SetSystem& system, const Wide& min_cost, const Precedes& precedes,
                              const SearchOptions& options, Interrupt& interrupt) {
  Group densest = densest_subset(system, {}, interrupt);
  if (densest.cost < min_cost) {
    if (min_cost > cost_in_sets(system, interrupt))
      throw std::invalid_argument("the least cost is above that of all elements in sets");
    return density::solve_sized(system, false, min_cost, precedes, options, interrupt);
  }
  if (densest.elements.empty()) return {};
  const Ratio optimum = densest.density();
  return {std::move(densest), optimum};
}

}  // namespace densest
