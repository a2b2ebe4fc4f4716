// Restricts a system to some of its elements, by a copy or in place, in one sweep. All that stays keeps its
// order.
#pragma once

#include "core/density/system/fates.hpp"
#include "core/density/system/set_copier.hpp"

namespace densest::density {

/// Given Fates, this is whether no member is dropped.
template <class Members>
[[nodiscard]] bool all_flagged(const Members& members, const Flags& flags) {
  std::uint8_t all = 1;
  for (const Index element : members) all &= flags[element];
  return all != 0;
}

[[nodiscard]] inline Index count_of(const Flags& flags, std::uint8_t value) {
  Index count = 0;
  for (const std::uint8_t flag : flags) count += flag == value ? 1 : 0;
  return count;
}

/// Gives `result`, which may be `system`, the kept elements. Returns the new id of each, or no_index.
template <class Num, class System>
[[nodiscard]] Array<Index> keep_elements(const System& system, const Fates& fates, Subsystem<Num>& result,
                                         Interrupt& interrupt) {
  const Index n_kept = count_of(fates, fate::kept);
  const bool has_costs = !system.cost.all_one();
  Array<Index> renamed;
  resize_in_steps(renamed, system.n_elements, interrupt, no_index);
  resize_in_steps(result.origin, n_kept, interrupt);
  resize_in_steps(result.bonus, n_kept, interrupt);
  if (has_costs) resize_in_steps(result.cost.values, n_kept, interrupt);
  Index name = 0;
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    if (fates[element] != fate::kept) return;
    if constexpr (is_input<System>) {
      result.origin[name] = element;
    } else {
      result.origin[name] = system.origin[element];
      result.bonus[name] = system.bonus[element];
    }
    if (has_costs) result.cost.values[name] = cost_of<Num>(system, element);
    renamed[element] = name;
    ++name;
  });
  result.n_elements = n_kept;
  result.origin.resize(n_kept);
  result.bonus.resize(n_kept);
  if (has_costs) result.cost.values.resize(n_kept);
  return renamed;
}

/// Gives the empty `result` these elements, in this order and as their own origins. Returns the new id of
/// each element of `system`, or no_index.
template <class Num>
[[nodiscard]] Array<Index> copy_elements(const Subsystem<Num>& system, std::span<const Index> elements,
                                         Subsystem<Num>& result, Interrupt& interrupt) {
  Array<Index> new_id(system.n_elements, no_index);
  result.n_elements = size_of(elements);
  result.origin.assign(elements.begin(), elements.end());
  visit_in_steps(size_of(elements), interrupt, [&](Index at) {
    new_id[elements[at]] = at;
    push_in_steps(result.bonus, system.bonus[elements[at]], interrupt);
    if (!system.cost.all_one()) push_in_steps(result.cost.values, system.cost[elements[at]], interrupt);
  });
  return new_id;
}

/// The rule for a SetCopier: a set stays unless it has a dropped member, and loses its taken ones.
class ByFate {
 public:
  ByFate(const Fates& fates, Array<Index> new_ids)
      : fates_(fates), new_ids_(std::move(new_ids)), any_taken_(count_of(fates, fate::taken) > 0) {}

  [[nodiscard]] bool keeps(Index /*set*/, std::span<const Index> members) const {
    return all_flagged(members, fates_);
  }
  [[nodiscard]] auto renaming(std::span<const Index> /*members*/) const {
    return [ids = new_ids_.data()](Index element) { return ids[element]; };
  }
  [[nodiscard]] const Index* ids_for_pairs() const { return any_taken_ ? nullptr : new_ids_.data(); }

 private:
  const Fates& fates_;
  Array<Index> new_ids_;
  bool any_taken_;
};

template <class Num, class System>
void restrict_into(const System& system, const Fates& fates, bool with_shares, Subsystem<Num>& result,
                   Interrupt& interrupt) {
  const ByFate rule(fates, keep_elements(system, fates, result, interrupt));
  SetCopier(system, result, with_shares, interrupt).copy(rule);
}

/// The subsystem of the kept elements, with no shares. Sets whose members are all taken vanish.
template <class Num, class System>
[[nodiscard]] Subsystem<Num> restricted(const System& system, const Fates& fates, Interrupt& interrupt) {
  Subsystem<Num> result;
  // Room that is never written takes no memory, and spares moving the arrays as they grow.
  result.start.reserve(system.start.size());
  result.member.reserve(system.member.size());
  result.weight.values.reserve(system.weight.values.size());
  restrict_into(system, fates, false, result, interrupt);
  return result;
}

/// A copy of the flagged elements and their sets, with their shares.
template <class Num>
[[nodiscard]] Subsystem<Num> split_off(const Subsystem<Num>& system, const Flags& flags,
                                       Interrupt& interrupt) {
  Subsystem<Num> result;
  restrict_into(system, flags, true, result, interrupt);
  return result;
}

/// Drops the elements that are not flagged, and their sets.
template <class Num>
void keep_only(Subsystem<Num>& system, const Flags& kept, Interrupt& interrupt) {
  if (count_of(kept, fate::dropped) > 0) restrict_into(system, kept, true, system, interrupt);
}

}  // namespace densest::density
