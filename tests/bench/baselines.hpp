// Newton's method over a library's maximum flow: what a careful user would write. No pruning, no warm start.
#pragma once

#include <optional>

#include "core/density/system/set_system.hpp"
#include "tests/bench/networks.hpp"
#include "tests/bench/shapes.hpp"

namespace bench {

enum class Library : std::uint8_t { lemon_preflow, boost_push_relabel };

struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  [[nodiscard]] bool equals(const Fraction& other) const {
    return numerator * other.denominator == other.numerator * denominator;
  }
};

/// For a system with no weights or costs.
[[nodiscard]] Fraction baseline_density(const densest::SetSystem& system, Library library);

struct PeerRun {
  double seconds;
  Fraction ratio;
};

/// Runs an outside solver on a graph. It reads "n m" and then m edges, numbered from 1, and prints as IPC
/// does. The clock runs from its line "Initial lambda", when it has read the graph, to "C(S, S) = 9, q(S) =
/// 5". Gives nothing at the time limit.
[[nodiscard]] std::optional<PeerRun> run_peer(const std::string& command, const densest::SetSystem& graph);

/// Runs an outside solver for mean cuts. It reads "nodes arcs", each supply, and each "source target lower
/// upper", and prints "seconds excess n_arcs". Gives nothing if it prints nothing within the time limit.
[[nodiscard]] std::optional<PeerRun> run_cut_peer(const std::string& command, const SupplyNetwork& network);

/// The same for minimum-cost flows. Each arc has its cost last, and the solver prints "seconds least_cost 1".
[[nodiscard]] std::optional<PeerRun> run_cost_peer(const std::string& command, const PricedNetwork& network);

}  // namespace bench
