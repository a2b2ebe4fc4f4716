// SELECT element, total_weight, upper_bound FROM densest_budget('sales', 50);
// SELECT rank, element, total_weight FROM densest_curve('sales');
#include "core/density/curve.hpp"
#include "core/density/sizing.hpp"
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

Flags included_in(const DensityProblem& problem) {
  return problem.included.value_or(Flags(problem.system.n_elements));
}

/// A bound that is not attained is rounded up.
Cell weight_bound_cell(const Wide& bound, bool is_attained, int exponent) {
  const Cell nearest = total_cell(bound, exponent);
  return is_attained || nearest.type != Type::real ? nearest : real_cell_above({bound, 1}, exponent);
}

struct SizingGroundwork : Groundwork {
  explicit SizingGroundwork(Call& call)
      : problem(read_problem(call)),
        sizing(problem.system, included_in(problem), problem.element_ids->order()) {}

  DensityProblem problem;
  density::Sizing sizing;
};

SizingGroundwork& groundwork_of(Call& call) {
  if (!call.groundwork) call.groundwork = std::make_unique<SizingGroundwork>(call);
  return static_cast<SizingGroundwork&>(*call.groundwork);
}

Answer solve_budget(Call& call) {
  const Decimal limit = limit_of(call.arguments(), budget);
  const SearchOptions options = search_options(call);
  auto& [problem, sizing] = groundwork_of(call);
  const Rational units = in_units(limit, problem.cost_exponent);
  const Wide most = capped(numerator(units) / denominator(units));
  if (const Wide required = sizing.cost_of_included(call.interrupt()); required > most) {
    const std::string total = describe(total_cell(required, problem.cost_exponent));
    throw Error("budget is " + describe(limit) + ", but " +
                (call.arguments().is_given(costs) ? "the elements in including cost " + total
                                                  : "including has " + total + " elements") +
                "; raise it, or include fewer");
  }
  BoundedGroup found = sizing.within_budget(most, options, call.interrupt());
  const Cell bound = weight_bound_cell(found.bound.numerator, found.is_proved, problem.weight_exponent);
  return bounded_answer(problem, found, bound, call.interrupt());
}

Answer solve_at_least(Call& call) {
  const Decimal limit = limit_of(call.arguments(), min_cost);
  const SearchOptions options = search_options(call);
  auto& [problem, sizing] = groundwork_of(call);
  const Rational units = in_units(limit, problem.cost_exponent);
  const Wide least = capped((numerator(units) + denominator(units) - 1) / denominator(units));
  if (const Wide all = sizing.greatest_cost(call.interrupt()); least > all) {
    const std::string total = describe(total_cell(all, problem.cost_exponent));
    throw Error("min_cost is " + describe(limit) + ", but " +
                (call.arguments().is_given(costs) ? "all the elements in sets cost only " + total
                                                  : "the number of elements in sets is only " + total) +
                "; lower it");
  }
  BoundedGroup found = sizing.at_least(least, options, call.interrupt());
  const int exponent = problem.density_exponent();
  const Cell bound =
      found.is_proved ? real_cell(found.bound, exponent) : real_cell_above(found.bound, exponent);
  return bounded_answer(problem, found, bound, call.interrupt());
}

Answer solve_curve(Call& call) {
  const DensityProblem problem = read_problem(call);
  const auto curve =
      shared(density::curve_of(problem.system, included_in(problem), problem.element_ids->order(),
                               call.n_threads(), call.interrupt()));
  const int weight_exponent = problem.weight_exponent;
  const auto gain = [=](std::size_t row) {
    return curve->weight[row] - (row == 0 ? 0 : curve->weight[row - 1]);
  };
  const auto is_proved = [=](std::size_t row) { return curve->weight[row] == curve->bound[row]; };
  return {
      curve->element.size(),
      {[](std::size_t row) { return Cell::of_integer(static_cast<std::int64_t>(row) + 1); },
       [=, ids = problem.element_ids](std::size_t row) { return (*ids)[curve->element[row]]; },
       [=](std::size_t row) { return total_cell(gain(row), weight_exponent); },
       [=](std::size_t row) { return total_cell(curve->weight[row], weight_exponent); },
       [=, exponent = problem.cost_exponent](std::size_t row) {
         return total_cell(curve->cost[row], exponent);
       },
       [=](std::size_t row) { return weight_bound_cell(curve->bound[row], is_proved(row), weight_exponent); },
       [=](std::size_t row) { return Cell::of_integer(is_proved(row) ? 1 : 0); }}};
}

constexpr std::array<Column, 8> bounded_columns = {{{"element", true},
                                                    {"density"},
                                                    {"n_elements"},
                                                    {"n_sets"},
                                                    {"total_weight"},
                                                    {"total_cost"},
                                                    {"upper_bound"},
                                                    {"proved"}}};
constexpr std::array<Column, 7> curve_columns = {{{"rank", true},
                                                  {"element", true},
                                                  {"gain"},
                                                  {"total_weight"},
                                                  {"total_cost"},
                                                  {"upper_bound"},
                                                  {"proved"}}};

constexpr std::array<Argument, 15> sized_arguments(Argument limit) {
  return {memberships, limit,    weights,   costs, edges,  min_set_size, distinct_sets, effort,
          threads,     max_rows, including, top,   method, prune,        max_set_size};
}
constexpr auto budget_arguments = sized_arguments(budget);
constexpr auto at_least_arguments = sized_arguments(min_cost);
constexpr std::array curve_arguments = {memberships,   weights,   costs,   edges,    min_set_size,
                                        distinct_sets, including, threads, max_rows, max_set_size};

constexpr std::array choosing_declarations = {
    Function{"densest_budget", bounded_columns, budget_arguments, solve_budget, {top, method, prune}},
    Function{"densest_at_least", bounded_columns, at_least_arguments, solve_at_least, {top, method, prune}},
    Function{"densest_curve", curve_columns, curve_arguments, solve_curve},
};

}  // namespace

std::span<const Function> choosing_functions() { return choosing_declarations; }

}  // namespace densest::sql
