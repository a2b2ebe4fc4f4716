// Puts a question to budget/search.hpp in that file's numbers and units, and turns its answer back.
#include "core/density/sizing.hpp"

#include <stdexcept>

#include "core/density/budget/search.hpp"
#include "core/density/budget/units.hpp"
#include "core/density/groups.hpp"
#include "core/density/system/included.hpp"

namespace densest::density {
namespace {

/// Loads are rounded up to multiples of 2^-n, for the greatest n that the number type allows between these.
constexpr unsigned least_load_bits = 10;
constexpr unsigned most_load_bits = 30;

template <class Num>
Num scale_of_loads(const Wide& product_bound) {
  unsigned bits = least_load_bits;
  while (bits < most_load_bits && holds<Num>(product_bound << (bits + 1))) ++bits;
  const std::int64_t scale = std::int64_t{1} << bits;
  return scale;
}

struct SizedAnswer {
  Array<Index> elements;  ///< beside the included ones
  Ratio bound;
  bool is_proved;
};

/// A system in the largest units, with its layers.
template <class Num>
class RankedSystem {
 public:
  RankedSystem(const SetSystem& system, const Flags& included, const Precedes& precedes, unsigned n_threads,
               Interrupt& interrupt)
      : base_(totals_inside<Num>(system, included, interrupt)),
        usual_steps_(tuning::steps_for_any_input +
                     tuning::steps_for_a_membership * static_cast<double>(system.member.size())) {
    Subsystem<Num> others = beside_included<Num>(system, included, interrupt);
    drop_idle_elements(others, interrupt);
    unit_ = to_largest_units(others, base_, interrupt);
    base_ = {base_.weight / unit_.weight, base_.cost / unit_.cost};
    ranking_ = std::make_unique<Ranking<Num>>(std::move(others), precedes, n_threads, interrupt);
  }

  SizedAnswer search(bool is_budget, const Num& limit, double effort, const Num& scale,
                     Interrupt& interrupt) {
    Goal<Num> goal(is_budget, is_budget ? limit / unit_.cost : quotient_above(limit, unit_.cost), base_);
    const Ratio bound = ranking_->layers().empty()
                            ? goal.best_value()
                            : SizedSearch<Num>(*ranking_, goal, usual_steps_, interrupt).run(effort, scale);
    Array<Index> elements = goal.best_elements();
    visit_in_steps(size_of(elements), interrupt, [&](Index at) {
      elements[at] = ranking_->system().origin[ranking_->element_at(elements[at])];
    });
    const Ratio in_callers_units{bound.numerator * widen(unit_.weight),
                                 bound.denominator * (is_budget ? 1 : widen(unit_.cost))};
    return {std::move(elements), in_callers_units, bound == goal.best_value()};
  }

 private:
  WeightAndCost<Num> base_;  ///< of the included elements
  WeightAndCost<Num> unit_;
  double usual_steps_;
  std::unique_ptr<Ranking<Num>> ranking_;
};

/// Flags the members of the sets inside `elements`.
Flags used_among(const SetSystem& system, const Flags& elements, Interrupt& interrupt) {
  Flags is_used(system.n_elements);
  system.sweep(
      [&](Index /*set*/, auto members) {
        if (!all_flagged(members, elements)) return;
        for (const Index element : members) is_used[element] = 1;
      },
      interrupt);
  return is_used;
}

/// The group of the elements that are flagged in either.
Group group_of_both(const SetSystem& system, const Flags& some, const Flags& others, Interrupt& interrupt) {
  Array<Index> elements;
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    if (some[element] != 0 || others[element] != 0) push_in_steps(elements, element, interrupt);
  });
  return group_of(system, std::move(elements), interrupt);
}

Wide cost_of_flagged(const SetSystem& system, const Flags& flags, Interrupt& interrupt) {
  Total cost;
  visit_in_steps(system.n_elements, interrupt, [&](Index element) {
    if (flags[element] != 0) cost.add(system.cost[element]);
  });
  return cost.value();
}

}  // namespace

/// Each is worked out when it is first needed.
struct Sizing::Shared {
  std::optional<Group> densest;
  std::variant<std::monostate, RankedSystem<std::int64_t>, RankedSystem<Int128>, RankedSystem<Int320>> ranked;
};

Sizing::Sizing(const SetSystem& system, Flags included, Precedes precedes)
    : system_(system),
      included_(std::move(included)),
      precedes_(std::move(precedes)),
      shared_(std::make_unique<Shared>()) {}

Sizing::~Sizing() = default;

Wide Sizing::cost_of_included(Interrupt& interrupt) const {
  return cost_of_flagged(system_, included_, interrupt);
}

Wide Sizing::greatest_cost(Interrupt& interrupt) const {
  Flags counts = included_;
  visit_in_steps(size_of(system_.member), interrupt, [&](Index at) { counts[system_.member[at]] = 1; });
  return cost_of_flagged(system_, counts, interrupt);
}

BoundedGroup Sizing::within_budget(const Wide& budget, const SearchOptions& options, Interrupt& interrupt) {
  if (budget < 0) throw std::invalid_argument("the budget is negative");
  if (budget < cost_of_included(interrupt))
    throw std::invalid_argument("the included elements break the budget");
  return search(true, budget, options, interrupt);
}

BoundedGroup Sizing::at_least(const Wide& min_cost, const SearchOptions& options, Interrupt& interrupt) {
  std::optional<Group>& densest = shared_->densest;
  if (!densest && system_.n_sets() == 0) densest = group_of_both(system_, included_, included_, interrupt);
  if (!densest)
    densest = count_of(included_, 1) > 0 ? densest_including(system_, included_, interrupt)
                                         : densest_subset(system_, {}, interrupt);
  if (densest->cost >= min_cost)
    return densest->elements.empty() ? BoundedGroup() : BoundedGroup{*densest, densest->density()};
  if (min_cost > greatest_cost(interrupt))
    throw std::invalid_argument("the least cost is above that of all elements in sets");
  return search(false, min_cost, options, interrupt);
}

BoundedGroup Sizing::search(bool is_budget, const Wide& limit, const SearchOptions& options,
                            Interrupt& interrupt) {
  const Wide all_costs = total_of(system_.cost, system_.n_elements, interrupt);
  // Each membership leaves room for rounding up, and the factor for sums of a few products.
  const Wide products =
      4 * (total_of(system_.weight, system_.n_sets(), interrupt) + system_.member.size()) * (all_costs + 1);
  const SizedAnswer answer = with_number_type(products << least_load_bits, [&]<class Num>() {
    auto* ranked = std::get_if<RankedSystem<Num>>(&shared_->ranked);
    if (ranked == nullptr)
      ranked = &shared_->ranked.emplace<RankedSystem<Num>>(system_, included_, precedes_, options.threads,
                                                           interrupt);
    return ranked->search(is_budget, convert<Num>(std::min(limit, all_costs)), options.effort,
                          scale_of_loads<Num>(products), interrupt);
  });
  Flags chosen = included_;
  visit_in_steps(size_of(answer.elements), interrupt, [&](Index at) { chosen[answer.elements[at]] = 1; });
  if (is_budget) chosen = used_among(system_, chosen, interrupt);
  return {group_of_both(system_, chosen, included_, interrupt), answer.bound, answer.is_proved};
}

}  // namespace densest::density
