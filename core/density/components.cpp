// Bound: one sweep with disjoint sets, which is all but linear.
#include "core/density/components.hpp"

#include "core/support/counting_sort.hpp"
#include "core/support/parts.hpp"

namespace densest::density {

Components components_of(const SetSystem& system, const Array<Index>& order, Interrupt& interrupt) {
  DisjointSets joined(system.n_elements);
  Array<Index> n_sets_led(system.n_elements);  // each set is counted at its first member
  system.sweep(
      [&](Index /*set*/, auto members) {
        ++n_sets_led[members[0]];
        for (const Index element : members.subspan(1)) joined.join(members[0], element);
      },
      interrupt);

  // A first numbering goes by first element, and a stable sort by size then keeps that order among equals.
  Array<Index> number_of_root(system.n_elements, no_index);
  Array<Components::Size> sizes;
  Components found{Array<Index>(system.n_elements), {}};
  visit_in_steps(system.n_elements, interrupt, [&](Index place) {
    const Index element = order[place];
    Index& number = number_of_root[joined.root_of(element)];
    if (number == no_index) {
      number = size_of(sizes);
      push_in_steps(sizes, {}, interrupt);
    }
    found.component_of[element] = number;
    ++sizes[number].n_elements;
    sizes[number].n_sets += n_sets_led[element];
  });
  const auto n_outside = [&](Index number) { return system.n_elements - sizes[number].n_elements; };
  const Array<Index> by_size =
      sorted_by_key(ids_below(size_of(sizes)), system.n_elements, n_outside, interrupt);
  Array<Index> final_number(sizes.size());
  visit_in_steps(size_of(by_size), interrupt, [&](Index place) {
    final_number[by_size[place]] = place;
    push_in_steps(found.size, sizes[by_size[place]], interrupt);
  });
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    found.component_of[element] = final_number[found.component_of[element]];
  });
  return found;
}

}  // namespace densest::density
