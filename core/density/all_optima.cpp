// Finds the densest subset, deletes it, and repeats until no set is left, without a pass over the whole
// system for each answer. It divides and conquers on the density.
//
// The gain of a subset at density L is its weight less L times its cost. A minimum cut at L gives the largest
// subset of the greatest gain. Deleting only lowers gains, so that subset holds every answer still to come
// whose density is L or more. Those answers can therefore be found inside it, before any other.
//
// A task is a system in which each connected part has a floor, and it lists the answers at or above those
// floors. One flow cuts each part at its own density, or at its floor if that is higher.
//
// - If the cut keeps the whole part, the part is an answer, and is deleted.
// - If the cut was at the floor, what it drops can be in no answer of this task, and is forgotten.
// - Otherwise what it keeps is a new task, with that density as its floor. The new task runs first, and the
//   part then goes on without what that task has deleted.
//
// Bound: a step is one flow over a task. It ends a part, drops some of it, or leads to a deletion.
#include "core/density/all_optima.hpp"

#include "core/density/automatic/cut_each_part.hpp"
#include "core/density/pruning/prune.hpp"

namespace densest::density {
namespace {

template <class Num>
class OptimaSearch {
 public:
  OptimaSearch(Index n_origins, Deleting deleting, Interrupt& interrupt)
      : deleting_(deleting), interrupt_(interrupt) {
    resize_in_steps(last_holding_, n_origins, interrupt, no_index);
    if (deleting == Deleting::sets) resize_in_steps(holding_, n_origins, interrupt);
  }

  Array<Optimum<Num>> run(Subsystem<Num> system) && {
    Array<WeightAndCost<Num>> no_floors;
    resize_in_steps(no_floors, system.n_elements, interrupt_, WeightAndCost<Num>{0, 1});
    tasks_.push_back({std::move(system), std::move(no_floors)});
    while (!tasks_.empty()) {
      Task task = std::move(tasks_.back());
      tasks_.pop_back();
      apply_deletions(task);
      if (task.system.n_elements > 0) divide(std::move(task));
    }
    const auto is_denser = [](const Optimum<Num>& a, const Optimum<Num>& b) {
      return a.totals.denser_than(b.totals);
    };
    sort_in_steps(found_, is_denser, interrupt_);
    return std::move(found_);
  }

 private:
  struct Task {
    Subsystem<Num> system;
    Array<WeightAndCost<Num>> floor;  ///< of each element; the same throughout a connected part
  };

  /// What becomes of a part after its cut.
  enum class Outcome : std::uint8_t { ended, narrowed, divided };

  void keep(Task& task, const Flags& kept) {
    Index n_kept = 0;
    visit_in_steps(size_of(kept), interrupt_, [&](Index element) {
      if (kept[element] == 0) return;
      task.floor[n_kept] = task.floor[element];
      ++n_kept;
    });
    task.floor.resize(n_kept);
    keep_only(task.system, kept, interrupt_);
  }

  void apply_deletions(Task& task) {
    Subsystem<Num>& system = task.system;
    if (deleting_ == Deleting::sets) {
      const auto is_left = [&](Index /*set*/, auto ends) {
        return !share_an_optimum(system.origin[ends[0]], system.origin[ends[1]]);
      };
      return SetCopier(system, system, true, interrupt_).copy(Keeping{is_left});
    }
    Flags is_left(system.n_elements);
    visit_in_steps(system.n_elements, interrupt_, [&](Index element) {
      is_left[element] = last_holding_[system.origin[element]] == no_index ? 1 : 0;
    });
    keep(task, is_left);
  }

  /// A hub may be in many optima, so the shorter list is walked, and the longer one searched.
  [[nodiscard]] bool share_an_optimum(Index a, Index b) const {
    if (last_holding_[a] == no_index || last_holding_[b] == no_index) return false;
    if (holding_[a].size() > holding_[b].size()) std::swap(a, b);
    interrupt_.tick(holding_[a].size());
    return std::ranges::any_of(
        holding_[a], [&](Index optimum) { return std::ranges::binary_search(holding_[b], optimum); });
  }

