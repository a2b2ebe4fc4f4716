// From arcs and supplies to a BoundedNetwork.
#pragma once

#include "core/mean_cut/bounded_network.hpp"
#include "extension/sources/reader.hpp"

namespace densest::sql {

struct NetworkInput {
  BoundedNetwork network;
  int exponent = 0;  ///< bounds and supplies count units of 10 to this power
  IdList node_ids;
  RowNumbers arc_rows;
};

[[nodiscard]] NetworkInput read_network_input(Reader& reader, std::string_view arcs,
                                              const std::optional<std::string_view>& supplies);

}  // namespace densest::sql
