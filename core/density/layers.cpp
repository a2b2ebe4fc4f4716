// The layers of a set system. Method auto finds all at once, and a named method one after another.
#include "core/density/automatic/pieces.hpp"
#include "core/density/groups.hpp"
#include "core/density/named_search.hpp"
#include "core/density/pruning/prune.hpp"

namespace densest {
namespace density {
namespace {

/// Pieces of equal density are one layer.
template <class Num>
Array<Group> layers_of(const Pieces<Num>& pieces, Interrupt& interrupt) {
  Array<Index> layer_of(pieces.totals.size());
  Index n_layers = 0;
  visit_in_steps(size_of(layer_of), interrupt, [&](Index piece) {
    if (piece == 0 || pieces.totals[piece - 1].denser_than(pieces.totals[piece])) ++n_layers;
    layer_of[piece] = n_layers - 1;
  });
  Array<Group> layers;
  resize_in_steps(layers, n_layers, interrupt);
  visit_in_steps(size_of(pieces.piece_of), interrupt, [&](Index element) {
    if (pieces.piece_of[element] != no_index)
      layers[layer_of[pieces.piece_of[element]]].elements.push_back(element);
  });
  return layers;
}

Array<Group> layers_one_by_one(const SetSystem& system, const DensityOptions& options, Interrupt& interrupt) {
  Array<Group> layers;
  Fates fates(system.n_elements, fate::kept);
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
    auto whole =
        density::restricted<Num>(system, density::Fates(system.n_elements, density::fate::kept), interrupt);
    return density::layers_of(density::pieces_of(std::move(whole), options.threads, interrupt), interrupt);
  };
  Array<Group> layers = options.method == Method::automatic
                            ? with_finest_number_type(density::product_bound(system, interrupt), decompose)
                            : density::layers_one_by_one(system, options, interrupt);
  density::add_up(system, layers, density::Counted::in_last_member, interrupt);
  return layers;
}

}  // namespace densest
