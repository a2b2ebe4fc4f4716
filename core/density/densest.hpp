// The density problems. The density of a subset is the weight of the sets inside it, over its cost.
// Every answer is exact, and the same for every method.
#pragma once

#include "core/density/system/set_system.hpp"
#include "core/method.hpp"
#include "core/trace.hpp"

namespace densest {

struct DensityOptions {
  Method method = Method::automatic;
  bool prune = true;     ///< false: a named method runs on the whole input
  unsigned threads = 1;  ///< the most that may run, counting the caller's; method auto uses them
};

/// A subset of the elements, with the sets that count toward it.
struct Group {
  Array<Index> elements;  ///< rising
  Index n_sets = 0;
  Wide weight;
  Wide cost;

  [[nodiscard]] Ratio density() const { return {weight, cost}; }
};

/// The largest subset of the greatest density. It is empty only where there are no sets.
[[nodiscard]] Group densest_subset(const SetSystem& system, const DensityOptions& options,
                                   Interrupt& interrupt, Trace* trace = nullptr);

/// The same among the subsets that hold every element flagged in `included`.
[[nodiscard]] Group densest_including(const SetSystem& system, const Flags& included, Interrupt& interrupt);

/// The sets whose members are all among `elements`; rising.
[[nodiscard]] Array<Index> sets_inside(const SetSystem& system, const Array<Index>& elements,
                                       Interrupt& interrupt);

/// The densest subset; then the densest once its elements are taken out of every set; and so on.
[[nodiscard]] Array<Group> densest_layers(const SetSystem& system, const DensityOptions& options,
                                          Interrupt& interrupt);

/// The connected parts of the densest subset, in the order of their first elements; then those of the
/// densest once every set that touches it is deleted; and so on, up to `top` of them.
[[nodiscard]] Array<Group> densest_communities(const SetSystem& system, std::size_t top,
                                               const Precedes& precedes, const DensityOptions& options,
                                               Interrupt& interrupt);

/// A split of each set's weight under which no element takes more than `density` times its cost.
struct Proof {
  Ratio density;    ///< the optimum, in lowest terms
  WideArray share;  ///< of each membership, over `density.denominator`
};

/// The split depends on the numbering of the sets and elements, and on nothing else.
[[nodiscard]] Proof densest_proof(const SetSystem& system, const DensityOptions& options,
                                  Interrupt& interrupt);

}  // namespace densest
