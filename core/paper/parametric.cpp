// Newton's method within one run of push-relabel.
//
// Invariant: raising the parameter only adds excess, so the preflow and its labels stay valid.
//
// Bound: that of one run of push_relabel.hpp, and a search of the network for each step.
//
// Source: Gallo, Grigoriadis and Tarjan, "A fast parametric maximum flow algorithm", SIAM J. Comput. 18(1),
// 1989.
#include "core/paper/parametric_network.hpp"
#include "core/paper/push_relabel.hpp"
#include "core/paper/search.hpp"

namespace densest::paper {
namespace {

template <class Num>
void reverse_arcs(flow::ResidualNetwork<Num>& network, Interrupt& interrupt) {
  for (Index arc = 0; arc < network.arcs.size(); ++arc) {
    interrupt.tick();
    if (arc < network.arcs[arc].reverse) std::swap(network.arcs[arc].residual, network.reverse_residual(arc));
  }
}

// Labels survive only while arcs out of the source grow, so flow runs backwards, from the problem's sink.
// A preflow cannot be rescaled, so the parameter is the grid point just below the best ratio. The grid is
// so fine that a cut there which does not improve is the answer.
template <class Num>
Found search_on_grid(const Problem& problem, const Wide& grid, const Num& bound, Interrupt& interrupt,
                     Trace* trace) {
  const Problem::Sizes& sizes = problem.sizes();
  const ParametricNetwork<Num> forward(problem, interrupt);
  flow::ResidualNetwork<Num> network = forward.at({0, grid});
  reverse_arcs(network, interrupt);
  Array<Num> excess;
  resize_in_steps(excess, sizes.n_nodes, interrupt);
  excess[sizes.source()] = -bound;
  PushRelabel<Num> solver(network, excess, interrupt);

  NewtonTrace steps(trace, sizes.least_denominator);
  Ratio best;
  for (Wide parameter = 0;;) {
    solver.run();
    Flags source_side = flow::cut_off_from(network, sizes.source(), interrupt);
    visit_in_steps(sizes.n_nodes, interrupt, [&](Index node) { source_side[node] ^= 1U; });
    const Choice choice = problem.choice_of(source_side);
    const bool improves = best < choice.ratio();
    best = choice.ratio();
    steps.record({parameter, grid}, choice, best);
    if (!improves) {
      steps.close();
      return source_side;
    }
    const Wide next = (best.numerator * grid - 1) / best.denominator;
    forward.raise(network, next - parameter);
    parameter = next;
    // The added capacity stands on the arcs into the sink. Reversed and saturated, it is excess.
    for (Index arc = network.first[sizes.sink()]; arc < network.first[sizes.sink() + 1]; ++arc) {
      interrupt.tick();
      excess[network.arcs[arc].head] += network.reverse_residual(arc);
      network.reverse_residual(arc) = 0;
    }
  }
}

}  // namespace

Found parametric(const Problem& problem, Interrupt& interrupt, Trace* trace) {
  const Problem::Sizes& sizes = problem.sizes();
  const Wide grid = 2 * sizes.most_denominator * sizes.most_denominator;
  const Wide bound = capacity_bound(problem, sizes.search_high * grid, grid);
  return with_number_type<Wide>(bound, [&]<class Num>() {
    return search_on_grid(problem, grid, convert<Num>(bound), interrupt, trace);
  });
}

}  // namespace densest::paper
