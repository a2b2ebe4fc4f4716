// SELECT side, element FROM densest_blocks('SELECT user_id, item_id FROM ratings') WHERE top = 1;
// SELECT source, target FROM densest_block_edges('ratings') WHERE top = 1 AND discount = 1;
#include "core/density/blocks.hpp"

#include "core/density/block_edges.hpp"
#include "core/density/discount.hpp"
#include "extension/functions/set_systems.hpp"
#include "extension/sqlite/error.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {
namespace {

Cell density_cell(const Block& block, BlockMeasure by, int exponent) {
  if (by == BlockMeasure::sum) return real_cell(block.density(), exponent);
  // weight / sqrt(area) = weight * sqrt(area) / area, with the root to far more bits than a REAL has.
  constexpr unsigned bits = 160;
  const BigInt area = BigInt(block.n_sources) * block.n_targets();
  return real_cell(Rational(BigInt(block.weight) * sqrt(area << 2 * bits), area << bits), exponent);
}

struct BlockProblem : DensityInput {
  BlockMeasure by;
  std::size_t n_wanted;

  /// `graph` is the system, or a copy of it.
  [[nodiscard]] Array<Block> solve(SetSystem graph, Interrupt& interrupt) const {
    return densest_blocks(std::move(graph), source_ids->size(), by, n_wanted, interrupt, source_ids->order());
  }
};

BlockProblem read_block_problem(Call& call) {
  constexpr std::array<std::string_view, 2> measures = {"sum", "geometric"};
  const auto by = static_cast<BlockMeasure>(call.arguments().choice(measure, measures));
  const std::size_t n_wanted = call.arguments().top();
  const bool has_discount = call.arguments().flag(discount, false);
  if (by == BlockMeasure::geometric && !call.arguments().is_given(top)) {
    Error error("finding all geometric blocks can take very long; set top");
    error.remedies.push_back({"for the best block", {{"top", "1"}}});
    throw error;
  }
  BlockProblem problem{read_density_input(call.reader(), request_of(call.arguments(), Reading::two_sides)),
                       by, n_wanted};
  if (has_discount) {
    discount_edges(problem.system, call.interrupt());
    problem.weight_exponent -= discount_decimals;
  }
  return problem;
}

Answer solve_blocks(Call& call) {
  BlockProblem input = read_block_problem(call);
  Interrupt& interrupt = call.interrupt();
  const std::array ids = {input.source_ids, input.element_ids};

  struct Row {
    Index block;
    Index side;
    Index id;
  };
  using Summary = std::array<Cell, 5>;
  Array<Row> all_rows;
  Array<Summary> all_summaries;
  for (const Block& block : input.solve(std::move(input.system), interrupt)) {
    const auto middle = block.elements.begin() + block.n_sources;
    std::array<Array<Index>, 2> sides = {{{block.elements.begin(), middle}, {middle, block.elements.end()}}};
    for (Index& target : sides[1]) target -= ids[0]->size();
    for (const Index side : {0, 1}) {
      ids[side]->sort(sides[side], interrupt);
      visit_in_steps(size_of(sides[side]), interrupt, [&](Index at) {
        push_in_steps(all_rows, {size_of(all_summaries), side, sides[side][at]}, interrupt);
      });
    }
    push_in_steps(all_summaries,
                  {density_cell(block, input.by, input.weight_exponent), Cell::of_integer(block.n_sources),
                   Cell::of_integer(block.n_targets()), Cell::of_integer(block.n_sets),
                   total_cell(block.weight, input.weight_exponent)},
                  interrupt);
  }
  const auto rows = shared(std::move(all_rows));
  const auto summaries = shared(std::move(all_summaries));
  Answer answer{rows->size(),
                {[=](std::size_t row) { return Cell::of_integer(std::int64_t{(*rows)[row].block} + 1); },
                 [=](std::size_t row) {
                   return Cell::of_bytes(Type::text, (*rows)[row].side == 0 ? "source" : "target");
                 },
                 [=](std::size_t row) { return (*ids[(*rows)[row].side])[(*rows)[row].id]; }}};
  for (std::size_t field = 0; field < Summary().size(); ++field)
    answer.columns.emplace_back([=](std::size_t row) { return (*summaries)[(*rows)[row].block][field]; });
  return answer;
}

Answer solve_block_edges(Call& call) {
  const BlockProblem input = read_block_problem(call);
  Interrupt& interrupt = call.interrupt();
  const SetSystem& graph = input.system;
  const Array<Index> block_of = block_of_each_edge(graph, input.solve(graph, interrupt), interrupt);
  const auto source_order = shared(in_order(*input.source_ids, interrupt));
  const auto target_order = shared(in_order(*input.element_ids, interrupt));
  const Array<Index> source_rank = ranks_in(*source_order, interrupt);
  const Array<Index> target_rank = ranks_in(*target_order, interrupt);

  struct Row {
    std::array<Index, 3> ranks;  ///< of its block, its source and its target
    Int128 weight;
  };
  Array<Row> all_rows;
  visit_in_steps(graph.n_sets(), interrupt, [&](Index edge) {
    if (block_of[edge] == no_index) return;
    const std::span<const Index> ends = graph.members(edge);
    const Index target = ends[1] - input.source_ids->size();
    push_in_steps(all_rows, {{block_of[edge], source_rank[ends[0]], target_rank[target]}, graph.weight[edge]},
                  interrupt);
  });
  const auto precedes = [](const Row& a, const Row& b) {
    return std::tie(a.ranks, a.weight) < std::tie(b.ranks, b.weight);
  };
  sort_in_steps(all_rows, precedes, interrupt);
  const auto rows = shared(std::move(all_rows));
  return {rows->size(),
          {[=](std::size_t row) { return Cell::of_integer(std::int64_t{(*rows)[row].ranks[0]} + 1); },
           [=, ids = input.source_ids](std::size_t row) {
             return (*ids)[(*source_order)[(*rows)[row].ranks[1]]];
           },
           [=, ids = input.element_ids](std::size_t row) {
             return (*ids)[(*target_order)[(*rows)[row].ranks[2]]];
           },
           [=, exponent = input.weight_exponent](std::size_t row) {
             return total_cell(widen((*rows)[row].weight), exponent);
           }}};
}

constexpr std::array<Column, 8> block_columns = {{{"block"},
                                                  {"side"},
                                                  {"element", true},
                                                  {"density"},
                                                  {"n_sources"},
                                                  {"n_targets"},
                                                  {"n_edges"},
                                                  {"total_weight"}}};
constexpr std::array<Column, 4> block_edge_columns = {
    {{"block"}, {"source", true}, {"target", true}, {"weight"}}};
constexpr std::array block_arguments = {edges,        measure,   top,    distinct_sets, threads, max_rows,
                                        min_set_size, including, method, prune,         discount};
constexpr ArgumentSet not_for_blocks = {min_set_size, including, method, prune};
constexpr std::array block_declarations = {
    Function{"densest_blocks", block_columns, block_arguments, solve_blocks, not_for_blocks},
    Function{"densest_block_edges", block_edge_columns, block_arguments, solve_block_edges, not_for_blocks}};

}  // namespace

std::span<const Function> block_functions() { return block_declarations; }

}  // namespace densest::sql
