#pragma once

#include "extension/sources/network_input.hpp"

namespace densest::sql {

/// "node 'A' lacks 30, held by arc 1 ('g' to 'A', upper 50)"
[[nodiscard]] std::string describe(const mean_cut::HardCut& cut, const NetworkInput& input);

}  // namespace densest::sql
