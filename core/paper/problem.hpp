// What the searches need to know of a problem. Density and mean cut both meet it.
#pragma once

#include <functional>

#include "core/newton_trace.hpp"

namespace densest::paper {

/// At parameter L an arc has the capacity (base + slope * L) / unit. Neither number is negative.
struct Capacity {
  Wide base = 0;
  Wide slope = 0;
};

/// What a Problem reports to the Interrupt for each link that it lists.
inline constexpr std::size_t work_of_a_link = 16;

/// Maximise numerator(S) / denominator(S), both whole, given a network whose minimum cut at L is a constant
/// less the greatest numerator(S) - L * denominator(S), and in which no cut is cheaper than its own choice
/// makes it. The answer has the greatest denominator among ties, and then the largest source side.
class Problem {
 public:
  struct Sizes {
    Index n_nodes = 0;  ///< the source and the sink are the last two
    Wide unit = 1;
    Wide high;               ///< no ratio and no numerator is above this
    Wide search_high;        ///< no ratio is above this; binary searches start from it
    Wide least_denominator;  ///< of a choice that selects
    Wide most_denominator;
    bool may_be_zero = false;  ///< whether it may be that no ratio is above 0

    [[nodiscard]] Index source() const { return n_nodes - 2; }
    [[nodiscard]] Index sink() const { return n_nodes - 1; }
  };
  using AddArcPair =
      std::function<void(Index tail, Index head, const Capacity& forward, const Capacity& backward)>;

  Problem() = default;
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;
  virtual ~Problem() = default;

  [[nodiscard]] virtual const Sizes& sizes() const = 0;
  /// Lists the pairs of opposite arcs, always in the same order. None enters the source or leaves the sink.
  virtual void for_each_link(const AddArcPair& link) const = 0;
  [[nodiscard]] virtual Choice choice_of(const Flags& source_side) const = 0;
};

}  // namespace densest::paper
