#include "core/density/automatic/band_guess.hpp"

#include <bit>

#include "core/density/automatic/tuning.hpp"
#include "core/density/shares/balance.hpp"

namespace densest::density {
namespace {

/// Most of a set's weight ends up with its member of the least degree, so the shares start inverse to its
/// square. They are floats, which are half the size of exact shares.
Array<float> balanced_loads(const Subsystem<std::int64_t>& system, const Array<std::int64_t>& degree,
                            Interrupt& interrupt) {
  Array<float> odds(system.n_elements);
  Array<float> load(system.n_elements);
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    const float inverse = 1 / static_cast<float>(degree[element] + 1);
    odds[element] = inverse * inverse;
    load[element] = static_cast<float>(system.bonus[element]);
  });
  Array<float> share;
  resize_in_steps(share, system.member.size(), interrupt);
  system.sweep(
      [&](Index set, auto members) {
        float sum = 0;
        for (const Index element : members) sum += odds[element];
        float* const shares = share.data() + system.place_of(members);
        for (std::size_t at = 0; at < members.size(); ++at) {
          shares[at] = odds[members[at]] / sum * static_cast<float>(system.weight[set]);
          load[members[at]] += shares[at];
        }
      },
      interrupt);
  for (int pass = 0; pass < tuning::passes_for_bands; ++pass) {
    system.sweep(
        [&](Index /*set*/, auto members) {
          balance_set<float>(members, share.data() + system.place_of(members), load.data());
        },
        interrupt);
  }
  return load;
}

// The leading bits of a float are nearly its logarithm. These give 32 grades to a doubling.
constexpr unsigned dropped_bits = 18;
constexpr std::size_t n_grades = std::size_t{1} << (31 - dropped_bits);

std::size_t grade_of(float load) {
  constexpr float least_load = 1e-6F;
  return std::bit_cast<std::uint32_t>(load > least_load ? load : least_load) >> dropped_bits;
}

/// A band ends where loads are sparse, so that it seldom cuts through a layer.
Bands bands_of_grades(const Array<Index>& n_elements) {
  constexpr std::size_t narrowest = 12;
  constexpr std::size_t widest = 26;
  const auto crowd_at = [&](std::size_t end) {
    return std::uint64_t{n_elements[end - 2]} + 2 * (std::uint64_t{n_elements[end - 1]} + n_elements[end]) +
           n_elements[end + 1];
  };
  Bands band_of(n_grades, UINT8_MAX);
  std::uint8_t band = 0;
  for (std::size_t grade = 0; grade + widest < n_grades && band < UINT8_MAX;) {
    if (n_elements[grade] == 0) {
      ++grade;
      continue;
    }
    std::size_t end = grade + narrowest;
    for (std::size_t later = end + 1; later < grade + widest; ++later)
      end = crowd_at(later) < crowd_at(end) ? later : end;
    for (; grade < end; ++grade) band_of[grade] = band;
    ++band;
  }
  return band_of;
}

}  // namespace

Bands guess_bands(const Subsystem<std::int64_t>& system, const Array<std::int64_t>& degree,
                  Interrupt& interrupt) {
  const Array<float> load = balanced_loads(system, degree, interrupt);
  Array<Index> n_elements(n_grades);
  visit_in_steps(system.n_elements, interrupt, [&](Index element) { ++n_elements[grade_of(load[element])]; });
  const Bands band_of = bands_of_grades(n_elements);
  Bands bands(system.n_elements);
  visit_in_steps(system.n_elements, interrupt,
                 [&](Index element) { bands[element] = band_of[grade_of(load[element])]; });
  return bands;
}

}  // namespace densest::density
