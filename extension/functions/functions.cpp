#include "extension/functions/functions.hpp"

#include "extension/sqlite/error.hpp"
#include "extension/values/result_number.hpp"

namespace densest::sql {

Answer trace_answer(Trace trace, int exponent) {
  const auto steps = shared(std::move(trace));
  const auto real = [&](Ratio Step::* field) -> ColumnReader {
    return [=](std::size_t row) { return real_cell((*steps)[row].*field, exponent); };
  };
  return {steps->size(),
          {[](std::size_t row) { return Cell::of_integer(static_cast<std::int64_t>(row) + 1); },
           real(&Step::parameter), real(&Step::tolerance), real(&Step::low), real(&Step::high),
           [=](std::size_t row) { return real_cell((*steps)[row].high - (*steps)[row].low, exponent); },
           [=](std::size_t row) { return Cell::of_integer((*steps)[row].n_chosen); },
           [=](std::size_t row) {
             const auto& phases = (*steps)[row].flow_phases;
             return phases ? Cell::of_integer(*phases) : Cell();
           }}};
}

bool wants_pruning(const Arguments& arguments) {
  const bool prune = arguments.flag(Argument::prune, true);
  if (!prune && arguments.method() == Method::automatic) {
    throw Error("prune = 0 does not apply to method 'auto'; name another method, or leave prune out");
  }
  return prune;
}

}  // namespace densest::sql
