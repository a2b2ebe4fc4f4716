// SELECT * FROM flow_conflicts('pipes', 'towns') WHERE kind = 'deficit';
// SELECT source, target, flow FROM flow_plan('pipes', 'towns') WHERE flow <> 0;
#include "core/mean_cut/planning/conflicts.hpp"
#include "extension/functions/hard_cut_message.hpp"
#include "extension/functions/networks.hpp"
#include "extension/table/call.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

Answer solve_conflicts(Call& call) {
  const SharedNetwork input = shared(read_network(call, readings::conflicts));
  const auto found = explaining_hard_cuts(*input, forced_flow_fault, forced_flow_advice, [&] {
    return mean_cut::find_conflicts(input->network, {.whole = input->units_in_one()}, input->node_ids.order(),
                                    call.interrupt());
  });
  const auto conflict_at = [=](std::size_t row) { return found->terms[row].conflict; };
  const auto word = [](std::string_view text) { return Cell::of_bytes(Type::text, text); };
  Answer answer{
      found->terms.size(),
      {[=](std::size_t row) { return Cell::of_integer(std::int64_t{conflict_at(row)} + 1); },
       [=](std::size_t row) { return word(found->all[conflict_at(row)].is_deficit ? "deficit" : "surplus"); },
       [=](std::size_t row) { return total_cell(found->size[conflict_at(row)], input->exponent); },
       [=](std::size_t row) { return Cell::of_integer(found->all[conflict_at(row)].n_nodes); },
       [=](std::size_t row) {
         constexpr std::array<std::string_view, 4> kinds = {"supply", "demand", "lower", "upper"};
         return word(kinds[static_cast<std::size_t>(found->terms[row].kind)]);
       },
       [=](std::size_t row) { return input->node_ids[found->terms[row].node]; }}};
  Answer of_arcs;
  add_arc_columns(of_arcs, input, [=](std::size_t row) { return found->terms[row].arc; });
  for (const ColumnReader& of_arc : of_arcs.columns)
    answer.columns.emplace_back(
        [=](std::size_t row) { return found->terms[row].arc == no_index ? Cell() : of_arc(row); });
  answer.columns.emplace_back(
      [=](std::size_t row) { return total_cell(widen(found->terms[row].amount), input->exponent); });
  return answer;
}

Answer solve_plan(Call& call) {
  const SharedNetwork input = shared(read_network(call, readings::plan));
  const auto plan = explaining_hard_cuts(*input, forced_flow_fault, forced_flow_advice, [&] {
    return mean_cut::best_plan(input->network, input->costs, input->node_ids.order(), call.interrupt());
  });
  Answer answer{input->network.n_arcs(), {}};
  add_arc_columns(answer, input, same_arc);
  add_bound_columns(answer, input, same_arc);
  answer.columns.emplace_back([=](std::size_t row) { return total_cell(plan->flow[row], input->exponent); });
  answer.columns.emplace_back([=](std::size_t row) {
    return total_cell(abs(plan->flow[row]) * widen(input->costs[same_arc(row)]),
                      input->exponent + input->cost_exponent);
  });
  answer.columns.emplace_back([=](std::size_t row) {
    return Cell::of_integer(plan->is_in_cut(input->network, same_arc(row)) ? 1 : 0);
  });
  for (const auto end : {&BoundedNetwork::Ends::source, &BoundedNetwork::Ends::target}) {
    answer.columns.emplace_back([=](std::size_t row) {
      return total_cell(plan->price[input->network.ends[row].*end], input->cost_exponent);
    });
  }
  const std::optional<Wide> unmet = mean_cut::unmet_demand(input->network, *plan, input->units_in_one(),
                                                           input->node_ids.order(), call.interrupt());
  const Cell unmet_cell = unmet ? total_cell(*unmet, input->exponent) : Cell::of_real(HUGE_VAL);
  answer.columns.emplace_back([=](std::size_t /*row*/) { return unmet_cell; });
  return answer;
}

constexpr std::array<Column, 10> conflict_columns = {{{"conflict"},
                                                      {"kind"},
                                                      {"size"},
                                                      {"n_nodes"},
                                                      {"term"},
                                                      {"node", true},
                                                      {"arc", true},
                                                      {"source", true},
                                                      {"target", true},
                                                      {"amount"}}};
constexpr std::array<Column, 11> plan_columns = {{{"arc", true},
                                                  {"source", true},
                                                  {"target", true},
                                                  {"lower"},
                                                  {"upper"},
                                                  {"flow"},
                                                  {"cost"},
                                                  {"in_cut"},
                                                  {"source_price"},
                                                  {"target_price"},
                                                  {"unmet"}}};

constexpr std::array plan_arguments = {arcs, supplies, threads, max_rows};

constexpr std::array plan_declarations = {
    Function{"flow_conflicts", conflict_columns, plan_arguments, solve_conflicts},
    Function{"flow_plan", plan_columns, plan_arguments, solve_plan},
};

}  // namespace

std::span<const Function> plan_functions() { return plan_declarations; }

}  // namespace densest::sql
