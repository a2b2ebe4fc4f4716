// Seeded inputs for the benchmarks.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace bench {

struct Membership {
  std::uint32_t set;
  std::uint32_t element;
};

/// Sets are numbered from 0, each as one run of rows.
using Memberships = std::vector<Membership>;

struct Shape {
  std::string name;
  Memberships (*make)(std::size_t n_memberships, std::uint64_t seed);
};

/// Skewed inputs, where pruning leaves little.
const std::vector<Shape>& power_law_shapes();
/// Inputs where pruning removes little or nothing.
const std::vector<Shape>& flat_shapes();
/// Meshes and long, thin inputs, which do not prune either.
const std::vector<Shape>& wide_shapes();

/// `n_sets` sets of 2 to 4 elements, drawn evenly from `n_elements`.
Memberships sets_over_fixed_elements(std::size_t n_sets, std::uint32_t n_elements, std::uint64_t seed);

}  // namespace bench
