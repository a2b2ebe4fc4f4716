// Core numbers, by peeling.
//
// An element's degree is the weight of its sets that are still whole. Take the element whose degree is least
// for its cost. If that ratio is above the current level, it becomes the level. The element gets the level as
// its core number, and its sets are removed, which lowers the degrees of their other members. Any of those
// that falls to the level goes at once, in the same way. A tournament tree finds the next least ratio.
//
// Invariant: the elements that are left hold every core above the current level. Degrees only fall as
// elements go, so an element at or below the level is in no higher core.
//
// Bound: O(memberships log elements), and about linear in practice.
//
// Source: Batagelj and Zaversnik, "Generalized cores", 2002.
#include "core/density/cores.hpp"

#include "core/density/system/incidence.hpp"
#include "core/density/system/subsystem.hpp"
#include "core/support/tournament.hpp"

namespace densest {
namespace density {
namespace {

template <class Num>
class Peeling {
 public:
  Peeling(const SetSystem& system, Interrupt& interrupt)
      : system_(system),
        interrupt_(interrupt),
        incidence_(system, interrupt),
        degree_(degrees<Num>(system, interrupt)),
        is_gone_(system.n_sets()),
        shell_of_(system.n_elements, no_index),
        left_(system.n_elements, std::identity(), Sparser{this}, interrupt) {}

  Cores run() && {
    Array<Num> weights;
    Array<Num> costs;
    while (left_.winner() != no_index) {
      const Index sparsest = left_.winner();
      if (weights.empty() || ratio_of(sparsest).denser_than(level_)) {
        level_ = ratio_of(sparsest);
        shell_ = size_of(weights);
        push_in_steps(weights, level_.weight, interrupt_);
        push_in_steps(costs, level_.cost, interrupt_);
      }
      settle(sparsest);
      while (!going_.empty()) {
        const Index element = going_.back();
        going_.pop_back();
        remove_sets_of(element);
      }
    }
    return {std::move(shell_of_), shell_ + 1, WideArray(std::move(weights)), WideArray(std::move(costs))};
  }

 private:
  struct Sparser {
    const Peeling* peeling;

    bool operator()(Index a, Index b) const {
      if (a == no_index || b == no_index) return a < b;
      if (peeling->system_.cost.all_one()) return peeling->degree_[a] < peeling->degree_[b];
      return peeling->ratio_of(b).denser_than(peeling->ratio_of(a));
    }
  };

  [[nodiscard]] WeightAndCost<Num> ratio_of(Index element) const {
    return {degree_[element], cost_of<Num>(system_, element)};
  }

  void settle(Index element) {
    shell_of_[element] = shell_;
    left_.set(element, no_index);
    push_in_steps(going_, element, interrupt_);
  }

  void remove_sets_of(Index going) {
    interrupt_.tick(8);
    for (const Index set : incidence_.sets_of(going)) {
      interrupt_.tick();
      if (is_gone_[set] != 0) continue;
      is_gone_[set] = 1;
      const Num weight = weight_of<Num>(system_, set);
      for (const Index element : system_.members(set)) {
        interrupt_.tick(2);
        if (shell_of_[element] != no_index) continue;
        degree_[element] -= weight;
        if (ratio_of(element).denser_than(level_)) {
          left_.set(element, element);  // to rank it anew
        } else {
          settle(element);
        }
      }
    }
  }

  const SetSystem& system_;
  Interrupt& interrupt_;
  Incidence incidence_;
  Array<Num> degree_;
  Flags is_gone_;
  Array<Index> shell_of_;
  Tournament<Index, Sparser> left_;  ///< the elements that have no shell yet
  Array<Index> going_;               ///< those that have one, but whose sets still count
  Index shell_ = 0;
  WeightAndCost<Num> level_;
};

}  // namespace
}  // namespace density

Cores densest_cores(const SetSystem& system, Interrupt& interrupt) {
  if (system.n_elements == 0) return {};
  return with_number_type(density::product_bound(system, interrupt),
                          [&]<class Num>() { return density::Peeling<Num>(system, interrupt).run(); });
}

}  // namespace densest
