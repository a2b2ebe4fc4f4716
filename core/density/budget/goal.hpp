// All that differs between a budget and a least cost.
#pragma once

#include "core/density/system/subsystem.hpp"

namespace densest::density {

/// Says of some subsets that none has a weight above (intercept + slope * cost) / denominator.
struct Line {
  Wide intercept;
  Wide slope;  ///< 0 or more
  Wide denominator;

  [[nodiscard]] Wide numerator_at(const Wide& cost) const { return intercept + slope * cost; }
};

/// The problem, and the best subset found so far.
template <class Num>
class Goal {
 public:
  /// All totals count `base`, which stands for the elements that every subset holds.
  Goal(bool is_budget, Num limit, WeightAndCost<Num> base = {})
      : is_budget_(is_budget), limit_(std::move(limit)), base_(std::move(base)) {
    offer(base_, [] { return Array<Index>(); });
  }

  [[nodiscard]] bool is_budget() const { return is_budget_; }
  [[nodiscard]] const Num& limit() const { return limit_; }
  [[nodiscard]] const WeightAndCost<Num>& base() const { return base_; }
  [[nodiscard]] bool allows(const Num& cost) const { return is_budget_ ? cost <= limit_ : cost >= limit_; }

  /// A cost that is just at the limit counts as below a budget, and as above a least cost: both are allowed.
  [[nodiscard]] bool is_below_limit(const Num& cost) const {
    return is_budget_ ? cost <= limit_ : cost < limit_;
  }

  /// Whether a subset is allowed, and better than `other`.
  [[nodiscard]] bool prefers(const WeightAndCost<Num>& subset, const WeightAndCost<Num>& other) const {
    return allows(subset.cost) && (is_budget_ ? subset.weight > other.weight : subset.denser_than(other));
  }

  [[nodiscard]] const WeightAndCost<Num>& best() const { return best_; }
  [[nodiscard]] WeightAndCost<Num> best_beyond_base() const {
    return {best_.weight - base_.weight, best_.cost - base_.cost};
  }
  [[nodiscard]] const Array<Index>& best_elements() const { return best_elements_; }
  [[nodiscard]] Ratio best_value() const { return {widen(best_.weight), is_budget_ ? 1 : widen(best_.cost)}; }

  /// Calls `elements()` only for a new best.
  template <class Elements>
  void offer(const WeightAndCost<Num>& subset, const Elements& elements) {
    if (!prefers(subset, best_)) return;
    best_elements_ = elements();
    best_ = subset;
  }

  /// The most that an allowed subset under `line` can reach, given that weights and costs are whole. For a
  /// least cost the intercept must be 0 or more, so that the density under the line falls as the cost rises.
  [[nodiscard]] Ratio bound_under(const Line& line) const {
    const Wide limit = widen(limit_);
    const Wide weight = line.numerator_at(limit) / line.denominator;
    if (is_budget_) return {weight, 1};
    return std::max(Ratio{weight, limit},
                    Ratio{line.numerator_at(limit + 1), line.denominator * (limit + 1)});
  }

  /// A subset that lies further than this below `line`, over its denominator, cannot beat the best. For a
  /// least cost the slope must be at most the best density.
  [[nodiscard]] Wide slack_under(const Line& line) const {
    const Wide limit = widen(limit_);
    const Ratio best = best_.ratio();
    if (is_budget_) return line.numerator_at(limit) - line.denominator * (best.numerator + 1);
    return std::max(
        line.numerator_at(limit) - line.denominator * (best.numerator * limit / best.denominator + 1),
        line.numerator_at(limit + 1) - line.denominator * best.numerator * (limit + 1) / best.denominator);
  }

 private:
  bool is_budget_;
  Num limit_;
  WeightAndCost<Num> base_;
  WeightAndCost<Num> best_ = {0, 1};
  Array<Index> best_elements_;
};

}  // namespace densest::density
