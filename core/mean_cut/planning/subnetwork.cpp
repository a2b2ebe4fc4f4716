#include "core/mean_cut/planning/subnetwork.hpp"

#include "core/mean_cut/slack.hpp"

namespace densest::mean_cut {

Subnetwork whole_of(const BoundedNetwork& network, Interrupt& interrupt) {
  Subnetwork whole{ids_below(network.n_nodes()), {}};
  whole.links.reserve(network.n_arcs());
  visit_in_steps(network.n_arcs(), interrupt, [&](Index arc) {
    const auto [source, target] = network.ends[arc];
    if (source != target)
      whole.links.push_back({source, target, arc, static_cast<double>(starting_flow(network.bounds[arc]))});
  });
  return whole;
}

Array<Subnetwork> split(const Subnetwork& whole, const Parts& parts, const Flags& wanted,
                        Interrupt& interrupt) {
  struct Size {
    Index place = no_index;
    Index n_nodes = 0;
    Index n_links = 0;
  };
  Array<Size> sizes;
  resize_in_steps(sizes, parts.count, interrupt);
  Array<Index> new_place(whole.nodes.size());
  visit_in_steps(size_of(whole.nodes), interrupt, [&](Index node) {
    Size& size = sizes[parts.part_of[node]];
    new_place[node] = size.n_nodes;
    ++size.n_nodes;
  });
  visit_in_steps(size_of(whole.links), interrupt,
                 [&](Index at) { ++sizes[parts.part_of[whole.links[at].source]].n_links; });
  Array<Subnetwork> pieces;
  pieces.reserve(static_cast<std::size_t>(std::ranges::count(wanted, 1)));
  visit_in_steps(parts.count, interrupt, [&](Index part) {
    if (wanted[part] == 0) return;
    sizes[part].place = size_of(pieces);
    Subnetwork& piece = pieces.emplace_back();
    piece.nodes.reserve(sizes[part].n_nodes);
    piece.links.reserve(sizes[part].n_links);
  });
  visit_in_steps(size_of(whole.nodes), interrupt, [&](Index node) {
    const Index part = parts.part_of[node];
    if (wanted[part] != 0) pieces[sizes[part].place].nodes.push_back(whole.nodes[node]);
  });
  visit_in_steps(size_of(whole.links), interrupt, [&](Index at) {
    const auto& link = whole.links[at];
    const Index part = parts.part_of[link.source];
    if (wanted[part] != 0 && part == parts.part_of[link.target])
      pieces[sizes[part].place].links.push_back(
          {new_place[link.source], new_place[link.target], link.arc, link.flow});
  });
  return pieces;
}

}  // namespace densest::mean_cut
