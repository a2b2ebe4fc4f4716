// Looks for good subsets by simulated annealing. Exchanges take the best single move, and so seldom complete
// a large set that needs several new members. Annealing drifts through such moves.
//
// The limit on cost becomes a price. An element is worth its gain less the price of its cost. A sweep tries
// every element in turn, and makes a move that loses d with a chance of about exp(-d / temperature). The
// price rises while the subset is above the limit, and falls while it is below. When the search has cooled,
// it heats up again.
//
// Invariant: the totals are exact; floating point only chooses the moves. It uses no function that a library
// might round in its own way.
//
// Bound: a move that is refused takes O(1), as the gains are at hand, and most moves are refused.
//
// Source: Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing", Science 220, 1983.
#pragma once

#include <bit>
#include <cmath>

#include "core/density/budget/goal.hpp"
#include "core/density/budget/selection.hpp"
#include "core/support/hash.hpp"

namespace densest::density {

template <class Num>
class Annealing {
 public:
  /// It starts from the best subset. `price` is a guess at the gain for each unit of cost, at the margin.
  Annealing(const Subsystem<Num>& system, Goal<Num>& goal, double price, Interrupt& interrupt)
      : system_(system),
        goal_(goal),
        interrupt_(interrupt),
        selection_(system, goal.base(), interrupt),
        price_(price) {
    const WeightAndCost<Num> all = totals_of(system, interrupt);
    const auto n_bonuses = std::ranges::count_if(system.bonus, [](const Num& bonus) { return bonus > 0; });
    const double mean_weight =
        static_cast<double>(all.weight) / (system.n_sets() + static_cast<double>(n_bonuses));
    mean_cost_ = static_cast<double>(all.cost) / system.n_elements;
    spread_of_gains_ = std::sqrt(price * mean_cost_ * mean_weight);
    for (const Index element : goal.best_elements()) {
      if (element < system.n_elements) flip(element);
    }
  }

  /// Offers every subset that it passes, and returns the steps that it took.
  Steps sweep() {
    const double progress = static_cast<double>(n_sweeps_ % sweeps_to_cool) / sweeps_to_cool;
    const double hot = starting_temperatures[n_sweeps_ / sweeps_to_cool % 2];
    ++n_sweeps_;
    const double temperature = spread_of_gains_ * (hot + (cold - hot) * progress);
    const double nudge = drift_in_a_sweep * temperature / mean_cost_ / system_.n_elements;
    const double spring = stiffness * temperature / mean_cost_ / mean_cost_;
    visit_in_steps(system_.n_elements, interrupt_, [&](Index element) {
      price_ += overspent_ > 0 ? nudge : -nudge;
      const double loss = loss_by_flipping(element, spring);
      if (loss > hopeless * temperature || loss > random_exponential() * temperature) return;
      flip(element);
      goal_.offer(selection_.totals(), [&] {
        steps_ += selection_.elements().size() / 8;
        return selection_.elements();
      });
    });
    steps_ += system_.n_elements;
    return std::exchange(steps_, 0);
  }

 private:
  static constexpr std::uint64_t sweeps_to_cool = 128;
  // Temperatures are in spreads of the gains, and the rest in temperatures.
  static constexpr std::array starting_temperatures = {0.25, 0.625};  ///< by turns
  static constexpr double cold = 0.06;
  static constexpr double drift_in_a_sweep = 0.2;  ///< of the price
  static constexpr double stiffness = 0.3;         ///< of the spring that pulls the cost toward the limit
  static constexpr double hopeless = 12;           ///< a loss that is not worth a random draw

  [[nodiscard]] double loss_by_flipping(Index element, double spring) const {
    const double sign = selection_.has(element) ? -1 : 1;
    const double change_of_cost = sign * static_cast<double>(system_.cost[element]);
    const double change_of_weight = sign * static_cast<double>(selection_.gain(element));
    const double price_halfway = price_ + spring * (overspent_ + change_of_cost / 2);
    return price_halfway * change_of_cost - change_of_weight;
  }

  /// About -ln(u), for u even in (0, 1). The bits of a double, read as a number, are nearly its logarithm to
  /// base 2.
  double random_exponential() {
    constexpr double ln_of_two = 0.693;
    ++n_draws_;
    const double even = static_cast<double>(mix(mix(n_draws_)) >> 11U | 1U) * 0x1p-53;
    const std::int64_t bits_below_one = std::bit_cast<std::int64_t>(1.0) - std::bit_cast<std::int64_t>(even);
    return static_cast<double>(bits_below_one) * 0x1p-52 * ln_of_two;
  }

  void flip(Index element) {
    constexpr Steps steps_for_a_move = 10;
    steps_ += steps_for_a_move + selection_.flip(element, [](Index /*other*/) {});
    overspent_ = static_cast<double>(selection_.totals().cost - goal_.limit());
  }

  const Subsystem<Num>& system_;
  Goal<Num>& goal_;
  Interrupt& interrupt_;
  Selection<Num> selection_;
  double overspent_ = static_cast<double>(goal_.base().cost - goal_.limit());  ///< the cost less the limit
  double price_;
  double mean_cost_;
  double spread_of_gains_;  ///< a gain at the margin is a sum of so many weights, and varies as their root
  std::uint64_t n_sweeps_ = 0;
  std::uint64_t n_draws_ = 0;
  Steps steps_ = 0;
};

}  // namespace densest::density
