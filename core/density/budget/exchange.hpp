// Looks for good subsets by strategic oscillation: a tabu search that swings across the limit on cost. Below
// the limit it adds the element that brings most for its cost, and above it drops the one that brings least.
// An element that has just moved must rest for a few moves, which carries the search out of a local optimum.
//
// Invariant: the totals are exact; floating point only ranks the moves.
//
// Bound: a move takes about the element's degree.
//
// Source: Glover and Hao, "The case for strategic oscillation", Annals of Operations Research 183, 2011.
#pragma once

#include <bit>

#include "core/density/budget/goal.hpp"
#include "core/density/budget/selection.hpp"
#include "core/support/hash.hpp"
#include "core/support/tournament.hpp"

namespace densest::density {

template <class Num>
class Exchange {
 public:
  Exchange(const Subsystem<Num>& system, Goal<Num>& goal, Interrupt& interrupt)
      : system_(system),
        goal_(goal),
        interrupt_(interrupt),
        selection_(system, goal.base(), interrupt),
        label_(system.n_elements),
        id_mask_((std::uint64_t{1} << std::bit_width(system.n_elements)) - 1),
        to_add_(
            system.n_elements, [](Index) { return none; }, {}, interrupt),
        to_drop_(system.n_elements, [](Index) { return none; }, {}, interrupt) {
    visit_in_steps(system.n_elements, interrupt, [&](Index element) { wake(element); });
    steps_ = 2 * system.member.size() + Steps{10} * system.n_elements;
  }

  [[nodiscard]] const Subsystem<Num>& system() const { return system_; }

  /// Each run below offers its best subset, and returns the steps that it took.

  /// From the first `count` elements. It gives up after `patience` moves that find nothing better.
  Steps run_from_prefix(Index count, Index patience) {
    clear();
    for (Index element = 0; element < count; ++element) flip(element);
    return swing(patience);
  }

  /// By turns from the best subset with some of it changed, and from a set that is drawn at random.
  Steps run_afresh() {
    constexpr Index patience = 200;
    ++n_runs_;
    if (n_runs_ % 2 == 0 && is_small(goal_.best_elements())) {
      if (system_.is_graph()) try_quick_starts();
      clear();
    } else {
      return_to_best();
    }
    const Index n_sets = selection_.elements().empty() ? 1 : 1 + random_below(4);
    for (Index added = 0; added < n_sets; ++added) add_random_set();
    return swing(patience + 2 * std::min<Index>(size_of(goal_.best_elements()), 2000));
  }

 private:
  static constexpr std::uint64_t none = 0;
  static constexpr unsigned label_bits = 34;
  static constexpr std::size_t longest_rest = 32;

  Index random_below(std::size_t limit) {
    ++n_draws_;
    const std::uint64_t fraction = mix(mix(n_draws_)) >> 32U;  // of 2^32
    return static_cast<Index>(fraction * limit >> 32U);
  }

  [[nodiscard]] bool is_small(const Array<Index>& elements) const {
    return 2 * elements.size() < system_.n_elements;
  }

  void clear() {
    while (!selection_.elements().empty()) flip(selection_.elements().back());
  }

  /// A clique may lie apart from the dense core, where only a start inside it leads to it. So many short runs
  /// find more than one long one.
  void try_quick_starts() {
    constexpr int most_starts = 30;
    constexpr Steps most_steps = 500'000;
    constexpr Index patience = 2;
    Steps taken = 0;
    for (int n_starts = 0; n_starts < most_starts && taken < most_steps; ++n_starts) {
      clear();
      add_random_set();
      taken += swing(patience);
    }
    steps_ += taken;
  }

  void return_to_best() {
    Flags is_best(system_.n_elements);
    for (const Index element : goal_.best_elements()) {
      interrupt_.tick();
      if (element >= system_.n_elements) continue;
      is_best[element] = 1;
      if (!selection_.has(element)) flip(element);
    }
    for (std::size_t at = selection_.elements().size(); at-- > 0;) {
      if (is_best[selection_.elements()[at]] == 0) flip(selection_.elements()[at]);
    }
    steps_ += 2 * selection_.elements().size() + system_.n_elements / 32;
  }

