// Minimum-cost flow problems of the first DIMACS challenge: "p min nodes arcs", then "n node supply" and
// "a source target lower upper cost".
#include "extension/files/formats.hpp"
#include "extension/files/words.hpp"

namespace densest::sql::files {

RowStream read_dimacs(Tokenizer lines, Options options) {
  Words words(lines, 'c');
  words.begin("DIMACS");
  if (words.word("the letter p") != "p" || words.word("the kind of problem") != "min")
    words.fail("does not begin with p min, the only kind of DIMACS file that has bounds and supplies");
  const std::int64_t n_nodes = words.count("the number of nodes");
  const std::int64_t n_arcs = words.count("the number of arcs");
  std::array<NumberReader, 3> numbers;
  for (std::int64_t n_read = 0; n_read < n_arcs || words.next_line();) {
    if (n_read < n_arcs) words.begin_item(n_read + 1, n_arcs, "arcs");
    const std::string_view kind = words.word("its kind");
    if (kind == "n") {
      const Cell node = Cell::of_integer(words.id("a node", n_nodes));
      const Cell supply = words.amount("a supply", numbers[0]);
      if (options.wants(layouts::supplies)) co_yield {node, supply};
      continue;
    }
    if (kind != "a") words.fail("must begin with a, n or c");
    if (n_read == n_arcs)
      words.fail("is beyond the " + std::to_string(n_arcs) + " arcs that the file promises");
    ++n_read;
    const Cell source = Cell::of_integer(words.id("a source", n_nodes));
    const Cell target = Cell::of_integer(words.id("a target", n_nodes));
    const Cell lower = words.amount("a lower bound", numbers[0]);
    const Cell upper = words.amount("an upper bound", numbers[1]);
    words.amount("a cost", numbers[2]);
    if (options.wants(layouts::arcs)) co_yield {source, target, lower, upper};
  }
}

}  // namespace densest::sql::files
