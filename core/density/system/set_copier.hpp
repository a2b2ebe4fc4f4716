// The one loop that rewrites the sets of a system. O(memberships).
#pragma once

#include <array>

#include "core/density/system/subsystem.hpp"

namespace densest::density {

/// Copies sets with their weights, and perhaps their shares. The target may be the source. A set that is left
/// with no member vanishes; in a Subsystem, one that is left with a single member becomes its bonus.
///
/// A rule has `keeps(set, members)`, and `renaming(members)`, which gives a function from each member to its
/// new id, or to no_index if it leaves the set. It may have `ids_for_pairs()`, which allows a faster loop on
/// graphs: a table of the new ids, where a set stays just if all its members do; or else null.
template <class From, class To>
class SetCopier {
 public:
  SetCopier(const From& from, To& to, [[maybe_unused]] bool with_shares, Interrupt& interrupt)
      : from_(from), to_(to), interrupt_(interrupt) {
    if constexpr (!is_input<From>) shares_ = with_shares && !from.share.empty() ? from.share.data() : nullptr;
  }

  template <class Rule>
  void copy(const Rule& rule) && {
    const Index count = from_.n_sets();
    // In place, a block's first start may have been overwritten, so it is carried over from the block before.
    for (Index begin = 0, end = 0, first = 0; begin < count; begin = end) {
      end = begin + std::min(count - begin, sets_in_a_block);
      const Index last = from_.start[end];
      interrupt_.tick(last - first);
      grow(end - begin, last - first);
      if (!try_copying_as_pairs(rule, begin, end)) copy_any(rule, begin, end, first);
      first = last;
    }
    to_.start.resize(std::size_t{n_sets_} + 1);
    to_.member.resize(n_members_);
    if (has_weights_) to_.weight.values.resize(n_sets_);
    if constexpr (!is_input<To>) {
      if (shares_ != nullptr) to_.share.resize(n_members_);
    }
  }

 private:
  using Num = std::remove_cvref_t<decltype(std::declval<To>().weight[0])>;
  static constexpr Index sets_in_a_block = 512;

  struct Survivor {
    Index set;
    Index first;
    Index last;
  };

  void grow(std::size_t more_sets, std::size_t more_members) {
    const auto grow_to = [&](auto& array, std::size_t size) {
      reserve_in_steps(array, size, interrupt_);
      resize_in_steps(array, size, interrupt_);
    };
    grow_to(to_.start, n_sets_ + more_sets + 1);
    grow_to(to_.member, n_members_ + more_members);
    if (has_weights_) grow_to(to_.weight.values, n_sets_ + more_sets);
    if constexpr (!is_input<To>) {
      if (shares_ == nullptr) return;
      grow_to(to_.share, n_members_ + more_members);
      to_shares_ = to_.share.data();
    }
  }

  template <class Rule>
  bool try_copying_as_pairs(const Rule& rule, Index begin, Index end) {
    if constexpr (requires { rule.ids_for_pairs(); }) {
      if (rule.ids_for_pairs() != nullptr && from_.are_pairs(begin, end)) {
        copy_pairs(rule.ids_for_pairs(), begin, end);
        return true;
      }
    }
    return false;
  }

  /// Every pair is written, and the next overwrites it unless it stays: a branch would be unpredictable.
  void copy_pairs(const Index* new_ids, Index begin, Index end) {
    const Index* const from = from_.member.data() + from_.start[begin];
    Index* const to = to_.member.data() + n_members_;
    const Num* const from_share = shares_ == nullptr ? nullptr : shares_ + from_.start[begin];
    Num* const to_share = shares_ == nullptr ? nullptr : to_shares_ + n_members_;
    Num* const to_weight = has_weights_ ? to_.weight.values.data() + n_sets_ : nullptr;
    std::size_t n_kept = 0;
    for (std::size_t pair = 0; pair < end - begin; ++pair) {
      const Index a = new_ids[from[2 * pair]];
      const Index b = new_ids[from[2 * pair + 1]];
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

  [[nodiscard]] std::span<const Index> members(Index first, Index last) const {
    return {from_.member.data() + first, last - first};
  }

  template <class Rule>
  void copy_any(const Rule& rule, Index begin, Index end, Index first) {
    std::size_t count = 0;
    for (Index set = begin; set < end; ++set) {
      const Index last = from_.start[set + 1];
      survivors_[count] = {set, first, last};
      count += rule.keeps(set, members(first, last)) ? 1 : 0;
      first = last;
    }
    for (const Survivor& survivor : std::span(survivors_).first(count))
      copy_set(survivor, rule.renaming(members(survivor.first, survivor.last)));
  }

  template <class Renaming>
  void copy_set(Survivor survivor, const Renaming& new_id) {
    Index end = n_members_;
    for (Index at = survivor.first; at < survivor.last; ++at) {
      const Index element = new_id(from_.member[at]);
      to_.member[end] = element;
      if (shares_ != nullptr) to_shares_[end] = shares_[at];
      end += element != no_index ? 1 : 0;
    }
    constexpr Index least_size = is_input<To> ? 1 : 2;
    if (end - n_members_ >= least_size) {
      if (has_weights_) to_.weight.values[n_sets_] = weight_of<Num>(from_, survivor.set);
      ++n_sets_;
      n_members_ = end;
      to_.start[n_sets_] = end;
    } else if constexpr (!is_input<To>) {
      if (end > n_members_) to_.bonus[to_.member[n_members_]] += weight_of<Num>(from_, survivor.set);
    }
  }

  const From& from_;
  To& to_;
  Interrupt& interrupt_;
  bool has_weights_ = !from_.weight.all_one();
  const Num* shares_ = nullptr;
  Num* to_shares_ = nullptr;
  std::array<Survivor, sets_in_a_block> survivors_{};
  Index n_sets_ = 0;
  Index n_members_ = 0;
};

/// The rule that keeps some sets as they are.
template <class Keeps>
struct Keeping {
  Keeps keeps;

  [[nodiscard]] static std::identity renaming(std::span<const Index> /*members*/) { return {}; }
};
template <class Keeps>
Keeping(Keeps) -> Keeping<Keeps>;

}  // namespace densest::density
