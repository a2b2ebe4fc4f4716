// The paper's two searches, from its sections 3 and 4. Both keep every value on one integer grid, so that
// capacities stay whole.
//
// Invariant: low <= optimum <= high. An exact cut tells on which side of L the optimum lies (Lemma 3.2), and
// one within mu of the minimum tells it to within mu (Lemma 4.1). Once the interval is narrower than any two
// ratios lie apart, a cut just below it selects the answer (Lemma 3.3).
//
// Bound: O(log(n^2 * high)) steps, where n is the greatest denominator. The approximate search carries a flow
// that is within O(n) mu of the next maximum (Lemmas 4.2 and 4.3), so a step takes O(log n) phases (Theorem
// 4.1).
#include "core/flow/residual_search.hpp"
#include "core/paper/goldberg_rao.hpp"
#include "core/paper/parametric_network.hpp"
#include "core/paper/search.hpp"

namespace densest::paper {
namespace {

/// The paper's e = 1 / (2 n^2) is this many grid points. With four, a quarter of any wider interval is at
/// least one point, so rounding never stalls the approximate search.
constexpr int points_in_e = 4;

Wide grid_of(const Problem& problem) {
  const Wide& most = problem.sizes().most_denominator;
  return 2 * points_in_e * most * most;
}

template <class Num>
class Bisection {
 public:
  Bisection(const Problem& problem, Interrupt& interrupt, Trace* trace)
      : problem_(problem),
        interrupt_(interrupt),
        trace_(trace),
        grid_(grid_of(problem)),
        high_(problem.sizes().search_high * grid_),
        network_(problem, interrupt),
        solver_(problem.sizes().source(), problem.sizes().sink(), interrupt) {}

  Found exact() {
    if (proves_zero()) return std::nullopt;
    while (high_ - low_ > points_in_e) {
      const Wide middle = low_ + std::max<Wide>(1, (high_ - low_) / (2 * points_in_e)) * points_in_e;
      const Choice choice = problem_.choice_of(exact_cut(middle));
      if (choice.selects()) {
        low_ = middle;
      } else {
        high_ = middle;
      }
      record(middle, 0, choice);
    }
    return finish();
  }

  Found approximate(const StepObserver& observe) {
    if (proves_zero()) return std::nullopt;
    // The flow at the middle is not feasible at the lower end, so the two are kept apart.
    FlowAndCut<Num> carried = solver_.start(network_.at({low_, grid_}));
    FlowAndCut<Num> trial;
    while (high_ - low_ > points_in_e) {
      const Wide middle = (low_ + high_) / 2;
      const Wide tolerance = (high_ - low_) / 4;
      const Num allowed = convert<Num>(tolerance * problem_.sizes().unit);
      const Num gap_at_low = solver_.refine_to(carried, allowed);
      flow::copy_network(carried.network, trial.network, interrupt_);
      trial.source_side = carried.source_side;
      network_.raise(trial.network, middle - low_);
      const Num gap_at_parameter = solver_.refine_to(trial, allowed);
      if (observe) {
        observe({{low_, grid_},
                 {middle, grid_},
                 {tolerance, grid_},
                 widen(gap_at_low),
                 widen(gap_at_parameter),
                 widened(carried.network),
                 trial.source_side});
      }
      const Choice choice = problem_.choice_of(trial.source_side);
      if (choice.selects()) {
        network_.raise(carried.network, middle - tolerance - low_);
        low_ = middle - tolerance;
      } else {
        high_ = middle + tolerance;
      }
      record(middle, tolerance, choice);
    }
    return finish();
  }

 private:
  Flags exact_cut(const Wide& parameter) {
    FlowAndCut<Num> state = solver_.start(network_.at({parameter, grid_}));
    solver_.refine_to(state, 0);
    return flow::cut_off_from(state.network, problem_.sizes().sink(), interrupt_);
  }

  /// Takes a first cut at 0, where the optimum may be 0. Returns whether it is.
  bool proves_zero() {
    if (!problem_.sizes().may_be_zero) return false;
    const Choice choice = problem_.choice_of(exact_cut(0));
    if (!choice.selects()) high_ = 0;
    record(0, 0, choice);
    return !choice.selects();
  }

  /// Two different ratios lie more than 2e apart, so only optimal choices gain at low - e.
  Found finish() {
    const Wide parameter = low_ - points_in_e;
    Flags source_side = exact_cut(parameter);
    const Choice choice = problem_.choice_of(source_side);
    record(parameter, 0, choice);
    if (trace_ != nullptr) {
      trace_->back().low = choice.ratio();
      trace_->back().high = choice.ratio();
    }
    return source_side;
  }

  void record(const Wide& parameter, const Wide& tolerance, const Choice& choice) {
    const std::int64_t phases = solver_.counts().phases - phases_seen_;
    phases_seen_ += phases;
    if (trace_ == nullptr) return;
    trace_->push_back(
        {{parameter, grid_}, {tolerance, grid_}, {low_, grid_}, {high_, grid_}, choice.count, phases});
  }

  static flow::ResidualNetwork<Wide> widened(const flow::ResidualNetwork<Num>& network) {
    flow::ResidualNetwork<Wide> wide{network.first, {}};
    for (const auto& arc : network.arcs) wide.arcs.push_back({arc.head, arc.reverse, widen(arc.residual)});
    return wide;
  }

  const Problem& problem_;
  Interrupt& interrupt_;
  Trace* trace_;
  Wide grid_;
  Wide low_ = 0;
  Wide high_;
  ParametricNetwork<Num> network_;
  GoldbergRao<Num> solver_;
  std::int64_t phases_seen_ = 0;
};

Wide bound_of(const Problem& problem) {
  const Wide grid = grid_of(problem);
  return capacity_bound(problem, problem.sizes().search_high * grid, grid);
}

}  // namespace

Found binary_search(const Problem& problem, Interrupt& interrupt, Trace* trace) {
  return with_number_type<Wide>(
      bound_of(problem), [&]<class Num>() { return Bisection<Num>(problem, interrupt, trace).exact(); });
}

Found approx_binary_search(const Problem& problem, Interrupt& interrupt, Trace* trace,
                           const StepObserver& observe) {
  return with_number_type<Wide>(bound_of(problem), [&]<class Num>() {
    return Bisection<Num>(problem, interrupt, trace).approximate(observe);
  });
}

}  // namespace densest::paper
