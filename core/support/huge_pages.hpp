// Where the large arrays live, on Linux.
//
// They are mapped apart from the host's heap, so their memory returns to the system when they are freed. They
// ask for huge pages, since one of those costs a tenth as much as the faults of the small pages that it
// replaces. A block of a megabyte would waste half a huge page or else get none, so blocks of that order lie
// side by side in one shared region.
//
// Invariant: the region is mapped only while it holds a block, and a huge page of it that no block touches
// takes no memory.
#pragma once

#include <cstddef>

namespace densest {

/// Smaller blocks are left to operator new.
inline constexpr std::size_t least_mapped_block = std::size_t{256} << 10U;

/// Throws std::bad_alloc if the system has no room.
[[nodiscard]] void* map_block(std::size_t bytes);
void unmap_block(void* block, std::size_t bytes) noexcept;

}  // namespace densest
