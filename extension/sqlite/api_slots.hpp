// A scalar or aggregate function cannot reach its own data without SQLite's table of pointers, and each copy
// of SQLite in a process has another table. So each copy claims a slot, and registers the instance of each
// callback that reads that slot.
#pragma once

#include <array>
#include <atomic>
#include <optional>

#include "extension/sqlite/api.hpp"

namespace densest::sql {

inline constexpr std::size_t n_api_slots = 8;
inline constinit std::array<std::atomic<const sqlite3_api_routines*>, n_api_slots> api_slots{};

/// Gives nothing if other copies of SQLite hold them all.
[[nodiscard]] inline std::optional<std::size_t> claim_api_slot(const sqlite3_api_routines* api) {
  for (std::size_t slot = 0; slot < n_api_slots; ++slot) {
    const sqlite3_api_routines* holder = nullptr;
    if (api_slots[slot].compare_exchange_strong(holder, api) || holder == api) return slot;
  }
  return std::nullopt;
}

/// The instances of `Callback`, which takes the table of pointers and then `Parameters`.
template <auto Callback, class... Parameters>
struct SlotInstances {
  template <std::size_t Slot>
  static void call(Parameters... parameters) noexcept {
    Callback(api_slots[Slot].load(std::memory_order_relaxed), parameters...);
  }

  static constexpr std::array<void (*)(Parameters...), n_api_slots> of_slot = {
      call<0>, call<1>, call<2>, call<3>, call<4>, call<5>, call<6>, call<7>};
};

}  // namespace densest::sql
