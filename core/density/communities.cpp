// Communities: the connected parts of one densest subset after another, each deleted before the next.
//
// To prune the whole input for each round would take most of the time. So the rounds share a reserve, which
// is what remains of the input once it is pruned at some density, called the floor. A round takes the deleted
// elements out of the reserve, and finds its densest subset.
//
// There are two reserves. The wide one is pruned by degrees, at half of a density that some subset attains.
// If that leaves much of the input, a minimum cut at a floor close to the best density gives a narrow one
// too.
//
// Invariant: a reserve holds every later answer whose density is at or above its floor, since a deletion only
// lowers degrees and gains. So if its best subset reaches the floor, that is the true best. If not, the round
// goes on to a wider reserve, which it makes at a lower floor if there is none.
//
// Bound: a solve on a reserve for each round, and one more each time that a floor is passed. Where many are
// wanted, all_optima takes over.
#include "core/density/all_optima.hpp"
#include "core/density/automatic/locality.hpp"
#include "core/density/automatic/newton_on_core.hpp"
#include "core/density/groups.hpp"
#include "core/density/named_search.hpp"

namespace densest {
namespace density {
namespace {

template <class Num>
class SuccessiveOptima {
 public:
  SuccessiveOptima(const SetSystem& system, Interrupt& interrupt)
      : system_(system), interrupt_(interrupt), first_degree_(degrees<Num>(system, interrupt)) {
    LowerBound<Num> lower_bound;
    offer_top_degrees(system, first_degree_, lower_bound, interrupt);
    restock(lower_bound.best, Flags(system.n_elements, 1));
  }

  /// The densest subset of the elements flagged `alive`, which may only lose flags between calls.
  Subsystem<Num> next(const Flags& alive) {
    if (narrow_.system.n_elements > 0) {
      if (auto best = best_in(narrow_, alive)) return std::move(*best);
    }
    keep_alive(wide_, alive);
    while (const auto floor = next_narrow_floor()) {
      ++n_narrowings_;
      if (!floor->denser_than(wide_.floor)) break;
      narrow_to(*floor);
      if (auto best = best_in(narrow_, alive)) return std::move(*best);
    }
    narrow_ = {};
    auto best = best_in(wide_, alive);
    while (!best) {
      restock(last_, alive);
      best = best_in(wide_, alive);
    }
    if (wide_.floor.weight == 0) prune_at(half_of(last_));
    return std::move(*best);
  }

  /// Whether the rounds so far have cost about as much as finding all the rest at once.
  [[nodiscard]] bool have_cost_much() const {
    return n_members_passed_ / tuning::passes_before_all_optima >= system_.member.size();
  }

 private:
  struct Reserve {
    Subsystem<Num> system;
    WeightAndCost<Num> floor;
  };

  static WeightAndCost<Num> half_of(const WeightAndCost<Num>& density) {
    return {density.weight, 2 * density.cost};
  }

  void keep_alive(Reserve& reserve, const Flags& alive) {
    n_members_passed_ += reserve.system.member.size() + reserve.system.n_elements;
    Flags kept(reserve.system.n_elements);
    visit_in_steps(size_of(kept), interrupt_,
                   [&](Index element) { kept[element] = alive[reserve.system.origin[element]]; });
    keep_only(reserve.system, kept, interrupt_);
  }

  /// Gives nothing if the best is below the floor.
  std::optional<Subsystem<Num>> best_in(Reserve& reserve, const Flags& alive) {
    keep_alive(reserve, alive);
    LowerBound<Num> lower_bound;
    Subsystem<Num> core = core_of(reserve.system, lower_bound, interrupt_);
    if (first_density_ > 0) offer_parts(core, lower_bound, interrupt_);  // deletions leave it in pieces
    if (&reserve == &wide_) n_members_solved_ = core.member.size();
    Subsystem<Num> best = newton_on_core(std::move(core), lower_bound, interrupt_);
    last_ = lower_bound.best;
    if (reserve.floor.denser_than(last_)) return std::nullopt;
    if (first_density_ == 0) first_density_ = last_.real_density();
    return best;
  }

  /// Degrees only fall, so the first ones rule out most elements with no sweep.
  void restock(const WeightAndCost<Num>& attained, const Flags& alive) {
    n_members_passed_ += system_.member.size();
    Flags kept = able_to_reach(system_, first_degree_, half_of(attained), interrupt_);
    visit_in_steps(system_.n_elements, interrupt_, [&](Index element) { kept[element] &= alive[element]; });
    wide_.system = restricted<Num>(system_, kept, interrupt_);
    prune_at(half_of(attained));
    if (is_large_and_flat(wide_.system, attained, interrupt_)) improve_locality(wide_.system, interrupt_);
  }

  void prune_at(const WeightAndCost<Num>& floor) {
    wide_.floor = floor;
    const auto round_on = [&](const Subsystem<Num>& rest) { return round_at(rest, floor, interrupt_); };
    prune_in_rounds(wide_.system, round_on, interrupt_);
  }

  /// Gives nothing where narrowing would not pay, or every narrow floor has been used.
  [[nodiscard]] std::optional<WeightAndCost<Num>> next_narrow_floor() const {
    if (!is_on(Shortcut::narrow_reserve) || n_narrowings_ == tuning::narrow_floors.size())
      return std::nullopt;
    const bool degrees_leave_much =
        n_members_solved_ * tuning::members_worth_narrowing >= system_.member.size();
    if (wide_.system.n_elements == 0 || !degrees_leave_much) return std::nullopt;
    const WeightAndCost<Num> all = totals_of(wide_.system, interrupt_);
    if (first_density_ <= all.real_density()) return std::nullopt;
    const double floor = std::lerp(first_density_, all.real_density(), tuning::narrow_floors[n_narrowings_]);
    return WeightAndCost<Num>{static_cast<Num>(floor * static_cast<double>(all.cost)), all.cost};
  }

