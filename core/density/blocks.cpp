// One block after another. The first few rounds each search the whole graph. Where many more blocks are
// wanted, that would be quadratic, so the rest are found in its connected parts, which do not affect each
// other.
//
// A block of the greatest measure may fall into several connected parts. Under either measure each of them
// then has that measure too, and is a block of its own.
#include "core/density/blocks.hpp"

#include <set>

#include "core/density/all_optima.hpp"
#include "core/density/automatic/tuning.hpp"
#include "core/density/best_block.hpp"
#include "core/density/groups.hpp"
#include "core/density/pruning/prune.hpp"

namespace densest {
namespace density {
namespace {

/// What orders the blocks of one measure.
struct TieRank {
  TieRank(const Block& block, const Precedes& precedes, Interrupt& interrupt)
      : weight(block.weight), n_sources(block.n_sources) {
    interrupt.tick(n_sources);
    first_source = std::ranges::min(std::span(block.elements).first(n_sources), std::cref(precedes));
  }

  [[nodiscard]] bool is_before(const TieRank& other, const Precedes& precedes) const {
    if (weight != other.weight) return weight > other.weight;
    if (first_source != other.first_source) return precedes(first_source, other.first_source);
    return n_sources > other.n_sources;
  }

  Wide weight;
  Index n_sources;
  Index first_source = 0;
};

Array<Block> in_order_of_ties(Array<Block> tied, const Precedes& precedes, Interrupt& interrupt) {
  Array<TieRank> ranks;
  for (const Block& block : tied) ranks.emplace_back(block, precedes, interrupt);
  Array<Index> order = ids_below(size_of(tied));
  sort_in_steps(order, [&](Index a, Index b) { return ranks[a].is_before(ranks[b], precedes); }, interrupt);
  Array<Block> sorted;
  for (const Index at : order) sorted.push_back(std::move(tied[at]));
  return sorted;
}

void add_connected_parts(const SetSystem& graph, Index n_sources, const Block& block, Array<Block>& blocks,
                         Interrupt& interrupt) {
  const Array<Index> edges = sets_inside(graph, block.elements, interrupt);
  Array<Index> place_of(graph.n_elements);
  visit_in_steps(size_of(block.elements), interrupt, [&](Index at) { place_of[block.elements[at]] = at; });
  const auto for_each_link = [&](const auto& join) {
    for (const Index edge : edges) join(place_of[graph.members(edge)[0]], place_of[graph.members(edge)[1]]);
  };
  const Parts parts = connected_parts(size_of(block.elements), for_each_link, interrupt);
  if (parts.count == 1) return blocks.push_back(block);

  Array<Group> groups(parts.count);
  visit_in_steps(size_of(block.elements), interrupt,
                 [&](Index at) { groups[parts.part_of[at]].elements.push_back(block.elements[at]); });
  add_up(graph, groups, Counted::if_inside, interrupt);
  for (Group& group : groups) blocks.push_back(block_of(std::move(group), n_sources));
}

/// The blocks that come next, as far as one search shows them. It stops at a block that touches an earlier
/// one, since that may lose edges to it.
Array<Block> next_blocks(const SetSystem& graph, Index n_sources, BlockMeasure measure,
                         const Precedes& precedes, Interrupt& interrupt) {
  Array<Block> tied;
  for (const Block& best : best_blocks(graph, n_sources, measure, interrupt))
    add_connected_parts(graph, n_sources, best, tied, interrupt);
  Array<Block> blocks;
  Flags is_taken(graph.n_elements);
  for (Block& block : in_order_of_ties(std::move(tied), precedes, interrupt)) {
    interrupt.tick(block.elements.size());
    if (std::ranges::any_of(block.elements, [&](Index element) { return is_taken[element] != 0; })) break;
    for (const Index element : block.elements) is_taken[element] = 1;
    blocks.push_back(std::move(block));
  }
  return blocks;
}

/// `blocks` share no element.
void delete_edges_of(std::span<const Block> blocks, SetSystem& graph, Interrupt& interrupt) {
  Array<Index> block_holding(graph.n_elements, no_index);
  for (Index number = 0; number < blocks.size(); ++number) {
    interrupt.tick(blocks[number].elements.size());
    for (const Index element : blocks[number].elements) block_holding[element] = number;
  }
  const auto is_outside = [&](Index /*set*/, auto ends) {
    return block_holding[ends[0]] == no_index || block_holding[ends[0]] != block_holding[ends[1]];
  };
  SetCopier(graph, graph, false, interrupt).copy(Keeping{is_outside});
}

/// By the sum, the blocks are the connected parts of one densest subset after another.
template <class Num>
void add_all_by_sum(const SetSystem& graph, Index n_sources, std::size_t top, const Precedes& precedes,
                    Array<Block>& blocks, Interrupt& interrupt) {
  auto whole = restricted<Num>(graph, Fates(graph.n_elements, fate::kept), interrupt);
  auto optima = all_optima(std::move(whole), graph.n_elements, Deleting::sets, interrupt);
  for (std::size_t next = 0; next < optima.size() && blocks.size() < top;) {
    Array<Block> tied;
    for (const auto densest = optima[next].totals;
         next < optima.size() && !densest.denser_than(optima[next].totals); ++next) {
      Optimum<Num>& part = optima[next];
      sort_in_steps(part.elements, std::less(), interrupt);
      tied.push_back(
          block_of({std::move(part.elements), part.n_sets, widen(part.totals.weight), 0}, n_sources));
    }
    std::ranges::move(in_order_of_ties(std::move(tied), precedes, interrupt), std::back_inserter(blocks));
  }
}

/// The connected parts of the graph wait in a queue, each with its own best block by the geometric measure.
class GeometricBlocks {
 public:
  GeometricBlocks(const SetSystem& graph, Index n_sources, const Precedes& precedes, Interrupt& interrupt)
      : graph_(graph),
        n_sources_(n_sources),
        precedes_(precedes),
        interrupt_(interrupt),
        queue_(ComesFirst{precedes}) {
    enqueue_parts(ids_below(graph.n_sets()));
  }

