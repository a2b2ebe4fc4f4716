// How long method 'auto' sweeps before it cuts. These were chosen on the benchmarks' shapes, and cannot
// change an answer. The missing flow is the least of the total excess and the total deficit, in sets of
// average weight.
#pragma once

#include <array>
#include <cstddef>

namespace densest::density::tuning {

/// Balancing goes on for up to so many passes in a round, while each leaves under this part of the missing
/// flow.
inline constexpr int most_passes = 4;
inline constexpr double helpful_pass = 0.9;

/// A round that divides the missing flow by this is followed by another, and by the second, counts as quick.
inline constexpr double helpful_round = 3;
inline constexpr double quick_round = 10;

/// Where the deficit is this many times the excess, a cut finds deficits close at hand, and balancing is
/// skipped.
inline constexpr int ample_deficit = 32;

/// A tree is tried where the root of the number of elements is this many times the missing flow. While rounds
/// are quick, it waits for the second margin.
inline constexpr double tree_margin = 20;
inline constexpr double tree_margin_while_quick = 200;
/// It also needs the excess to be spread over one element in this many.
inline constexpr int tree_spread = 16;

/// Connected parts are offered where the best whole level leaves more than this part of the excess.
inline constexpr double excess_left_by_levels = 0.875;

/// With the same measure as for a tree: from this margin on, even a few elements are worth dropping.
inline constexpr double near_end_margin = 4;

/// A cut is tried above the lower bound by so many sixteenths of the mean excess.
inline constexpr int sixteenths_of_first_overshoot = 14;
inline constexpr int sixteenths_of_second_overshoot = 7;
/// Neither is made where the deficit is this many times the excess.
inline constexpr int deficit_without_overshoot = 16;
/// Neither is made unless the missing flow is over this many times the root of the number of elements.
inline constexpr double far_flow_margin = 1.5;
/// Neither is made if the first would leave an excess on more than this part of the elements.
inline constexpr double most_above_first_overshoot = 0.51;
/// Until a lump is found, the same holds for the second.
inline constexpr double most_above_second_overshoot = 0.45;

/// Only a core with at least this many elements is contracted into clusters.
inline constexpr unsigned elements_worth_clustering = 64;
/// A set of average weight must weigh at least this many times the gain of the last cut.
inline constexpr int gains_in_a_set = 4;
/// The clusters must have at least this many elements as a mean.
inline constexpr unsigned elements_in_a_cluster = 4;

/// Passes of balancing before a cut at a density that will not move.
inline constexpr int passes_for_layers = 5;
inline constexpr int passes_for_a_proof = 4;

/// Layers start from bands where degrees are so skewed. The guess takes so many passes, and may be repaired
/// so often.
inline constexpr double skew_for_bands = 8;
inline constexpr int passes_for_bands = 9;
inline constexpr int most_repairs_of_bands = 12;

/// A system of so many elements is renumbered, if no subset is yet known to beat its mean by this factor.
inline constexpr unsigned elements_beyond_the_cache = 20'000;
inline constexpr double flat_margin = 1.04;

/// Communities cut a narrow reserve where degrees leave one membership in so many. Its floors lie these parts
/// of the way from the first density to the mean.
inline constexpr std::size_t members_worth_narrowing = 16;
inline constexpr std::array narrow_floors = {0.5, 0.85};

/// Communities and blocks are found round by round until the rounds have passed over the input this many
/// times. If as many again are still wanted, all are then found at once, which costs about so many passes.
inline constexpr std::size_t passes_before_all_optima = 16;

/// A side of a cut that has this many memberships may go to another thread.
inline constexpr std::size_t members_worth_a_thread = 20'000;

}  // namespace densest::density::tuning
