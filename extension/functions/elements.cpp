// The functions that give every element a number, and need no flow.
//
// SELECT element, core FROM densest_cores WHERE edges = 'friendships';
// SELECT component, element FROM densest_components('SELECT phone, customer FROM contacts');
#include "core/density/components.hpp"
#include "core/density/cores.hpp"
#include "core/support/counting_sort.hpp"
#include "extension/functions/set_systems.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

/// The greatest core number comes first, and equals in the order of their ids.
Answer solve_cores(Call& call) {
  DensityProblem problem = read_problem(call);
  Interrupt& interrupt = call.interrupt();
  const auto cores = shared(densest_cores(std::exchange(problem.system, {}), interrupt));
  const auto from_the_top = [&](Index element) { return cores->n_shells - 1 - cores->shell_of[element]; };
  Array<Index> elements = in_order(*problem.element_ids, interrupt);
  if (!problem.banned.empty())
    std::erase_if(elements, [&](Index element) { return problem.banned[element] != 0; });
  const auto rows = shared(sorted_by_key(elements, cores->n_shells, from_the_top, interrupt));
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

Answer solve_components(Call& call) {
  const DensityProblem problem = read_problem(call, Reading::connections);
  Interrupt& interrupt = call.interrupt();
  const Array<Index> elements = in_order(*problem.element_ids, interrupt);
  const auto found = shared(density::components_of(problem.system, elements, interrupt));
  const auto of_element = [&](Index element) { return found->component_of[element]; };
  const auto rows = shared(sorted_by_key(elements, found->size.size(), of_element, interrupt));
  const auto component_at = [=](std::size_t row) { return found->component_of[(*rows)[row]]; };
  return {rows->size(),
          {[=](std::size_t row) { return Cell::of_integer(std::int64_t{component_at(row)} + 1); },
           [=, ids = problem.element_ids](std::size_t row) { return (*ids)[(*rows)[row]]; },
           [=](std::size_t row) { return Cell::of_integer(found->size[component_at(row)].n_elements); },
           [=](std::size_t row) { return Cell::of_integer(found->size[component_at(row)].n_sets); }}};
}

constexpr std::array<Column, 2> core_columns = {{{"element", true}, {"core"}}};
constexpr std::array<Column, 4> component_columns = {
    {{"component", true}, {"element", true}, {"n_elements"}, {"n_sets"}}};

constexpr std::array core_arguments = {memberships,   weights, costs,       edges,     min_set_size,
                                       distinct_sets, threads, max_rows,    including, top,
                                       method,        prune,   max_set_size};
constexpr std::array component_arguments = {memberships, edges,    min_set_size, distinct_sets,
                                            threads,     max_rows, max_set_size};

constexpr std::array element_declarations = {
    Function{"densest_cores", core_columns, core_arguments, solve_cores, {including, top, method, prune}},
    Function{"densest_components", component_columns, component_arguments, solve_components},
};

}  // namespace

std::span<const Function> element_functions() { return element_declarations; }

}  // namespace densest::sql
