// Balancing leaves a little excess or deficit on every element, which is the worst start for a search.
// A tree of the sets gathers it all at one root with no search, and often that ends the flow.
//
// Invariant: that of shares.hpp.
//
// Bound: at most twelve sweeps.
#pragma once

#include "core/density/shares/shares.hpp"

namespace densest::density {

template <class Num>
class ShareTree {
 public:
  /// Grows from one element by sweeps, for as long as they add much. It prefers sets with room to move
  /// weight both ways. A few sweeps span a well-mixed system, and one spans a tree that is listed in order.
  ShareTree(Subsystem<Num>& system, Array<Num>& excess, Interrupt& interrupt)
      : system_(system), excess_(excess), interrupt_(interrupt), reached_(system.n_elements) {
    branches_.reserve(system.n_elements);
    int n_sweeps_left = 12;
    for (const int room_bits : {2, 6, any_room}) {
      while (n_sweeps_left > 0 && branches_.size() + 1 < system.n_elements) {
        --n_sweeps_left;
        const std::size_t before = branches_.size();
        grow(room_bits);
        if (branches_.size() - before <= before / 8) break;
      }
    }
  }

  /// From the leaves in, each element settles with its parent as far as their set allows.
  void gather() && {
    visit_in_steps(size_of(branches_), interrupt_, [&](Index count) {
      const auto [child, parent] = branches_[branches_.size() - 1 - count];
      Num& own = excess_[system_.member[child]];
      const Num amount = std::clamp<Num>(own, -system_.share[parent], system_.share[child]);
      system_.share[child] -= amount;
      system_.share[parent] += amount;
      own -= amount;
      excess_[system_.member[parent]] += amount;
    });
  }

 private:
  static constexpr int any_room = 0;

  /// Two memberships of one set.
  struct Branch {
    Index child;
    Index parent;
  };

  void grow(int room_bits) {
    system_.sweep(
        [&](Index /*set*/, auto members) {
          std::size_t n_reached = 0;
          for (const Index element : members) n_reached += reached_[element];
          if (n_reached == members.size() || (n_reached == 0 && !branches_.empty())) return;
          link_members(members, room_bits);
        },
        interrupt_);
  }

  /// Links the members that have room to one that is in the tree, or to a first root. A member has room if
  /// its share is above the set's largest one, halved `room_bits` times.
  template <class Members>
  void link_members(Members members, int room_bits) {
    const auto begin = static_cast<Index>(system_.place_of(members));
    const Index size = size_of(members);
    Num largest = 0;
    for (const Num& share : shares_of(system_, members)) largest = share > largest ? share : largest;
    const Num least = largest >> room_bits;
    const auto has_room = [&](Index at) { return room_bits == any_room || system_.share[at] > least; };
    Index parent = begin;
    while (!has_room(parent) || (!branches_.empty() && reached_[system_.member[parent]] == 0)) {
      ++parent;
      if (parent == begin + size) return;
    }
    for (Index child = begin; child < begin + size; ++child) {
      if (child == parent || !has_room(child) || reached_[system_.member[child]] != 0) continue;
      const Index giver = excess_[system_.member[child]] > 0 ? child : parent;
      if (system_.share[giver] == 0) continue;
      reached_[system_.member[child]] = 1;
      reached_[system_.member[parent]] = 1;
      branches_.push_back({child, parent});
    }
  }

  Subsystem<Num>& system_;
  Array<Num>& excess_;
  Interrupt& interrupt_;
  Flags reached_;
  Array<Branch> branches_;  ///< parents come before their children
};

}  // namespace densest::density
