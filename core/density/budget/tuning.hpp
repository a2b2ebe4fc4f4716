// How the search for a group of a chosen size spends its steps. None of this can make a bound wrong.
#pragma once

#include <cstddef>
#include <cstdint>

namespace densest::density {

/// Work is counted in steps of a few nanoseconds, from sizes alone, so that it is the same on every run.
using Steps = std::uint64_t;

namespace tuning {

/// The steps that an effort of 1 allows.
inline constexpr double steps_for_any_input = 2e7;
inline constexpr double steps_for_a_membership = 40;

/// The steps that the layers of a node take.
inline constexpr Steps steps_for_a_node = 4000;
inline constexpr Steps steps_for_a_member_of_a_node = 50;

/// Branching gets this many steps for each that exchanges get.
inline constexpr Steps branching_for_an_exchange = 2;
/// Where annealing runs, it gets this many, on top of what the effort allows.
inline constexpr Steps annealing_for_an_exchange = 2;

/// The first kernel reaches down to this part of the price at the limit, and any kernel to the second part of
/// the price that it is needed for.
inline constexpr double kernel_margin = 0.7;
inline constexpr double widest_margin = 0.8;

/// Upper planes are tried where the sets have at most so many ordered pairs for each membership, and again
/// below a node at which their bound was within this factor of the layers'.
inline constexpr Steps most_pairs_for_a_member = 16;
inline constexpr double promising_planes = 1.15;

/// Once the open nodes hold this many memberships, the search goes depth first, which adds few more.
inline constexpr std::size_t most_members_held = std::size_t{1} << 23U;

}  // namespace tuning
}  // namespace densest::density
