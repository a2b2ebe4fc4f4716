// A kernel is the top layers of a system. The search looks at one only, and takes a wider one when it has to.
//
// Invariant: the layers' proof charges each set to its members in the lowest layer that it touches. So the
// elements outside a kernel add to any subset at most their cost times the density of the first layer
// outside. Elements are numbered by their ranks, and a kernel's sets are sorted. So each kernel's
// numbers are a prefix of the next one's, and nothing in a kernel depends on the order of the input.
#pragma once

#include <map>

#include "core/density/budget/fitting.hpp"
#include "core/density/budget/goal.hpp"
#include "core/density/budget/ranking.hpp"
#include "core/density/budget/tuning.hpp"
#include "core/support/hash.hpp"

namespace densest::density {

/// Sorts the members of each set and then the sets, and makes one of those that are alike.
template <class Num>
void merge_repeated_sets(Subsystem<Num>& system, Interrupt& interrupt) {
  struct Key {
    std::uint32_t hash;
    Index set;
  };
  Array<Key> keys;
  resize_in_steps(keys, system.n_sets(), interrupt);
  for (Index set = 0; set < system.n_sets(); ++set) {
    std::span members(system.member.data() + system.start[set], system.member.data() + system.start[set + 1]);
    sort_in_steps(members, std::less(), interrupt);
    std::uint64_t hash = 0;
    for (const Index element : members) hash = mix(hash + element + 1);
    keys[set] = {static_cast<std::uint32_t>(hash >> 32U), set};
  }
  sort_in_steps(keys, [](Key a, Key b) { return a.hash < b.hash; }, interrupt);
  Sets<Num> merged;
  const auto by_members = [&](Key a, Key b) {
    return std::ranges::lexicographical_compare(system.members(a.set), system.members(b.set));
  };
  for (auto begin = keys.begin(); begin != keys.end();) {
    std::span run(begin, std::find_if(begin, keys.end(), [&](Key key) { return key.hash != begin->hash; }));
    if (!std::ranges::is_sorted(run, by_members)) sort_in_steps(run, by_members, interrupt);
    for (const Key key : run) {
      const auto members = system.members(key.set);
      interrupt.tick(members.size());
      if (key.set == run[0].set || !std::ranges::equal(members, merged.members(merged.n_sets() - 1))) {
        for (const Index element : members) push_in_steps(merged.member, element, interrupt);
        push_in_steps(merged.start, size_of(merged.member), interrupt);
        push_in_steps(merged.weight.values, 0, interrupt);
      }
      merged.weight.values.back() += system.weight[key.set];
    }
    begin += std::ssize(run);
  }
  system.start = std::move(merged.start);
  system.member = std::move(merged.member);
  system.weight = std::move(merged.weight);
}

template <class Num>
struct Kernel {
  Subsystem<Num> system;  ///< each element is its own origin; under a budget, every set fits
  /// The density of the first layer outside, or a weight of 0 where there is none.
  WeightAndCost<Num> outside = {0, 1};
  Num cheapest_outside = 0;
};

template <class Num>
class Kernels {
 public:
  Kernels(Ranking<Num>& ranking, const Goal<Num>& goal, Interrupt& interrupt)
      : ranking_(ranking), goal_(goal), interrupt_(interrupt) {}

  /// A kernel whose outside is well below `density`. The floors go by powers of two, so there are few
  /// kernels.
  [[nodiscard]] const Kernel<Num>& reaching(double density) {
    if (first_floor_ == 0) first_floor_ = density * tuning::kernel_margin;
    double floor = first_floor_;
    while (floor > density * tuning::widest_margin) floor /= 2;
    const auto& layers = ranking_.layers();
    const auto is_inside = [&](const auto& layer) { return layer.totals.real_density() >= floor; };
    const auto n_layers =
        static_cast<Index>(std::ranges::partition_point(layers, is_inside) - layers.begin());
    if (!kernels_.contains(n_layers)) kernels_.emplace(n_layers, made_of(n_layers));
    return kernels_.at(n_layers);
  }

 private:
  Kernel<Num> made_of(Index n_layers) {
    ranking_.rank_through(n_layers, interrupt_);
    const Subsystem<Num>& whole = ranking_.system();
    const auto& layers = ranking_.layers();
    Kernel<Num> kernel;
    Array<Index> elements;
    visit_in_steps(whole.n_elements, interrupt_, [&](Index rank) {
      const Index element = ranking_.element_at(rank);
      if (rank < layers[n_layers - 1].end) {
        push_in_steps(elements, element, interrupt_);
      } else if (rank == elements.size() || whole.cost[element] < kernel.cheapest_outside) {
        kernel.cheapest_outside = whole.cost[element];
      }
    });
    if (n_layers < layers.size()) kernel.outside = layers[n_layers].totals;
    Subsystem<Num>& system = kernel.system;
    const Flags kept = flags_of(elements, whole.n_elements);
    const ByFate rule(kept, copy_elements(whole, elements, system, interrupt_));
    system.origin = ids_below(system.n_elements);
    SetCopier(whole, system, false, interrupt_).copy(rule);
    if (goal_.is_budget()) keep_sets_that_fit<Num>(system, goal_.limit() - goal_.base().cost, interrupt_);
    merge_repeated_sets(system, interrupt_);
    return kernel;
  }

  Ranking<Num>& ranking_;
  const Goal<Num>& goal_;
  Interrupt& interrupt_;
  double first_floor_ = 0;
  std::map<Index, Kernel<Num>> kernels_;  ///< by their numbers of layers
};

}  // namespace densest::density
