// Everything that depends on the compiler.
#pragma once

#include <cstdint>

#if !defined(__SIZEOF_INT128__)
#error "sqlite-densest needs GCC or Clang on a 64-bit target"
#endif

#define DENSEST_EXPORT __attribute__((visibility("default")))

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define DENSEST_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define DENSEST_SANITIZED
#endif
#endif

namespace densest {

__extension__ using Int128 = __int128;
__extension__ using UInt128 = unsigned __int128;

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  __asm__ volatile("");  // or GCC drops calls to a function that does nothing but prefetch
}

}  // namespace densest
