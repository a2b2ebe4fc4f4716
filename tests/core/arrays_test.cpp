// The storage of arrays, and their sorts.
#include <doctest/doctest.h>
#include <unistd.h>

#include <fstream>
#include <thread>

#include "core/support/counting_sort.hpp"
#include "core/support/platform.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

#ifdef DENSEST_MAPS_LARGE_BLOCKS
/// Makes and frees arrays of up to 12 MB in random order, some 70 MB at a time. Returns whether each kept its
/// marks.
bool arrays_keep_their_marks(std::uint64_t seed) {
  Random random(seed);
  std::vector<Array<Index>> arrays(32);
  bool are_kept = true;
  for (int turn = 0; turn < 150; ++turn) {
    Array<Index>& array = arrays[random.below(arrays.size())];
    are_kept = are_kept && std::ranges::count(array, size_of(array)) == std::ssize(array);
    release(array);
    const Index size = random.below(3'000'000 >> random.below(6));
    array.assign(size, size);
  }
  return are_kept;
}

TEST_CASE("arrays of every size stay apart, with two callers at once") {
  bool of_helper = false;
  std::thread helper([&] { of_helper = arrays_keep_their_marks(1); });
  CHECK(arrays_keep_their_marks(2));
  helper.join();
  CHECK(of_helper);
}

std::int64_t resident_megabytes() {
  std::int64_t n_mapped = 0;
  std::int64_t n_resident = 0;
  std::ifstream("/proc/self/statm") >> n_mapped >> n_resident;
  return n_resident * sysconf(_SC_PAGESIZE) >> 20U;
}

TEST_CASE("freed arrays return to the system, while others stay beside them") {
  const std::int64_t before = resident_megabytes();
  std::vector<Flags> arrays(50, Flags(1'000'000, 1));
  REQUIRE(resident_megabytes() > before + 40);
  arrays.erase(arrays.begin() + 1, arrays.end() - 1);
  CHECK(resident_megabytes() < before + 10);
}
#endif

TEST_CASE("a sort by prefix agrees with a sort by comparison") {
  Interrupt never;
  Random random(1);
  for (const Index count : {0, 1, 7, 8, 511, 512, 5000}) {
    for (const unsigned n_bits : {1, 9, 10, 40, 63}) {
      std::vector<std::int64_t> key(count);
      for (std::int64_t& each : key)
        each = static_cast<std::int64_t>(std::uint64_t{random.below(no_index)} << 32U) >> (64 - n_bits);
      Array<Index> expected = ids_below(count);
      const auto whole_key = [&](Index id) { return std::pair(key[id], id); };
      std::ranges::sort(expected, {}, whole_key);
      Array<Index> ids = ids_below(count);
      std::ranges::reverse(ids);
      const auto sort_ties = [&](std::span<Index> tied) { std::ranges::sort(tied, {}, whole_key); };
      sort_by_prefix(ids, [&](Index id) { return prefix_of_integer(key[id]); }, sort_ties, never);
      CHECK(ids == expected);
    }
  }
}

}  // namespace
}  // namespace test
