// By the sum, the best block is the densest subset. The geometric measure takes one for each of a few shapes.
//
// The shape of a block is |S| / |T|. A probe at the shape b/a finds the largest densest subset P, of density
// D, where sources cost a and targets b. A block of shape r then has a squared measure of at most D^2 (a r +
// b)^2 / r. That is least at b/a, is the same at r and at its mirror image (b/a)^2 / r, and is attained by P.
// So between the shape of P and its image, a block can only tie with P, and then lies inside P. Further out,
// the probe rules out the shapes at which its bound is below the best block so far.
//
// Invariant: a block that beats the best so far has its shape in some open range on the stack, and its edges
// in the graph of that range. So has one that ties, unless it lies inside a block that was found.
//
// Bound: each probe rules out a fraction |S| / |T|; tens of probes do in practice.
//
// Source: Ma, Fang, Cheng, Lakshmanan, Zhang and Lin, "Efficient algorithms for densest subgraph discovery on
// large directed graphs", SIGMOD 2020.
#include "core/density/best_block.hpp"

#include <cmath>
#include <memory>

#include "core/density/pruning/prune.hpp"
#include "core/support/conversions.hpp"

namespace densest::density {
namespace {

/// The fraction with the least terms strictly between `low`, which is 0 or more, and `high`.
Rational simplest_between(Rational low, Rational high) {
  // The answer is (a x + b) / (c x + d), for the simplest x in the present range: a continued fraction.
  BigInt a = 1;
  BigInt b = 0;
  BigInt c = 0;
  BigInt d = 1;
  while (true) {
    const BigInt whole = numerator(low) / denominator(low);
    if (whole + 1 < high) return {a * (whole + 1) + b, c * (whole + 1) + d};
    b += a * whole;
    d += c * whole;
    a.swap(b);
    c.swap(d);
    const Rational rest = low - whole;
    low = 1 / (high - whole);
    high = rest > 0 ? 1 / rest : low + 2;
  }
}

/// What is left of a graph for some shapes.
struct TwoSided {
  SetSystem graph;
  Index n_sources = 0;
  Array<Index> origin;  ///< of each element; rising
};

template <class Num>
class ShapeSearch {
 public:
  ShapeSearch(const SetSystem& graph, Index n_sources, Interrupt& interrupt) : interrupt_(interrupt) {
    auto whole = std::make_shared<TwoSided>(TwoSided{graph, n_sources, ids_below(graph.n_elements)});
    floor_ = best_star(graph);
    ranges_.push_back({{1, graph.n_elements}, graph.n_elements, std::move(whole)});
  }

  Array<Block> run() && {
    while (!ranges_.empty()) {
      Range range = std::move(ranges_.back());
      ranges_.pop_back();
      interrupt_.poll();
      if (!has_a_shape(range)) continue;
      prune(range);
      if (has_a_shape(range)) probe(std::move(range));
    }
    return std::move(best_);
  }

 private:
  /// The shapes strictly between two.
  struct Range {
    Rational low;
    Rational high;
    std::shared_ptr<TwoSided> part;
  };

  /// The squared measure of some good block that is one element and its neighbours, or less.
  Rational best_star(const SetSystem& graph) {
    const Array<Num> degree = degrees<Num>(graph, interrupt_);
    Array<Index> n_edges(graph.n_elements);
    visit_in_steps(size_of(graph.member), interrupt_, [&](Index at) { ++n_edges[graph.member[at]]; });
    Index centre = 0;
    double most = 0;
    visit_in_steps(graph.n_elements, interrupt_, [&](Index element) {
      const auto weight = static_cast<double>(degree[element]);
      if (weight * weight <= most * n_edges[element]) return;
      most = weight * weight / n_edges[element];
      centre = element;
    });
    return {BigInt(widen(degree[centre]) * widen(degree[centre])), n_edges[centre]};
  }

  static bool has_a_shape(const Range& range) {
    if (range.low >= range.high || range.part->graph.n_sets() == 0) return false;
    const Rational simplest = simplest_between(range.low, range.high);
    return numerator(simplest) <= range.part->n_sources &&
           denominator(simplest) <= range.part->graph.n_elements - range.part->n_sources;
  }

  /// The least whole number whose square reaches `square`.
  static Num root_above(const Rational& square) {
    const BigInt root = sqrt(BigInt(numerator(square) / denominator(square)));
    return convert<Num>(Wide(root + (root * root < square ? 1 : 0)));
  }

  /// The best block is a densest subset at its own shape r. So if its measure is g, its sources have degrees
  /// of at least g / (2 sqrt(r)), and its targets of at least g sqrt(r) / 2.
  void prune(Range& range) {
    const Num for_sources = root_above(floor_ / (4 * range.high));
    const Num for_targets = root_above(floor_ * range.low / 4);
    while (true) {
      const TwoSided& part = *range.part;
      const Array<Num> degree = degrees<Num>(part.graph, interrupt_);
      Flags kept(part.graph.n_elements);
      visit_in_steps(part.graph.n_elements, interrupt_, [&](Index element) {
        kept[element] = degree[element] >= (element < part.n_sources ? for_sources : for_targets) ? 1 : 0;
      });
      if (!repays_a_copy(kept)) return;
      range.part = std::make_shared<TwoSided>(only(part, kept));
    }
  }

