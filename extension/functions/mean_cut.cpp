// SELECT node, mean FROM max_mean_cut('pipes', 'SELECT id, supply FROM plants');
#include "core/mean_cut/mean_cut.hpp"

#include "extension/functions/functions.hpp"
#include "extension/sources/network_input.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/table/call.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

using Input = std::shared_ptr<const NetworkInput>;

Input read_input(Call& call) {
  const Arguments& arguments = call.arguments();
  if (arguments.method() == Method::parametric) {
    throw Error(
        "method 'parametric' is for density only; use 'auto', 'newton', 'binary_search' or "
        "'approx_binary_search'");
  }
  std::ignore = wants_pruning(arguments);  // the named methods take the whole network in any case
  const auto text = arguments.source(arcs);
  if (!text) throw Error("arcs is missing; give the name of a table, or a SELECT, as the first argument");
  return shared(read_network_input(call.reader(), *text, arguments.source(supplies)));
}

/// The columns arc, source and target.
std::vector<ColumnReader> arc_readers(const Input& input, const std::function<Index(std::size_t)>& arc_at) {
  return {[=](std::size_t row) { return Cell::of_integer(input->arc_rows[arc_at(row)]); },
          [=](std::size_t row) { return input->node_ids[input->network.ends[arc_at(row)].source]; },
          [=](std::size_t row) { return input->node_ids[input->network.ends[arc_at(row)].target]; }};
}

Answer solve_cut(Call& call) {
  const Input input = read_input(call);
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
  const Input input = read_input(call);
  const MeanCut cut = max_mean_cut(input->network, call.arguments().method(), call.interrupt());
  const auto crossings = shared(crossings_of(input->network, cut, call.interrupt()));
  const auto bound = [&](Int128 BoundedNetwork::Bounds::* side) -> ColumnReader {
    return [=](std::size_t row) {
      const Int128 amount = input->network.bounds[(*crossings)[row].arc].*side;
      if (amount == -no_bound) return Cell::of_real(-std::numeric_limits<double>::infinity());
      return amount == no_bound ? Cell() : total_cell(widen(amount), input->exponent);
    };
  };
  Answer answer{crossings->size(),
                arc_readers(input, [=](std::size_t row) { return (*crossings)[row].arc; })};
  answer.columns.insert(
      answer.columns.end(),
      {bound(&BoundedNetwork::Bounds::lower), bound(&BoundedNetwork::Bounds::upper),
       [=](std::size_t row) { return Cell::of_bytes(Type::text, (*crossings)[row].leaves ? "out" : "in"); },
       constant(real_cell(cut.mean(), input->exponent))});
  return answer;
}

Answer solve_flow(Call& call) {
  const Input input = read_input(call);
  const auto near = shared(max_mean_cut_flow(input->network, input->node_ids.order(),
                                             call.arguments().method(), call.interrupt()));
  const auto cell = [=](const Wide& amount) {
    return near->denominator == 1 ? total_cell(amount, input->exponent)
                                  : real_cell({amount, near->denominator}, input->exponent);
  };
  Answer answer{input->network.n_arcs(),
                arc_readers(input, [](std::size_t row) { return static_cast<Index>(row); })};
  answer.columns.emplace_back([=](std::size_t row) { return cell(near->flow[row]); });
  answer.columns.emplace_back(
      [=](std::size_t row) { return cell(near->violation(input->network, static_cast<Index>(row))); });
  return answer;
}

Answer solve_mean_cut_trace(Call& call) {
  const Input input = read_input(call);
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

// The options of density are declared too, so that they are refused by name and not sought in other tables.
constexpr std::array declared = {arcs, supplies, min_set_size, distinct_sets, including,
                                 top,  method,   prune,        threads,       max_rows};
constexpr ArgumentSet honoured = {arcs, supplies, method, prune, threads, max_rows};

constexpr std::array mean_cut_declarations = {
    Function{"max_mean_cut", cut_columns, declared, honoured, solve_cut},
    Function{"max_mean_cut_arcs", arc_columns, declared, honoured, solve_arcs},
    Function{"max_mean_cut_flow", flow_columns, declared, honoured, solve_flow},
    Function{"max_mean_cut_trace", trace_columns, declared, honoured, solve_mean_cut_trace},
};

}  // namespace

std::span<const Function> mean_cut_functions() { return mean_cut_declarations; }

}  // namespace densest::sql
