// Everything that depends on the compiler or the system. WebAssembly has a std::size_t of 32 bits, so a
// product of sizes must be widened first.
#pragma once

#include <cstdint>

#if !defined(__SIZEOF_INT128__)
#error "sqlite-densest needs 128-bit integers: GCC or Clang, on a 64-bit target or WebAssembly"
#endif

#ifdef _WIN32
#define DENSEST_EXPORT __declspec(dllexport)
#else
#define DENSEST_EXPORT __attribute__((visibility("default")))
#endif

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define DENSEST_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define DENSEST_SANITIZED
#endif
#endif

#if defined(__linux__) && !defined(DENSEST_SANITIZED)
#define DENSEST_MAPS_LARGE_BLOCKS
#endif

namespace densest {

__extension__ using Int128 = __int128;
__extension__ using UInt128 = unsigned __int128;

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  __asm__ volatile("");  // or GCC drops calls to a function that does nothing but prefetch
}

}  // namespace densest
