// A bound for budgets that are small beside the first layer, where the layers' line is far too high.
//
// Invariant: split each set's weight evenly over its ordered pairs of members. In a subset within the budget,
// the pairs that start at an element then weigh at most a knapsack of its neighbours. On a simple graph with
// a budget of k, that is at most (k - 1) / 2. Every division rounds up.
//
// Bound: linear in the ordered pairs.
//
// Source: Gallo, Hammer and Simeone, "Quadratic knapsack problems", Math. Programming Studies 12, 1980.
#pragma once

#include "core/density/budget/tuning.hpp"
#include "core/density/system/incidence.hpp"
#include "core/density/system/subsystem.hpp"

namespace densest::density {

/// For amounts that are not negative.
template <class Num>
[[nodiscard]] Num quotient_above(const Num& dividend, const Num& divisor) {
  return (dividend + divisor - 1) / divisor;
}

template <class Num>
struct Knapsack {
  WeightAndCost<Num> whole;           ///< of the densest items, as many as fit
  WeightAndCost<Num> price = {0, 1};  ///< the next item, if there is one
};

/// Reorders `items`. Linear time, by halving.
template <class Num>
[[nodiscard]] Knapsack<Num> fill_knapsack(std::span<WeightAndCost<Num>> items, const Num& room,
                                          Interrupt& interrupt) {
  Knapsack<Num> knapsack;
  while (!items.empty()) {
    const std::size_t half = items.size() / 2;
    std::ranges::nth_element(items, items.begin() + half, [&](const auto& a, const auto& b) {
      interrupt.tick();
      return a.denser_than(b);
    });
    WeightAndCost<Num> with_half = knapsack.whole;
    for (const auto& item : items.first(half + 1)) with_half += item;
    if (with_half.cost <= room) {
      knapsack.whole = with_half;
      items = items.subspan(half + 1);
    } else {
      knapsack.price = items[half];
      items = items.first(half);
    }
  }
  return knapsack;
}

template <class Num>
[[nodiscard]] Steps count_ordered_pairs(const Subsystem<Num>& system, Interrupt& interrupt) {
  Steps count = 0;
  system.sweep([&](Index /*set*/, auto members) { count += Steps{members.size()} * (members.size() - 1); },
               interrupt);
  return count;
}

/// A load for each element, such that `scale` times the weight inside a subset of cost at most `room` is at
/// most the sum of its loads. No element may cost more than `room`.
template <class Num>
[[nodiscard]] Array<Num> upper_planes(const Subsystem<Num>& system, const Num& room, const Num& scale,
                                      Interrupt& interrupt) {
  const Incidence incidence(system, interrupt);
  Array<Num> part(system.n_sets());
  system.sweep(
      [&](Index set, auto members) {
        part[set] =
            quotient_above<Num>(scale * system.weight[set], Steps{members.size()} * (members.size() - 1));
      },
      interrupt);
  Array<Num> load(system.n_elements);
  Array<Index> place(system.n_elements);  // among the items, if that neighbour is there
  Array<Index> neighbours;
  Array<WeightAndCost<Num>> items;
  for (Index element = 0; element < system.n_elements; ++element) {
    neighbours.clear();
    items.clear();
    WeightAndCost<Num> all;
    for (const Index set : incidence.sets_of(element)) {
      interrupt.tick(system.members(set).size());
      for (const Index other : system.members(set)) {
        if (other == element) continue;
        if (place[other] >= neighbours.size() || neighbours[place[other]] != other) {
          place[other] = size_of(neighbours);
          neighbours.push_back(other);
          items.push_back({0, system.cost[other]});
          all.cost += system.cost[other];
        }
        items[place[other]].weight += part[set];
        all.weight += part[set];
      }
    }
    const Num left = room - system.cost[element];
    const auto [whole, price] =
        all.cost <= left ? Knapsack<Num>{all} : fill_knapsack<Num>(items, left, interrupt);
    load[element] = scale * system.bonus[element] + whole.weight +
                    quotient_above<Num>(price.weight * (left - whole.cost), price.cost);
    interrupt.tick();
  }
  return load;
}

}  // namespace densest::density
