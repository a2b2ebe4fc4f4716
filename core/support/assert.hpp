// Invariants, checked where DENSEST_ASSERTIONS is defined, as in `make test`. Elsewhere
// they are compiled and never run, so they may cost as much as the step that they check.
#pragma once

#include <cstdio>
#include <cstdlib>

namespace densest {

#ifdef DENSEST_ASSERTIONS
inline constexpr bool has_assertions = true;
#else
inline constexpr bool has_assertions = false;
#endif

inline void assert_holds(bool holds, const char* condition, const char* file, int line) {
  if (holds) return;
  static_cast<void>(std::fprintf(stderr, "%s:%d: broken invariant: %s\n", file, line, condition));
  std::abort();
}

}  // namespace densest

#define DENSEST_ASSERT(...)                                                                           \
  (::densest::has_assertions ? ::densest::assert_holds(__VA_ARGS__, #__VA_ARGS__, __FILE__, __LINE__) \
                             : void())
