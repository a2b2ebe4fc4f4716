// Divide and conquer. A cut at the average density of a connected part splits it into the layers at or
// above that density and those below. One flow cuts every unfinished part at once.
#include "core/density/balance.hpp"
#include "core/density/groups.hpp"
#include "core/density/paper_network.hpp"
#include "core/density/prune.hpp"
#include "core/density/share_network.hpp"

namespace densest {
namespace density {
namespace {

/// Takes the chosen elements out of the sets that have an unchosen member, so that no set joins the sides.
template <class Num>
void separate(Subsystem<Num>& system, const Flags& chosen, Interrupt& interrupt) {
  const Index n_sets = system.n_sets();
  Index n_kept = 0;
  Index end = 0;
  for (Index set = 0, from = 0; set < n_sets; ++set) {
    const Index to = system.start[set + 1];
    interrupt.tick(to - from);
    const bool inside = all_flagged(std::span(system.member).subspan(from, to - from), chosen);
    const Index begin = end;
    for (; from < to; ++from) {
      const Index element = system.member[from];
      system.member[end] = element;
      system.share[end] = system.share[from];
      end += inside || chosen[element] == 0 ? 1 : 0;
    }
    if (end - begin == 1) {
      system.bonus[system.member[--end]] += system.weight[set];
      continue;
    }
    if (!system.weight.all_one()) system.weight.values[n_kept] = system.weight[set];
    system.start[++n_kept] = end;
  }
  system.start.resize(n_kept + 1);
  system.member.resize(end);
  system.share.resize(end);
  if (!system.weight.all_one()) system.weight.values.resize(n_kept);
}

template <class Num>
class Decomposition {
 public:
  Decomposition(const SetSystem& system, Interrupt& interrupt)
      : interrupt_(interrupt),
        rest_(shrink<Num>(system, Flags(system.n_elements, fate::kept), interrupt)),
        piece_of_(system.n_elements, no_index) {}

  Array<Group> layers() && {
    while (rest_.n_elements > 0) divide();
    Array<Index> order = ids_below(size_of(pieces_));
    sort_in_steps(order, [&](Index a, Index b) { return pieces_[a].denser_than(pieces_[b]); }, interrupt_);
    Array<Index> layer_of(pieces_.size());
    Index n_layers = 0;
    for (std::size_t at = 0; at < order.size(); ++at) {
      if (at == 0 || pieces_[order[at - 1]].denser_than(pieces_[order[at]])) ++n_layers;
      layer_of[order[at]] = n_layers - 1;
    }
    Array<Group> layers;
    resize_in_steps(layers, n_layers, interrupt_);
    for (Index element = 0; element < piece_of_.size(); ++element) {
      interrupt_.tick();
      if (piece_of_[element] != no_index) layers[layer_of[piece_of_[element]]].elements.push_back(element);
    }
    return layers;
  }

 private:
  void divide() {
    Parts parts = parts_of(rest_, interrupt_);
    auto densities = totals_by_group<Num>(
        rest_, parts.count, [&](Index element) { return parts.part_of[element]; }, interrupt_);
    const Totals<Num> all = totals_of(rest_, interrupt_);
    Trial<Num> trial{densities, std::move(parts.part_of)};
    for (Totals<Num>& density : trial.density) density = refined(density, all, rest_.n_elements);
    Array<Num> excess = share_out(rest_, trial, interrupt_);
    trial.density = std::move(densities);
    balance(rest_, excess, 3, interrupt_);
    Flags chosen;
    {
      ShareNetwork<Num> network(rest_, std::move(excess), interrupt_);
      chosen = network.cut();
      std::move(network).return_shares();
    }
    const Flags unfinished = record_pieces(trial, chosen);
    separate(rest_, chosen, interrupt_);
    keep_only(rest_, unfinished, interrupt_);
  }

  /// A part that is chosen whole has nothing denser in it: it is a piece of a layer. Flags all others.
  Flags record_pieces(const Trial<Num>& trial, const Flags& chosen) {
    Flags is_split(trial.density.size());
    for (Index element = 0; element < rest_.n_elements; ++element) {
      if (chosen[element] == 0) is_split[trial.part_of[element]] = 1;
    }
    Array<Index> piece_of_part(trial.density.size(), no_index);
    Flags unfinished(rest_.n_elements);
    for (Index element = 0; element < rest_.n_elements; ++element) {
      interrupt_.tick();
      const Index part = trial.part_of[element];
      unfinished[element] = is_split[part];
      if (is_split[part] != 0 || trial[element].weight == 0) continue;
      if (piece_of_part[part] == no_index) {
        piece_of_part[part] = size_of(pieces_);
        push_in_steps(pieces_, trial[element], interrupt_);
      }
      piece_of_[rest_.origin[element]] = piece_of_part[part];
    }
    return unfinished;
  }

  Interrupt& interrupt_;
  Subsystem<Num> rest_;
  Array<Totals<Num>> pieces_;
  Array<Index> piece_of_;  ///< of each element of the input; none for an element in no set
};

Array<Group> layers_one_by_one(const SetSystem& system, const DensityOptions& options, Interrupt& interrupt) {
  Array<Group> layers;
  Flags fates(system.n_elements, fate::kept);
  while (true) {
    Array<Index> elements = search_named(system, fates, options, interrupt);
    if (elements.empty()) return layers;
    for (const Index element : elements) fates[element] = fate::taken;
    layers.emplace_back().elements = std::move(elements);
  }
}

}  // namespace
}  // namespace density

Array<Group> densest_layers(const SetSystem& system, const DensityOptions& options, Interrupt& interrupt) {
  const auto decompose = [&]<class Num>() { return density::Decomposition<Num>(system, interrupt).layers(); };
  Array<Group> layers = options.method == Method::automatic
                            ? with_number_type(density::product_bound(system, interrupt), decompose)
                            : density::layers_one_by_one(system, options, interrupt);
  density::add_up(system, layers, density::Counted::in_last_member, interrupt);
  return layers;
}

}  // namespace densest
