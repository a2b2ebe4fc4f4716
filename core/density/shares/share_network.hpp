// The compact network of a density cut: a node for each element, a pair of arcs for each set of two, and
// a node only for larger sets. The residual of an arc out of an element is its share of that set.
//
// Invariant: a flow only moves weight between the members of a set. After a maximum one, take the elements
// that can reach no deficit. None has a share in a set that leaves them, so their gain is their excess, which
// is all the excess there is. No subset can gain more. This is network D without the arcs that a first flow
// would fill.
//
// Bound: one flow::min_cut, on at most two arcs for each membership.
#pragma once

#include "core/density/shares/shares.hpp"
#include "core/flow/min_cut.hpp"

namespace densest::density {

template <class Num>
class ShareNetwork {
 public:
  /// Takes over the shares of `system`, and the excesses that go with them.
  ShareNetwork(Subsystem<Num>& system, Array<Num> excess, Interrupt& interrupt)
      : system_(system), interrupt_(interrupt), excess_(std::move(excess)) {
    std::size_t n_nodes = system.n_elements;
    system.sweep([&](Index /*set*/, auto members) { n_nodes += members.size() > 2 ? 1 : 0; }, interrupt);
    const auto for_each_link = [&](const auto& link) {
      for_each_set([&](std::size_t at) { link(system.member[at], system.member[at + 1]); },
                   [&](auto members, Index node) {
                     for (const Index element : members) link(element, node);
                   });
    };
    network_ = flow::lay_out<Num>(n_nodes, for_each_link, interrupt);
    resize_in_steps(excess_, n_nodes, interrupt);
    set_arcs();
    release(system.share);
  }

  /// Finds a maximum flow, from the present one.
  void route() { flow::max_flow(network_, excess_, interrupt_); }

  /// After `route`, flags the largest subset that maximises its weight less the density times its cost.
  [[nodiscard]] Flags source_side() const {
    Flags chosen = flow::source_side_of(network_, excess_, interrupt_);
    chosen.resize(system_.n_elements);
    return chosen;
  }

  /// The flow stays.
  void raise_density(const Num& rise) { density::raise_density(system_, rise, excess_, interrupt_); }

  /// After `route`: whether some subset is denser than it was tried at.
  [[nodiscard]] bool has_excess() const {
    return std::ranges::any_of(excess_, [](const Num& excess) { return excess > 0; });
  }

  /// Gives the system the shares of the flow. They add up to each set's weight once no excess is left.
  void return_shares() && {
    resize_in_steps(system_.share, system_.member.size(), interrupt_);
    flow::ArcPlaces places(std::move(network_.first));
    for_each_set(
        [&](std::size_t at) {
          const auto pair = places.next(system_.member[at], system_.member[at + 1]);
          system_.share[at] = network_.arcs[pair.forward].residual;
          system_.share[at + 1] = network_.arcs[pair.backward].residual;
        },
        [&](auto members, Index node) {
          Num overdrawn = std::max<Num>(-excess_[node], 0);
          const auto shares = shares_of(system_, members);
          for (std::size_t at = 0; at < members.size(); ++at) {
            const Num share = unbounded_ - network_.arcs[places.next(members[at], node).backward].residual;
            const Num repaid = std::min(overdrawn, share);
            overdrawn -= repaid;
            shares[at] = share - repaid;
          }
        });
  }

 private:
  template <class OnPair, class OnLarger>
  void for_each_set(const OnPair& on_pair, const OnLarger& on_larger) const {
    Index next_node = system_.n_elements;
    system_.sweep(
        [&](Index /*set*/, auto members) {
          if (members.size() == 2) {
            on_pair(system_.place_of(members));
          } else {
            on_larger(members, next_node);
            ++next_node;
          }
        },
        interrupt_);
  }

  void set_arcs() {
    const Array<Num>& share = system_.share;
    if (excess_.size() > system_.n_elements) {
      visit_in_steps(size_of(share), interrupt_, [&](Index at) { unbounded_ += share[at]; });
    }
    flow::ArcPlaces places(network_.first);
    for_each_set(
        [&](std::size_t at) {
          flow::set_arcs(network_, places, system_.member[at], system_.member[at + 1], share[at],
                         share[at + 1]);
        },
        [&](auto members, Index node) {
          const auto shares = shares_of(system_, members);
          for (std::size_t at = 0; at < members.size(); ++at) {
            flow::set_arcs(network_, places, members[at], node, shares[at], Num(unbounded_ - shares[at]));
          }
        });
  }

  Subsystem<Num>& system_;
  Interrupt& interrupt_;
  Array<Num> excess_;
  flow::ResidualNetwork<Num> network_;
  Num unbounded_ = 1;  ///< no flow without cycles can fill an arc of this size, and it cannot overflow
};

}  // namespace densest::density
