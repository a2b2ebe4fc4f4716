// Hypergraphs of hMETIS (Karypis and Kumar): "nets vertices code", a line of vertices for each net, and then
// perhaps a line with the weight of each vertex. The code is 1 if each net begins with its weight, 10 if
// vertices have weights, and 11 for both.
#include "extension/files/formats.hpp"
#include "extension/files/words.hpp"

namespace densest::sql::files {
namespace {

struct HypergraphSizes {
  explicit HypergraphSizes(Words& words) {
    words.begin("hMETIS");
    n_nets = words.count("the number of nets");
    n_vertices = words.count("the number of vertices");
    const std::int64_t code = words.has_word() ? words.count("the code") : 0;
    if (code > 11 || code % 10 > 1) words.fail("must have the code 0, 1, 10 or 11; check the format");
    has_net_weights = code % 10 == 1;
    has_vertex_weights = code >= 10;
  }

  std::int64_t n_nets;
  std::int64_t n_vertices;
  bool has_net_weights;
  bool has_vertex_weights;
};

}  // namespace

RowStream read_hmetis(Tokenizer lines, Options options) {
  Words words(lines, '%');
  const HypergraphSizes sizes(words);
  const bool wants_costs = options.wants(SourceKind::costs);
  if (wants_costs && std::cmp_greater(sizes.n_vertices, lines.n_bytes_left()))
    words.fail("promises more vertices than the file has bytes; it may be cut off");
  NumberReader number;
  for (std::int64_t n_read = 0; n_read < sizes.n_nets; ++n_read) {
    words.begin_item(n_read + 1, sizes.n_nets, "nets");
    const Cell net = Cell::of_integer(n_read + 1);
    const Cell weight = sizes.has_net_weights ? words.amount("a weight", number) : Cell::of_integer(1);
    if (options.wants(SourceKind::weights)) co_yield {net, weight};
    do {
      const Cell vertex = Cell::of_integer(words.id("a vertex", sizes.n_vertices));
      if (options.wants(SourceKind::memberships)) co_yield {net, vertex};
    } while (words.has_word());
  }
  for (std::int64_t n_read = 0; (sizes.has_vertex_weights || wants_costs) && n_read < sizes.n_vertices;
       ++n_read) {
    lines.interrupt().tick();
    Cell cost = Cell::of_integer(1);
    if (sizes.has_vertex_weights) {
      words.begin_item(n_read + 1, sizes.n_vertices, "weights of vertices");
      cost = words.amount("a weight", number);
    }
    if (wants_costs) co_yield {Cell::of_integer(n_read + 1), cost};
  }
  words.end();
}

}  // namespace densest::sql::files