  void narrow_to(const WeightAndCost<Num>& floor) {
    note_fired(Shortcut::narrow_reserve);
    narrow_ = {wide_.system, floor};
    const auto round_on = [&](const Subsystem<Num>& rest) {
      return round_at(rest, narrow_.floor, interrupt_);
    };
    prune_in_rounds(narrow_.system, round_on, interrupt_);
    cut_at(narrow_.system, narrow_.floor, interrupt_);
    release(narrow_.system.share);
  }

  const SetSystem& system_;
  Interrupt& interrupt_;
  Array<Num> first_degree_;
  Reserve wide_;
  Reserve narrow_;
  WeightAndCost<Num> last_;  ///< the density that the last solve attained
  double first_density_ = 0;
  std::size_t n_narrowings_ = 0;
  std::uint64_t n_members_passed_ = 0;
  std::size_t n_members_solved_ = 0;  ///< what pruning left for the last solve on the wide reserve
};

/// Adds the connected parts of `subset`, in the order of their first elements, until there are `top`.
template <class Num>
void add_parts(const Subsystem<Num>& subset, std::size_t top, const Precedes& precedes, Array<Group>& groups,
               Interrupt& interrupt) {
  const Parts parts = parts_of(subset, interrupt);
  Array<Index> first(parts.count, no_index);
  for (Index element = 0; element < subset.n_elements; ++element) {
    interrupt.tick();
    Index& least = first[parts.part_of[element]];
    if (least == no_index || precedes(subset.origin[element], least)) least = subset.origin[element];
  }
  Array<Index> order = ids_below(parts.count);
  sort_in_steps(order, [&](Index a, Index b) { return precedes(first[a], first[b]); }, interrupt);
  order.resize(std::min(order.size(), top - groups.size()));
  Array<Index> group_of(parts.count, no_index);
  visit_in_steps(size_of(order), interrupt, [&](Index at) { group_of[order[at]] = size_of(groups) + at; });
  const std::size_t n_groups = groups.size() + order.size();
  reserve_in_steps(groups, n_groups, interrupt);
  resize_in_steps(groups, n_groups, interrupt);
  for (Index element = 0; element < subset.n_elements; ++element) {
    interrupt.tick();
    const Index group = group_of[parts.part_of[element]];
    if (group != no_index) groups[group].elements.push_back(subset.origin[element]);
  }
}

/// Adds the communities of the elements that are `alive`, until there are `top`.
template <class Num>
void add_all_communities(const SetSystem& system, const Flags& alive, std::size_t top,
                         const Precedes& precedes, Array<Group>& groups, Interrupt& interrupt) {
  auto optima =
      all_optima(restricted<Num>(system, alive, interrupt), system.n_elements, Deleting::elements, interrupt);
  Array<Index> first;
  first.reserve(optima.size());
  for (const Optimum<Num>& optimum : optima) {
    interrupt.tick(optimum.elements.size());
    first.push_back(std::ranges::min(optimum.elements, precedes));
  }
  Array<Index> order = ids_below(size_of(optima));
  const auto comes_before = [&](Index a, Index b) {
    const bool is_tied = !optima[std::min(a, b)].totals.denser_than(optima[std::max(a, b)].totals);
    return is_tied ? precedes(first[a], first[b]) : a < b;
  };
  sort_in_steps(order, comes_before, interrupt);
  order.resize(std::min(order.size(), top - groups.size()));
  groups.reserve(groups.size() + order.size());
  visit_in_steps(size_of(order), interrupt,
                 [&](Index at) { groups.emplace_back().elements = std::move(optima[order[at]].elements); });
}

template <class Num>
Array<Group> communities(const SetSystem& system, std::size_t top, const Precedes& precedes,
                         const DensityOptions& options, Interrupt& interrupt) {
  std::optional<SuccessiveOptima<Num>> rounds;
  if (options.method == Method::automatic) rounds.emplace(system, interrupt);
  Flags alive(system.n_elements, 1);
  const auto next_by_name = [&] {
    return restricted<Num>(
        system, flags_of(search_named(system, alive, options, interrupt), system.n_elements), interrupt);
  };
  Array<Group> groups;
  while (groups.size() < top) {
    if (rounds && rounds->have_cost_much() && top - groups.size() > tuning::passes_before_all_optima) {
      rounds.reset();
      add_all_communities<Num>(system, alive, top, precedes, groups, interrupt);
      break;
    }
    const Subsystem<Num> subset = rounds ? rounds->next(alive) : next_by_name();
    if (subset.n_elements == 0) break;
    add_parts(subset, top, precedes, groups, interrupt);
    visit_in_steps(subset.n_elements, interrupt, [&](Index element) { alive[subset.origin[element]] = 0; });
  }
  for (Group& group : groups) sort_in_steps(group.elements, std::less(), interrupt);
  add_up(system, groups, Counted::if_inside, interrupt);
  return groups;
}

}  // namespace
}  // namespace density

Array<Group> densest_communities(const SetSystem& system, std::size_t top, const Precedes& precedes,
                                 const DensityOptions& options, Interrupt& interrupt) {
  return with_finest_number_type(density::product_bound(system, interrupt), [&]<class Num>() {
    return density::communities<Num>(system, top, precedes, options, interrupt);
  });
}

}  // namespace densest
