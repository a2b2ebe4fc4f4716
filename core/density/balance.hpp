// Evens out each set's weight over its members. As the passes go on, the load of each element, over its
// cost, tends to the density of its layer: high loads point at the optimum, and the shares are a flow
// that is nearly a maximum one.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/density/subsystem.hpp"

namespace densest::density {

template <class Num>
class Balancer {
 public:
  Balancer(Subsystem<Num>& system, Interrupt& interrupt) : system_(system), interrupt_(interrupt) {
    load_.reserve(system.n_elements);
    for (const Num& bonus : system.bonus) load_.push_back(static_cast<double>(bonus));
    for (const Num& cost : system.cost.values) cost_.values.push_back(static_cast<double>(cost));
    const bool fresh = system.share.empty();
    resize_in_steps(system.share, system.member.size(), interrupt);
    for (Index set = 0; set < system.n_sets(); ++set) {
      const std::size_t size = system.members(set).size();
      interrupt.tick(size);
      const auto weight = static_cast<double>(system.weight[set]);
      for (Index at = system.start[set]; at < system.start[set + 1]; ++at) {
        if (fresh) system.share[at] = 1.0F / static_cast<float>(size);
        load_[system.member[at]] += weight * system.share[at];
      }
    }
  }

  /// Gives each set in turn the split that is best for the loads as they stand.
  void pass() {
    for (Index set = 0; set < system_.n_sets(); ++set) {
      const Index begin = system_.start[set];
      const Index end = system_.start[set + 1];
      interrupt_.tick(end - begin);
      if (end - begin != 2) {
        split_set(begin, end, static_cast<double>(system_.weight[set]));
      } else if (system_.weight.all_one()) {
        split_pair(begin, 1);
      } else {
        split_pair(begin, static_cast<double>(system_.weight[set]));
      }
    }
  }

  /// For each element, its bonus and its shares of weight.
  [[nodiscard]] Array<double> load() && { return std::move(load_); }

 private:
  /// std::max would become a branch here, and an unpredictable one.
  static double positive_part(double value) { return 0.5 * (value + std::abs(value)); }

  void split_pair(Index at, double weight) {
    const Index a = system_.member[at];
    const Index b = system_.member[at + 1];
    const double rest_a = load_[a] - weight * system_.share[at];
    const double rest_b = load_[b] - weight * system_.share[at + 1];
    const double even = cost_.all_one() ? (rest_b + weight - rest_a) * (0.5 / weight)
                                        : ((rest_b + weight) * cost_[a] - rest_a * cost_[b]) /
                                              ((cost_[a] + cost_[b]) * weight);
    const double share = positive_part(1 - positive_part(1 - even));
    system_.share[at] = static_cast<float>(share);
    system_.share[at + 1] = static_cast<float>(1 - share);
    load_[a] = rest_a + weight * share;
    load_[b] = rest_b + weight * (1 - share);
  }

  /// Pours the weight onto the least loaded members, up to a common level.
  void split_set(Index begin, Index end, double weight) {
    double wet_load = weight;
    double wet_cost = 0;
    for (Index at = begin; at < end; ++at) {
      const Index element = system_.member[at];
      load_[element] -= weight * system_.share[at];
      wet_load += load_[element];
      wet_cost += cost_[element];
    }
    double level = wet_load / wet_cost;
    constexpr int most_rounds = 16;
    for (int round = 0; round < most_rounds; ++round) {
      wet_load = weight;
      wet_cost = 0;
      for (Index at = begin; at < end; ++at) {
        const Index element = system_.member[at];
        const auto wet = static_cast<double>(load_[element] <= level * cost_[element]);
        wet_load += wet * load_[element];
        wet_cost += wet * cost_[element];
      }
      if (wet_cost == 0 || wet_load / wet_cost >= level) break;
      level = wet_load / wet_cost;
    }
    const double per_weight = 1 / weight;
    for (Index at = begin; at < end; ++at) {
      const Index element = system_.member[at];
      const double poured = std::min(positive_part(level * cost_[element] - load_[element]), weight);
      system_.share[at] = static_cast<float>(poured * per_weight);
      load_[element] += poured;
    }
  }

  Subsystem<Num>& system_;
  Interrupt& interrupt_;
  Array<double> load_;
  Amounts<double> cost_;
};

/// Runs `n_passes` on the shares of `system`, and returns the loads.
template <class Num>
Array<double> balance(Subsystem<Num>& system, int n_passes, Interrupt& interrupt) {
  Balancer<Num> balancer(system, interrupt);
  for (int pass = 0; pass < n_passes; ++pass) balancer.pass();
  return std::move(balancer).load();
}

}  // namespace densest::density
