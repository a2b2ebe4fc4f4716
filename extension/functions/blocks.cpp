// SELECT side, element FROM densest_blocks('SELECT user_id, item_id FROM ratings') WHERE top = 1;
#include "core/density/blocks.hpp"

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

Answer solve_blocks(Call& call) {
  constexpr std::array<std::string_view, 2> measures = {"sum", "geometric"};
  const auto by = static_cast<BlockMeasure>(call.arguments().choice(measure, measures));
  const std::size_t wanted = call.arguments().top();
  if (by == BlockMeasure::geometric && !call.arguments().is_given(top)) {
    Error error("finding all geometric blocks can take very long; set top");
    error.remedies.push_back({"for the best block", {{"top", "1"}}});
    throw error;
  }
  DensityInput input = read_problem(call, Reading::two_sides);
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
  for (const Block& block :
       densest_blocks(std::move(input.system), ids[0]->size(), by, wanted, interrupt, ids[0]->order())) {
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
                  {density_cell(block, by, input.weight_exponent), Cell::of_integer(block.n_sources),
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

constexpr std::array<Column, 8> block_columns = {{{"block"},
                                                  {"side"},
                                                  {"element", true},
                                                  {"density"},
                                                  {"n_sources"},
                                                  {"n_targets"},
                                                  {"n_edges"},
                                                  {"total_weight"}}};
constexpr std::array block_arguments = {edges,    measure,      top,       distinct_sets, threads,
                                        max_rows, min_set_size, including, method,        prune};
constexpr std::array block_declarations = {Function{"densest_blocks",
                                                    block_columns,
                                                    block_arguments,
                                                    {edges, measure, top, distinct_sets, threads, max_rows},
                                                    solve_blocks}};

}  // namespace

std::span<const Function> block_functions() { return block_declarations; }

}  // namespace densest::sql
