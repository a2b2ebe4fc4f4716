// The layers, by divide and conquer.
//
// Invariant: a cut at the average density of a connected part splits it into the layers at or above that
// density and those below. The two sides then share no set, once the upper one is taken out of the sets that
// cross. A part that does not split is a piece of one layer. Bound: a round is one flow over all parts at
// once, and there are at most as many rounds as layers. Large sides go to separate threads. Source:
// Fujishige, "Lexicographically optimal base of a polymatroid", Math. Oper. Res. 5(2), 1980.
#include "core/density/automatic/tuning.hpp"
#include "core/density/groups.hpp"
#include "core/density/paper/named_search.hpp"
#include "core/density/pruning/prune.hpp"
#include "core/density/shares/balance.hpp"
#include "core/density/shares/share_network.hpp"
#include "core/support/work_list.hpp"

namespace densest {
namespace density {
namespace {

/// The rule for a SetCopier that takes the chosen elements out of the sets that have an unchosen member, so
/// that no set joins the two sides.
struct Separating {
  const Flags& chosen;

  [[nodiscard]] static bool keeps(Index /*set*/, std::span<const Index> /*members*/) { return true; }
  [[nodiscard]] auto renaming(std::span<const Index> members) const {
    const Index leaves = all_flagged(members, chosen) ? 0 : no_index;
    return [leaves, flag = chosen.data()](Index element) { return element | flag[element] * leaves; };
  }
};

/// Flags the elements at or above the density of their part, and leaves the flow in the shares.
template <class Num>
Flags cut_each_part(Subsystem<Num>& system, TrialDensity<Num> trial, Interrupt& interrupt) {
  const WeightAndCost<Num> all = totals_of(system, interrupt);
  visit_in_steps(size_of(trial.density), interrupt, [&](Index part) {
    trial.density[part] = with_fine_denominator(trial.density[part], all, system.n_elements);
  });
  Array<Num> excess = share_out(system, trial, interrupt);
  for (int pass = 0; pass < tuning::passes_for_layers; ++pass) balance(system, excess, interrupt);
  DENSEST_ASSERT(are_shared_out(system, trial, excess));
  trial = {};
  ShareNetwork<Num> network(system, std::move(excess), interrupt);
  Flags chosen = network.cut();
  std::move(network).return_shares();
  return chosen;
}

template <class Num>
class Decomposition {
 public:
  Decomposition(const SetSystem& system, unsigned n_threads, Interrupt& interrupt)
      : piece_of_(system.n_elements, no_index) {
    WorkList<Subsystem<Num>> sides(n_threads, [&](Subsystem<Num> side, Interrupt& own) {
      while (side.n_elements > 0) divide(side, sides, own);
    });
    sides.run(restricted<Num>(system, Flags(system.n_elements, fate::kept), interrupt), interrupt);
  }

  /// Pieces of equal density are one layer, so the order in which they were found does not show.
  Array<Group> layers(Interrupt& interrupt) && {
    Array<Index> order = ids_below(size_of(pieces_));
    sort_in_steps(order, [&](Index a, Index b) { return pieces_[a].denser_than(pieces_[b]); }, interrupt);
    Array<Index> layer_of(pieces_.size());
    Index n_layers = 0;
    for (std::size_t at = 0; at < order.size(); ++at) {
      interrupt.tick();
      if (at == 0 || pieces_[order[at - 1]].denser_than(pieces_[order[at]])) ++n_layers;
      layer_of[order[at]] = n_layers - 1;
    }
    Array<Group> layers;
    resize_in_steps(layers, n_layers, interrupt);
    for (Index element = 0; element < piece_of_.size(); ++element) {
      interrupt.tick();
      if (piece_of_[element] != no_index) layers[layer_of[piece_of_[element]]].elements.push_back(element);
    }
    return layers;
  }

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
        unfinished[element] ^= above[element];
      });
      sides.add(split_off(system, above, interrupt));
    }
    keep_only(system, unfinished, interrupt);
  }

  /// A part that is chosen whole has nothing denser in it: it is a piece of a layer. Flags all others.
  Flags record_pieces(const Subsystem<Num>& system, const TrialDensity<Num>& trial, const Flags& chosen,
                      Interrupt& interrupt) {
    Flags is_split(trial.density.size());
    visit_in_steps(system.n_elements, interrupt,
                   [&](Index element) { is_split[trial.part_of[element]] |= chosen[element] ^ 1U; });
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

Array<Group> layers_one_by_one(const SetSystem& system, const DensityOptions& options, Interrupt& interrupt) {
  Array<Group> layers;
  Flags fates(system.n_elements, fate::kept);
  while (true) {
    Array<Index> elements = search_named(system, fates, options, interrupt);
    if (elements.empty()) return layers;
    visit_in_steps(size_of(elements), interrupt, [&](Index at) { fates[elements[at]] = fate::taken; });
    layers.emplace_back().elements = std::move(elements);
  }
}

}  // namespace
}  // namespace density

Array<Group> densest_layers(const SetSystem& system, const DensityOptions& options, Interrupt& interrupt) {
  const auto decompose = [&]<class Num>() {
    return density::Decomposition<Num>(system, options.threads, interrupt).layers(interrupt);
  };
  Array<Group> layers = options.method == Method::automatic
                            ? with_number_type(density::product_bound(system, interrupt), decompose)
                            : density::layers_one_by_one(system, options, interrupt);
  density::add_up(system, layers, density::Counted::in_last_member, interrupt);
  return layers;
}

}  // namespace densest
