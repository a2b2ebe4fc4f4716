// Shares: the flow of a density cut, kept in the set system itself.
//
// Each set's weight is split among its members. An element's load is the sum of its shares and its bonus, and
// its excess is that less the trial density times its cost. A negative excess is a deficit.
//
// Invariant: no share is negative, and those of a set sum to its weight. The weight inside a subset is then
// at most the load on it, so where no element has an excess, no subset is denser than the trial density. All
// amounts are multiplied by that density's denominator, so that they are whole.
#pragma once

#include <cmath>

#include "core/density/system/subsystem.hpp"
#include "core/support/assert.hpp"

namespace densest::density {

/// The density at which each element is tried. It is the same throughout a connected part.
template <class Num>
struct TrialDensity {
  Array<WeightAndCost<Num>> density;
  Array<Index> part_of;  ///< empty where one density serves all

  [[nodiscard]] const WeightAndCost<Num>& operator[](Index element) const {
    return density[part_of.empty() ? 0 : part_of[element]];
  }
};

/// The same density with a denominator of about 2^20 mean costs, so that integer shares are fine ones; but no
/// larger than Num allows on a system of `n_elements` with the totals `all`.
template <class Num>
[[nodiscard]] WeightAndCost<Num> with_fine_denominator(const WeightAndCost<Num>& density,
                                                       const WeightAndCost<Num>& all, Index n_elements) {
  const auto real = [](const Num& amount) { return static_cast<double>(amount); };
  const double room = std::is_same_v<Num, std::int64_t> ? 0x1p60 : 0x1p124;
  const double largest =
      std::max((real(all.weight) + 1) * real(density.cost), real(density.weight) * real(all.cost));
  const double wanted = 0x1p20 * real(all.cost) / (n_elements + 1.0) / real(density.cost);
  const auto factor =
      static_cast<std::int64_t>(std::clamp(std::min(wanted, room / (largest + 1)), 1.0, 0x1p60));
  return {density.weight * factor, density.cost * factor};
}

/// About `fraction` of `whole`, and no more than it.
template <class Num>
[[nodiscard]] Num fraction_of(const Num& whole, double fraction) {
  if (fraction >= 1) return whole;
  if constexpr (std::is_same_v<Num, std::int64_t>) {
    return std::min(whole, static_cast<Num>(static_cast<double>(whole) * fraction));
  } else {
    constexpr int bits = 30;
    const auto steps = static_cast<std::int64_t>(fraction * (1 << bits));
    const Num high = whole >> bits;
    if constexpr (LongInteger<Num>) return steps * high;  // its low bits are not worth two more products
    const auto low = static_cast<std::int64_t>(whole - high * (1 << bits));
    return high * steps + (low * steps >> bits);
  }
}

/// Makes `shares` add up to `whole`, in about their present proportions, or evenly if all are 0.
/// The largest takes up the rounding, so that a share of 0 stays 0.
template <class Num, std::size_t Extent>
void rescale(std::span<Num, Extent> shares, const Num& whole) {
  Num sum = 0;
  for (const Num& share : shares) sum += share;
  if (sum == whole) return;
  if (sum == 0) {
    const Num each = whole / static_cast<std::int64_t>(shares.size());
    for (Num& share : shares) share = each;
    shares[0] += whole - each * static_cast<std::int64_t>(shares.size());
  } else if (shares.size() == 2) {
    shares[0] = fraction_of(whole, static_cast<double>(shares[0]) / static_cast<double>(sum));
    shares[1] = whole - shares[0];
  } else {
    const double per_unit = 1 / static_cast<double>(sum);
    Num& largest = *std::ranges::max_element(shares);
    largest = 0;
    Num left = whole;
    for (Num& share : shares) {
      share = std::min(left, fraction_of(whole, static_cast<double>(share) * per_unit));
      left -= share;
    }
    largest = left;
  }
}

/// The shares of `members`, as a span of the same kind.
template <class System, std::size_t Extent>
[[nodiscard]] auto shares_of(System& system, std::span<const Index, Extent> members) {
  auto* const first = system.share.data() + system.place_of(members);
  return std::span<std::remove_reference_t<decltype(*first)>, Extent>(first, members.size());
}

/// For each element, what it may keep of its sets over what it must leave to others. Shares in these
/// proportions are a start that is worth about six passes of balancing on a dense system.
template <class Num>
[[nodiscard]] Array<std::uint32_t> odds_of_keeping(const Subsystem<Num>& system,
                                                   const TrialDensity<Num>& trial, Interrupt& interrupt) {
  const Array<Num> degree = degrees<Num>(system, interrupt);
  Array<std::uint32_t> odds;
  resize_in_steps(odds, system.n_elements, interrupt);
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    const auto real = [](const Num& amount) { return static_cast<double>(amount); };
    const double limit = real(trial[element].weight * system.cost[element]);
    const double left = real(degree[element] * trial[element].cost) - limit;
    const double load = std::max(0.0, limit - real(system.bonus[element] * trial[element].cost));
    odds[element] = static_cast<std::uint32_t>(1 + 0x1p20 * load / (std::max(left, load / 32) + 0x1p-20));
  });
  return odds;
}

