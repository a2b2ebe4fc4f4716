// Supplies such as 1 and three of -1/3 miss each other once they are rounded. That is no shortage.
#pragma once

#include "core/mean_cut/bounded_network.hpp"
#include "core/mean_cut/slack.hpp"

namespace densest::mean_cut {

struct Remainders {
  Parts parts;             ///< the connected parts of the network
  Array<Int128> forgiven;  ///< of each: what balance_supplies adds to its supplies
};

[[nodiscard]] inline Remainders remainders_of(const BoundedNetwork& network, const Wide& whole,
                                              const Precedes& precedes, Interrupt& interrupt) {
  BoundedNetwork balanced{network.ends, {}, network.supply};
  std::ignore = balance_supplies(balanced, whole, precedes, interrupt);
  Remainders remainders{parts_of(network, interrupt), {}};
  resize_in_steps(remainders.forgiven, remainders.parts.count, interrupt);
  visit_in_steps(network.n_nodes(), interrupt, [&](Index node) {
    remainders.forgiven[remainders.parts.part_of[node]] += balanced.supply[node] - network.supply[node];
  });
  return remainders;
}

}  // namespace densest::mean_cut
