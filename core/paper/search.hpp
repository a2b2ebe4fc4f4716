// The named methods, each written once for every Problem.
#pragma once

#include <functional>
#include <optional>

#include "core/flow/residual_network.hpp"
#include "core/method.hpp"
#include "core/paper/problem.hpp"

namespace densest::paper {

/// The source side of the cut that selects the answer, or nothing where no ratio is above 0.
using Found = std::optional<Flags>;

/// Moves the parameter to the ratio of the last choice, until that no longer raises it.
[[nodiscard]] Found newton(const Problem& problem, Interrupt& interrupt, Trace* trace);

/// Section 3 of the paper: halves an interval by exact cuts, each from no flow.
[[nodiscard]] Found binary_search(const Problem& problem, Interrupt& interrupt, Trace* trace);

/// One step of the approximate search, for tests of its lemmas. Amounts are multiplied by the problem's
/// unit and by the denominator that `low`, `parameter` and `tolerance` share.
struct ApproximateStep {
  Ratio low;  ///< before the step
  Ratio parameter;
  Ratio tolerance;
  Wide gap_at_low;                      ///< of the carried flow and cut, before they are refined
  Wide gap_at_parameter;                ///< of the same once refined there, and moved to `parameter`
  flow::ResidualNetwork<Wide> carried;  ///< the residual network of the flow at `low`
  Flags source_side;                    ///< of the cut at `parameter`
};
using StepObserver = std::function<void(const ApproximateStep&)>;

/// Section 4: cuts a quarter off the interval by approximate cuts, carrying the flow at its lower end.
[[nodiscard]] Found approx_binary_search(const Problem& problem, Interrupt& interrupt, Trace* trace,
                                         const StepObserver& observe = nullptr);

/// Gallo, Grigoriadis and Tarjan: Newton steps within one run of push-relabel, which keeps its preflow
/// and labels. Only arcs into the sink may have a slope, and some ratio must be above 0.
[[nodiscard]] Found parametric(const Problem& problem, Interrupt& interrupt, Trace* trace);

/// Runs any method but Method::automatic.
[[nodiscard]] inline Found run(Method method, const Problem& problem, Interrupt& interrupt, Trace* trace) {
  switch (method) {
    case Method::binary_search:
      return binary_search(problem, interrupt, trace);
    case Method::approx_binary_search:
      return approx_binary_search(problem, interrupt, trace);
    case Method::parametric:
      return parametric(problem, interrupt, trace);
    default:
      return newton(problem, interrupt, trace);
  }
}

}  // namespace densest::paper
