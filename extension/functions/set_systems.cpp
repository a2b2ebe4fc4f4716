#include "extension/functions/set_systems.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {

DensityRequest request_of(const Arguments& arguments, Reading reading) {
  DensityRequest request;
  request.reading = reading;
  request.is_graph = arguments.is_given(edges);
  const auto sets = arguments.source(request.is_graph ? edges : memberships);
  if (!sets) {
    throw Error(std::string(reading == Reading::two_sides ? "edges" : "memberships or edges") +
                " is missing; give the name of a table, a SELECT or a packed value, as the first argument");
  }
  if (request.is_graph && arguments.is_given(memberships))
    throw Error("both memberships and edges are given; keep one");
  request.sets = *sets;
  request.weights = arguments.source(weights);
  request.costs = arguments.source(costs);
  request.including = arguments.source(including);
  if (arguments.is_given(min_set_size)) request.min_set_size = arguments.count(min_set_size, 1);
  request.max_set_size = arguments.count(max_set_size, INT64_MAX);
  if (request.min_set_size > request.max_set_size) arguments.refuse(max_set_size, "at least min_set_size");
  if (arguments.is_given(distinct_sets)) request.distinct_sets = arguments.flag(distinct_sets, false);
  return request;
}

DensityProblem read_problem(Call& call, Reading reading, bool needs_set_ids) {
  const Arguments& arguments = call.arguments();
  const DensityOptions options{arguments.method(), wants_pruning(arguments), call.n_threads()};
  DensityRequest request = request_of(arguments, reading);
  request.needs_set_ids = needs_set_ids;
  if (arguments.is_given(including) && options.method != Method::automatic) {
    throw Error("including works only with method 'auto'; leave method out");
  }
  return {read_density_input(call.reader(), request), options};
}

Answer groups_answer(const DensityProblem& problem, std::span<Group> groups, Interrupt& interrupt) {
  struct Row {
    Index group;
    Index element;
  };
  using Summary = std::array<Cell, 5>;
  Array<Row> all_rows;
  Array<Summary> all_summaries;
  for (Group& group : groups) {
    if (group.elements.empty()) continue;
    problem.element_ids->sort(group.elements, interrupt);
    visit_in_steps(size_of(group.elements), interrupt, [&](Index at) {
      push_in_steps(all_rows, {size_of(all_summaries), group.elements[at]}, interrupt);
    });
    interrupt.tick(100);
    push_in_steps(
        all_summaries,
        {real_cell(group.density(), problem.density_exponent()), Cell::of_integer(size_of(group.elements)),
         Cell::of_integer(group.n_sets), total_cell(group.weight, problem.weight_exponent),
         total_cell(group.cost, problem.cost_exponent)},
        interrupt);
  }
  const auto rows = shared(std::move(all_rows));
  const auto summaries = shared(std::move(all_summaries));
  Answer answer{rows->size(),
                {[=](std::size_t row) { return Cell::of_integer(std::int64_t{(*rows)[row].group} + 1); },
                 [=, ids = problem.element_ids](std::size_t row) { return (*ids)[(*rows)[row].element]; }}};
  for (std::size_t field = 0; field < Summary().size(); ++field) {
    answer.columns.emplace_back([=](std::size_t row) { return (*summaries)[(*rows)[row].group][field]; });
  }
  return answer;
}

Answer group_answer(const DensityProblem& problem, Group& group, Interrupt& interrupt) {
  Answer answer = groups_answer(problem, {&group, 1}, interrupt);
  answer.columns.erase(answer.columns.begin());
  return answer;
}

Array<Index> in_order(const IdList& ids, Interrupt& interrupt) {
  Array<Index> order = ids_below(ids.size());
  ids.sort(order, interrupt);
  return order;
}

Array<Index> ranks_in(const Array<Index>& order, Interrupt& interrupt) {
  Array<Index> ranks(order.size());
  visit_in_steps(size_of(order), interrupt, [&](Index rank) { ranks[order[rank]] = rank; });
  return ranks;
}

}  // namespace densest::sql
