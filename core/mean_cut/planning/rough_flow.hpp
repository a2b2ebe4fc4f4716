// A flow in 64 bits, at a stretch just below the greatest, which shows where the tight cuts cannot be.
//
// Invariant: every range is rounded inward, and `error` bounds all other rounding. So at the stretch tried,
// the room into a set is at most the excess that is left, plus the error, less what the set truly lacks. A
// set whose own stretch is at least the one tried lacks 0 or more. So an arc with more room than that sum
// enters no such set, and nodes on a cycle of such arcs may be merged. Nothing else here needs to be right: a
// poor search only merges fewer nodes.
//
// Bound: Newton steps on one flow, after at most five tries to get below the greatest stretch.
#pragma once

#include "core/flow/flow_network.hpp"
#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/subnetwork.hpp"

namespace densest::mean_cut {

class RoughFlow {
 public:
  /// `supply` is of every node of the network, each the nearest double. The flow of `part` is the start.
  RoughFlow(const BoundedNetwork& network, const SideAmounts& give, const Array<double>& supply,
            Subnetwork& part, Interrupt& interrupt);

  /// Moves to a stretch that is likely just below the greatest, which is less than `ceiling`. Returns it.
  double approach(double ceiling);

  /// Routes all that can be routed at `stretch`.
  void route_at(double stretch);

  /// Groups of nodes that no set cuts whose stretch is at least the last one tried.
  [[nodiscard]] Parts merged_nodes() const;

  /// How many of its units make one of the network's.
  [[nodiscard]] double scale() const { return scale_; }

  /// Leaves the flow in the part, as a start for its pieces.
  void hand_back() const;

 private:
  using Num = std::int64_t;

  /// Bounds and gives, times the scale.
  struct Terms {
    double lower;
    double upper;
    double lower_give;
    double upper_give;
  };

  [[nodiscard]] flow::FlowNetwork<Num> without_flow() const;
  [[nodiscard]] flow::Range<Num> range_of(Index link, double stretch);
  template <class StartOf>
  bool set_ranges(double stretch, const StartOf& start_of);
  [[nodiscard]] double best_single_node() const;
  [[nodiscard]] double best_rise() const;

  Subnetwork& part_;
  Interrupt& interrupt_;
  double scale_;  ///< a power of two
  Array<Terms> terms_;
  Array<Num> supply_;
  Num supply_error_ = 0;
  Num error_ = 0;
  flow::FlowNetwork<Num> flows_;
  bool has_routed_ = false;
};

}  // namespace densest::mean_cut
