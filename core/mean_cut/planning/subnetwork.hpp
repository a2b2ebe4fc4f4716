// Once the flow across a cut is fixed, the connected parts that are left are independent problems.
#pragma once

#include "core/mean_cut/bounded_network.hpp"
#include "core/support/parts.hpp"

namespace densest::mean_cut {

/// Some nodes of a network, and arcs between them. It has no loops.
struct Subnetwork {
  struct Link {
    Index source;  ///< a place in `nodes`
    Index target;
    Index arc;    ///< in the whole network
    double flow;  ///< from an earlier cut; only a start, so it need not be exact
  };

  Array<Index> nodes;
  Array<Link> links;

  /// The parts that the links for which `joins(place)` holds connect.
  template <class Joins>
  [[nodiscard]] Parts parts(const Joins& joins, Interrupt& interrupt) const {
    const auto for_each_link = [&](const auto& join) {
      visit_in_steps(size_of(links), interrupt, [&](Index at) {
        if (joins(at)) join(links[at].source, links[at].target);
      });
    };
    return connected_parts(size_of(nodes), for_each_link, interrupt);
  }
};

[[nodiscard]] Subnetwork whole_of(const BoundedNetwork& network, Interrupt& interrupt);

/// A subnetwork for each of the `parts` that is flagged in `wanted`, with the links inside it.
[[nodiscard]] Array<Subnetwork> split(const Subnetwork& whole, const Parts& parts, const Flags& wanted,
                                      Interrupt& interrupt);

}  // namespace densest::mean_cut
