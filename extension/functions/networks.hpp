// What the functions on networks share: their input, and the columns that describe an arc.
#pragma once

#include "extension/functions/functions.hpp"
#include "extension/sources/network_input.hpp"

namespace densest::sql {

using SharedNetwork = std::shared_ptr<const NetworkInput>;
using ArcOfRow = std::function<Index(std::size_t row)>;

[[nodiscard]] NetworkInput read_network(Call& call, const Layout& layout = layouts::arcs,
                                        SupplyRule rule = SupplyRule::exact);

/// Adds the columns arc, source and target.
void add_arc_columns(Answer& answer, const SharedNetwork& input, const ArcOfRow& arc_at);

/// Adds the columns lower and upper, in a form that reads back as the same bounds.
void add_bound_columns(Answer& answer, const SharedNetwork& input, const ArcOfRow& arc_at);

[[nodiscard]] Cell bound_cell(Int128 bound, int exponent);

[[nodiscard]] inline Index same_arc(std::size_t row) { return static_cast<Index>(row); }

/// The flow on `arc`, of which `nearest` is the nearest cell. A REAL outside the bounds is rounded outwards,
/// so that the flow fits when it is written back as the new bound.
[[nodiscard]] Cell flow_cell(const Cell& nearest, const Ratio& flow, const NetworkInput& input, Index arc);

}  // namespace densest::sql
