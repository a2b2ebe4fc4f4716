// The layers, by divide and conquer.
//
// Take a connected part, and its density L. A minimum cut finds its largest subset with the greatest weight
// less L times cost. That subset is the union of the layers whose density is at least L. If it is the whole
// part, the part is a piece of one layer. If not, the subset keeps the sets inside it, and is taken out of
// all other sets, since the lower layers may take it for granted. The two sides then share no set, and each
// is divided again.
//
// Invariant: the layers of the input are those of the parts that are still to be divided, and the pieces
// found.
//
// Bound: a round is one flow over all parts at once, and there are at most as many rounds as layers. Large
// sides go to separate threads.
//
// Source: Fujishige, "Lexicographically optimal base of a polymatroid", Math. Oper. Res. 5(2), 1980.
#include "core/density/automatic/pieces.hpp"
#include "core/density/automatic/bands.hpp"
#include "core/density/automatic/cut_each_part.hpp"
#include "core/density/automatic/locality.hpp"
#include "core/density/pruning/prune.hpp"
#include "core/support/work_list.hpp"

namespace densest::density {
namespace {

/// Gives no_index if `condition` holds, and else `id`. A branch here would be unpredictable.
Index no_index_if(bool condition, Index id) { return id | (condition ? 1U : 0U) * no_index; }

/// The rule for a SetCopier that takes the chosen elements out of the sets that have an unchosen member, so
/// that no set joins the two sides.
struct Separating {
  const Flags& chosen;

  [[nodiscard]] static bool keeps(Index /*set*/, std::span<const Index> /*members*/) { return true; }
  [[nodiscard]] auto renaming(std::span<const Index> members) const {
    const bool crosses = !all_flagged(members, chosen);
    return [crosses, is_chosen = chosen.data()](Index element) {
      return no_index_if(crosses & (is_chosen[element] != 0), element);
    };
  }
};

template <class Num>
class Decomposition {
 public:
  Decomposition(Subsystem<Num> system, unsigned n_threads, Interrupt& interrupt)
      : piece_of_(system.n_elements, no_index) {
    WorkList<Subsystem<Num>> sides(n_threads, [&](Subsystem<Num> side, Interrupt& own) {
      while (side.n_elements > 0) divide(side, sides, own);
    });
    std::iota(system.origin.begin(), system.origin.end(), 0);
    improve_locality(system, interrupt);
    sides.run(std::move(system), interrupt);
  }

  Pieces<Num> pieces() && { return {std::move(pieces_), std::move(piece_of_)}; }

 private:
  void divide(Subsystem<Num>& system, WorkList<Subsystem<Num>>& sides, Interrupt& interrupt) {
    Parts parts = parts_of(system, interrupt);
    auto densities = totals_by_group<Num>(
        system, parts.count, [&](Index element) { return parts.part_of[element]; }, interrupt);
    const TrialDensity<Num> trial{std::move(densities), std::move(parts.part_of)};
    const Flags chosen = cut_each_part(system, trial, interrupt);
    Flags unfinished = record_pieces(system, trial, chosen, interrupt);
    SetCopier(system, system, true, interrupt).copy(Separating{chosen});
    if (system.member.size() >= tuning::members_worth_a_thread) {
      Flags above(system.n_elements);
      visit_in_steps(system.n_elements, interrupt, [&](Index element) {
        above[element] = unfinished[element] & chosen[element];
        unfinished[element] -= above[element];
      });
      sides.add(split_off(system, above, interrupt));
    }
    keep_only(system, unfinished, interrupt);
  }

  /// A part that is chosen whole has nothing denser in it: it is a piece of a layer. Flags all others.
  Flags record_pieces(const Subsystem<Num>& system, const TrialDensity<Num>& trial, const Flags& chosen,
                      Interrupt& interrupt) {
    const Flags is_split = parts_not_chosen_whole(trial.part_of, trial.density.size(), chosen, interrupt);
    Array<Index> piece_of_part(trial.density.size(), no_index);
    {
      const std::scoped_lock lock(pieces_mutex_);
      visit_in_steps(size_of(trial.density), interrupt, [&](Index part) {
        if (is_split[part] != 0 || trial.density[part].weight == 0) return;
        piece_of_part[part] = size_of(pieces_);
        push_in_steps(pieces_, trial.density[part], interrupt);
      });
    }
    Flags unfinished(system.n_elements);
    visit_in_steps(system.n_elements, interrupt, [&](Index element) {
      unfinished[element] = is_split[trial.part_of[element]];
      piece_of_[system.origin[element]] = piece_of_part[trial.part_of[element]];
    });
    return unfinished;
  }

  std::mutex pieces_mutex_;
  Array<WeightAndCost<Num>> pieces_;
  Array<Index> piece_of_;  ///< of each element of the input, which is on one side only; none if in no set
};

/// Sorts the pieces, so that the order in which they were found does not show.
template <class Num>
Pieces<Num> in_order(Pieces<Num> found, Interrupt& interrupt) {
  const Array<WeightAndCost<Num>>& totals = found.totals;
  Array<Index>& piece_of = found.piece_of;
  Array<Index> first(totals.size(), no_index);
  visit_in_steps(size_of(piece_of), interrupt, [&](Index element) {
    if (piece_of[element] != no_index) first[piece_of[element]] = std::min(first[piece_of[element]], element);
  });
  Array<Index> order = ids_below(size_of(totals));
  const auto precedes = [&](Index a, Index b) {
    return totals[a].denser_than(totals[b]) || (!totals[b].denser_than(totals[a]) && first[a] < first[b]);
  };
  sort_in_steps(order, precedes, interrupt);
  Pieces<Num> sorted;
  Array<Index> rank = std::move(first);
  visit_in_steps(size_of(order), interrupt, [&](Index at) {
    rank[order[at]] = at;
    push_in_steps(sorted.totals, totals[order[at]], interrupt);
  });
  visit_in_steps(size_of(piece_of), interrupt, [&](Index element) {
    if (piece_of[element] != no_index) piece_of[element] = rank[piece_of[element]];
  });
  sorted.piece_of = std::move(piece_of);
  return sorted;
}

}  // namespace

template <class Num>
Pieces<Num> pieces_by_cuts(Subsystem<Num> system, unsigned n_threads, Interrupt& interrupt) {
  return in_order(Decomposition<Num>(std::move(system), n_threads, interrupt).pieces(), interrupt);
}

template <class Num>
Pieces<Num> pieces_of(Subsystem<Num> system, unsigned n_threads, Interrupt& interrupt) {
  if constexpr (std::is_same_v<Num, std::int64_t>) {
    if (auto pieces = pieces_by_bands(system, n_threads, interrupt))
      return in_order(std::move(*pieces), interrupt);
  }
  return pieces_by_cuts(std::move(system), n_threads, interrupt);
}

template Pieces<std::int64_t> pieces_by_cuts(Subsystem<std::int64_t>, unsigned, Interrupt&);
template Pieces<std::int64_t> pieces_of(Subsystem<std::int64_t>, unsigned, Interrupt&);
template Pieces<Int128> pieces_of(Subsystem<Int128>, unsigned, Interrupt&);
template Pieces<Int192> pieces_of(Subsystem<Int192>, unsigned, Interrupt&);
template Pieces<Int320> pieces_of(Subsystem<Int320>, unsigned, Interrupt&);

}  // namespace densest::density
