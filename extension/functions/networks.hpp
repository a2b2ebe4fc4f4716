// What the functions on networks share: their input, and the columns that describe an arc.
#pragma once

#include "extension/functions/functions.hpp"
#include "extension/problems/network_input.hpp"

namespace densest::sql {

/// How each function reads its network.
namespace readings {
inline constexpr NetworkReading mean_cut{};
inline constexpr NetworkReading bottlenecks{Extras::gives, true, SupplyRule::limits};
inline constexpr NetworkReading repair{Extras::penalties, true, SupplyRule::limits};
inline constexpr NetworkReading conflicts{Extras::cost, false, SupplyRule::limits};
inline constexpr NetworkReading shortage{Extras::cost, false, SupplyRule::limits, true};
inline constexpr NetworkReading plan{Extras::cost, true, SupplyRule::limits_or_infinite};
}  // namespace readings

using SharedNetwork = std::shared_ptr<const NetworkInput>;
using ArcOfRow = std::function<Index(std::size_t row)>;

[[nodiscard]] NetworkInput read_network(Call& call, const NetworkReading& reading);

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
