// Balancing: evens out the excesses of each set's members, by moving shares within the set.
//
// Invariant: that of shares.hpp. No move raises the sum of the squared excesses, whose least value gives the
// layers. So as the passes go on, high excesses point at the optimum, and the flow nears its maximum.
//
// Bound: a pass is one sweep. Nothing relies on how fast it converges.
//
// Source: coordinate descent on the program of Danisch, Chan and Sozio, "Large scale density-friendly graph
// decomposition via convex programming", WWW 2017.
#pragma once

#include "core/density/shares/shares.hpp"

namespace densest::density {

/// Half of `gap`, rounded either way.
template <class Num>
[[nodiscard]] Num half_of(const Num& gap) {
  if constexpr (std::is_floating_point_v<Num>) {
    return gap / 2;
  } else {
    return gap >> 1;
  }
}

/// Its branches would be unpredictable, and compilers make conditional moves of this form only.
template <class Num>
[[nodiscard]] Num within_share(const Num& wanted, const Num& most) {
  const Num raised = wanted < 0 ? Num(0) : wanted;
  return raised > most ? most : raised;
}

/// A call would cost as much as its work, and GCC does not inline it by itself.
template <class Num>
[[gnu::always_inline]] inline void balance_pair(const Index* members, Num* shares, Num* excess) {
  const Index a = members[0];
  const Index b = members[1];
  const Num excess_a = excess[a];
  const Num excess_b = excess[b];
  const Num old_share = shares[0];
  const Num weight = old_share + shares[1];
  const Num share = within_share<Num>(old_share + half_of<Num>(excess_b - excess_a), weight);
  shares[0] = share;
  excess[a] = excess_a + (share - old_share);
  shares[1] = weight - share;
  excess[b] = excess_b - (share - old_share);
}

/// Most sets have already given all to one member, and wide arithmetic costs more than a branch.
template <LongInteger Num>
void balance_pair(const Index* members, Num* shares, Num* excess) {
  const std::size_t giver = excess[members[0]] < excess[members[1]] ? 1 : 0;
  const std::size_t taker = 1 - giver;
  if (shares[giver] == 0) return;
  const Num moved = std::min(half_of(excess[members[giver]] - excess[members[taker]]), shares[giver]);
  shares[giver] -= moved;
  excess[members[giver]] -= moved;
  shares[taker] += moved;
  excess[members[taker]] += moved;
}

/// Each member in turn evens out with the one that had the lowest excess.
template <class Num>
void balance_set(std::span<const Index> members, Num* shares, Num* excess) {
  std::size_t lowest = 0;
  Num low = excess[members[0]];
  for (std::size_t at = 1; at < members.size(); ++at) {
    const Num other = excess[members[at]];
    lowest = other < low ? at : lowest;
    low = other < low ? other : low;
  }
  Num raised = low;
  for (std::size_t at = 0; at < members.size(); ++at) {
    if constexpr (LongInteger<Num>) {  // most shares are 0, and wide arithmetic costs more than a branch
      if (shares[at] == 0) continue;
    }
    const Num moved = within_share<Num>(half_of<Num>(excess[members[at]] - raised), shares[at]);
    shares[at] -= moved;
    excess[members[at]] -= moved;
    raised += moved;
  }
  shares[lowest] += raised - low;
  excess[members[lowest]] += raised - low;
}

/// Edges often come sorted, and then each waits for the one before it. The two halves of the list do not.
template <class Num>
void balance_graph(Subsystem<Num>& graph, Array<Num>& excess, Interrupt& interrupt) {
  const Index half = graph.n_sets() / 2;
  const auto even_out = [members = graph.member.data(), shares = graph.share.data(),
                         excesses = excess.data()](std::size_t edge) {
    balance_pair(members + 2 * edge, shares + 2 * edge, excesses);
  };
  visit_in_steps(half, interrupt, [=](Index edge) {
    even_out(edge);
    even_out(half + edge);
  });
  if (graph.n_sets() % 2 != 0) even_out(graph.n_sets() - 1);
}

/// One pass.
template <class Num>
void balance(Subsystem<Num>& system, Array<Num>& excess, Interrupt& interrupt) {
  if (system.is_graph()) return balance_graph(system, excess, interrupt);
  system.sweep(
      [&](Index /*set*/, auto members) {
        Num* const shares = shares_of(system, members).data();
        if (members.size() == 2) {
          balance_pair(members.data(), shares, excess.data());
        } else {
          balance_set<Num>(members, shares, excess.data());
        }
      },
      interrupt);
}

}  // namespace densest::density
