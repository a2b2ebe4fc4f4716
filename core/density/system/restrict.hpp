// The two ways to make a system smaller: by a copy, and in place. Both keep the order of all that stays.
#pragma once

#include <array>

#include "core/density/system/subsystem.hpp"

namespace densest::density {

/// What becomes of an element. The first two values are those of Flags, so a cut is a list of fates.
namespace fate {
inline constexpr std::uint8_t dropped = 0;  ///< it goes, and so does every set that holds it
inline constexpr std::uint8_t kept = 1;
inline constexpr std::uint8_t taken = 3;  ///< it goes, and its sets stay without it
}  // namespace fate

template <class Members>
[[nodiscard]] bool all_flagged(const Members& members, const Flags& flags) {
  std::uint8_t all = 1;
  for (const Index element : members) all &= flags[element];
  return all != 0;
}

[[nodiscard]] inline Index count_of(const Flags& flags, std::uint8_t value) {
  Index count = 0;
  for (const std::uint8_t flag : flags) count += flag == value ? 1 : 0;
  return count;
}

/// Gives `result`, which may be `system`, the kept elements. Returns the new id of each, or no_index.
template <class Num, class System>
[[nodiscard]] Array<Index> keep_elements(const System& system, const Flags& fates, Subsystem<Num>& result,
                                         Interrupt& interrupt) {
  const Index n_kept = count_of(fates, fate::kept);
  const bool has_costs = !system.cost.all_one();
  Array<Index> renamed;
  resize_in_steps(renamed, system.n_elements, interrupt, no_index);
  resize_in_steps(result.origin, n_kept, interrupt);
  resize_in_steps(result.bonus, n_kept, interrupt);
  if (has_costs) resize_in_steps(result.cost.values, n_kept, interrupt);
  Index name = 0;
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    if (fates[element] != fate::kept) return;
    if constexpr (is_input<System>) {
      result.origin[name] = element;
    } else {
      result.origin[name] = system.origin[element];
      result.bonus[name] = system.bonus[element];
    }
    if (has_costs) result.cost.values[name] = cost_of<Num>(system, element);
    renamed[element] = name++;
  });
  result.n_elements = n_kept;
  result.origin.resize(n_kept);
  result.bonus.resize(n_kept);
  if (has_costs) result.cost.values.resize(n_kept);
  return renamed;
}

/// Copies the sets that have no dropped member, under the new names of their members. The target may be the
/// source, if no element is taken.
template <class Num, class System>
class SetCopier {
 public:
  SetCopier(const System& from, Subsystem<Num>& to, Array<Index> renamed, [[maybe_unused]] bool with_shares,
            Interrupt& interrupt)
      : from_(from), to_(to), renamed_(std::move(renamed)), interrupt_(interrupt) {
    if constexpr (!is_input<System>)
      shares_ = with_shares && !from.share.empty() ? from.share.data() : nullptr;
  }

  void copy(const Flags& fates) && {
    const bool any_taken = count_of(fates, fate::taken) > 0;
    const Index count = from_.n_sets();
    for (Index begin = 0, end = 0; begin < count; begin = end) {
      end = begin + std::min(count - begin, sets_in_a_block);
      const Index n_members = from_.start[end] - from_.start[begin];
      interrupt_.tick(n_members);
      const bool are_pairs = !any_taken && from_.are_pairs(begin, end);
      grow(end - begin, n_members);
      are_pairs ? copy_pairs(begin, end) : copy_any(begin, end, fates);
    }
    to_.start.resize(std::size_t{n_sets_} + 1);
    to_.member.resize(n_members_);
    if (has_weights_) to_.weight.values.resize(n_sets_);
    if (shares_ != nullptr) to_.share.resize(n_members_);
  }

 private:
  static constexpr Index sets_in_a_block = 512;

  void grow(std::size_t more_sets, std::size_t more_members) {
    const auto grow_to = [&](auto& array, std::size_t size) {
      reserve_in_steps(array, size, interrupt_);
      resize_in_steps(array, size, interrupt_);
    };
    grow_to(to_.start, n_sets_ + more_sets + 1);
    grow_to(to_.member, n_members_ + more_members);
    if (has_weights_) grow_to(to_.weight.values, n_sets_ + more_sets);
    if (shares_ != nullptr) grow_to(to_.share, n_members_ + more_members);
  }

