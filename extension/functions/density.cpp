// SELECT element, density FROM densest_subset('authorship', 'citations') WHERE min_set_size = 2;
// SELECT layer, element FROM densest_layers WHERE edges = 'friendships';
#include "extension/functions/set_systems.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

Group best_group(const DensityProblem& problem, Interrupt& interrupt) {
  return problem.included ? densest_including(problem.system, *problem.included, interrupt)
                          : densest_subset(problem.system, problem.options, interrupt);
}

Answer solve_subset(Call& call) {
  const DensityProblem problem = read_problem(call, Reading::sets);
  Group group = best_group(problem, call.interrupt());
  return group_answer(problem, group, call.interrupt());
}

Answer solve_layers(Call& call) {
  const DensityProblem problem = read_problem(call);
  Array<Group> layers = densest_layers(problem.system, problem.options, call.interrupt());
  return groups_answer(problem, layers, call.interrupt());
}

Answer solve_communities(Call& call) {
  const std::size_t wanted = call.arguments().top();
  const DensityProblem problem = read_problem(call);
  Array<Group> communities = densest_communities(problem.system, wanted, problem.element_ids->order(),
                                                 problem.options, call.interrupt());
  return groups_answer(problem, communities, call.interrupt());
}

Answer solve_sets(Call& call) {
  DensityProblem problem = read_problem(call, Reading::sets, true);
  const Group group = best_group(problem, call.interrupt());
  Array<Index> inside = sets_inside(problem.system, group.elements, call.interrupt());
  problem.set_ids->sort(inside, call.interrupt());
  const auto sets = shared(std::move(inside));
  return {sets->size(),
          {[=, ids = problem.set_ids](std::size_t row) { return (*ids)[(*sets)[row]]; },
           [=, weight = shared(std::move(problem.system.weight)), exponent = problem.weight_exponent](
               std::size_t row) { return total_cell(widen((*weight)[(*sets)[row]]), exponent); },
           constant(real_cell(group.density(), problem.density_exponent()))}};
}

// Many splits prove the optimum. Numbering everything in the order of its ids makes the one that is found
// the same for every order of the rows.
Answer solve_proof(Call& call) {
  DensityProblem problem = read_problem(call, Reading::sets, true);
  Interrupt& interrupt = call.interrupt();
  const Array<Index> set_order = in_order(*problem.set_ids, interrupt);
  const Array<Index> element_order = in_order(*problem.element_ids, interrupt);
  problem.system = renumbered(problem.system, set_order, ranks_in(element_order, interrupt), interrupt);
  const auto proof = shared(densest_proof(problem.system, problem.options, interrupt));

  struct Row {
    Index set;
    Index element;
    Index membership;
  };
  Array<Row> all_rows;
  Wide largest = 0;
  for (Index set = 0; set < problem.system.n_sets(); ++set) {
    for (Index at = problem.system.start[set]; at < problem.system.start[set + 1]; ++at) {
      interrupt.tick();
      if (proof->share.is_zero(at)) continue;
      push_in_steps(all_rows, {set_order[set], element_order[problem.system.member[at]], at}, interrupt);
      largest = std::max(largest, proof->share[at]);
    }
  }
  const auto rows = shared(std::move(all_rows));
  const int exponent = problem.weight_exponent;
  const Cell denominator = integer_cell(proof->density.denominator, std::max(-exponent, 0));
  const bool fits =
      denominator.type != Type::null && integer_cell(largest, std::max(exponent, 0)).type != Type::null;
  const auto share = [=](std::size_t row) { return proof->share[(*rows)[row].membership]; };
  return {
      rows->size(),
      {[=, ids = problem.set_ids](std::size_t row) { return (*ids)[(*rows)[row].set]; },
       [=, ids = problem.element_ids](std::size_t row) { return (*ids)[(*rows)[row].element]; },
       [=](std::size_t row) { return real_cell(Ratio{share(row), proof->density.denominator}, exponent); },
       [=](std::size_t row) { return fits ? integer_cell(share(row), std::max(exponent, 0)) : Cell(); },
       constant(fits ? denominator : Cell())}};
}

Answer solve_density_trace(Call& call) {
  const DensityProblem problem = read_problem(call, Reading::sets);
  Trace trace;
  std::ignore = densest_subset(problem.system, problem.options, call.interrupt(), &trace);
  return trace_answer(std::move(trace), problem.density_exponent());
}

constexpr std::array<Column, 7> numbered_columns(std::string_view first) {
  return {{{first},
           {"element", true},
           {"density"},
           {"n_elements"},
           {"n_sets"},
           {"total_weight"},
           {"total_cost"}}};
}
constexpr auto layer_columns = numbered_columns("layer");
constexpr auto community_columns = numbered_columns("community");
constexpr auto subset_columns = std::span(layer_columns).subspan(1);
constexpr std::array<Column, 3> set_columns = {{{"set_id", true}, {"weight"}, {"density"}}};
constexpr std::array<Column, 5> proof_columns = {
    {{"set_id", true}, {"element", true}, {"share"}, {"numerator"}, {"denominator"}}};

constexpr std::array set_arguments = {memberships,   weights,   costs,       edges,  min_set_size,
                                      distinct_sets, including, top,         method, prune,
                                      threads,       max_rows,  max_set_size};
constexpr std::array graph_arguments = {edges, costs,  weights, min_set_size, distinct_sets, including,
                                        top,   method, prune,   threads,      max_rows,      max_set_size};

constexpr std::array density_declarations = {
    Function{"densest_subset", subset_columns, set_arguments, solve_subset, {top}},
    Function{"densest_subgraph", subset_columns, graph_arguments, solve_subset, {top}},
    Function{"densest_sets", set_columns, set_arguments, solve_sets, {top}},
    Function{"densest_layers", layer_columns, set_arguments, solve_layers, {including, top}},
    Function{"densest_communities", community_columns, set_arguments, solve_communities, {including}},
    Function{"densest_proof", proof_columns, set_arguments, solve_proof, {including, top}},
    Function{"densest_trace", trace_columns, set_arguments, solve_density_trace, {including, top}},
};

}  // namespace

std::span<const Function> density_functions() { return density_declarations; }

}  // namespace densest::sql
