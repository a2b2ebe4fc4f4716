// A guess at the layers, in floating point. Nothing relies on its being right.
#pragma once

#include "core/density/system/subsystem.hpp"

namespace densest::density {

/// The band of each element.
using Bands = Array<std::uint8_t>;

/// Bands rise with the guessed density, and each is about a factor of 1.5 wide. The
/// system has no costs, and `degree` is that of each element.
[[nodiscard]] Bands guess_bands(const Subsystem<std::int64_t>& system, const Array<std::int64_t>& degree,
                                Interrupt& interrupt);

}  // namespace densest::density