/// Makes the shares of each set add up to its weight under `trial`. Returns the excess of each element.
template <class Num>
[[nodiscard]] Array<Num> share_out(Subsystem<Num>& system, const TrialDensity<Num>& trial,
                                   Interrupt& interrupt) {
  Array<std::uint32_t> odds;
  if (system.share.empty() && !system.may_be_a_forest()) odds = odds_of_keeping(system, trial, interrupt);
  Array<Num> excess;
  resize_in_steps(excess, system.n_elements, interrupt);
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    excess[element] =
        system.bonus[element] * trial[element].cost - trial[element].weight * system.cost[element];
  });
  resize_in_steps(system.share, system.member.size(), interrupt);
  system.sweep(
      [&](Index set, auto members) {
        const auto shares = shares_of(system, members);
        for (std::size_t at = 0; !odds.empty() && at < members.size(); ++at) shares[at] = odds[members[at]];
        const Num whole = system.weight[set] * trial[members[0]].cost;
        rescale(shares, whole);
        for (std::size_t at = 0; at < members.size(); ++at) excess[members[at]] += shares[at];
      },
      interrupt);
  return excess;
}

/// Adds `rise`, which may be negative, to the numerator of the trial density. The shares stay.
template <class Num>
void raise_density(const Subsystem<Num>& system, const Num& rise, Array<Num>& excess, Interrupt& interrupt) {
  visit_in_steps(system.n_elements, interrupt,
                 [&](Index element) { excess[element] -= rise * system.cost[element]; });
}

/// The invariant above, and that `excess` follows from the shares.
template <class Num>
[[nodiscard]] bool are_shared_out(const Subsystem<Num>& system, const TrialDensity<Num>& trial,
                                  Array<Num> excess) {
  for (Index set = 0; set < system.n_sets(); ++set) {
    Num left = system.weight[set] * trial[system.members(set)[0]].cost;
    for (Index at = system.start[set]; at < system.start[set + 1]; ++at) {
      if (system.share[at] < 0) return false;
      left -= system.share[at];
      excess[system.member[at]] -= system.share[at];
    }
    if (left != 0) return false;
  }
  for (Index element = 0; element < system.n_elements; ++element) {
    if (excess[element] !=
        system.bonus[element] * trial[element].cost - trial[element].weight * system.cost[element])
      return false;
  }
  return true;
}

/// The sums of the excesses above 0, and of the magnitudes of those below.
template <class Num>
struct ExcessTotals {
  Num surplus = 0;
  Num deficit = 0;

  /// No flow can move more than this.
  [[nodiscard]] const Num& movable() const { return std::min(surplus, deficit); }
};

template <class Num>
[[nodiscard]] ExcessTotals<Num> excess_totals(const Array<Num>& excess, Interrupt& interrupt) {
  Num surplus = 0;
  Num net = 0;
  visit_in_steps(size_of(excess), interrupt, [&](Index element) {
    surplus += std::max<Num>(excess[element], 0);
    net += excess[element];
  });
  return {surplus, surplus - net};
}

}  // namespace densest::density
