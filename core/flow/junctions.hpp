// The network of the junctions: what is left without the trees that hang off it, with each chain as one arc.
// Most nodes of a road map are no junctions.
//
// Invariant: the nodes of a chain hand their excess to its ends as far as its arcs allow. Flow can then only
// pass right through it, up to the least of its residuals.
//
// Bound: O(arcs) each way.
#pragma once

#include "core/flow/leaves.hpp"

namespace densest::flow {

template <class Num>
class Junctions {
 public:
  /// `degree` is what settle_leaves returned.
  Junctions(ResidualNetwork<Num>& whole, Array<Num>& whole_excess, const Degrees& degree,
            Interrupt& interrupt)
      : whole_(whole), whole_excess_(whole_excess), degree_(degree), interrupt_(interrupt) {
    const Array<Index> number_of = list_junctions();
    const Array<Index> place_of = list_chains();
    contract_chains(number_of, place_of);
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
  /// Returns the number here of each junction of the whole network.
  Array<Index> list_junctions() {
    Array<Index> number_of(whole_.n_nodes());
    visit_in_steps(whole_.n_nodes(), interrupt_, [&](Index node) {
      if (degree_[node] != at_a_junction) return;
      number_of[node] = size_of(junctions_);
      push_in_steps(junctions_, node, interrupt_);
    });
    return number_of;
  }

  /// Gives each junction a place for each of its chains. Returns the place of each arc that starts a chain.
  Array<Index> list_chains() {
    Array<Index> place_of(whole_.arcs.size(), no_index);
    network.first.reserve(junctions_.size() + 1);
    network.first.push_back(0);
    for (const Index junction : junctions_) {
      interrupt_.tick(whole_.degree(junction));
      for (Index arc = whole_.first[junction]; arc < whole_.first[junction + 1]; ++arc) {
        if (degree_[whole_.arcs[arc].head] == in_a_tree) continue;
        place_of[arc] = size_of(first_arc_);
        push_in_steps(first_arc_, arc, interrupt_);
      }
      network.first.push_back(size_of(first_arc_));
    }
    return place_of;
  }

  /// The first end to find a chain settles it both ways, and fills the places at both its ends.
  void contract_chains(const Array<Index>& number_of, const Array<Index>& place_of) {
    const auto hand_on = [&](Index node, Index arc) { settle(whole_, whole_excess_, node, arc); };
    resize_in_steps(network.arcs, first_arc_.size(), interrupt_, ResidualArc<Num>{0, no_index, 0});
    for (Index place = 0; place < first_arc_.size(); ++place) {
      if (network.arcs[place].reverse != no_index) continue;
      const Index last_ahead = walk(first_arc_[place], hand_on);
      const Index first_back = whole_.arcs[last_ahead].reverse;
      const Index last_back = walk(first_back, hand_on);
      network.arcs[place] = {number_of[whole_.arcs[last_ahead].head], place_of[first_back],
                             least_residual(first_arc_[place])};
      network.arcs[place_of[first_back]] = {number_of[whole_.arcs[last_back].head], place,
                                            least_residual(first_back)};
    }
  }

  /// Calls `visit(node, onward_arc)` for each inner node of the chain that `arc` enters. Returns its last
  /// arc.
  template <class Visit>
  Index walk(Index arc, const Visit& visit) {
    interrupt_.tick();
    while (degree_[whole_.arcs[arc].head] == in_a_chain) {
      const Index node = whole_.arcs[arc].head;
      const Index back = whole_.arcs[arc].reverse;
      interrupt_.tick(whole_.degree(node));
      arc = whole_.first[node];
      while (arc == back || degree_[whole_.arcs[arc].head] == in_a_tree) ++arc;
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
  const Degrees& degree_;
  Interrupt& interrupt_;
  Array<Index> junctions_;
  Array<Index> first_arc_;  ///< of the chain of each arc here
};

}  // namespace densest::flow
