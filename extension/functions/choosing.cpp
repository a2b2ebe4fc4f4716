// SELECT element, total_weight, upper_bound FROM densest_budget('sales', 50);
// SELECT element, core FROM densest_cores WHERE edges = 'friendships';
#include "core/density/budget.hpp"
#include "core/density/cores.hpp"
#include "core/support/counting_sort.hpp"
#include "extension/functions/set_systems.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

Decimal limit_of(const Arguments& arguments, Argument limit) {
  if (!arguments.is_given(limit))
    throw Error(name_of(limit) + " is missing; give it as the second argument, or as WHERE " +
                name_of(limit) + " = 50");
  return arguments.amount(limit);
}

SearchOptions search_options(const Call& call) {
  const Arguments& arguments = call.arguments();
  return {arguments.is_given(effort) ? nearest(in_units(arguments.amount(effort), 0)) : 1, call.n_threads()};
}

/// Every total of costs is below 2^152, so any greater amount is as good as this one.
Wide capped(const BigInt& amount) { return Wide(std::min(amount, BigInt(1) << 160U)); }

Answer bounded_answer(const DensityProblem& problem, BoundedGroup& found, const Cell& bound,
                      Interrupt& interrupt) {
  Answer answer = group_answer(problem, found.group, interrupt);
  answer.columns.insert(answer.columns.end(),
                        {constant(bound), constant(Cell::of_integer(found.is_proved ? 1 : 0))});
  return answer;
}

Answer solve_budget(Call& call) {
  const Decimal limit = limit_of(call.arguments(), budget);
  const SearchOptions options = search_options(call);
  const DensityProblem problem = read_problem(call);
  const Rational units = in_units(limit, problem.cost_exponent);
  BoundedGroup found = densest_budget(problem.system, capped(numerator(units) / denominator(units)),
                                      problem.element_ids->order(), options, call.interrupt());
  Cell bound = total_cell(found.bound.numerator, problem.weight_exponent);
  if (!found.is_proved && bound.type == Type::real)
    bound = real_cell_above(found.bound, problem.weight_exponent);
  return bounded_answer(problem, found, bound, call.interrupt());
}

Answer solve_at_least(Call& call) {
  const Decimal limit = limit_of(call.arguments(), min_cost);
  const SearchOptions options = search_options(call);
  const DensityProblem problem = read_problem(call);
  const Rational units = in_units(limit, problem.cost_exponent);
  const Wide least = capped((numerator(units) + denominator(units) - 1) / denominator(units));
  if (const Wide all = cost_in_sets(problem.system, call.interrupt()); least > all) {
    const std::string total = describe(total_cell(all, problem.cost_exponent));
    throw Error("min_cost is " + describe(limit) + ", but " +
                (call.arguments().is_given(costs) ? "all the elements in sets cost only " + total
                                                  : "the number of elements in sets is only " + total) +
                "; lower it");
  }
  BoundedGroup found =
      densest_at_least(problem.system, least, problem.element_ids->order(), options, call.interrupt());
  const int exponent = problem.density_exponent();
  const Cell bound =
      found.is_proved ? real_cell(found.bound, exponent) : real_cell_above(found.bound, exponent);
  return bounded_answer(problem, found, bound, call.interrupt());
}

/// The greatest core number comes first, and equals in the order of their ids.
Answer solve_cores(Call& call) {
  DensityProblem problem = read_problem(call);
  Interrupt& interrupt = call.interrupt();
  const auto cores = shared(densest_cores(std::exchange(problem.system, {}), interrupt));
  const auto from_the_top = [&](Index element) { return cores->n_shells - 1 - cores->shell_of[element]; };
  const auto rows = shared(
      sorted_by_key(in_order(*problem.element_ids, interrupt), cores->n_shells, from_the_top, interrupt));
  Array<Cell> all_numbers;
  for (Index shell = 0; shell < cores->n_shells; ++shell) {
    interrupt.tick(100);
    push_in_steps(all_numbers, quotient_cell(cores->number(shell), problem.density_exponent()), interrupt);
  }
  return {rows->size(),
          {[=, ids = problem.element_ids](std::size_t row) { return (*ids)[(*rows)[row]]; },
           [=, numbers = shared(std::move(all_numbers))](std::size_t row) {
             return (*numbers)[cores->shell_of[(*rows)[row]]];
           }}};
}

constexpr std::array<Column, 8> bounded_columns = {{{"element", true},
                                                    {"density"},
                                                    {"n_elements"},
                                                    {"n_sets"},
                                                    {"total_weight"},
                                                    {"total_cost"},
                                                    {"upper_bound"},
                                                    {"proved"}}};
constexpr std::array<Column, 2> core_columns = {{{"element", true}, {"core"}}};

constexpr std::array<Argument, 14> sized_arguments(Argument limit) {
  return {memberships, limit,   weights,  costs,     edges, min_set_size, distinct_sets,
          effort,      threads, max_rows, including, top,   method,       prune};
}
constexpr auto budget_arguments = sized_arguments(budget);
constexpr auto at_least_arguments = sized_arguments(min_cost);
constexpr std::array core_arguments = {memberships, weights,  costs,     edges, min_set_size, distinct_sets,
                                       threads,     max_rows, including, top,   method,       prune};
constexpr ArgumentSet of_any_choice = {memberships,  weights,       costs,   edges,
                                       min_set_size, distinct_sets, threads, max_rows};

constexpr std::array choosing_declarations = {
    Function{"densest_budget", bounded_columns, budget_arguments, of_any_choice.with(budget).with(effort),
             solve_budget},
    Function{"densest_at_least", bounded_columns, at_least_arguments,
             of_any_choice.with(min_cost).with(effort), solve_at_least},
    Function{"densest_cores", core_columns, core_arguments, of_any_choice, solve_cores},
};

}  // namespace

std::span<const Function> choosing_functions() { return choosing_declarations; }

}  // namespace densest::sql
