// Graphs of METIS (Karypis and Kumar): "vertices edges code constraints", and a line of neighbours for each
// vertex, which is blank if it has none. The three digits of the code say whether a line begins with a size,
// whether weights of the vertex follow, and whether each neighbour has the weight of its edge after it.
#include "core/support/hash.hpp"
#include "extension/files/formats.hpp"
#include "extension/files/words.hpp"

namespace densest::sql::files {
namespace {

struct GraphSizes {
  explicit GraphSizes(Words& words) {
    words.begin("METIS");
    n_vertices = words.count("the number of vertices");
    n_edges = words.count("the number of edges");
    const std::int64_t code = words.has_word() ? words.count("the code") : 0;
    if (code > 111 || code % 100 > 11 || code % 10 > 1)
      words.fail("must have a code of up to three digits 0 and 1");
    const std::int64_t n_constraints = words.has_word() ? words.count("the number of constraints") : 1;
    has_sizes = code >= 100;
    n_vertex_weights = code % 100 >= 10 ? std::max<std::int64_t>(n_constraints, 1) : 0;
    has_edge_weights = code % 10 == 1;
  }

  std::int64_t n_vertices;
  std::int64_t n_edges;
  std::int64_t n_vertex_weights;
  bool has_sizes;
  bool has_edge_weights;
};

/// Checks in constant memory that both ends list each edge alike: the hashes from the two ends cancel.
class EdgeTally {
 public:
  void add(std::int64_t vertex, std::int64_t neighbour, const Cell& weight) {
    const auto [low, high] = std::minmax(vertex, neighbour);
    Spelling room;
    const std::uint64_t hash =
        mix(mix(mix(static_cast<std::uint64_t>(low)) + static_cast<std::uint64_t>(high)) +
            std::hash<std::string_view>()(spell(weight, room)));
    balance_ += vertex < neighbour ? hash : 0 - hash;
    n_edges_ += vertex < neighbour ? 1 : 0;
  }

  void check(std::int64_t n_promised, const Words& at_sizes) const {
    if (balance_ != 0)
      at_sizes.fail(
          "begins a graph in which the two ends of some edge do not list it alike; check the format");
    if (n_edges_ != n_promised)
      at_sizes.fail("promises " + std::to_string(n_promised) + " edges, and the file has " +
                    std::to_string(n_edges_));
  }

 private:
  std::uint64_t balance_ = 0;
  std::int64_t n_edges_ = 0;
};

/// Takes what stands before the neighbours.
Cell take_cost(Words& words, const GraphSizes& sizes, NumberReader& number) {
  if (sizes.has_sizes) words.count("the size of the vertex");
  Cell cost = Cell::of_integer(1);
  for (std::int64_t at = 0; at < sizes.n_vertex_weights; ++at)
    cost = words.amount("the weight of the vertex", number);
  return cost;
}

}  // namespace

RowStream read_metis(Tokenizer lines, Options options) {
  Words words(lines, '%');
  const GraphSizes sizes(words);
  const Words at_sizes = words;
  if (options.wants(SourceKind::costs) && sizes.n_vertex_weights > 1)
    words.fail("gives each vertex several weights, and a cost is one; keep one in the file");
  NumberReader number;
  EdgeTally tally;
  for (std::int64_t vertex = 1; vertex - 1 < sizes.n_vertices; ++vertex) {
    words.begin_item(vertex, sizes.n_vertices, "vertices", true);
    const Cell cost = take_cost(words, sizes, number);
    if (options.wants(SourceKind::costs)) co_yield {Cell::of_integer(vertex), cost};
    while (words.has_word()) {
      const std::int64_t neighbour = words.id("a neighbour", sizes.n_vertices);
      if (neighbour == vertex)
        words.fail("lists vertex " + std::to_string(vertex) + " as its own neighbour; check the format");
      const Cell weight =
          sizes.has_edge_weights ? words.amount("the weight of an edge", number) : Cell::of_integer(1);
      tally.add(vertex, neighbour, weight);
      if (options.wants(SourceKind::edges) && vertex < neighbour)
        co_yield {Cell::of_integer(vertex), Cell::of_integer(neighbour), weight};
    }
  }
  words.end();
  tally.check(sizes.n_edges, at_sizes);
}

}  // namespace densest::sql::files
