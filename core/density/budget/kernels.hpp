// A kernel is the top layers of a system. The search looks at one only, and takes a wider one when it has to.
//
// Invariant: the layers' proof charges each set to its members in the lowest layer that it touches. So the
// elements outside a kernel add to any subset at most their cost times the density of the first layer
// outside. Elements are numbered by layer and then by id, and a kernel's sets are sorted. So each kernel's
// numbers are a prefix of the next one's, and nothing in a kernel depends on the order of the input.
#pragma once

#include <map>

#include "core/density/budget/tuning.hpp"
#include "core/density/pieces.hpp"
#include "core/density/system/restrict.hpp"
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
  Subsystem<Num> system;  ///< each element is its own origin
  /// The density of the first layer outside, or a weight of 0 where there is none.
  WeightAndCost<Num> outside = {0, 1};
  Num cheapest_outside = 0;
};

template <class Num>
class Kernels {
 public:
  struct Layer {
    WeightAndCost<Num> totals;
    Index end;  ///< the number of elements in it and before it
  };

  /// Every element of `whole` must be in some set.
  Kernels(Subsystem<Num> whole, const Precedes& precedes, unsigned n_threads, Interrupt& interrupt)
      : whole_(std::move(whole)), precedes_(precedes), interrupt_(interrupt) {
    const Pieces<Num> pieces = pieces_of(whole_, n_threads, interrupt);
    Array<Index> place(pieces.totals.size());
    visit_in_steps(whole_.n_elements, interrupt, [&](Index element) { ++place[pieces.piece_of[element]]; });
    Index end = 0;
    visit_in_steps(size_of(place), interrupt, [&](Index piece) {
      if (piece == 0 || pieces.totals[piece - 1].denser_than(pieces.totals[piece]))
        push_in_steps(layers_, {}, interrupt);
      layers_.back().totals += pieces.totals[piece];
      const Index n_elements = place[piece];
      place[piece] = end;
      end += n_elements;
      layers_.back().end = end;
    });
    resize_in_steps(order_, end, interrupt);
    visit_in_steps(end, interrupt, [&](Index element) {
      Index& next = place[pieces.piece_of[element]];
      order_[next] = element;
      ++next;
    });
  }

  [[nodiscard]] const Array<Layer>& layers() const { return layers_; }

  /// The element of the input that has this number. It may change within a layer until a kernel holds that.
  [[nodiscard]] Index origin_of(Index number) const { return whole_.origin[order_[number]]; }

  /// A kernel whose outside is well below `density`. The floors go by powers of two, so there are few
  /// kernels.
  [[nodiscard]] const Kernel<Num>& reaching(double density) {
    if (first_floor_ == 0) first_floor_ = density * tuning::kernel_margin;
    double floor = first_floor_;
    while (floor > density * tuning::widest_margin) floor /= 2;
    const auto is_inside = [&](const Layer& layer) { return layer.totals.real_density() >= floor; };
    const auto n_layers =
        static_cast<Index>(std::ranges::partition_point(layers_, is_inside) - layers_.begin());
    if (!kernels_.contains(n_layers)) kernels_.emplace(n_layers, made_of(n_layers));
    return kernels_.at(n_layers);
  }

 private:
  Kernel<Num> made_of(Index n_layers) {
    for (; n_sorted_layers_ < n_layers; ++n_sorted_layers_) {
      const Index begin = n_sorted_layers_ == 0 ? 0 : layers_[n_sorted_layers_ - 1].end;
      std::span layer(order_.data() + begin, order_.data() + layers_[n_sorted_layers_].end);
      sort_in_steps(
          layer, [&](Index a, Index b) { return precedes_(whole_.origin[a], whole_.origin[b]); }, interrupt_);
    }
    Kernel<Num> kernel;
    Subsystem<Num>& system = kernel.system;
    system.n_elements = layers_[n_layers - 1].end;
    system.origin = ids_below(system.n_elements);
    Flags kept(whole_.n_elements);
    Array<Index> number_of(whole_.n_elements, no_index);
    visit_in_steps(whole_.n_elements, interrupt_, [&](Index number) {
      const Index element = order_[number];
      if (number < system.n_elements) {
        kept[element] = 1;
        number_of[element] = number;
        push_in_steps(system.bonus, whole_.bonus[element], interrupt_);
        if (!whole_.cost.all_one()) push_in_steps(system.cost.values, whole_.cost[element], interrupt_);
      } else if (number == system.n_elements || whole_.cost[element] < kernel.cheapest_outside) {
        kernel.cheapest_outside = whole_.cost[element];
      }
    });
    SetCopier(whole_, system, false, interrupt_).copy(ByFate(kept, std::move(number_of)));
    merge_repeated_sets(system, interrupt_);
    if (n_layers < layers_.size()) kernel.outside = layers_[n_layers].totals;
    return kernel;
  }

  Subsystem<Num> whole_;
  const Precedes& precedes_;
  Interrupt& interrupt_;
  Array<Layer> layers_;
  Array<Index> order_;  ///< the elements of `whole_`, by their numbers
  Index n_sorted_layers_ = 0;
  double first_floor_ = 0;
  std::map<Index, Kernel<Num>> kernels_;  ///< by their numbers of layers
};

}  // namespace densest::density
