// Communities: the connected parts of one densest subset after another, each deleted before the next.
//
// Invariant: the rounds share a reserve, which is what is left of the input, pruned at a floor. If the best
// subset of the reserve is at or above the floor, then pruning dropped nothing from the true best. If not,
// the reserve is made again, at half the density just attained. Bound: a solve on the reserve for each round,
// and one more each time that the density halves.
#include "core/density/automatic/newton_on_core.hpp"
#include "core/density/groups.hpp"
#include "core/density/paper/named_search.hpp"

namespace densest {
namespace density {
namespace {

template <class Num>
class SuccessiveOptima {
 public:
  SuccessiveOptima(const SetSystem& system, Interrupt& interrupt)
      : system_(system), interrupt_(interrupt), first_degree_(degrees<Num>(system, interrupt)) {
    LowerBound<Num> lower_bound;
    offer_top_degrees(system, first_degree_, lower_bound, interrupt);
    restock(lower_bound.best, Flags(system.n_elements, 1));
  }

  /// The densest subset of the elements flagged `alive`, which may only lose flags between calls.
  Subsystem<Num> next(const Flags& alive) {
    Flags kept(reserve_.n_elements);
    visit_in_steps(reserve_.n_elements, interrupt_,
                   [&](Index element) { kept[element] = alive[reserve_.origin[element]]; });
    keep_only(reserve_, kept, interrupt_);
    while (true) {
      LowerBound<Num> lower_bound;
      Subsystem<Num> best =
          newton_on_core(core_of(reserve_, lower_bound, interrupt_), lower_bound, interrupt_);
      if (!floor_.denser_than(lower_bound.best)) {
        if (floor_.weight == 0) prune_at(half_of(lower_bound.best));
        return best;
      }
      restock(lower_bound.best, alive);
    }
  }

 private:
  static WeightAndCost<Num> half_of(const WeightAndCost<Num>& density) {
    return {density.weight, 2 * density.cost};
  }

  /// Degrees only fall, so the first ones rule out most elements with no sweep.
  void restock(const WeightAndCost<Num>& attained, const Flags& alive) {
    Flags kept = able_to_reach(system_, first_degree_, half_of(attained), interrupt_);
    visit_in_steps(system_.n_elements, interrupt_, [&](Index element) { kept[element] &= alive[element]; });
    reserve_ = restricted<Num>(system_, kept, interrupt_);
    prune_at(half_of(attained));
  }

  void prune_at(const WeightAndCost<Num>& floor) {
    floor_ = floor;
    const auto round_on = [&](const Subsystem<Num>& rest) { return round_at(rest, floor, interrupt_); };
    prune_in_rounds(reserve_, round_on, interrupt_);
  }

  const SetSystem& system_;
  Interrupt& interrupt_;
  Array<Num> first_degree_;
  Subsystem<Num> reserve_;
  WeightAndCost<Num> floor_;
};

/// Adds the connected parts of `subset`, in the order of their first elements, until there are `top`.
template <class Num>
void add_parts(const Subsystem<Num>& subset, std::size_t top, const Precedes& precedes, Array<Group>& groups,
               Interrupt& interrupt) {
  const Parts parts = parts_of(subset, interrupt);
  Array<Index> first(parts.count, no_index);
  for (Index element = 0; element < subset.n_elements; ++element) {
    interrupt.tick();
    Index& least = first[parts.part_of[element]];
    if (least == no_index || precedes(subset.origin[element], least)) least = subset.origin[element];
  }
  Array<Index> order = ids_below(parts.count);
  sort_in_steps(order, [&](Index a, Index b) { return precedes(first[a], first[b]); }, interrupt);
  order.resize(std::min(order.size(), top - groups.size()));
  Array<Index> group_of(parts.count, no_index);
  visit_in_steps(size_of(order), interrupt, [&](Index at) { group_of[order[at]] = size_of(groups) + at; });
  const std::size_t n_groups = groups.size() + order.size();
  reserve_in_steps(groups, n_groups, interrupt);
  resize_in_steps(groups, n_groups, interrupt);
  for (Index element = 0; element < subset.n_elements; ++element) {
    interrupt.tick();
    const Index group = group_of[parts.part_of[element]];
    if (group != no_index) groups[group].elements.push_back(subset.origin[element]);
  }
}

template <class Num>
Array<Group> communities(const SetSystem& system, std::size_t top, const Precedes& precedes,
                         const DensityOptions& options, Interrupt& interrupt) {
  std::optional<SuccessiveOptima<Num>> rounds;
  if (options.method == Method::automatic) rounds.emplace(system, interrupt);
  Flags alive(system.n_elements, 1);
  const auto next_by_name = [&] {
    return restricted<Num>(
        system, flags_of(search_named(system, alive, options, interrupt), system.n_elements), interrupt);
  };
  Array<Group> groups;
  while (groups.size() < top) {
    const Subsystem<Num> subset = rounds ? rounds->next(alive) : next_by_name();
    if (subset.n_elements == 0) break;
    add_parts(subset, top, precedes, groups, interrupt);
    visit_in_steps(subset.n_elements, interrupt, [&](Index element) { alive[subset.origin[element]] = 0; });
  }
  add_up(system, groups, Counted::if_inside, interrupt);
  return groups;
}

}  // namespace
}  // namespace density

Array<Group> densest_communities(const SetSystem& system, std::size_t top, const Precedes& precedes,
                                 const DensityOptions& options, Interrupt& interrupt) {
  return with_number_type(density::product_bound(system, interrupt), [&]<class Num>() {
    return density::communities<Num>(system, top, precedes, options, interrupt);
  });
}

}  // namespace densest