  [[nodiscard]] bool is_done() const { return queue_.empty(); }

  [[nodiscard]] Block next() {
    Part part = std::move(queue_.extract(queue_.begin()).value());
    const auto is_in_block = [&](Index end) { return std::ranges::binary_search(part.best.elements, end); };
    std::erase_if(part.edges, [&](Index edge) {
      interrupt_.tick();
      return std::ranges::all_of(graph_.members(edge), is_in_block);
    });
    enqueue_parts(part.edges);
    return std::move(part.best);
  }

 private:
  using Edges = Array<Index>;
  struct Part {
    Rational measure;  ///< squared
    TieRank rank;
    Block best;
    Edges edges;
  };
  struct ComesFirst {
    const Precedes& precedes;

    bool operator()(const Part& a, const Part& b) const {
      return a.measure != b.measure ? a.measure > b.measure : a.rank.is_before(b.rank, precedes);
    }
  };
  struct Subgraph {
    SetSystem graph;
    Array<Index> origin;  ///< of each element; rising
  };

  [[nodiscard]] Subgraph subgraph_of(const Edges& edges) {
    Subgraph part;
    Array<Index>& ends = part.graph.member;
    visit_in_steps(size_of(edges), interrupt_, [&](Index at) {
      for (const Index end : graph_.members(edges[at])) push_in_steps(ends, end, interrupt_);
      push_in_steps(part.graph.start, size_of(ends), interrupt_);
      if (!graph_.weight.all_one())
        push_in_steps(part.graph.weight.values, graph_.weight[edges[at]], interrupt_);
    });
    part.origin = ends;
    sort_in_steps(part.origin, std::less(), interrupt_);
    part.origin.erase(std::ranges::unique(part.origin).begin(), part.origin.end());
    part.graph.n_elements = size_of(part.origin);
    visit_in_steps(size_of(ends), interrupt_, [&](Index at) { ends[at] = n_below(part.origin, ends[at]); });
    return part;
  }

  [[nodiscard]] static Index n_below(const Array<Index>& rising, Index id) {
    return static_cast<Index>(std::ranges::lower_bound(rising, id) - rising.begin());
  }

  [[nodiscard]] Block best_among(const Edges& edges) {
    const Subgraph part = subgraph_of(edges);
    const auto precedes = [&](Index a, Index b) { return precedes_(part.origin[a], part.origin[b]); };
    const Index n_sources = n_below(part.origin, n_sources_);
    Block block = next_blocks(part.graph, n_sources, BlockMeasure::geometric, precedes, interrupt_).front();
    visit_in_steps(size_of(block.elements), interrupt_,
                   [&](Index at) { block.elements[at] = part.origin[block.elements[at]]; });
    return block;
  }

  void enqueue_parts(const Edges& edges) {
    const Subgraph whole = subgraph_of(edges);
    const Parts parts = parts_of(whole.graph, interrupt_);
    Array<Edges> edges_of;
    resize_in_steps(edges_of, parts.count, interrupt_);
    visit_in_steps(size_of(edges), interrupt_, [&](Index at) {
      edges_of[parts.part_of[whole.graph.members(at)[0]]].push_back(edges[at]);
    });
    for (Edges& part : edges_of) {
      Block best = best_among(part);
      queue_.insert({squared_measure(best), {best, precedes_, interrupt_}, std::move(best), std::move(part)});
    }
  }

  const SetSystem& graph_;
  Index n_sources_;
  const Precedes& precedes_;
  Interrupt& interrupt_;
  std::set<Part, ComesFirst, BlockAllocator<Part>> queue_;
};

void add_all(const SetSystem& graph, Index n_sources, BlockMeasure measure, std::size_t top,
             const Precedes& precedes, Array<Block>& blocks, Interrupt& interrupt) {
  if (measure == BlockMeasure::sum) {
    return with_number_type(product_bound(graph, interrupt), [&]<class Num>() {
      add_all_by_sum<Num>(graph, n_sources, top, precedes, blocks, interrupt);
    });
  }
  for (GeometricBlocks rest(graph, n_sources, precedes, interrupt); !rest.is_done() && blocks.size() < top;)
    blocks.push_back(rest.next());
}

}  // namespace
}  // namespace density

Array<Block> densest_blocks(SetSystem graph, Index n_sources, BlockMeasure measure, std::size_t top,
                            Interrupt& interrupt, const Precedes& precedes) {
  constexpr std::size_t many = density::tuning::passes_before_all_optima;
  Array<Block> blocks;
  for (std::size_t round = 0; blocks.size() < top && graph.n_sets() > 0; ++round) {
    if (round == many && top > 2 * many) {
      density::add_all(graph, n_sources, measure, top, precedes, blocks, interrupt);
      break;
    }
    Array<Block> next = density::next_blocks(graph, n_sources, measure, precedes, interrupt);
    if (blocks.size() + next.size() < top) density::delete_edges_of(next, graph, interrupt);
    std::ranges::move(next, std::back_inserter(blocks));
  }
  blocks.resize(std::min(blocks.size(), top));
  return blocks;
}

}  // namespace densest
