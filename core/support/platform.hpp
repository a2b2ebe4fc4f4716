// What depends on the compiler or the system, apart from huge_pages.cpp. WebAssembly has a std::size_t of 32
// bits, so a product of sizes must be widened first.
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

// One word of a long sum or difference. Each updates its carry, which is 0 or 1. GCC chains the processor's
// own carry only through these built-ins.
#if defined(__x86_64__) && !defined(__clang__)
inline std::uint64_t add_with_carry(std::uint64_t a, std::uint64_t b, std::uint8_t& carry) {
  unsigned long long sum = 0;
  carry = __builtin_ia32_addcarryx_u64(carry, a, b, &sum);
  return sum;
}
inline std::uint64_t subtract_with_carry(std::uint64_t a, std::uint64_t b, std::uint8_t& carry) {
  unsigned long long difference = 0;
  carry = __builtin_ia32_sbb_u64(carry, a, b, &difference);
  return difference;
}
#else
inline std::uint64_t add_with_carry(std::uint64_t a, std::uint64_t b, std::uint8_t& carry) {
  const UInt128 sum = UInt128{a} + b + carry;
  carry = static_cast<std::uint8_t>(sum >> 64U);
  return static_cast<std::uint64_t>(sum);
}
inline std::uint64_t subtract_with_carry(std::uint64_t a, std::uint64_t b, std::uint8_t& carry) {
  const UInt128 difference = UInt128{a} - b - carry;
  carry = static_cast<std::uint8_t>(difference >> 127U);
  return static_cast<std::uint64_t>(difference);
}
#endif

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  __asm__ volatile("");  // or GCC drops calls to a function that does nothing but prefetch
}

}  // namespace densest
