#include <core/density/budget.hpp>
#include <core/density/densest.hpp>
#include <core/mean_cut/mean_cut.hpp>
#include <iostream>

int main() {
  densest::Interrupt never;
  densest::SetSystem system;
  system.n_elements = 5;
  system.start = {0, 2, 4, 6};
  system.member = {0, 1, 0, 2, 3, 4};
  const densest::Group best = densest::densest_subset(system, {}, never);
  const densest::Group pair = densest::densest_budget(system, 2, std::less(), {}, never).group;

  const densest::BoundedNetwork network{{{0, 1}, {1, 0}}, {{5, 9}, {0, 3}}, {0, 0}};
  const densest::MeanCut cut = densest::max_mean_cut(network, densest::Method::automatic, never);
  std::cout << best.weight << '/' << best.cost << ' ' << pair.weight << '/' << pair.cost << ' ' << cut.excess
            << '/' << cut.n_arcs << '\n';
}
