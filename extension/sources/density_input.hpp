// From memberships or edges, with weights and costs, to a SetSystem.
#pragma once

#include <memory>

#include "core/density/set_system.hpp"
#include "extension/sources/reader.hpp"

namespace densest::sql {

struct DensityRequest {
  bool is_graph = false;  ///< without it, a table is still read as edges if its columns are named so
  Cell sets;              ///< the memberships, or the edges of a graph
  std::optional<Cell> weights;
  std::optional<Cell> costs;
  std::optional<Cell> including;
  std::int64_t min_set_size = 1;
  bool distinct_sets = false;
  bool needs_set_ids = false;
  bool has_two_sides = false;  ///< the sources and targets of the edges are two kinds of id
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
