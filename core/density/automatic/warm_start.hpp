// The warm start of a Newton step: sweeps that raise the lower bound, make the core smaller, and bring the
// flow near its maximum. Often they leave no flow to find.
//
// Invariant: the core holds the largest densest subset; the trial density is at most the lower bound; and the
// shares and excesses are those of the trial density. Floating point only chooses what to try: see
// tuning.hpp.
//
// Bound: a round is a few sweeps, and another follows only if the missing flow has fallen threefold.
#pragma once

#include "core/density/automatic/group_pruning.hpp"
#include "core/density/automatic/tuning.hpp"
#include "core/density/pruning/prune.hpp"
#include "core/density/shares/balance.hpp"
#include "core/density/shares/peeling.hpp"
#include "core/density/shares/share_tree.hpp"
#include "core/support/shortcuts.hpp"

namespace densest::density {

/// The excesses of a core's shares, in units of 1 / `trial.cost`.
template <class Num>
struct SharedOut {
  WeightAndCost<Num> trial;
  Array<Num> excess;
  std::vector<Num> overshoots;  ///< how far above `trial.weight` to try a cut first, the highest first
};

template <class Num>
class WarmStart {
 public:
  WarmStart(Subsystem<Num>& core, LowerBound<Num>& lower_bound, Interrupt& interrupt)
      : core_(core), lower_bound_(lower_bound), interrupt_(interrupt) {}

  /// Shares out the core at exactly the lower bound density.
  [[nodiscard]] SharedOut<Num> run() && {
    if (core_.share.empty() && is_on(Shortcut::first_members)) try_first_members();
    if (core_.share.empty() && is_on(Shortcut::peeling) && try_peeling())
      return {trial_, std::move(excess_), {}};
    start_trial();
    for (bool is_quick = false; is_worth_balancing(is_quick);) {
      const double before = missing_flow();
      balance_while_it_helps();
      // Where the whole core is at the trial's density and evens out quickly, it is likely the answer.
      if (sums_.surplus != sums_.deficit || tuning::quick_round * missing_flow() > before) narrow();
      if (tuning::helpful_round * missing_flow() >= before) break;
      is_quick = tuning::quick_round * missing_flow() < before;
    }
    if (lower_bound_.best.denser_than(trial_)) start_trial();
    if (suits_a_tree(tuning::tree_margin)) {
      note_fired(Shortcut::share_tree);
      ShareTree<Num>(core_, excess_, interrupt_).gather();
    }
    DENSEST_ASSERT(are_shared_out(core_, {{trial_}, {}}, excess_));
    std::vector<Num> rises = overshoots();
    return {trial_, std::move(excess_), std::move(rises)};
  }

 private:
  /// Tables often list each element with a fixed number of others, as its nearest neighbours. Giving each set
  /// to its first member then loads all alike, which proves the whole core densest. Balancing would only come
  /// near that.
  void try_first_members() {
    const WeightAndCost<Num> all = totals_of(core_, interrupt_);
    Array<Num> load = core_.bonus;
    for (Index set = 0; set < core_.n_sets(); ++set) {
      interrupt_.tick();
      const Index first = core_.members(set)[0];
      load[first] += core_.weight[set];
      if (load[first] * all.cost > all.weight * core_.cost[first]) return;
    }
    note_fired(Shortcut::first_members);
    resize_in_steps(core_.share, core_.member.size(), interrupt_);
    visit_in_steps(core_.n_sets(), interrupt_, [&](Index set) { core_.share[core_.start[set]] = 1; });
  }

  bool try_peeling() {
    const Array<Index> taken = share_by_peeling(core_, interrupt_);
    if (taken.empty()) return false;
    note_fired(Shortcut::peeling);
    start_trial();
    pass_excess_on(core_, taken, excess_, interrupt_);
    DENSEST_ASSERT(are_shared_out(core_, {{trial_}, {}}, excess_));
    return true;
  }

  void start_trial() {
    totals_ = totals_of(core_, interrupt_);
    lower_bound_.offer(totals_);
    trial_ = with_fine_denominator(lower_bound_.best, totals_, core_.n_elements);
    excess_ = share_out(core_, {{trial_}, {}}, interrupt_);
    sums_ = excess_totals(excess_, interrupt_);
  }

  /// The most flow that is still missing, in sets of average weight.
  [[nodiscard]] double missing_flow() const {
    return static_cast<double>(sums_.movable()) / static_cast<double>(trial_.cost) * (core_.n_sets() + 1.0) /
           static_cast<double>(totals_.weight + 1);
  }

  /// Where deficits abound, a cut finds them close at hand. While balancing is quick, a tree can wait.
  [[nodiscard]] bool is_worth_balancing(bool is_quick) const {
    if (sums_.deficit == 0 || sums_.surplus <= sums_.deficit / tuning::ample_deficit) return false;
    return sums_.surplus < sums_.deficit ||
           !suits_a_tree(is_quick ? tuning::tree_margin_while_quick : tuning::tree_margin);
  }

  /// A branch of n elements gathers about the root of n times their mean excess, and one set must carry it.
  [[nodiscard]] bool suits_a_tree(double margin) const {
    if (sums_.movable() == 0 || !is_on(Shortcut::share_tree)) return false;
    if (core_.may_be_a_forest()) return sums_.surplus >= sums_.deficit;
    const auto is_surplus = [](const Num& excess) { return excess > 0; };
    return margin * missing_flow() < std::sqrt(core_.n_elements) &&
           std::ranges::count_if(excess_, is_surplus) > std::ssize(excess_) / tuning::tree_spread;
  }

