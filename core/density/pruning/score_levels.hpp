// Ranks elements by a score in one pass, with no sort. Scores only choose which subsets are tried.
#pragma once

#include <algorithm>
#include <bit>

#include "core/support/array.hpp"

namespace densest::density {

/// Elements ranked by a score, into at most 4,096 levels.
struct ScoreLevels {
  Array<std::uint16_t> level_of;
  Index count = 0;
  Index first_positive = 0;  ///< the scores from this level on are above 0
};

/// The levels are about even in the logarithm of the score's magnitude, as the bits of a float are.
template <class ScoreOf>
[[nodiscard]] ScoreLevels levels_by(Index n_elements, const ScoreOf& score_of, Interrupt& interrupt) {
  Array<std::int32_t> bits;
  resize_in_steps(bits, n_elements, interrupt);
  visit_in_steps(n_elements, interrupt, [&](Index element) {
    bits[element] =
        std::bit_cast<std::int32_t>(static_cast<float>(std::clamp(score_of(element), -1e38, 1e38)));
  });
  std::int32_t least = INT32_MAX;
  std::int32_t most = 0;
  std::int32_t signs = 0;
  visit_in_steps(n_elements, interrupt, [&](Index element) {
    const std::int32_t magnitude = bits[element] & INT32_MAX;
    const std::int32_t just_below = (magnitude - 1) & INT32_MAX;  // 0 wraps round, and so is never the least
    least = std::min(least, just_below);
    most = std::max(most, magnitude);
    signs |= bits[element];
  });
  least = std::min(least, most);
  const auto width_of = [](auto value) {
    return static_cast<int>(std::bit_width(static_cast<Index>(value)));
  };
  constexpr int most_bits_of_a_level = 11;  // beside its sign
  const int bits_of_a_level = std::min(most_bits_of_a_level, width_of(n_elements) + 1);
  const int shift = std::max(0, width_of(most - least) - bits_of_a_level);
  const std::int32_t n_positive = ((most - least) >> shift) + 1;
  const bool any_negative = signs < 0;
  const std::int32_t zero = any_negative ? n_positive : 0;  // the level of a score of 0
  ScoreLevels levels{{}, static_cast<Index>(zero + n_positive + 1), static_cast<Index>(zero + 1)};
  resize_in_steps(levels.level_of, n_elements, interrupt);
  visit_in_steps(n_elements, interrupt, [&](Index element) {
    const std::int32_t magnitude = bits[element] & INT32_MAX;
    const std::int32_t steps = magnitude == 0 ? 0 : ((magnitude - least) >> shift) + 1;
    levels.level_of[element] = static_cast<std::uint16_t>(bits[element] < 0 ? zero - steps : zero + steps);
  });
  return levels;
}

}  // namespace densest::density
