// The network of the junctions: what is left without the trees that hang off it, with each chain as one arc.
// Most nodes of a road map are no junctions.
//
// Invariant: the nodes of a chain hand their excess to its ends as far as its arcs allow. Flow can then only
// pass right through it, up to the least of its residuals. Bound: O(arcs) each way.
#pragma once

#include "core/flow/leaves.hpp"

namespace densest::flow {

template <class Num>
class Junctions {
 public:
  /// `degree` is what settle_leaves returned.
  Junctions(ResidualNetwork<Num>& whole, Array<Num>& whole_excess, const Flags& degree, Interrupt& interrupt)
      : whole_(whole), whole_excess_(whole_excess), degree_(degree), interrupt_(interrupt) {
    Array<Index> number(whole.n_nodes());
    visit_in_steps(whole.n_nodes(), interrupt, [&](Index node) {
      if (degree[node] < 3) return;
      number[node] = size_of(junctions_);
      push_in_steps(junctions_, node, interrupt);
    });
    // Each junction has a place for each of its chains. The first end to find a chain fills both.
    Array<Index> place_of(whole.arcs.size(), no_index);
    network.first.reserve(junctions_.size() + 1);
    network.first.push_back(0);
    for (const Index junction : junctions_) {
      interrupt.tick(whole.degree(junction));
      for (Index arc = whole.first[junction]; arc < whole.first[junction + 1]; ++arc) {
        if (degree[whole.arcs[arc].head] == 0) continue;
        place_of[arc] = size_of(first_arc_);
        push_in_steps(first_arc_, arc, interrupt);
      }
      network.first.push_back(size_of(first_arc_));
    }
    resize_in_steps(network.arcs, first_arc_.size(), interrupt, ResidualArc<Num>{0, no_index, 0});
    for (Index place = 0; place < first_arc_.size(); ++place) {
      if (network.arcs[place].reverse != no_index) continue;
      const Index last =
          walk(first_arc_[place], [&](Index node, Index arc) { settle(whole, whole_excess, node, arc); });
      const Index back = whole.arcs[last].reverse;
      const Index first = walk(back, [&](Index node, Index arc) { settle(whole, whole_excess, node, arc); });
      network.arcs[place] = {number[whole.arcs[last].head], place_of[back],
                             least_residual(first_arc_[place])};
      network.arcs[place_of[back]] = {number[whole.arcs[first].head], place, least_residual(back)};
    }
    resize_in_steps(excess, junctions_.size(), interrupt);
    visit_in_steps(size_of(junctions_), interrupt,
                   [&](Index at) { excess[at] = whole_excess[junctions_[at]]; });
  }

  ResidualNetwork<Num> network;
  Array<Num> excess;

  /// Gives the whole network the flow that has moved here.
  void expand() && {
    for (Index place = 0; place < first_arc_.size(); ++place) {
      if (network.arcs[place].reverse < place) continue;
      const Num amount = least_residual(first_arc_[place]) - network.arcs[place].residual;
      if (amount == 0) continue;
      whole_.push(first_arc_[place], amount);
      walk(first_arc_[place], [&](Index /*node*/, Index arc) { whole_.push(arc, amount); });
    }
    visit_in_steps(size_of(junctions_), interrupt_,
                   [&](Index at) { whole_excess_[junctions_[at]] = excess[at]; });
  }

 private:
  /// Calls `visit(node, onward_arc)` for each inner node of the chain that `arc` enters. Returns its last
  /// arc.
  template <class Visit>
  Index walk(Index arc, const Visit& visit) {
    interrupt_.tick();
    for (Index node = 0; degree_[node = whole_.arcs[arc].head] == 2;) {
      interrupt_.tick(whole_.degree(node));
      const Index back = whole_.arcs[arc].reverse;
      for (arc = whole_.first[node]; arc == back || degree_[whole_.arcs[arc].head] == 0;) ++arc;
      visit(node, arc);
    }
    return arc;
  }

  Num least_residual(Index first) {
    Num least = whole_.arcs[first].residual;
    walk(first, [&](Index /*node*/, Index arc) { least = std::min(least, whole_.arcs[arc].residual); });
    return least;
  }

  ResidualNetwork<Num>& whole_;
  Array<Num>& whole_excess_;
  const Flags& degree_;
  Interrupt& interrupt_;
  Array<Index> junctions_;
  Array<Index> first_arc_;  ///< of the chain of each arc here
};

}  // namespace densest::flow