  /// Where the trial is near the mean density, excesses and deficits nearly cancel, and the flow has far to
  /// go. A little higher, deficits abound and lie close at hand. If the core is lumpy, some subset may still
  /// gain there. It is small, and holds the answer. If none does, the flow has at least levelled the lumps.
  /// Beside included elements, a gain would not show that the optimum is higher.
  [[nodiscard]] std::vector<Num> overshoots() const {
    const bool has_far_to_go = sums_.surplus > sums_.deficit / tuning::deficit_without_overshoot &&
                               missing_flow() > tuning::far_flow_margin * std::sqrt(core_.n_elements);
    if (!has_far_to_go || lower_bound_.included.cost > 0 || !is_on(Shortcut::overshoot)) return {};
    const Num sixteenth_of_mean = sums_.surplus / totals_.cost / 16;
    const Num first = sixteenth_of_mean * tuning::sixteenths_of_first_overshoot;
    const Num second = sixteenth_of_mean * tuning::sixteenths_of_second_overshoot;
    if (part_above(first) > tuning::most_above_first_overshoot) return {};
    // Excess and deficit cancel until a lump is found. Uneven amounts make slight ones, which sweeps miss.
    const bool has_lumps = sums_.surplus != sums_.deficit;
    const bool is_uneven = !core_.weight.all_one() || !core_.cost.all_one();
    if (has_lumps || (is_uneven && part_above(second) <= tuning::most_above_second_overshoot))
      return {first, second};
    return {};
  }

  /// The part of the elements that would still have an excess after this rise. If it is large, they form a
  /// plateau, as the inside of an even grid does. Deficits then lie no nearer than before.
  [[nodiscard]] double part_above(const Num& rise) const {
    Index n_above = 0;
    visit_in_steps(core_.n_elements, interrupt_,
                   [&](Index element) { n_above += excess_[element] > rise * core_.cost[element] ? 1 : 0; });
    return n_above / static_cast<double>(core_.n_elements);
  }

  void balance_while_it_helps() {
    double before = HUGE_VAL;
    for (int pass = 0; pass < tuning::most_passes && missing_flow() < tuning::helpful_pass * before; ++pass) {
      before = missing_flow();
      balance(core_, excess_, interrupt_);
      sums_ = excess_totals(excess_, interrupt_);
    }
  }

  /// Offers the elements of high excess, and drops those of low excess if that proves right.
  void narrow() {
    DENSEST_ASSERT(are_shared_out(core_, {{trial_}, {}}, excess_));
    const auto score_of = [&](Index element) { return static_cast<double>(excess_[element]); };
    const ScoreLevels levels = levels_by(core_.n_elements, score_of, interrupt_);
    const auto surplus = static_cast<double>(sums_.surplus);
    const Index densest_level = offer_top_levels(core_, levels, lower_bound_, interrupt_);
    raise_trial();
    Index floor = densest_level;
    // If no whole level accounts for the surplus, it lies in scattered parts.
    if (parts_help_ && static_cast<double>(sums_.surplus) > tuning::excess_left_by_levels * surplus) {
      const WeightAndCost<Num> of_levels = lower_bound_.best;
      offer_top_parts(core_, levels, lower_bound_, interrupt_);
      parts_help_ = lower_bound_.best.denser_than(of_levels);
      if (parts_help_) floor = levels.count;
      raise_trial();
    }

    Flags kept(core_.n_elements);
    visit_in_steps(core_.n_elements, interrupt_, [&](Index element) {
      const bool has_no_deficit = excess_[element] >= 0;
      const bool is_in_best_levels = levels.level_of[element] >= floor;
      kept[element] = has_no_deficit || is_in_best_levels ? 1 : 0;
    });
    // Dropping a few pays only near the end, where it may leave just the answer.
    const bool is_near_end = tuning::near_end_margin * missing_flow() < std::sqrt(core_.n_elements);
    const auto pays = [&] { return is_near_end ? count_of(kept, 0) > 0 : repays_a_copy(kept); };
    if (!pays()) return;
    const bool may_drop = grow_until_rest_is_droppable(core_, excess_, kept, interrupt_);
    if (!may_drop || !pays()) return;
    keep_only(core_, kept, interrupt_);
    start_trial();
  }

  /// Moves to the density just below the lower bound that has the same denominator, so the shares stay.
  void raise_trial() {
    if (!lower_bound_.best.denser_than(trial_)) return;
    const Wide weight = widen(lower_bound_.best.weight) * widen(trial_.cost) / widen(lower_bound_.best.cost);
    if (!holds<Num>(weight * widen(totals_.cost))) return start_trial();
    const Num rise = convert<Num>(weight) - trial_.weight;
    trial_.weight += rise;
    raise_density(core_, rise, excess_, interrupt_);
    sums_ = excess_totals(excess_, interrupt_);
  }

  Subsystem<Num>& core_;
  LowerBound<Num>& lower_bound_;
  Interrupt& interrupt_;
  WeightAndCost<Num> totals_;  ///< of the core
  WeightAndCost<Num> trial_;   ///< the density of the shares and excesses; never above the lower bound
  Array<Num> excess_;
  ExcessTotals<Num> sums_;
  bool parts_help_ = core_.share.empty();  ///< after a cut, its parts have been offered
};

}  // namespace densest::density
