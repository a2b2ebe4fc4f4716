#include "core/density/block_edges.hpp"

namespace densest {
namespace {

/// A set for each element, whose members are the blocks that hold it, in rising order.
SetSystem blocks_of_each_element(Index n_elements, std::span<const Block> blocks, Interrupt& interrupt) {
  const auto for_each_element = [&](const auto& visit) {
    for (Index block = 0; block < blocks.size(); ++block) {
      const Array<Index>& elements = blocks[block].elements;
      visit_in_steps(size_of(elements), interrupt, [&](Index at) { visit(elements[at], block); });
    }
  };
  SetSystem lists;
  resize_in_steps(lists.start, std::size_t{n_elements} + 1, interrupt);
  for_each_element([&](Index element, Index /*block*/) { ++lists.start[element + 1]; });
  visit_in_steps(n_elements, interrupt,
                 [&](Index element) { lists.start[element + 1] += lists.start[element]; });
  resize_in_steps(lists.member, lists.start.back(), interrupt);
  Array<Index> next = lists.start;
  for_each_element([&](Index element, Index block) {
    lists.member[next[element]] = block;
    ++next[element];
  });
  return lists;
}

}  // namespace

Array<Index> block_of_each_edge(const SetSystem& graph, std::span<const Block> blocks, Interrupt& interrupt) {
  const SetSystem lists = blocks_of_each_element(graph.n_elements, blocks, interrupt);
  Array<Index> block_of;
  block_of.reserve(graph.n_sets());
  for (Index edge = 0; edge < graph.n_sets(); ++edge) {
    // A hub may be in thousands of blocks, so its list is only searched.
    std::span<const Index> shorter = lists.members(graph.members(edge)[0]);
    std::span<const Index> longer = lists.members(graph.members(edge)[1]);
    if (shorter.size() > longer.size()) std::swap(shorter, longer);
    interrupt.tick(4 * shorter.size() + 1);
    const auto found =
        std::ranges::find_if(shorter, [&](Index block) { return std::ranges::binary_search(longer, block); });
    block_of.push_back(found == shorter.end() ? no_index : *found);
  }
  return block_of;
}

}  // namespace densest
