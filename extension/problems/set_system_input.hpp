// From memberships or edges, with weights and costs, to a SetSystem.
#pragma once

#include "core/density/system/set_system.hpp"
#include "extension/rows/reader.hpp"

namespace densest::sql {

/// The functions on set systems differ in how they read their main source.
enum class Reading : std::uint8_t {
  sets,           ///< two columns with unknown names are sets and their elements, as the function's name says
  sets_or_edges,  ///< such columns are sets only on some evidence
  connections,    ///< the same; but weights and repeats do not matter, and every id is an element
  two_sides,      ///< the sources and the targets of the edges are two kinds of id
};

struct DensityRequest {
  Reading reading = Reading::sets_or_edges;
  bool is_graph = false;  ///< the main source was given as edges
  Cell sets;              ///< the memberships, or the edges of a graph
  std::optional<Cell> weights;
  std::optional<Cell> costs;
  std::optional<Cell> including;
  std::optional<std::int64_t> min_set_size;
  std::int64_t max_set_size = INT64_MAX;
  std::optional<bool> distinct_sets;
  bool needs_set_ids = false;

  [[nodiscard]] Wanted wanted() const {
    return {is_graph ? SourceKind::edges : SourceKind::memberships, Extras::none,
            reading != Reading::connections, reading == Reading::two_sides};
  }
};

struct DensityInput {
  SetSystem system;
  std::optional<Flags> included;
  Flags banned;             ///< the elements of infinite cost, which are in no set; empty if there are none
  int weight_exponent = 0;  ///< weights count units of 10 to this power
  int cost_exponent = 0;
  std::shared_ptr<const IdList> element_ids;
  /// With two sides, these are the first elements, and `element_ids` has the targets, which come after them.
  std::shared_ptr<const IdList> source_ids;
  std::shared_ptr<const IdList> set_ids;  ///< only where they were asked for
};

[[nodiscard]] DensityInput read_density_input(Reader& reader, const DensityRequest& request);

}  // namespace densest::sql
