// Tells when a run of the simplex should stop, so that arcs can be contracted.
//
// That pays where cycles are long, and most of their arcs are roomy, which means that they could take many
// pushes either way. One arc of each cycle is sampled. If it is roomy, the cycle's length is charged to the
// budget. If not, as much is given back.
#pragma once

#include <algorithm>
#include <cstddef>

namespace densest::flow {

class CycleBudget {
 public:
  /// Starts a run. What is left never grows beyond `n_arcs`, so a good start cannot excuse a slow end.
  void renew(double n_arcs) {
    most_ = n_arcs;
    left_ = n_arcs;
  }

  void note_pivot(std::size_t cycle_length, double pushed, double sampled_room) {
    const auto length = static_cast<double>(cycle_length);
    const bool is_roomy = sampled_room > many_pushes * usual_push_;
    left_ = std::min(left_ + (is_roomy ? short_cycle - length : length), most_);
    if (pushed > 0) usual_push_ += (pushed - usual_push_) / pushes_remembered;
  }

  [[nodiscard]] bool is_spent() const { return left_ < 0; }

  /// A moving mean of the amounts that pivots push, which goes on from run to run.
  [[nodiscard]] double usual_push() const { return usual_push_; }

 private:
  static constexpr double short_cycle = 32;  ///< so many arcs cost less than the rest of a pivot
  static constexpr double many_pushes = 32;
  static constexpr double pushes_remembered = 1024;

  double most_ = 0;
  double left_ = 0;
  double usual_push_ = 0;
};

}  // namespace densest::flow
