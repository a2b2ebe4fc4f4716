// One block after another. The first few are each found in the whole graph. Where many more are wanted, that
// would be quadratic, so the rest are found in its connected parts, which do not affect each other.
#include "core/density/blocks.hpp"

#include <map>

#include "core/density/all_optima.hpp"
#include "core/density/automatic/tuning.hpp"
#include "core/density/best_block.hpp"
#include "core/density/pruning/prune.hpp"

namespace densest {
namespace density {
namespace {

/// By the sum, a block is a densest subset: all the optima of one density.
template <class Num>
void add_all_by_sum(const SetSystem& graph, Index n_sources, std::size_t top, Array<Block>& blocks,
                    Interrupt& interrupt) {
  auto whole = restricted<Num>(graph, Fates(graph.n_elements, fate::kept), interrupt);
  const auto optima = all_optima(std::move(whole), graph.n_elements, Deleting::sets, interrupt);
  for (std::size_t next = 0; next < optima.size() && blocks.size() < top;) {
    Group group;
    for (const auto& first = optima[next];
         next < optima.size() && !first.totals.denser_than(optima[next].totals); ++next) {
      const Optimum<Num>& part = optima[next];
      interrupt.tick(part.elements.size());
      group.elements.insert(group.elements.end(), part.elements.begin(), part.elements.end());
      group.n_sets += part.n_sets;
      group.weight += widen(part.totals.weight);
    }
    sort_in_steps(group.elements, std::less(), interrupt);
    blocks.push_back(block_of(std::move(group), n_sources));
  }
}

/// By the geometric measure, a union of separate blocks is never better than the best of them (Cauchy and
/// Schwarz). So the parts wait in a queue, each with its own best block. Parts that tie are solved again
/// together.
class GeometricBlocks {
 public:
  GeometricBlocks(const SetSystem& graph, Index n_sources, Interrupt& interrupt)
      : graph_(graph), n_sources_(n_sources), interrupt_(interrupt) {
    enqueue_parts(ids_below(graph.n_sets()));
  }

  [[nodiscard]] bool is_done() const { return queue_.empty(); }

  [[nodiscard]] Block next() {
    Array<Part> tied = std::move(queue_.begin()->second);
    queue_.erase(queue_.begin());
    Edges edges;
    for (const Part& part : tied) {
      interrupt_.tick(part.edges.size());
      edges.insert(edges.end(), part.edges.begin(), part.edges.end());
    }
    Block block = tied.size() == 1 ? std::move(tied[0].best) : best_among(edges);
    std::erase_if(edges, [&](Index edge) {
      interrupt_.tick();
      return std::ranges::all_of(graph_.members(edge),
                                 [&](Index end) { return std::ranges::binary_search(block.elements, end); });
    });
    enqueue_parts(edges);
    return block;
  }

 private:
  using Edges = Array<Index>;
  struct Part {
    Edges edges;
    Block best;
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
    Block block =
        best_block(part.graph, n_below(part.origin, n_sources_), BlockMeasure::geometric, interrupt_);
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
      Array<Part>& tied = queue_[squared_measure(best)];
      tied.push_back({std::move(part), std::move(best)});
    }
  }

  const SetSystem& graph_;
  Index n_sources_;
  Interrupt& interrupt_;
  std::map<Rational, Array<Part>, std::greater<>, BlockAllocator<std::pair<const Rational, Array<Part>>>>
      queue_;
};

void add_all(const SetSystem& graph, Index n_sources, BlockMeasure measure, std::size_t top,
             Array<Block>& blocks, Interrupt& interrupt) {
  if (measure == BlockMeasure::sum) {
    return with_number_type(product_bound(graph, interrupt), [&]<class Num>() {
      add_all_by_sum<Num>(graph, n_sources, top, blocks, interrupt);
    });
  }
  for (GeometricBlocks rest(graph, n_sources, interrupt); !rest.is_done() && blocks.size() < top;)
    blocks.push_back(rest.next());
}

}  // namespace
}  // namespace density

Array<Block> densest_blocks(SetSystem graph, Index n_sources, BlockMeasure measure, std::size_t top,
                            Interrupt& interrupt) {
  Array<Block> blocks;
  while (blocks.size() < top && graph.n_sets() > 0) {
    constexpr std::size_t many = density::tuning::passes_before_all_optima;
    if (blocks.size() == many && top > 2 * many) {
      density::add_all(graph, n_sources, measure, top, blocks, interrupt);
      break;
    }
    blocks.push_back(density::best_block(graph, n_sources, measure, interrupt));
    if (blocks.size() == top) break;
    const Flags inside = flags_of(blocks.back().elements, graph.n_elements);
    const auto is_outside = [&](Index /*set*/, auto members) {
      return !density::all_flagged(members, inside);
    };
    density::SetCopier(graph, graph, false, interrupt).copy(density::Keeping{is_outside});
  }
  return blocks;
}

}  // namespace densest
