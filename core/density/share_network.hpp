// The compact network of a density cut: a node for each element, a pair of arcs for each set of two, and
// a node only for larger sets. The residual of an arc out of an element is its share of that set.
#pragma once

#include "core/density/subsystem.hpp"
#include "core/flow/min_cut.hpp"

namespace densest::density {

/// The density at which each element is tried. It is the same throughout a connected part.
template <class Num>
struct Trial {
  Array<Totals<Num>> density;
  Array<Index> part_of;  ///< empty where one density serves all

  [[nodiscard]] const Totals<Num>& operator[](Index element) const {
    return density[part_of.empty() ? 0 : part_of[element]];
  }
};

/// Tries to split every set's weight so that no element bears more than its density times its cost.
/// All amounts are multiplied by the denominator of that density.
template <class Num>
class ShareNetwork {
 public:
  /// Starts from the shares of `system`, which must be balanced.
  ShareNetwork(const Subsystem<Num>& system, const Trial<Num>& trial, Interrupt& interrupt)
      : system_(system), trial_(trial), interrupt_(interrupt) {
    std::size_t n_nodes = system.n_elements;
    for (Index set = 0; set < system.n_sets(); ++set) n_nodes += system.members(set).size() > 2 ? 1 : 0;
    const auto for_each_link = [&](const auto& link) {
      for_each_set([&](Index /*set*/, Index at) { link(system.member[at], system.member[at + 1]); },
                   [&](Index set, Index node) {
                     for (const Index element : system.members(set)) link(element, node);
                   });
    };
    network_ = flow::lay_out<Num>(n_nodes, for_each_link, interrupt);
    resize_in_steps(excess_, n_nodes, interrupt);
    for (Index element = 0; element < system.n_elements; ++element) {
      interrupt.tick();
      excess_[element] =
          system.bonus[element] * trial[element].cost - trial[element].weight * system.cost[element];
    }
    set_arcs();
  }

  /// Flags the largest subset that maximises its weight less the density times its cost.
  [[nodiscard]] Flags cut() {
    Flags chosen = flow::min_cut(network_, excess_, interrupt_);
    chosen.resize(system_.n_elements);
    return chosen;
  }

  /// After `cut`: whether some subset is denser than it was tried at.
  [[nodiscard]] bool has_excess() const {
    return std::ranges::any_of(excess_, [](const Num& excess) { return excess > 0; });
  }

  /// Calls `visit(set, membership, share)` for every membership. Once no element has an excess, the shares
  /// of each set add up to its weight.
  template <class Visit>
  void for_each_share(const Visit& visit) const {
    flow::ArcPlaces places(network_.first);
    for_each_set(
        [&](Index set, Index at) {
          const auto pair = places.next(system_.member[at], system_.member[at + 1]);
          const Num& share = network_.arcs[pair.forward].residual;
          visit(set, at, share);
          visit(set, at + 1, scaled_weight(set) - share);
        },
        [&](Index set, Index node) {
          Num left = scaled_weight(set);  // a deficit at the node leaves the shares too large
          for (Index at = system_.start[set]; at < system_.start[set + 1]; ++at) {
            const Num share =
                std::min(left, network_.arcs[places.next(system_.member[at], node).forward].residual);
            left -= share;
            visit(set, at, share);
          }
        });
  }

  /// Keeps the flow for the next cut.
  void store_shares(Array<float>& share) const {
    resize_in_steps(share, system_.member.size(), interrupt_);
    for_each_share([&](Index set, Index at, const Num& amount) {
      share[at] = static_cast<float>(static_cast<double>(amount) / static_cast<double>(scaled_weight(set)));
    });
  }

 private:
  [[nodiscard]] Num scaled_weight(Index set) const {
    return system_.weight[set] * trial_[system_.member[system_.start[set]]].cost;
  }

  template <class OnPair, class OnLarger>
  void for_each_set(const OnPair& on_pair, const OnLarger& on_larger) const {
    Index next_node = system_.n_elements;
    for (Index set = 0; set < system_.n_sets(); ++set) {
      const std::size_t size = system_.members(set).size();
      interrupt_.tick(size);
      if (size == 2) {
        on_pair(set, system_.start[set]);
      } else {
        on_larger(set, next_node++);
      }
    }
  }

  [[nodiscard]] static Num fraction_of(const Num& whole, float fraction) {
    if (fraction >= 1) return whole;
    if constexpr (std::is_same_v<Num, std::int64_t>) {
      return std::min(whole, static_cast<Num>(static_cast<double>(whole) * fraction));
    } else {
      constexpr int bits = 30;
      const auto steps = static_cast<std::int64_t>(static_cast<double>(fraction) * (1 << bits));
      return (whole >> bits) * steps + (((whole & ((1 << bits) - 1)) * steps) >> bits);
    }
  }

  void set_arcs() {
    // No flow without cycles can fill an arc of this size, and it cannot overflow.
    const Num largest_scale = std::ranges::max(trial_.density, {}, &Totals<Num>::cost).cost;
    const Num unbounded = totals_of(system_, interrupt_).weight * largest_scale + 1;
    flow::ArcPlaces places(network_.first);
    for_each_set(
        [&](Index set, Index at) {
          const Num weight = scaled_weight(set);
          const Num first = fraction_of(weight, system_.share[at]);
          const Num second = weight - first;
          excess_[system_.member[at]] += first;
          excess_[system_.member[at + 1]] += second;
          flow::set_arcs(network_, places, system_.member[at], system_.member[at + 1], first, second);
        },
        [&](Index set, Index node) {
          const Num weight = scaled_weight(set);
          const Index begin = system_.start[set];
          const Index end = system_.start[set + 1];
          // The largest share comes last and takes up the rounding, so that shares of 0 stay 0.
          const float* shares = system_.share.data();
          const auto largest = static_cast<Index>(std::max_element(shares + begin, shares + end) - shares);
          Num left = weight;
          const auto bear = [&](Index at, const Num& share) {
            excess_[system_.member[at]] += share;
            flow::set_arcs(network_, places, system_.member[at], node, share, Num(unbounded - share));
          };
          for (Index at = begin; at < end; ++at) {
            if (at == largest) continue;
            const Num share = std::min(left, fraction_of(weight, shares[at]));
            left -= share;
            bear(at, share);
          }
          bear(largest, left);
        });
  }

  const Subsystem<Num>& system_;
  const Trial<Num>& trial_;
  Interrupt& interrupt_;
  flow::Network<Num> network_;
  Array<Num> excess_;
};

}  // namespace densest::density
