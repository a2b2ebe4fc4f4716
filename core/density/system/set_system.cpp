#include "core/density/system/set_system.hpp"

#include <algorithm>
#include <bit>

#include "core/density/system/repeated_members.hpp"
#include "core/density/system/set_copier.hpp"
#include "core/support/hash.hpp"

namespace densest {
namespace {

/// Hashes that do not depend on the order of a set's members.
Array<std::uint32_t> hash_sets(const SetSystem& system, Interrupt& interrupt) {
  const std::uint64_t seed = fresh_seed();
  Array<std::uint32_t> hashes(system.n_sets());
  for (Index set = 0; set < system.n_sets(); ++set) {
    interrupt.tick(system.members(set).size());
    std::uint64_t sum = 0;
    for (const Index element : system.members(set)) sum += mix(element + seed);
    hashes[set] = static_cast<std::uint32_t>(sum >> 32U);
  }
  return hashes;
}

/// `marks` has an entry for each element, which is no_index or a set that holds it.
bool same_members(const SetSystem& system, Array<Index>& marks, Index set, Index other) {
  if (std::ranges::equal(system.members(set), system.members(other))) return true;
  if (system.members(set).size() != system.members(other).size()) return false;
  for (const Index element : system.members(set)) marks[element] = set;
  return std::ranges::all_of(system.members(other), [&](Index element) { return marks[element] == set; });
}

}  // namespace

void SetSystemBuilder::add(std::span<const Index> sets, std::span<const Index> elements,
                           Interrupt& interrupt) {
  if (sets.empty()) return;
  if (grouped_ && !continues_runs(sets)) ungroup(interrupt);
  if (grouped_) {
    reserve_in_steps(system_.start, std::size_t{sets.back()} + 2, interrupt);
    system_.start.resize(std::size_t{sets.back()} + 2);
    Index end = size_of(system_.member);
    for (const Index set : sets) {
      ++end;
      system_.start[set + 1] = end;
    }
  } else {
    reserve_in_steps(set_of_, set_of_.size() + sets.size(), interrupt);
    set_of_.insert(set_of_.end(), sets.begin(), sets.end());
  }
  reserve_in_steps(system_.member, system_.member.size() + elements.size(), interrupt);
  system_.member.insert(system_.member.end(), elements.begin(), elements.end());
}

bool SetSystemBuilder::continues_runs(std::span<const Index> sets) const {
  return sets.front() + 1 >= system_.n_sets() && std::ranges::is_sorted(sets);
}

void SetSystemBuilder::ungroup(Interrupt& interrupt) {
  set_of_.reserve(system_.member.capacity());
  for (Index set = 0; set < system_.n_sets(); ++set) {
    interrupt.tick(system_.members(set).size());
    set_of_.resize(system_.start[set + 1], set);
  }
  grouped_ = false;
}

void SetSystemBuilder::group(Index n_sets, Interrupt& interrupt) {
  Array<Index>& start = system_.start;
  // A counting sort. Counts stand two places on, so that filling a set moves its start to where it belongs.
  start.assign(std::size_t{n_sets} + 2, 0);
  for (const Index set : set_of_) {
    interrupt.tick();
    ++start[set + 2];
  }
  visit_in_steps(n_sets, interrupt, [&](Index set) { start[set + 2] += start[set + 1]; });
  // Places first, then members: two simple loops overlap their cache misses better than one.
  Array<Index>& place = set_of_;
  for (Index& set : place) {
    interrupt.tick();
    Index& next = start[set + 1];
    set = next;
    ++next;
  }
  Array<Index> grouped;
  resize_in_steps(grouped, place.size(), interrupt);
  for (std::size_t row = 0; row < place.size(); ++row) {
    interrupt.tick();
    grouped[place[row]] = system_.member[row];
  }
  start.pop_back();
  system_.member = std::move(grouped);
  release(set_of_);
}

SetSystem SetSystemBuilder::finish(Index n_sets, Index n_elements, Interrupt& interrupt) && {
  system_.n_elements = n_elements;
  if (!grouped_) group(n_sets, interrupt);
  density::drop_repeated_members(system_, interrupt);
  return std::move(system_);
}

void keep_sets(SetSystem& system, const Flags& kept, Interrupt& interrupt) {
  density::SetCopier(system, system, false, interrupt)
      .copy(density::Keeping{[&](Index set, auto /*members*/) { return kept[set] != 0; }});
}

void unflag_repeated_sets(const SetSystem& system, Flags& kept, Interrupt& interrupt) {
  const Array<std::uint32_t> hashes = hash_sets(system, interrupt);
  Array<Index> marks(system.n_elements, no_index);
  struct Slot {
    std::uint32_t hash;
    Index set_plus_one;
  };
  Array<Slot> slots;
  resize_in_steps(slots, std::size_t{system.n_sets()} * 3 / 2 + 1, interrupt);
  const auto home = [&](Index set) {
    return static_cast<std::size_t>(std::uint64_t{hashes[set]} * slots.size() >> 32U);
  };
  constexpr Index lookahead = 16;
  for (Index set = 0; set < system.n_sets(); ++set) {
    if (set + lookahead < system.n_sets()) prefetch(&slots[home(set + lookahead)]);
    interrupt.tick(system.members(set).size());
    if (kept[set] == 0) continue;
    std::size_t at = home(set);
    while (slots[at].set_plus_one != 0 &&
           (slots[at].hash != hashes[set] || !same_members(system, marks, set, slots[at].set_plus_one - 1))) {
      at = at + 1 < slots.size() ? at + 1 : 0;
    }
    if (slots[at].set_plus_one != 0) {
      const Index earlier = slots[at].set_plus_one - 1;
      const bool heavier = system.weight[set] > system.weight[earlier];
      kept[heavier ? earlier : set] = 0;
      if (!heavier) continue;
    }
    slots[at] = {hashes[set], set + 1};
  }
}

SetSystem renumbered(const SetSystem& system, const Array<Index>& set_order, const Array<Index>& element_name,
                     Interrupt& interrupt) {
  SetSystem result;
  result.n_elements = system.n_elements;
  result.member.reserve(system.member.size());
  for (const Index set : set_order) {
    interrupt.tick(system.members(set).size());
    for (const Index element : system.members(set)) result.member.push_back(element_name[element]);
    std::sort(result.member.begin() + result.start.back(), result.member.end(), [&](Index a, Index b) {
      interrupt.tick();
      return a < b;
    });
    result.start.push_back(size_of(result.member));
    if (!system.weight.all_one()) result.weight.values.push_back(system.weight[set]);
  }
  result.cost.values.resize(system.cost.values.size());
  visit_in_steps(size_of(system.cost.values), interrupt,
                 [&](Index element) { result.cost.values[element_name[element]] = system.cost[element]; });
  return result;
}

}  // namespace densest
