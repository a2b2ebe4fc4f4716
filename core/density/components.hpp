// What is connected: two elements are in one component if a chain of sets joins them.
#pragma once

#include "core/density/system/set_system.hpp"

namespace densest::density {

struct Components {
  struct Size {
    Index n_elements = 0;
    Index n_sets = 0;
  };

  Array<Index> component_of;  ///< of each element
  Array<Size> size;           ///< of each component
};

/// Components are numbered by falling number of elements, and then by their first element in `order`, which
/// lists all elements. One that is in no set is a component by itself.
[[nodiscard]] Components components_of(const SetSystem& system, const Array<Index>& order,
                                       Interrupt& interrupt);

}  // namespace densest::density