  /// Adds a whole set, which single moves might never complete. The top layers are the likeliest.
  void add_random_set() {
    const std::size_t reach =
        std::max<std::size_t>(system_.n_elements >> random_below(4), selection_.elements().size() + 1);
    const Index seed = random_below(std::min<std::size_t>(reach, system_.n_elements));
    const auto sets = selection_.sets_of(seed);
    const auto members =
        sets.empty() ? std::span(&seed, 1) : system_.members(sets[random_below(sets.size())]);
    for (const Index element : members) {
      if (!selection_.has(element) && label_[element] != none) move(element, longest_rest / 2);
    }
  }

  /// The tabu search. Moves count against `patience` only once the cost has crossed the limit.
  Steps swing(Index patience) {
    const Index rest = 1 + random_below(longest_rest / 2);
    WeightAndCost<Num> best = goal_.best();
    WeightAndCost<Num> best_of_run = {0, 1};
    const bool starts_below = is_below();
    bool has_crossed = false;
    since_best_.clear();
    for (Index idle = 0; idle <= patience; idle += has_crossed ? 1 : 0) {
      if (goal_.prefers(selection_.totals(), best_of_run)) {
        best_of_run = selection_.totals();
        since_best_.clear();
        idle = 0;
      }
      ++n_moves_;
      Array<Index>& rested = resting_[n_moves_ % longest_rest];
      for (const Index element : rested) wake(element);
      rested.clear();
      const std::uint64_t winner = is_below() ? to_add_.winner() : to_drop_.winner();
      if (winner != none) {
        const auto element = static_cast<Index>((winner & id_mask_) - 1);
        move(element, has_crossed ? 2 + random_below(rest) : 1);
        push_in_steps(since_best_, element, interrupt_);
      }
      has_crossed = has_crossed || winner == none || is_below() != starts_below;
      steps_ += 4;
    }
    if (goal_.prefers(best_of_run, best)) {
      for (const Index element : since_best_) flip(element);
      goal_.offer(selection_.totals(), [&] { return selection_.elements(); });
    }
    return std::exchange(steps_, 0);
  }

  [[nodiscard]] bool is_below() const { return goal_.is_below_limit(selection_.totals().cost); }

  /// The queue in which the element waits, unless it rests.
  [[nodiscard]] auto& queue_of(Index element) { return selection_.has(element) ? to_drop_ : to_add_; }

  void move(Index element, std::size_t rest) {
    queue_of(element).set(element, none);
    label_[element] = none;
    resting_[(n_moves_ + rest) % longest_rest].push_back(element);
    flip(element);
  }

  void wake(Index element) {
    ++n_draws_;
    const std::uint64_t salt = mix(n_draws_) >> (64 - label_bits);
    label_[element] = (salt & ~id_mask_) | (element + 1);
    rank(element);
  }

  /// An entry is the leading bits of the gain for its cost, then a label that breaks ties at random.
  void rank(Index element) {
    if (label_[element] == none) return;
    const double ratio = WeightAndCost<Num>{selection_.gain(element), system_.cost[element]}.real_density();
    const std::uint64_t bits = std::bit_cast<std::uint64_t>(ratio)
                               << 1U;  // without the sign, they sort as it does
    const std::uint64_t urgency = selection_.has(element) ? ~bits : bits;  // the least is the first to drop
    constexpr std::uint64_t leading_bits = ~std::uint64_t{0} << label_bits;
    queue_of(element).set(element, (urgency & leading_bits) | label_[element]);
  }

  void flip(Index element) {
    constexpr Steps steps_for_a_move = 20;
    constexpr Steps steps_for_a_rank = 3;
    if (label_[element] != none) queue_of(element).set(element, none);
    const Steps for_sets = selection_.flip(element, [&](Index other) {
      rank(other);
      steps_ += steps_for_a_rank;
    });
    rank(element);
    steps_ += steps_for_a_move + for_sets;
  }

  const Subsystem<Num>& system_;
  Goal<Num>& goal_;
  Interrupt& interrupt_;
  Selection<Num> selection_;
  Array<std::uint64_t> label_;  ///< random bits, and then the element plus 1; none while it rests
  std::uint64_t id_mask_;
  Tournament<std::uint64_t, std::greater<>> to_add_;
  Tournament<std::uint64_t, std::greater<>> to_drop_;
  std::array<Array<Index>, longest_rest> resting_;  ///< by the move at which they wake
  Array<Index> since_best_;                         ///< the moves since the best subset of this run
  std::uint64_t n_moves_ = 0;
  std::uint64_t n_draws_ = 0;
  std::uint64_t n_runs_ = 0;
  Steps steps_ = 0;
};

}  // namespace densest::density
