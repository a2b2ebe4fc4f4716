#pragma once

#include <algorithm>
#include <utility>

#include "core/trace.hpp"

namespace densest {

/// What a cut selects. It selects nothing where the denominator is 0.
struct Choice {
  Wide numerator;
  Wide denominator;
  Index count = 0;

  [[nodiscard]] bool selects() const { return denominator > 0; }
  [[nodiscard]] Ratio ratio() const { return {numerator, denominator}; }
};

/// Records the steps of any method that takes exact cuts from below the optimum.
class NewtonTrace {
 public:
  /// No subset has a denominator below `least_denominator`. With a null `trace` nothing is recorded.
  NewtonTrace(Trace* trace, Wide least_denominator) : trace_(trace), least_(std::move(least_denominator)) {}

  /// `choice` maximises numerator - parameter * denominator, so no subset gains more: that bounds the
  /// optimum from above. `attained` is the best ratio known after the step.
  void record(const Ratio& parameter, const Choice& choice, const Ratio& attained) {
    if (trace_ == nullptr) return;
    const Wide gain = choice.numerator * parameter.denominator - parameter.numerator * choice.denominator;
    const Ratio bound{parameter.numerator * least_ + gain, parameter.denominator * least_};
    const Ratio high = trace_->empty() ? bound : std::min(trace_->back().high, bound);
    trace_->push_back({parameter, Ratio(), attained, high, choice.count, std::nullopt});
  }

  /// The last step has shown that its lower bound is the optimum.
  void close() {
    if (trace_ != nullptr && !trace_->empty()) trace_->back().high = trace_->back().low;
  }

 private:
  Trace* trace_;
  Wide least_;
};

}  // namespace densest
