// The shortcuts of method 'auto'. None can change an answer, so each must pay for itself in time. Tests and
// benchmarks switch them off to see that, and count how often they fire. The extension never does.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>
#include <string_view>

namespace densest {

enum class Shortcut : std::uint8_t {
  hub,
  chains,
  sweep,
  first_members,
  peeling,
  share_tree,
  overshoot,
  clusters,
  renumbering,
  narrow_reserve,
  bands,
  cost_scaling,
  contraction
};

inline constexpr std::array<std::string_view, 13> shortcut_names = {
    "hub routing", "chains",       "sweep",      "first members", "peeling",
    "share tree",  "overshoot",    "clusters",   "renumbering",   "narrow reserve",
    "bands",       "cost scaling", "contraction"};

/// While it lives, it watches all solves in the process, and may keep one shortcut from them. There is one at
/// a time.
class ShortcutTrial {
 public:
  explicit ShortcutTrial(std::optional<Shortcut> switched_off = std::nullopt) : switched_off_(switched_off) {
    current = this;
  }
  ShortcutTrial(const ShortcutTrial&) = delete;
  ShortcutTrial& operator=(const ShortcutTrial&) = delete;
  ~ShortcutTrial() { current = nullptr; }

  [[nodiscard]] std::size_t n_fired(Shortcut shortcut) const {
    return n_fired_[static_cast<std::size_t>(shortcut)];
  }

  friend bool is_on(Shortcut shortcut);
  friend void note_fired(Shortcut shortcut);

 private:
  static inline std::atomic<ShortcutTrial*> current = nullptr;

  std::optional<Shortcut> switched_off_;
  std::array<std::atomic<std::size_t>, shortcut_names.size()> n_fired_{};
};

inline bool is_on(Shortcut shortcut) {
  const ShortcutTrial* const trial = ShortcutTrial::current;
  return trial == nullptr || trial->switched_off_ != shortcut;
}

inline void note_fired(Shortcut shortcut) {
  if (ShortcutTrial* const trial = ShortcutTrial::current)
    ++trial->n_fired_[static_cast<std::size_t>(shortcut)];
}

}  // namespace densest
