// What each shortcut gains on the inputs that it is for, with all the others on.
#include "core/support/shortcuts.hpp"

#include "core/density/densest.hpp"
#include "core/mean_cut/mean_cut.hpp"
#include "core/mean_cut/planning.hpp"
#include "core/mean_cut/planning/plan.hpp"
#include "tests/bench/maker.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/models.hpp"
#include "tests/bench/suites.hpp"

namespace bench {
namespace {

using densest::Shortcut;

/// `solve` gives something that identifies its answer.
template <class Solve>
void compare_switched(Shortcut shortcut, const std::string& input, const Solve& solve) {
  std::array<decltype(solve()), 2> answers;
  const auto with = [&](bool is_on) -> Work {
    return [&, is_on] {
      const densest::ShortcutTrial trial(is_on ? std::nullopt : std::optional(shortcut));
      answers[is_on ? 1 : 0] = solve();
    };
  };
  const std::vector<double> times = least_seconds({with(false), with(true)});
  require(answers[0] == answers[1], input);
  print_row({std::string(densest::shortcut_names[static_cast<std::size_t>(shortcut)]), input,
             fixed(times[0] / times[1], 2)});
}

void compare_on_random_links() {
  densest::BoundedNetwork network = bounded(random_links(100'000, 2, 15));
  for (densest::Int128& supply : network.supply) supply *= 2;  // more than the links can carry
  Maker maker(16);
  densest::SideAmounts penalty;
  penalty.values.resize(network.n_arcs());
  for (auto& of_arc : penalty.values) of_arc = {1 + maker.below(100), 1 + maker.below(100)};
  densest::Interrupt never;
  compare_switched(Shortcut::cost_scaling, "2 random links a node, with penalties",
                   [&] { return densest::flow_repair(network, penalty, std::less(), never).price[0]; });
}

struct DensityTrial {
  Shortcut shortcut;
  std::string input;
  Variant variant;
};

}  // namespace

void bench_shortcuts(const Settings& settings) {
  print_header("The shortcuts", {"shortcut", "input", "times slower without it"});
  densest::Interrupt never;
  const std::vector<Input> inputs = wide_inputs(settings, 1'000'000);
  for (const DensityTrial& trial :
       std::vector<DensityTrial>{{Shortcut::hub, "grid", Variant::weighted},
                                 {Shortcut::hub, "cube", Variant::weighted},
                                 {Shortcut::sweep, "strip", Variant::weighted},
                                 {Shortcut::sweep, "windows of 5", Variant::weighted},
                                 {Shortcut::first_members, "rewired ring", Variant::plain},
                                 {Shortcut::first_members, "4 nearest points", Variant::plain},
                                 {Shortcut::peeling, "preferential attachment", Variant::plain},
                                 {Shortcut::overshoot, "preferential attachment", Variant::weighted},
                                 {Shortcut::overshoot, "worn grid", Variant::plain},
                                 {Shortcut::clusters, "Delaunay edges", Variant::weighted},
                                 {Shortcut::clusters, "uniform triples", Variant::weighted},
                                 {Shortcut::share_tree, "uniform triples", Variant::plain},
                                 {Shortcut::renumbering, "grid", Variant::weighted_and_shuffled},
                                 {Shortcut::renumbering, "strip", Variant::weighted_and_shuffled},
                                 {Shortcut::narrow_reserve, "geometric graph", Variant::weighted}}) {
    const test::Database db;
    load_variant(db, *std::ranges::find(inputs, trial.input, &Input::name), trial.variant);
    const densest::SetSystem system = system_in(db);
    compare_switched(trial.shortcut, trial.input + ", " + name_of(trial.variant), [&] {
      if (trial.shortcut != Shortcut::narrow_reserve) return densest_subset(system, {}, never).elements;
      return densest_communities(system, 10, std::less(), {}, never).back().elements;
    });
  }
  for (const Input& input : large_real_inputs(settings)) {
    const test::Database db;
    load_variant(db, input, Variant::plain);
    const densest::SetSystem system = system_in(db);
    compare_switched(Shortcut::bands, input.name, [&] {
      std::vector<densest::Array<densest::Index>> layers;
      for (densest::Group& layer : densest_layers(system, {}, never))
        layers.push_back(std::move(layer.elements));
      return layers;
    });
  }
  for (const auto& [name, make] : large_networks(settings, 200'000)) {
    const densest::BoundedNetwork network = bounded(make());
    const auto cut = [&] { return max_mean_cut(network, densest::Method::automatic, never).nodes; };
    const auto first_price = [&] { return densest::flow_repair(network, {}, std::less(), never).price[0]; };
    if (name.starts_with("road")) compare_switched(Shortcut::chains, name, cut);
    if (name.starts_with("grid")) compare_switched(Shortcut::cost_scaling, name, first_price);
  }
  compare_on_random_links();
  const std::vector<Model> models = planning_models();
  const PricedNetwork stores =
      std::ranges::find(models, "three linked stores", &Model::name)->make(300'000, 14);
  const densest::BoundedNetwork network = bounded(stores);
  compare_switched(Shortcut::contraction, "three linked stores", [&] {
    return densest::mean_cut::best_plan(network, {{stores.cost.begin(), stores.cost.end()}}, std::less(),
                                        never)
        .price[1];
  });
}

}  // namespace bench
