// A counting sort groups the edges by their lower end. Within one group, two edges are parallel if they have
// the same higher end, which one mark for each vertex detects.
//
// Bound: linear, with no hashing of pairs.
#include "core/density/repeated_edges.hpp"

#include <span>
#include <utility>

#include "core/support/counting_sort.hpp"
#include "core/support/hash.hpp"

namespace densest::density {
namespace {

struct Edges {
  const Array<Index>& ends;

  [[nodiscard]] Index source(Index edge) const { return ends[2 * std::size_t{edge}]; }
  [[nodiscard]] Index target(Index edge) const { return ends[2 * std::size_t{edge} + 1]; }
  [[nodiscard]] Index lower_end(Index edge) const { return std::min(source(edge), target(edge)); }
  [[nodiscard]] Index higher_end(Index edge) const { return std::max(source(edge), target(edge)); }
};

Array<Index> flagged_ids(const Flags& flags, Interrupt& interrupt) {
  Array<Index> ids;
  resize_in_steps(ids, flags.size(), interrupt);
  Index count = 0;
  visit_in_steps(size_of(flags), interrupt, [&](Index id) {
    ids[count] = id;  // the next id overwrites it, unless it is flagged
    count += flags[id];
  });
  ids.resize(count);
  return ids;
}

/// A proof, in one sweep, that no edges are parallel. It succeeds on a sorted list that has the lesser end of
/// each edge first, as most published lists do. There the edges of each source stand together, they have
/// different targets, and no target has been a source yet.
bool lists_each_pair_once(Edges edges, Index n_vertices, Index n_edges, Interrupt& interrupt) {
  constexpr Index was_a_source = no_index;
  Array<Index> last_run_of;  // in which each vertex was a target; the runs count from 1
  resize_in_steps(last_run_of, n_vertices, interrupt);
  Index run = 0;
  for (Index edge = 0; edge < n_edges; ++run) {
    const Index first = edge;
    const Index source = edges.source(first);
    if (std::exchange(last_run_of[source], was_a_source) == was_a_source) return false;
    for (; edge < n_edges && edges.source(edge) == source; ++edge) {
      if (std::exchange(last_run_of[edges.target(edge)], run + 1) > run) return false;
    }
    interrupt.tick(edge - first);
  }
  return true;
}

/// False for nearly every graph that is not symmetric, at the cost of one sweep.
bool may_be_symmetric(Edges edges, const Flags& kept, Interrupt& interrupt) {
  const auto hash = [](Index from, Index to) { return mix(std::uint64_t{from} << 32U | to); };
  std::uint64_t forward_less_backward = 0;
  visit_in_steps(size_of(kept), interrupt, [&](Index edge) {
    if (kept[edge] == 0) return;
    forward_less_backward += hash(edges.source(edge), edges.target(edge));
    forward_less_backward -= hash(edges.target(edge), edges.source(edge));
  });
  return forward_less_backward == 0;
}

/// `parallel` has the rising edges between two different vertices. Among those of each weight, this unflags
/// the ones that run against the first. Returns whether they were always half.
bool unflag_reverses(Edges edges, std::span<Index> parallel, const Precedes& by_weight, Flags& kept,
                     Interrupt& interrupt) {
  const auto is_before = [&](Index a, Index b) { return by_weight(a, b) || (!by_weight(b, a) && a < b); };
  sort_in_steps(parallel, is_before, interrupt);
  Index first = parallel[0];  // of the weight at hand
  std::int64_t n_unmatched = 0;
  for (const Index edge : parallel) {
    interrupt.tick();
    if (by_weight(first, edge)) {
      if (n_unmatched != 0) return false;
      first = edge;
    }
    const bool is_reverse = edges.source(edge) != edges.source(first);
    n_unmatched += is_reverse ? -1 : 1;
    if (is_reverse) kept[edge] = 0;
  }
  return n_unmatched == 0;
}

}  // namespace

Index unflag_parallel_edges(const Array<Index>& ends, Index n_vertices, Flags& kept, Interrupt& interrupt) {
  const Edges edges{ends};
  if (lists_each_pair_once(edges, n_vertices, size_of(kept), interrupt)) return no_index;
  const auto lower_end = [&](Index edge) { return edges.lower_end(edge); };
  const Array<Index> order = sorted_by_key(flagged_ids(kept, interrupt), n_vertices, lower_end, interrupt);

  struct Mark {
    Index lower_end = no_index;  ///< of the last edge that had this vertex as its higher end
    bool has_rising = false;     ///< an edge runs from that lower end to this vertex
    bool has_falling = false;
  };
  Array<Mark> marks;
  resize_in_steps(marks, n_vertices, interrupt);
  Index repeated = no_index;
  visit_in_steps(size_of(order), interrupt, [&](Index at) {
    const Index edge = order[at];
    const Index lower = edges.lower_end(edge);
    const bool is_rising = edges.source(edge) == lower;
    Mark& mark = marks[edges.higher_end(edge)];
    if (mark.lower_end != lower) {
      mark = {lower, is_rising, !is_rising};
      return;
    }
    kept[edge] = 0;
    bool& has_direction = is_rising ? mark.has_rising : mark.has_falling;
    if (has_direction) repeated = std::min(repeated, edge);
    has_direction = true;
  });
  return repeated;
}

void unflag_mirror_edges(const Array<Index>& ends, Index n_vertices, const Precedes& by_weight, Flags& kept,
                         Interrupt& interrupt) {
  const Edges edges{ends};
  if (!may_be_symmetric(edges, kept, interrupt)) return;
  const auto lower_end = [&](Index edge) { return edges.lower_end(edge); };
  const auto higher_end = [&](Index edge) { return edges.higher_end(edge); };
  Array<Index> order = sorted_by_key(flagged_ids(kept, interrupt), n_vertices, higher_end, interrupt);
  order = sorted_by_key(order, n_vertices, lower_end, interrupt);

  Flags without_reverses = kept;
  for (auto begin = order.begin(); begin != order.end();) {
    const Index first = *begin;
    const auto end = std::find_if(begin, order.end(), [&](Index edge) {
      interrupt.tick();
      return lower_end(edge) != lower_end(first) || higher_end(edge) != higher_end(first);
    });
    const bool is_loop = lower_end(first) == higher_end(first);
    if (!is_loop && !unflag_reverses(edges, {begin, end}, by_weight, without_reverses, interrupt)) return;
    begin = end;
  }
  kept = std::move(without_reverses);
}

}  // namespace densest::density