  /// Every pair is written, and the next overwrites it unless it stays: a branch would be unpredictable.
  void copy_pairs(Index begin, Index end) {
    const Index* const renamed = renamed_.data();
    const Index* const from = from_.member.data() + from_.start[begin];
    Index* const to = to_.member.data() + n_members_;
    const Num* const from_share = shares_ == nullptr ? nullptr : shares_ + from_.start[begin];
    Num* const to_share = shares_ == nullptr ? nullptr : to_.share.data() + n_members_;
    Num* const to_weight = has_weights_ ? to_.weight.values.data() + n_sets_ : nullptr;
    std::size_t n_kept = 0;
    for (std::size_t pair = 0; pair < end - begin; ++pair) {
      const Index a = renamed[from[2 * pair]];
      const Index b = renamed[from[2 * pair + 1]];
      to[2 * n_kept] = a;
      to[2 * n_kept + 1] = b;
      if (from_share != nullptr) {
        to_share[2 * n_kept] = from_share[2 * pair];
        to_share[2 * n_kept + 1] = from_share[2 * pair + 1];
      }
      if (to_weight != nullptr) to_weight[n_kept] = convert<Num>(from_.weight.values[begin + pair]);
      n_kept += std::max(a, b) != no_index ? 1 : 0;
    }
    Index* const ends = to_.start.data() + n_sets_ + 1;
    for (Index pair = 0, first = n_members_ + 2; pair < n_kept; ++pair) ends[pair] = first + 2 * pair;
    n_sets_ += static_cast<Index>(n_kept);
    n_members_ += static_cast<Index>(2 * n_kept);
  }

  void copy_any(Index begin, Index end, const Flags& fates) {
    std::size_t count = 0;
    for (Index set = begin; set < end; ++set) {
      survivors_[count] = set;
      count += all_flagged(from_.members(set), fates) ? 1 : 0;
    }
    for (const Index set : std::span(survivors_).first(count)) copy_set(set);
  }

  void copy_set(Index set) {
    Index end = n_members_;
    for (Index at = from_.start[set], last = from_.start[set + 1]; at < last; ++at) {
      const Index element = renamed_[from_.member[at]];
      to_.member[end] = element;
      if (shares_ != nullptr) to_.share[end] = shares_[at];
      end += element != no_index ? 1 : 0;
    }
    if (end - n_members_ > 1) {
      if (has_weights_) to_.weight.values[n_sets_] = weight_of<Num>(from_, set);
      to_.start[++n_sets_] = n_members_ = end;
    } else if (end > n_members_) {
      to_.bonus[to_.member[n_members_]] += weight_of<Num>(from_, set);
    }
  }

  const System& from_;
  Subsystem<Num>& to_;
  Array<Index> renamed_;
  Interrupt& interrupt_;
  bool has_weights_ = !from_.weight.all_one();
  const Num* shares_ = nullptr;
  std::array<Index, sets_in_a_block> survivors_{};
  Index n_sets_ = 0;
  Index n_members_ = 0;
};

template <class Num, class System>
void restrict_into(const System& system, const Flags& fates, bool with_shares, Subsystem<Num>& result,
                   Interrupt& interrupt) {
  SetCopier<Num, System>(system, result, keep_elements(system, fates, result, interrupt), with_shares,
                         interrupt)
      .copy(fates);
}

/// The subsystem of the kept elements, with no shares. Sets whose members are all taken vanish.
template <class Num, class System>
[[nodiscard]] Subsystem<Num> restricted(const System& system, const Flags& fates, Interrupt& interrupt) {
  Subsystem<Num> result;
  // Room that is never written takes no memory, and spares moving the arrays as they grow.
  result.start.reserve(system.start.size());
  result.member.reserve(system.member.size());
  result.weight.values.reserve(system.weight.values.size());
  restrict_into(system, fates, false, result, interrupt);
  return result;
}

/// A copy of the flagged elements and their sets, with their shares.
template <class Num>
[[nodiscard]] Subsystem<Num> split_off(const Subsystem<Num>& system, const Flags& flags,
                                       Interrupt& interrupt) {
  Subsystem<Num> result;
  restrict_into(system, flags, true, result, interrupt);
  return result;
}

/// Drops the elements that are not flagged, and their sets.
template <class Num>
void keep_only(Subsystem<Num>& system, const Flags& kept, Interrupt& interrupt) {
  if (count_of(kept, fate::dropped) > 0) restrict_into(system, kept, true, system, interrupt);
}

}  // namespace densest::density
