// What becomes of each element when a system is restricted.
#pragma once

#include "core/support/array.hpp"

namespace densest::density {

/// One fate for each element. The first two fates are the values of Flags, so Flags may stand for Fates.
using Fates = Array<std::uint8_t>;

/// The lowest bit says whether the element's sets may stay.
namespace fate {
inline constexpr std::uint8_t dropped = 0;  ///< it goes, and so does every set that holds it
inline constexpr std::uint8_t kept = 1;
inline constexpr std::uint8_t taken = 3;  ///< it goes, and its sets stay without it
}  // namespace fate

}  // namespace densest::density
