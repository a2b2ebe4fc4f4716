// Newton's method for a ratio, each cut by Boost from no flow.
//
// Invariant: the parameter is a ratio that some choice attains, and the optimum is where no choice gains
// (Lemma 3.1 of the paper).
//
// Bound: the denominator of the choice falls at every step. In practice a few steps do.
//
// Source: Dinkelbach, "On nonlinear fractional programming", Management Science 13(7), 1967.
#include "core/flow/residual_search.hpp"
#include "core/paper/boost_max_flow.hpp"
#include "core/paper/parametric_network.hpp"
#include "core/paper/search.hpp"

namespace densest::paper {

// The last cut that improved was taken strictly below the optimum, where the greatest denominator among
// the optimal choices gains most. So it already meets the rule on ties.
Found newton(const Problem& problem, Interrupt& interrupt, Trace* trace) {
  const Problem::Sizes& sizes = problem.sizes();
  return with_number_type<Wide>(capacity_bound(problem, sizes.high, sizes.most_denominator),
                                [&]<class Num>() {
                                  const ParametricNetwork<Num> network(problem, interrupt);
                                  NewtonTrace steps(trace, sizes.least_denominator);
                                  Found best;
                                  for (Ratio parameter;;) {
                                    flow::ResidualNetwork<Num> residual = network.at(parameter);
                                    boost_max_flow(residual, sizes.source(), sizes.sink(), interrupt);
                                    Flags source_side = flow::cut_off_from(residual, sizes.sink(), interrupt);
                                    const Choice choice = problem.choice_of(source_side);
                                    const bool improves = choice.selects() && parameter < choice.ratio();
                                    steps.record(parameter, choice, improves ? choice.ratio() : parameter);
                                    if (!improves) return best;
                                    parameter = choice.ratio().reduced();
                                    best = std::move(source_side);
                                  }
                                });
}

}  // namespace densest::paper
