#include "extension/problems/graphs.hpp"

#include "core/density/repeated_edges.hpp"
#include "core/density/system/repeated_members.hpp"

namespace densest::sql {
namespace {

/// An edge that lacks a weight does not decide this. It gets its error later, if it counts.
bool has_unit_weights(const Graph& graph, Interrupt& interrupt) {
  for (Index edge = 0; graph.weights != nullptr && edge < graph.n_edges(); ++edge) {
    interrupt.tick();
    const Decimal weight = (*graph.weights)[edge];
    if (weight.kind == Decimal::Kind::finite && weight != Decimal{1, 0, Decimal::Kind::finite}) return false;
  }
  return true;
}

[[noreturn]] void refuse_repeat(const Graph& graph, Index edge) {
  const Cell source = (graph.sources.size() > 0 ? graph.sources : graph.vertices)[graph.end(edge, 0)];
  const Cell target = graph.vertices[graph.end(edge, 1) - graph.sources.size()];
  Error error("the edge from " + describe(source) + " to " + describe(target) +
              " is on several rows, which may count once or add up; set distinct_sets");
  error.remedies = {{"if each pair counts once", {{"distinct_sets", "1"}}},
                    {"if every row counts", {{"distinct_sets", "0"}}}};
  throw error;
}

void unflag_mirror_image(const Graph& graph, Flags& kept, Interrupt& interrupt) {
  const AmountOfEach& weights = *graph.weights;
  visit_in_steps(graph.n_edges(), interrupt, [&](Index edge) {
    if (weights[edge] == Decimal::zero()) kept[edge] = 0;
  });
  const auto key = [&](Index edge) {
    const Decimal weight = weights[edge];
    return std::tuple(weight.digits, weight.exponent, weight.kind);
  };
  const auto by_weight = [&](Index a, Index b) { return key(a) < key(b); };
  density::unflag_mirror_edges(graph.ends, graph.n_vertices(), by_weight, kept, interrupt);
}

}  // namespace

Graph::Graph(Array<Index> ids, const IdList& ids_of_sources, const IdList& ids_of_targets,
             const AmountOfEach* weights_of_edges, Interrupt& interrupt)
    : ends(std::move(ids)), sources(ids_of_sources), vertices(ids_of_targets), weights(weights_of_edges) {
  if (sources.size() == 0) return;
  visit_in_steps(n_edges(), interrupt,
                 [&](Index edge) { ends[2 * std::size_t{edge} + 1] += sources.size(); });
}

bool choose_edges(const Graph& graph, const DensityRequest& request, Flags& kept, Interrupt& interrupt) {
  const bool is_simple = has_unit_weights(graph, interrupt);
  const std::int64_t min_set_size = request.min_set_size.value_or(is_simple ? 2 : 1);
  const std::int64_t max_set_size = request.max_set_size;
  resize_in_steps(kept, graph.n_edges(), interrupt);
  visit_in_steps(graph.n_edges(), interrupt, [=, ends = graph.ends.data(), flags = kept.data()](Index edge) {
    const int size = ends[2 * std::size_t{edge}] == ends[2 * std::size_t{edge} + 1] ? 1 : 2;
    flags[edge] = size >= min_set_size && size <= max_set_size ? 1 : 0;
  });
  if (!is_simple && !request.distinct_sets.has_value()) unflag_mirror_image(graph, kept, interrupt);
  if (!is_simple || request.distinct_sets == false) return is_simple;

  const Index repeat = density::unflag_parallel_edges(graph.ends, graph.n_vertices(), kept, interrupt);
  const bool repeats_matter = !request.distinct_sets.has_value() && request.reading != Reading::connections;
  if (repeat != no_index && repeats_matter) refuse_repeat(graph, repeat);
  return true;
}

SetSystem sets_of(Graph graph, Interrupt& interrupt) {
  SetSystem system;
  system.n_elements = graph.n_vertices();
  resize_in_steps(system.start, std::size_t{graph.n_edges()} + 1, interrupt);
  visit_in_steps(size_of(system.start), interrupt,
                 [start = system.start.data()](Index edge) { start[edge] = 2 * edge; });
  Index n_loops = 0;
  visit_in_steps(graph.n_edges(), interrupt,
                 [&](Index edge) { n_loops += graph.end(edge, 0) == graph.end(edge, 1) ? 1 : 0; });
  system.member = std::move(graph.ends);
  if (n_loops > 0) density::drop_repeated_members(system, interrupt);  // a loop is a set of one
  return system;
}

IdTable row_numbers_as_ids(const RowNumbers& numbers, Interrupt& interrupt) {
  IdList list;
  visit_in_steps(numbers.n_kept(), interrupt,
                 [&](Index row) { list.add(Cell::of_integer(numbers[row]), interrupt); });
  IdTable table({});
  table.intern_all(list, interrupt);
  return table;
}

}  // namespace densest::sql
