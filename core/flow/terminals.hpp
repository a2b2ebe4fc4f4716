#pragma once

#include "core/flow/residual_network.hpp"

namespace densest::flow {

/// The excesses and deficits of a network: what a flow has left to match.
template <class Num>
struct Terminals {
  Terminals(const Array<Num>& excess, Interrupt& interrupt) {
    Num net = 0;
    visit_in_steps(size_of(excess), interrupt, [&](Index node) {
      const Num& amount = excess[node];
      n_deficits += amount < 0 ? 1 : 0;
      n_excesses += amount > 0 ? 1 : 0;
      surplus += amount > 0 ? amount : Num(0);
      net += amount;
    });
    deficit = surplus - net;
  }

  [[nodiscard]] bool are_matched() const { return n_deficits == 0 || n_excesses == 0; }

  /// Whether they are many enough that a search would cover the network, rather than follow a few paths.
  [[nodiscard]] bool are_many(Index n_nodes) const { return n_deficits + n_excesses > n_nodes / 256; }

  /// Where the totals are far apart, the lesser side finds the greater close at hand, and the flow is soon
  /// done.
  [[nodiscard]] bool are_within_factor(int factor) const {
    return surplus >= deficit / factor && deficit >= surplus / factor;
  }
  [[nodiscard]] bool are_within_one_part_in(int parts) const {
    return surplus >= deficit - deficit / parts && deficit >= surplus - surplus / parts;
  }

  std::size_t n_deficits = 0;
  std::size_t n_excesses = 0;
  Num surplus = 0;
  Num deficit = 0;
};

}  // namespace densest::flow
