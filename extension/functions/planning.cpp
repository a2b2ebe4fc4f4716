// SELECT source, target, violation FROM flow_repair('pipes', 'towns') WHERE violation > 0;
#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/bottlenecks.hpp"
#include "core/mean_cut/planning/stretch.hpp"
#include "core/support/counting_sort.hpp"
#include "extension/functions/hard_cut_message.hpp"
#include "extension/functions/networks.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/table/call.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

/// For the functions that meet every demand, which a remainder of rounding must not prevent.
NetworkInput read_without_remainders(Call& call, const NetworkReading& reading) {
  NetworkInput input = read_network(call, reading);
  if (input.exponent < 0)
    std::ignore =
        balance_supplies(input.network, input.units_in_one(), input.node_ids.order(), call.interrupt());
  return input;
}

/// The rows of the levels that have been found, and the search for the next.
class BottleneckRows {
 public:
  struct Row : Bottleneck::Arc {
    Index level;
  };

  BottleneckRows(const NetworkInput& input, std::size_t top, Interrupt& interrupt)
      : top_(top),
        exponent_of_stretch_(input.exponent - input.side_exponent),
        of_caller_(&interrupt),
        search_(input.network, input.side_amounts, input.node_ids.order(), interrupt_) {}

  /// Finds the next level. Returns the number of its rows, or 0 if no level is left.
  std::size_t add_level(Interrupt& interrupt) {
    of_caller_ = &interrupt;
    std::optional<Bottleneck> level = stretches.size() < top_ ? search_.next() : std::nullopt;
    if (!level) return 0;
    visit_in_steps(size_of(level->arcs), interrupt,
                   [&](Index at) { push_in_steps(rows, {level->arcs[at], size_of(stretches)}, interrupt); });
    push_in_steps(stretch_cells, real_cell(level->stretch, exponent_of_stretch_), interrupt);
    stretches.push_back(std::move(level->stretch));
    return level->arcs.size();
  }

  Array<Row> rows;
  Array<Rational> stretches;  ///< of each level
  Array<Cell> stretch_cells;  ///< the same, as the column shows them

 private:
  std::size_t top_;
  int exponent_of_stretch_;
  /// The search outlives each call, so its own interrupt passes every check on to that of the call at hand.
  Interrupt* of_caller_;
  Interrupt interrupt_{[this] { of_caller_->poll(); }};
  mean_cut::BottleneckLevels search_;
};

Answer solve_bottlenecks(Call& call) {
  const std::size_t wanted = call.arguments().top();
  const bool is_relative = call.arguments().flag(relative, false);
  NetworkReading reading = readings::bottlenecks;
  reading.reads_extras = !is_relative;
  NetworkInput read = read_without_remainders(call, reading);
  if (is_relative) {
    read.side_amounts = mean_cut::relative_gives(read.network, call.interrupt());
    read.side_exponent = read.exponent;
  }
  const SharedNetwork input = shared(std::move(read));
  const char* const advice =
      is_relative
          ? "with relative = 1 a bound of 0 is hard; give it a size, or see who goes short with flow_shortage"
          : "add an arc, raise a give of 0, or see who goes short with flow_shortage";
  const auto found = *explaining_hard_cuts(*input, "the hard bounds admit no flow", advice, [&] {
    return std::make_shared<BottleneckRows>(*input, wanted, call.interrupt());
  });

  const auto arc_at = [=](std::size_t at) { return found->rows[at].arc; };
  const auto stretch_at = [=](std::size_t at) -> const Rational& {
    return found->stretches[found->rows[at].level];
  };
  Answer answer{0,
                {[=](std::size_t at) { return Cell::of_integer(std::int64_t{found->rows[at].level} + 1); }}};
  answer.add_rows = [=](Interrupt& interrupt) { return found->add_level(interrupt); };
  add_arc_columns(answer, input, arc_at);
  add_bound_columns(answer, input, arc_at);
  answer.columns.emplace_back([=](std::size_t at) {
    const BottleneckRows::Row& row = found->rows[at];
    const Rational flow = mean_cut::flow_at(input->network.bounds[row.arc], input->side_amounts[row.arc],
                                            row.is_above, stretch_at(at));
    const Cell nearest = quotient_cell(flow, input->exponent);
    if (nearest.type != Type::real) return nearest;
    // Outwards, as in flow_cell: every row here is outside its bounds.
    return rounded_cell(flow, input->exponent, row.is_above ? Rounding::up : Rounding::down);
  });
  answer.columns.emplace_back([=](std::size_t at) {
    const Int128 give = input->side_amounts[arc_at(at)].of(found->rows[at].is_above);
    return quotient_cell(stretch_at(at) * big(give), input->exponent);
  });
  answer.columns.emplace_back([=](std::size_t at) { return found->stretch_cells[found->rows[at].level]; });
  return answer;
}

