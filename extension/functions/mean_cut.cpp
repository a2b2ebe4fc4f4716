// SELECT node, mean FROM max_mean_cut('pipes', 'SELECT id, supply FROM plants');
#include "core/mean_cut/mean_cut.hpp"

#include "extension/functions/networks.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/table/call.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

SharedNetwork read_input(Call& call) {
  const Arguments& arguments = call.arguments();
  if (arguments.method() == Method::parametric) {
    throw Error(
        "method 'parametric' is for density only; use 'auto', 'newton', 'binary_search' or "
        "'approx_binary_search'");
  }
  std::ignore = wants_pruning(arguments);  // the named methods take the whole network in any case
  return shared(read_network(call, readings::mean_cut));
}

Answer solve_cut(Call& call) {
  const SharedNetwork input = read_input(call);
  MeanCut cut = max_mean_cut(input->network, call.arguments().method(), call.interrupt());
  input->node_ids.sort(cut.nodes, call.interrupt());
  const auto nodes = shared(std::move(cut.nodes));
  return {
      nodes->size(),
      {[=](std::size_t row) { return input->node_ids[(*nodes)[row]]; },
       constant(real_cell(cut.mean(), input->exponent)), constant(total_cell(cut.excess, input->exponent)),
       constant(Cell::of_integer(cut.n_arcs)), constant(Cell::of_integer(size_of(*nodes)))}};
}

Answer solve_arcs(Call& call) {
  const SharedNetwork input = read_input(call);
  const MeanCut cut = max_mean_cut(input->network, call.arguments().method(), call.interrupt());
  const auto crossings = shared(crossings_of(input->network, cut, call.interrupt()));
  const auto arc_at = [=](std::size_t row) { return (*crossings)[row].arc; };
  Answer answer{crossings->size(), {}};
  add_arc_columns(answer, input, arc_at);
  add_bound_columns(answer, input, arc_at);
  answer.columns.emplace_back(
      [=](std::size_t row) { return Cell::of_bytes(Type::text, (*crossings)[row].leaves ? "out" : "in"); });
  answer.columns.push_back(constant(real_cell(cut.mean(), input->exponent)));
  return answer;
}

Answer solve_flow(Call& call) {
  const SharedNetwork input = read_input(call);
  const auto near = shared(max_mean_cut_flow(input->network, input->node_ids.order(),
                                             call.arguments().method(), call.interrupt()));
  const auto cell = [=](const Wide& amount) {
    return near->denominator == 1 ? total_cell(amount, input->exponent)
                                  : real_cell(Ratio{amount, near->denominator}, input->exponent);
  };
  Answer answer{input->network.n_arcs(), {}};
  add_arc_columns(answer, input, same_arc);
  answer.columns.emplace_back([=](std::size_t row) {
    const Wide& flow = near->flow[row];
    return flow_cell(cell(flow), {flow, near->denominator}, *input, same_arc(row));
  });
  answer.columns.emplace_back(
      [=](std::size_t row) { return cell(near->violation(input->network, static_cast<Index>(row))); });
  return answer;
}

Answer solve_mean_cut_trace(Call& call) {
  const SharedNetwork input = read_input(call);
  Trace trace;
  std::ignore = max_mean_cut(input->network, call.arguments().method(), call.interrupt(), &trace);
  return trace_answer(std::move(trace), input->exponent);
}

constexpr std::array<Column, 5> cut_columns = {
    {{"node", true}, {"mean"}, {"excess"}, {"n_arcs"}, {"n_nodes"}}};
constexpr std::array<Column, 7> arc_columns = {
    {{"arc", true}, {"source", true}, {"target", true}, {"lower"}, {"upper"}, {"direction"}, {"mean"}}};
constexpr std::array<Column, 5> flow_columns = {
    {{"arc", true}, {"source", true}, {"target", true}, {"flow"}, {"violation"}}};

constexpr std::array declared = {arcs, supplies, min_set_size, distinct_sets, including,
                                 top,  method,   prune,        threads,       max_rows};
constexpr ArgumentSet of_density = {min_set_size, distinct_sets, including, top};

constexpr std::array mean_cut_declarations = {
    Function{"max_mean_cut", cut_columns, declared, solve_cut, of_density},
    Function{"max_mean_cut_arcs", arc_columns, declared, solve_arcs, of_density},
    Function{"max_mean_cut_flow", flow_columns, declared, solve_flow, of_density},
    Function{"max_mean_cut_trace", trace_columns, declared, solve_mean_cut_trace, of_density},
};

}  // namespace

std::span<const Function> mean_cut_functions() { return mean_cut_declarations; }

}  // namespace densest::sql