  TwoSided only(const TwoSided& part, const Flags& kept) {
    TwoSided rest;
    Array<Index> new_ids(kept.size(), no_index);
    visit_in_steps(size_of(kept), interrupt_, [&](Index element) {
      if (kept[element] == 0) return;
      new_ids[element] = rest.graph.n_elements;
      ++rest.graph.n_elements;
      rest.n_sources += element < part.n_sources ? 1 : 0;
      push_in_steps(rest.origin, part.origin[element], interrupt_);
    });
    SetCopier(part.graph, rest.graph, false, interrupt_).copy(ByFate(kept, std::move(new_ids)));
    return rest;
  }

  /// A simple fraction near the geometric middle. Its terms become costs, so they must be small.
  static Rational shape_to_probe(const Range& range) {
    const double low = nearest(range.low);
    const double third = std::cbrt(nearest(range.high) / low);
    const Rational from(low * third);
    const Rational to(low * third * third);
    if (range.low < from && from < to && to < range.high) {
      Rational middle = simplest_between(from, to);
      if (std::max(numerator(middle), denominator(middle)) <= range.part->graph.n_elements) return middle;
    }
    return simplest_between(range.low, range.high);
  }

  void probe(Range range) {
    const Rational shape = shape_to_probe(range);
    TwoSided& part = *range.part;
    Array<Int128>& costs = part.graph.cost.values;
    resize_in_steps(costs, part.n_sources, interrupt_, Int128{static_cast<Index>(denominator(shape))});
    resize_in_steps(costs, part.graph.n_elements, interrupt_, Int128{static_cast<Index>(numerator(shape))});
    Group group = densest_subset(part.graph, {}, interrupt_);
    release(costs);
    const Rational density(BigInt(group.weight), BigInt(group.cost));
    Block block = block_of(std::move(group), part.n_sources);
    const Rational skew = Rational(block.n_sources, block.n_targets()) / shape;
    visit_in_steps(size_of(block.elements), interrupt_,
                   [&](Index at) { block.elements[at] = part.origin[block.elements[at]]; });
    offer(std::move(block));
    const Rational least_bound = 4 * density * density * numerator(shape) * denominator(shape);
    const Rational reach = std::max({skew, 1 / skew, reach_below_floor(least_bound)});
    Range below{range.low, shape / reach, range.part};
    Range above{shape * reach, range.high, std::move(range.part)};
    // The side that the block leans to is the likelier to raise the floor, so it comes off the stack first.
    if (skew < 1) std::swap(below, above);
    ranges_.push_back(std::move(below));
    ranges_.push_back(std::move(above));
  }

  /// At k times a probe's shape, its bound is (k + 1)^2 / 4k times the least. Returns a k at which that is
  /// below the floor, or 1. Floating point proposes it, and exact arithmetic checks it.
  [[nodiscard]] Rational reach_below_floor(const Rational& least_bound) const {
    const double room = std::max(1.0, nearest(floor_ / least_bound));
    const double root = std::sqrt(room) + std::sqrt(room - 1);
    const Rational reach(std::max(1.0, root * root * (1 - 0x1p-20)));
    return least_bound * (reach + 1) * (reach + 1) < 4 * reach * floor_ ? reach : 1;
  }

  void offer(Block block) {
    const Rational measure = squared_measure(block);
    if (measure < floor_) return;
    if (measure > floor_) best_.clear();
    floor_ = measure;
    best_.push_back(std::move(block));
  }

  Interrupt& interrupt_;
  std::vector<Range> ranges_;
  Rational floor_;     ///< a squared measure that some block reaches
  Array<Block> best_;  ///< those found that reach the floor
};

}  // namespace

Block block_of(Group group, Index n_sources) {
  const auto count = std::ranges::lower_bound(group.elements, n_sources) - group.elements.begin();
  group.cost = group.elements.size();
  return {std::move(group), static_cast<Index>(count)};
}

Rational squared_measure(const Block& block) {
  return {BigInt(block.weight * block.weight), BigInt(block.n_sources) * block.n_targets()};
}

Array<Block> best_blocks(const SetSystem& graph, Index n_sources, BlockMeasure measure,
                         Interrupt& interrupt) {
  if (measure == BlockMeasure::sum) return {block_of(densest_subset(graph, {}, interrupt), n_sources)};
  return with_number_type(product_bound(graph, interrupt),
                          [&]<class Num>() { return ShapeSearch<Num>(graph, n_sources, interrupt).run(); });
}

}  // namespace densest::density