Answer solve_repair(Call& call) {
  const SharedNetwork input = shared(read_without_remainders(call, readings::repair));
  const auto repair = explaining_hard_cuts(
      *input, "no repair exists", "add an arc, soften a hard bound, or see who goes short with flow_shortage",
      [&] {
        return flow_repair(input->network, input->side_amounts, input->node_ids.order(), call.interrupt());
      });
  Answer answer{input->network.n_arcs(), {}};
  add_arc_columns(answer, input, same_arc);
  add_bound_columns(answer, input, same_arc);
  answer.columns.emplace_back([=](std::size_t row) {
    const Wide& flow = repair->near.flow[row];
    return flow_cell(total_cell(flow, input->exponent), {flow, 1}, *input, same_arc(row));
  });
  answer.columns.emplace_back([=](std::size_t row) {
    return total_cell(repair->near.violation(input->network, same_arc(row)), input->exponent);
  });
  answer.columns.emplace_back([=](std::size_t row) {
    return total_cell(repair->penalty_of(input->network, input->side_amounts, same_arc(row)),
                      input->exponent + input->side_exponent);
  });
  for (const auto end : {&BoundedNetwork::Ends::source, &BoundedNetwork::Ends::target}) {
    answer.columns.emplace_back([=](std::size_t row) {
      return total_cell(repair->price[input->network.ends[row].*end], input->side_exponent);
    });
  }
  return answer;
}

Answer solve_shortage(Call& call) {
  Interrupt& interrupt = call.interrupt();
  const SharedNetwork input = shared(read_network(call, readings::shortage));
  const auto shortage = explaining_hard_cuts(*input, forced_flow_fault, forced_flow_advice, [&] {
    return flow_shortage(input->network, input->units_in_one(), input->node_ids.order(), interrupt,
                         input->priority);
  });

  Array<Index> by_id;
  visit_in_steps(input->network.n_nodes(), interrupt, [&](Index node) {
    if (shortage->level_of[node] != no_index) push_in_steps(by_id, node, interrupt);
  });
  input->node_ids.sort(by_id, interrupt);
  const auto level_of = [&](Index node) { return shortage->level_of[node]; };
  const auto nodes = shared(sorted_by_key(by_id, shortage->served.size(), level_of, interrupt));
  const auto level = [=](std::size_t row) { return shortage->level_of[(*nodes)[row]]; };
  const auto demand = [=](std::size_t row) { return widen(input->network.demand_at((*nodes)[row])); };
  const auto part = [=](std::size_t row, const Ratio& fraction) {
    return quotient_cell(Ratio{demand(row) * fraction.numerator, fraction.denominator}, input->exponent);
  };
  return {nodes->size(),
          {[=](std::size_t row) { return Cell::of_integer(std::int64_t{level(row)} + 1); },
           [=](std::size_t row) { return input->node_ids[(*nodes)[row]]; },
           [=](std::size_t row) { return total_cell(demand(row), input->exponent); },
           [=](std::size_t row) { return part(row, shortage->served[level(row)]); },
           [=](std::size_t row) { return part(row, Ratio{1, 1} - shortage->served[level(row)]); },
           [=](std::size_t row) { return real_cell(shortage->served[level(row)], 0); }}};
}

constexpr std::array<Column, 9> bottleneck_columns = {{{"level"},
                                                       {"arc", true},
                                                       {"source", true},
                                                       {"target", true},
                                                       {"lower"},
                                                       {"upper"},
                                                       {"flow"},
                                                       {"violation"},
                                                       {"stretch"}}};
constexpr std::array<Column, 10> repair_columns = {{{"arc", true},
                                                    {"source", true},
                                                    {"target", true},
                                                    {"lower"},
                                                    {"upper"},
                                                    {"flow"},
                                                    {"violation"},
                                                    {"penalty"},
                                                    {"source_price"},
                                                    {"target_price"}}};
constexpr std::array<Column, 6> shortage_columns = {
    {{"level"}, {"node", true}, {"demand"}, {"delivered"}, {"shortage"}, {"served"}}};

constexpr std::array planning_arguments = {arcs,      supplies, top,   relative, min_set_size, distinct_sets,
                                           including, method,   prune, threads,  max_rows};
constexpr ArgumentSet not_for_levels = {min_set_size, distinct_sets, including, method, prune};
constexpr ArgumentSet not_for_flows = {top, relative, min_set_size, distinct_sets, including, method, prune};

constexpr std::array planning_declarations = {
    Function{"flow_bottlenecks", bottleneck_columns, planning_arguments, solve_bottlenecks, not_for_levels},
    Function{"flow_repair", repair_columns, planning_arguments, solve_repair, not_for_flows},
    Function{"flow_shortage", shortage_columns, planning_arguments, solve_shortage, not_for_flows},
};

}  // namespace

std::span<const Function> planning_functions() { return planning_declarations; }

}  // namespace densest::sql
