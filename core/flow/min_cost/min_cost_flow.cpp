#include "core/flow/min_cost/min_cost_flow.hpp"

#include "core/flow/min_cost/convex_simplex.hpp"
#include "core/flow/min_cost/primal_dual.hpp"

namespace densest::flow {

template <class Num>
std::optional<PricedFlow<Num>> min_cost_flow(const Array<PenalisedArc<Num>>& arcs, Array<Num> excess,
                                             Interrupt& interrupt) {
  constexpr std::size_t first_turn = 128;  // in sweeps of the simplex
  constexpr int patience_at_first = 4;     // in phases; from the simplex's prices, the end is nearer
  constexpr int patience_later = 8;
  PricedFlow<Num> state;
  PrimalDual<Num> primal_dual(arcs, std::move(excess), state, interrupt);
  bool is_done = primal_dual.run_while_halving(patience_at_first);
  if (!is_done && !primal_dual.is_feasible()) return std::nullopt;
  for (std::size_t n_sweeps = first_turn; !is_done; n_sweeps *= 2) {
    if (ConvexSimplex<Num>(arcs, primal_dual.spanning_forest(), primal_dual.take_excess(), state, interrupt)
            .run(n_sweeps))
      break;
    primal_dual.resume();
    is_done = primal_dual.run_while_halving(patience_later);
  }
  primal_dual.lower_prices();
  return state;
}

template std::optional<PricedFlow<std::int64_t>> min_cost_flow(const Array<PenalisedArc<std::int64_t>>&,
                                                               Array<std::int64_t>, Interrupt&);
template std::optional<PricedFlow<Int128>> min_cost_flow(const Array<PenalisedArc<Int128>>&, Array<Int128>,
                                                         Interrupt&);
template std::optional<PricedFlow<Wide>> min_cost_flow(const Array<PenalisedArc<Wide>>&, Array<Wide>,
                                                       Interrupt&);

}  // namespace densest::flow