  void divide(Task task) {
    Subsystem<Num>& system = task.system;
    const Parts parts = parts_of(system, interrupt_);
    const auto part_of = [&](Index element) { return parts.part_of[element]; };
    const auto totals = totals_by_group<Num>(system, parts.count, part_of, interrupt_);
    TrialDensity<Num> trial{totals, parts.part_of};
    Array<Outcome> outcome(parts.count, Outcome::divided);
    visit_in_steps(system.n_elements, interrupt_, [&](Index element) {
      if (totals[part_of(element)].denser_than(task.floor[element])) return;
      trial.density[part_of(element)] = task.floor[element];
      outcome[part_of(element)] = totals[part_of(element)].weight == 0 ? Outcome::ended : Outcome::narrowed;
    });
    const Flags chosen = cut_each_part(system, trial, interrupt_);
    record_whole_parts(system, parts, totals, chosen, outcome);

    Flags stays(system.n_elements);
    Flags goes_first(system.n_elements);
    Task above;
    visit_in_steps(system.n_elements, interrupt_, [&](Index element) {
      const Outcome of_part = outcome[part_of(element)];
      stays[element] =
          of_part == Outcome::divided || (of_part == Outcome::narrowed && chosen[element] != 0) ? 1 : 0;
      if (of_part != Outcome::divided || chosen[element] == 0) return;
      goes_first[element] = 1;
      push_in_steps(above.floor, trial[element], interrupt_);
    });
    above.system = split_off(system, goes_first, interrupt_);
    keep(task, stays);
    tasks_.push_back(std::move(task));
    tasks_.push_back(std::move(above));
  }

  void record_whole_parts(const Subsystem<Num>& system, const Parts& parts,
                          const Array<WeightAndCost<Num>>& totals, const Flags& chosen,
                          Array<Outcome>& outcome) {
    const Flags is_split = parts_not_chosen_whole(parts.part_of, parts.count, chosen, interrupt_);
    Array<Index> optimum_of(parts.count, no_index);
    visit_in_steps(parts.count, interrupt_, [&](Index part) {
      if (is_split[part] != 0 || outcome[part] == Outcome::ended) return;
      outcome[part] = Outcome::ended;
      optimum_of[part] = size_of(found_);
      found_.push_back({totals[part], 0, {}});
    });
    visit_in_steps(system.n_elements, interrupt_, [&](Index element) {
      const Index optimum = optimum_of[parts.part_of[element]];
      if (optimum == no_index) return;
      const Index origin = system.origin[element];
      found_[optimum].elements.push_back(origin);
      last_holding_[origin] = optimum;
      if (deleting_ == Deleting::sets) holding_[origin].push_back(optimum);
    });
    system.sweep(
        [&](Index /*set*/, auto members) {
          if (const Index optimum = optimum_of[parts.part_of[members[0]]]; optimum != no_index)
            ++found_[optimum].n_sets;
        },
        interrupt_);
  }

  Deleting deleting_;
  Interrupt& interrupt_;
  std::vector<Task> tasks_;
  Array<Optimum<Num>> found_;
  Array<Index> last_holding_;    ///< of each origin: the last optimum that holds it, if any
  Array<Array<Index>> holding_;  ///< all of them, rising; only where sets are deleted
};

}  // namespace

template <class Num>
Array<Optimum<Num>> all_optima(Subsystem<Num> system, Index n_origins, Deleting deleting,
                               Interrupt& interrupt) {
  return OptimaSearch<Num>(n_origins, deleting, interrupt).run(std::move(system));
}

template Array<Optimum<std::int64_t>> all_optima(Subsystem<std::int64_t>, Index, Deleting, Interrupt&);
template Array<Optimum<Int128>> all_optima(Subsystem<Int128>, Index, Deleting, Interrupt&);
template Array<Optimum<Int192>> all_optima(Subsystem<Int192>, Index, Deleting, Interrupt&);
template Array<Optimum<Int320>> all_optima(Subsystem<Int320>, Index, Deleting, Interrupt&);

}  // namespace densest::density
