// Which columns hold numbers. The order of the rows does not matter.
#pragma once

#include "extension/columns/names.hpp"
#include "extension/values/cell.hpp"

namespace densest::sql {

class NumberTally {
 public:
  explicit NumberTally(Places places) : places_(std::move(places)), counts_(places_.size()) {}

  /// `at` counts among the places.
  void add(std::size_t at, const Cell& cell);

  /// Those in which some cells are numbers, and no fewer than are words. A blank or N/A is neither.
  [[nodiscard]] Places columns_with_numbers() const;

 private:
  struct Counts {
    std::size_t numbers = 0;
    std::size_t words = 0;
  };

  Places places_;
  std::vector<Counts> counts_;
};

}  // namespace densest::sql
