// Groups of several chosen sizes from one system, which share the work of finding its layers.
#pragma once

#include <memory>

#include "core/density/budget.hpp"

namespace densest::density {

/// An answer does not depend on what was asked before. After an exception the object must not be asked again.
class Sizing {
 public:
  /// Every answer holds the elements flagged in `included`. The system must outlive this object.
  Sizing(const SetSystem& system, Flags included, Precedes precedes);
  Sizing(const Sizing&) = delete;
  Sizing& operator=(const Sizing&) = delete;
  ~Sizing();

  [[nodiscard]] Wide cost_of_included(Interrupt& interrupt) const;
  /// The cost of all elements that are included or in some set.
  [[nodiscard]] Wide greatest_cost(Interrupt& interrupt) const;

  /// As densest_budget. Throws std::invalid_argument if the budget is below `cost_of_included`.
  [[nodiscard]] BoundedGroup within_budget(const Wide& budget, const SearchOptions& options,
                                           Interrupt& interrupt);

  /// As densest_at_least. Throws std::invalid_argument if `min_cost` is above `greatest_cost`.
  [[nodiscard]] BoundedGroup at_least(const Wide& min_cost, const SearchOptions& options,
                                      Interrupt& interrupt);

 private:
  struct Shared;

  BoundedGroup search(bool is_budget, const Wide& limit, const SearchOptions& options, Interrupt& interrupt);

  const SetSystem& system_;
  Flags included_;
  Precedes precedes_;
  std::unique_ptr<Shared> shared_;
};

}  // namespace densest::density
