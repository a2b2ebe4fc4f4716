#pragma once

#include <cstdint>
#include <string_view>

#include "core/support/interrupt.hpp"

namespace densest::sql::packed {

/// CRC-64/XZ. Boost's takes a byte at a time, and would cost more than all the rest of loading a value.
[[nodiscard]] std::uint64_t checksum(std::string_view bytes, Interrupt& interrupt);

}  // namespace densest::sql::packed
