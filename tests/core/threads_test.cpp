#include <doctest/doctest.h>

#include "core/density/densest.hpp"
#include "core/support/work_list.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

/// Copy c of element i is element i * `n_copies` + c.
SetSystem copies_of(const SetSystem& system, Index n_copies) {
  std::vector<std::vector<Index>> sets;
  for (Index set = 0; set < system.n_sets(); ++set) {
    for (Index copy = 0; copy < n_copies; ++copy) {
      sets.emplace_back();
      for (const Index element : system.members(set)) sets.back().push_back(element * n_copies + copy);
    }
  }
  SetSystem copies = system_of(sets, system.n_elements * n_copies);
  for (const Int128 weight : system.weight.values)
    copies.weight.values.insert(copies.weight.values.end(), n_copies, weight);
  for (const Int128 cost : system.cost.values)
    copies.cost.values.insert(copies.cost.values.end(), n_copies, cost);
  return copies;
}

TEST_CASE("on any number of threads, the layers of many copies are those that newton finds in one") {
  constexpr Index n_copies = 150;
  Interrupt never;
  for (Index seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const SetSystem one = Random(seed).system(120, 300, 3);
    const Array<Group> expected = densest_layers(one, {Method::newton}, never);
    const auto is_copied = [&](const Group& layer, const Group& of_copies) {
      Array<Index> elements;
      for (const Index element : layer.elements) {
        for (Index copy = 0; copy < n_copies; ++copy) elements.push_back(element * n_copies + copy);
      }
      return of_copies.elements == elements && of_copies.weight == layer.weight * n_copies;
    };
    const SetSystem many = copies_of(one, n_copies);
    for (const unsigned threads : {1U, 2U, 5U}) {
      REQUIRE(std::ranges::equal(expected, densest_layers(many, {Method::automatic, true, threads}, never),
                                 is_copied));
    }
  }
}

/// The first item adds a second, and runs until it is stopped or `elsewhere` has done the second.
void run_elsewhere(const std::function<void(Interrupt&)>& elsewhere, Interrupt& interrupt) {
  const auto caller = std::this_thread::get_id();
  std::atomic<bool> done = false;
  WorkList<int> list(2, [&](int item, Interrupt& own) {
    if (item == 0) list.add(1);
    if (std::this_thread::get_id() != caller) {
      elsewhere(own);
      done = true;
    }
    while (!done) own.tick();
  });
  list.run(0, interrupt);
}

TEST_CASE("a work list does every item once, and with one thread starts no other") {
  for (const unsigned threads : {1U, 4U}) {
    const auto caller = std::this_thread::get_id();
    std::vector<std::atomic<int>> times_done(1000);
    std::atomic<int> n_elsewhere = 0;
    WorkList<std::size_t> list(threads, [&](std::size_t item, Interrupt& /*own*/) {
      ++times_done[item];
      n_elsewhere += std::this_thread::get_id() != caller ? 1 : 0;
      for (const std::size_t child : {2 * item + 1, 2 * item + 2}) {
        if (child < times_done.size()) list.add(child);
      }
    });
    Interrupt never;
    list.run(0, never);
    CHECK(std::ranges::all_of(times_done, [](const auto& times) { return times == 1; }));
    CHECK((threads > 1 || n_elsewhere == 0));
  }
}

TEST_CASE("what another thread throws stops the caller, and reaches it") {
  Interrupt never;
  CHECK_THROWS_WITH_AS(run_elsewhere([](Interrupt& /*own*/) { throw std::range_error("far"); }, never), "far",
                       std::range_error);
}

TEST_CASE("another thread draws on the caller's memory limit") {
  std::atomic<std::int64_t> bytes_left = 1000;
  const MemoryLimit limit(&bytes_left);
  Interrupt never;
  const auto allocating = [](std::size_t size) {
    return [size](Interrupt& /*own*/) { const Flags flags(size); };
  };
  CHECK_NOTHROW(run_elsewhere(allocating(1000), never));
  CHECK_THROWS_AS(run_elsewhere(allocating(1001), never), std::bad_alloc);
  CHECK(bytes_left == 1000);
}

TEST_CASE("the caller's check runs on its own thread alone, and stops the others") {
  const auto caller = std::this_thread::get_id();
  std::atomic<int> n_ticks = 0;
  std::atomic<bool> ran_elsewhere = false;
  Interrupt interrupt([&] {
    if (std::this_thread::get_id() != caller) ran_elsewhere = true;
    if (n_ticks > 100) throw std::range_error("stop");
  });
  const auto endless = [&](Interrupt& own) {
    for (;; n_ticks = std::min(n_ticks + 1, 1000)) own.poll();
  };
  CHECK_THROWS_WITH_AS(run_elsewhere(endless, interrupt), "stop", std::range_error);
  CHECK_FALSE(ran_elsewhere);
}

}  // namespace
}  // namespace test
