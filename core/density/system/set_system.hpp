// The input of every density problem.
#pragma once

#include <cstddef>
#include <span>

#include "core/support/array.hpp"
#include "core/support/interrupt.hpp"
#include "core/support/platform.hpp"

namespace densest {

/// An amount for each id. With no values stored, every amount is 1.
template <class Amount>
struct Amounts {
  Array<Amount> values;

  [[nodiscard]] bool all_one() const { return values.empty(); }
  [[nodiscard]] Amount operator[](Index id) const { return values.empty() ? Amount(1) : values[id]; }
};

template <class Amount>
struct Sets {
  Index n_elements = 0;
  Array<Index> start = Array<Index>(1);  ///< set j is member[start[j]] up to member[start[j + 1]]
  Array<Index> member;                   ///< no set is empty, or holds an element twice
  Amounts<Amount> weight;                ///< of each set: above 0 and below 2^120
  Amounts<Amount> cost;                  ///< of each element: above 0 and below 2^120

  [[nodiscard]] Index n_sets() const { return size_of(start) - 1; }
  [[nodiscard]] std::span<const Index> members(Index set) const {
    return {member.data() + start[set], member.data() + start[set + 1]};
  }

  /// Whether each set from `begin` up to `end` has two members.
  [[nodiscard]] bool are_pairs(Index begin, Index end) const {
    if (start[end] - start[begin] != std::size_t{2} * (end - begin)) return false;
    Index unlike_a_pair = 0;
    for (std::size_t set = begin; set < end; ++set) unlike_a_pair |= (start[set + 1] - start[set]) ^ 2U;
    return unlike_a_pair == 0;
  }

  /// Calls `visit(set, members)` for every set. In a graph the span's size is a constant, so that the loops
  /// of `visit` unroll. That gains nothing on wide numbers.
  template <class Visit>
  void sweep(const Visit& visit, Interrupt& interrupt) const {
    constexpr Index sets_in_a_block = 256;
    const Index count = n_sets();
    for (Index begin = 0; begin < count; begin += sets_in_a_block) {
      const Index end = std::min(count - begin, sets_in_a_block) + begin;
      interrupt.tick(start[end] - start[begin]);
      if (std::is_class_v<Amount> || !are_pairs(begin, end)) {
        for (Index set = begin; set < end; ++set) visit(set, members(set));
      } else {
        const Index* pair = member.data() + start[begin];
        for (Index set = begin; set < end; ++set, pair += 2) visit(set, std::span<const Index, 2>(pair, 2));
      }
    }
  }
};

/// An element in no set is in no answer, unless it is asked for by `including`.
using SetSystem = Sets<Int128>;

/// Gathers memberships, given in any order and with repeats, into a SetSystem.
class SetSystemBuilder {
 public:
  /// Adds a membership for each pair of a set and an element. Sets must be numbered from 0, in the order
  /// in which they first appear.
  void add(std::span<const Index> sets, std::span<const Index> elements, Interrupt& interrupt);

  [[nodiscard]] SetSystem finish(Index n_sets, Index n_elements, Interrupt& interrupt) &&;

 private:
  [[nodiscard]] bool continues_runs(std::span<const Index> sets) const;
  void ungroup(Interrupt& interrupt);
  void group(Index n_sets, Interrupt& interrupt);

  SetSystem system_;
  bool grouped_ = true;  ///< every set so far came as one run of rows
  Array<Index> set_of_;  ///< of each membership, once the rows are not grouped
};

/// Removes the sets that are not flagged in `kept`. The others keep their order.
void keep_sets(SetSystem& system, const Flags& kept, Interrupt& interrupt);

/// Among flagged sets with the same members, unflags all but the heaviest, or the first of those.
void unflag_repeated_sets(const SetSystem& system, Flags& kept, Interrupt& interrupt);

/// The same system with element i called `element_name[i]`, the sets in the order `set_order`, and the
/// members of each set rising.
[[nodiscard]] SetSystem renumbered(const SetSystem& system, const Array<Index>& set_order,
                                   const Array<Index>& element_name, Interrupt& interrupt);

}  // namespace densest
