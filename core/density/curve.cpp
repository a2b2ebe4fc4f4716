// budget/ranking.hpp has the order. The bound is the line through the unions of layers on either side of a
// rank.
#include "core/density/curve.hpp"

#include "core/density/budget/fitting.hpp"
#include "core/density/budget/ranking.hpp"
#include "core/density/budget/units.hpp"
#include "core/density/system/included.hpp"

namespace densest::density {
namespace {

template <class Num>
class CurveBuilder {
 public:
  CurveBuilder(const Precedes& precedes, unsigned n_threads, Interrupt& interrupt)
      : precedes_(precedes), n_threads_(n_threads), interrupt_(interrupt) {}

  /// Where the elements `are_required`, a prefix has no rival, and so is its own bound.
  void append(Subsystem<Num> system, bool are_required) {
    if (system.n_elements == 0) return;
    const WeightAndCost<Num> unit = to_largest_units(system, {}, interrupt_);
    Ranking<Num> ranking(std::move(system), precedes_, n_threads_, interrupt_);
    ranking.rank_through(size_of(ranking.layers()), interrupt_);
    Index rank = 0;
    for (const auto& [layer, end] : ranking.layers()) {
      const Num weight_before = totals_.weight;
      for (Num cost_in_layer = 0; rank < end; ++rank) {
        const Index element = ranking.element_at(rank);
        const Num cost = ranking.system().cost[element];
        cost_in_layer += cost;
        totals_ += {unit.weight * ranking.gain_at(rank), unit.cost * cost};
        const Num on_the_line = weight_before + unit.weight * (layer.weight * cost_in_layer / layer.cost);
        add_row(ranking.system().origin[element], are_required ? totals_.weight : on_the_line);
      }
    }
  }

  Curve finish() && {
    return {std::move(element_), WideArray(std::move(weight_)), WideArray(std::move(cost_)),
            WideArray(std::move(bound_))};
  }

 private:
  void add_row(Index element, const Num& bound) {
    interrupt_.tick(8);
    push_in_steps(element_, element, interrupt_);
    push_in_steps(weight_, totals_.weight, interrupt_);
    push_in_steps(cost_, totals_.cost, interrupt_);
    push_in_steps(bound_, bound, interrupt_);
  }

  const Precedes& precedes_;
  unsigned n_threads_;
  Interrupt& interrupt_;
  WeightAndCost<Num> totals_;
  Array<Index> element_;
  Array<Num> weight_;
  Array<Num> cost_;
  Array<Num> bound_;
};

}  // namespace

Curve curve_of(const SetSystem& system, const Flags& included, const Precedes& precedes, unsigned n_threads,
               Interrupt& interrupt) {
  return with_number_type(product_bound(system, interrupt), [&]<class Num>() {
    CurveBuilder<Num> builder(precedes, n_threads, interrupt);
    if (count_of(included, 1) > 0) builder.append(restricted<Num>(system, included, interrupt), true);
    Subsystem<Num> others = beside_included<Num>(system, included, interrupt);
    drop_idle_elements(others, interrupt);
    builder.append(std::move(others), false);
    return std::move(builder).finish();
  });
}

}  // namespace densest::density
