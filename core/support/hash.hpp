#pragma once

#include <chrono>
#include <cstdint>

#include "core/support/platform.hpp"

namespace densest {

/// Spreads every bit of `value` over the result.
[[nodiscard]] inline std::uint64_t mix(std::uint64_t value) {
  const UInt128 product = static_cast<UInt128>(value) * 0x9e3779b97f4a7c15U;
  const auto folded = static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
  return folded * 0xd6e8feb86659fd93U;
}

/// A seed that the author of the data cannot know, so that no input is built to collide.
/// No answer depends on it.
[[nodiscard]] inline std::uint64_t fresh_seed() {
  return mix(static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count()));
}

}  // namespace densest
