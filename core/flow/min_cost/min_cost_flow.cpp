#include "core/flow/min_cost/min_cost_flow.hpp"

#include "core/flow/elimination.hpp"
#include "core/flow/min_cost/cost_scaling.hpp"
#include "core/flow/min_cost/least_prices.hpp"
#include "core/flow/min_cost/mixing.hpp"
#include "core/flow/min_cost/primal_dual.hpp"
#include "core/flow/min_cost/series_parallel_flow.hpp"
#include "core/flow/min_cost/simplex_rounds.hpp"
#include "core/support/shortcuts.hpp"

namespace densest::flow {
namespace {

/// Whether the first flow is held back in many places. If it is only along one line across a mesh, the
/// simplex has little to do, while cost scaling would move flow everywhere.
template <class Num>
bool is_blocked_widely(const FlowNetwork<Num>& network, Interrupt& interrupt) {
  constexpr Index arcs_for_each_in_the_cut = 100;
  const Flags& side = network.source_side();
  Index n_in_cut = 0;
  visit_in_steps(network.n_arcs(), interrupt,
                 [&](Index arc) { n_in_cut += side[network.tail(arc)] != side[network.head(arc)] ? 1 : 0; });
  return n_in_cut > network.n_arcs() / arcs_for_each_in_the_cut;
}

/// A road map has too few cycles, and a thin network is too long, unless nearly all its arcs lead to hubs.
template <class Num>
bool is_mesh_or_table(const ResidualNetwork<Num>& network, Interrupt& interrupt) {
  const std::uint64_t n_nodes = network.n_nodes();
  if (network.arcs.size() < 3 * n_nodes) return false;
  // A network that is not thin has no such order. All its arcs then count as at hubs.
  const Array<Index> order = narrow_order(network, interrupt);
  std::uint64_t n_ends_off_hubs = 0;
  visit_in_steps(size_of(order), interrupt, [&](Index at) { n_ends_off_hubs += network.degree(order[at]); });
  const std::uint64_t n_ends_at_hubs = network.arcs.size() - n_ends_off_hubs;
  return n_ends_off_hubs < n_ends_at_hubs + n_nodes / 2;
}

/// Prices spread by a few arcs at a time in cost scaling, so it suits networks where paths are short and
/// many.
template <class Num>
bool suits_cost_scaling(PenalisedArcs<Num> arcs, const FlowNetwork<Num>& network, Interrupt& interrupt) {
  if (!is_on(Shortcut::cost_scaling) || network.n_nodes() < CostScaling<Num>::fineness) return false;
  if (is_blocked_widely(network, interrupt) && is_mesh_or_table(network.residual(), interrupt)) return true;
  return is_well_mixed(arcs, network.n_nodes(), interrupt);
}

}  // namespace

template <class Num>
PricedFlow<Num> min_cost_flow(const Array<CostedArc<Num>>& arcs, const Array<Num>& excess,
                              Interrupt& interrupt) {
  if (auto found = series_parallel_flow(arcs, excess, interrupt)) return std::move(*found);
  PricedFlow<Num> state;
  run_simplex(PenalisedArcs(arcs), excess, {}, state, interrupt);
  return state;
}

template <class Num>
std::optional<PricedFlow<Num>> least_penalty_flow(const Array<PenalisedArc<Num>>& arcs,
                                                  const Array<Num>& excess, Interrupt& interrupt) {
  // How many phases primal-dual may take to halve the excess. After cost scaling, the end is near.
  constexpr int patience_before_scaling = 2;
  constexpr int patience_before_simplex = 3;
  constexpr int patience_after_scaling = 8;
  PricedFlow<Num> state;
  PrimalDual<Num> primal_dual(arcs, excess, state, interrupt);
  const bool may_scale = suits_cost_scaling(PenalisedArcs(arcs), primal_dual.network(), interrupt);
  bool is_optimal =
      primal_dual.run_while_halving(may_scale ? patience_before_scaling : patience_before_simplex);
  if (!is_optimal && may_scale) {
    if (!primal_dual.settle_at_any_cost()) return std::nullopt;
    note_fired(Shortcut::cost_scaling);
    CostScaling<Num>(arcs, primal_dual.network(), state, interrupt).run();
    primal_dual.resume();
    is_optimal = primal_dual.run_while_halving(patience_after_scaling);
  }
  if (!is_optimal) {
    if (!primal_dual.settle_at_any_cost()) return std::nullopt;
    run_simplex(PenalisedArcs(arcs), excess, primal_dual.spanning_forest(), state, interrupt);
  }
  lower_prices(PenalisedArcs(arcs), state, interrupt);
  return state;
}

template PricedFlow<std::int64_t> min_cost_flow(const Array<CostedArc<std::int64_t>>&,
                                                const Array<std::int64_t>&, Interrupt&);
template PricedFlow<Int128> min_cost_flow(const Array<CostedArc<Int128>>&, const Array<Int128>&, Interrupt&);
template PricedFlow<Int320> min_cost_flow(const Array<CostedArc<Int320>>&, const Array<Int320>&, Interrupt&);
template std::optional<PricedFlow<std::int64_t>> least_penalty_flow(const Array<PenalisedArc<std::int64_t>>&,
                                                                    const Array<std::int64_t>&, Interrupt&);
template std::optional<PricedFlow<Int128>> least_penalty_flow(const Array<PenalisedArc<Int128>>&,
                                                              const Array<Int128>&, Interrupt&);
template std::optional<PricedFlow<Int320>> least_penalty_flow(const Array<PenalisedArc<Int320>>&,
                                                              const Array<Int320>&, Interrupt&);

}  // namespace densest::flow
