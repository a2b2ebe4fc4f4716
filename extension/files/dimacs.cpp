// The problems of the DIMACS challenges. Each begins "p kind nodes arcs", and comments begin with c.
//
//     p min    "n node supply" and "a source target lower upper cost"
//     p max    "n node s", "n node t" and "a source target capacity"
//     p sp     "a source target length"
//     p edge   "e source target", perhaps with a weight. Lines "n node weight" are passed over.
//     p col    The same as p edge.
#include <cmath>

#include "extension/files/formats.hpp"
#include "extension/files/words.hpp"
#include "extension/values/decimal.hpp"

namespace densest::sql::files {
namespace {

enum class Problem : std::uint8_t { min_cost_flow, max_flow, shortest_paths, graph };

struct ProblemName {
  std::string_view name;
  Problem problem;
};

constexpr std::array<ProblemName, 6> problem_names = {{{"min", Problem::min_cost_flow},
                                                       {"max", Problem::max_flow},
                                                       {"sp", Problem::shortest_paths},
                                                       {"edge", Problem::graph},
                                                       {"edges", Problem::graph},
                                                       {"col", Problem::graph}}};

class DimacsReader {
 public:
  DimacsReader(const Tokenizer& lines, const Options& options) : words_(lines, 'c'), options_(options) {
    words_.begin("DIMACS");
    const bool has_its_letter = words_.word("the letter p") == "p";
    const std::string_view kind = words_.word("the kind of problem");
    const ProblemName* const known =
        std::to_address(std::ranges::find(problem_names, kind, &ProblemName::name));
    if (!has_its_letter || known == std::to_address(problem_names.end()))
      words_.fail("does not begin with p min, p max, p sp or p edge, the kinds of DIMACS file that are read");
    problem_ = known->problem;
    require_source();
    n_nodes_ = words_.count("the number of nodes");
    n_arcs_ = words_.count("the number of arcs");
  }

  /// The next row of the source that is wanted.
  [[nodiscard]] std::optional<RowStream::Row> next() {
    while (next_line()) {
      const std::string_view kind = words_.word("its kind");
      const bool is_node = kind == "n" && problem_ != Problem::shortest_paths;
      const std::string_view of_arcs = problem_ == Problem::graph ? "e" : "a";
      if (!is_node && kind != of_arcs) words_.fail("must begin with " + std::string(of_arcs) + ", n or c");
      const RowStream::Row row = is_node ? take_node() : take_arc();
      if (is_node == options_.wants(SourceKind::supplies)) return row;
    }
    return std::nullopt;
  }

 private:
  void require_source() const {
    const bool has_supplies = problem_ == Problem::min_cost_flow || problem_ == Problem::max_flow;
    if (options_.wants(SourceKind::supplies) && !has_supplies)
      words_.fail("begins a file that has no supplies");
    if (options_.wants(SourceKind::edges) && problem_ == Problem::min_cost_flow)
      words_.fail(
          "begins a network, which holds no edges; use densest_parse_network, densest_parse_arcs or "
          "densest_parse_supplies");
    if (options_.wants(SourceKind::arcs) && problem_ == Problem::graph)
      words_.fail("begins a graph, which holds no arcs; use densest_parse_edges");
  }

  /// Some published graphs count each edge in both directions, and list it once.
  bool next_line() {
    const bool may_count_both_ways =
        problem_ == Problem::graph && n_read_ > 0 && n_arcs_ - n_read_ == n_read_;
    if (n_read_ == n_arcs_ || may_count_both_ways) return words_.next_line();
    words_.begin_item(n_read_ + 1, n_arcs_, noun());
    return true;
  }

  [[nodiscard]] std::string noun() const { return problem_ == Problem::graph ? "edges" : "arcs"; }

  RowStream::Row take_node() {
    const Cell node = Cell::of_integer(words_.id("a node", n_nodes_));
    if (problem_ != Problem::max_flow) return {node, words_.amount("a supply", numbers_[0])};
    const std::string_view role = words_.word("the letter s or t");
    if (role != "s" && role != "t") words_.fail("must end in s or t");
    return {node, Cell::of_real(role == "s" ? HUGE_VAL : -HUGE_VAL)};
  }

  /// LEMON takes any capacity below the lower bound, such as -1, for no bound.
  Cell take_upper_bound(const Cell& lower) {
    const Cell upper = words_.amount("an upper bound", numbers_[1]);
    const Decimal least = lower.type == Type::null ? Decimal::zero() : decimal_of(lower);
    return decimal_of(upper) < least ? Cell() : upper;
  }

  RowStream::Row take_arc() {
    if (n_read_ == n_arcs_)
      words_.fail("is beyond the " + std::to_string(n_arcs_) + ' ' + noun() + " that the file promises");
    ++n_read_;
    const Cell source = Cell::of_integer(words_.id("a source", n_nodes_));
    const Cell target = Cell::of_integer(words_.id("a target", n_nodes_));
    if (options_.wants(SourceKind::edges))
      return {source, target,
              problem_ != Problem::graph || words_.has_word() ? words_.amount("a weight", numbers_[0])
                                                              : Cell::of_integer(1)};
    RowStream::Row row{source, target};
    if (problem_ == Problem::min_cost_flow) row[2] = words_.amount("a lower bound", numbers_[0]);
    if (problem_ != Problem::shortest_paths) row[3] = take_upper_bound(row[2]);
    if (problem_ != Problem::max_flow) row[4] = words_.amount("a cost", numbers_[2]);
    return row;
  }

  Words words_;
  const Options& options_;
  Problem problem_;
  std::int64_t n_nodes_;
  std::int64_t n_arcs_;
  std::int64_t n_read_ = 0;
  std::array<NumberReader, 3> numbers_;
};

}  // namespace

RowStream read_dimacs(Tokenizer lines, Options options) {
  DimacsReader reader(lines, options);
  for (auto row = reader.next(); row; row = reader.next()) co_yield *row;
}

}  // namespace densest::sql::files
