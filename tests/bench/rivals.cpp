// Against other solvers. Their reading is left out, and so is ours unless a column says otherwise.
#include "core/density/densest.hpp"
#include "core/mean_cut/mean_cut.hpp"
#include "core/mean_cut/planning.hpp"
#include "core/support/conversions.hpp"
#include "tests/bench/baselines.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/support/two_way.hpp"

namespace bench {
namespace {

densest::SetSystem system_of(const Input& input) {
  const test::Database db;
  load_variant(db, input, Variant::plain);
  return system_in(db);
}

struct Solved {
  double seconds;
  Fraction ratio;
};

Solved solve(const densest::SetSystem& system) {
  densest::Interrupt never;
  densest::Group best;
  const double taken = least_seconds({[&] { best = densest_subset(system, {}, never); }})[0];
  return {taken, {static_cast<std::int64_t>(best.weight), static_cast<std::int64_t>(best.cost)}};
}

/// A run that met the time limit counts as that long, so its ratio is a lower bound.
std::string times_slower(const std::optional<double>& theirs, double ours, std::vector<double>& all) {
  all.push_back(theirs.value_or(time_limit) / ours);
  return (theirs ? "" : "over ") + fixed(all.back(), all.back() < 20 ? 1 : 0);
}

/// Of a whole query on the sets in t and their weights in w, once they are stored as a packed value.
double seconds_from_stored_value(const test::Database& db, Variant variant, const Fraction& density) {
  const std::string packing = variant == Variant::plain
                                  ? "(set_id, element) AS value FROM t"
                                  : "(set_id, element, weight) AS value FROM t JOIN w USING (set_id)";
  db.run("CREATE TABLE stored AS SELECT densest_pack_memberships" + packing);
  std::string totals;
  const double taken = least_seconds({[&] {
    totals =
        db.rows("SELECT max(total_weight), max(total_cost) FROM densest_subset((SELECT value FROM stored))");
  }})[0];
  require(totals == std::to_string(density.numerator) + '|' + std::to_string(density.denominator),
          "the stored value");
  return taken;
}

/// The peer's solve over ours, and over our whole query from a stored value. Nothing at the time limit.
std::vector<double> against_peer(const Settings& settings, const Input& input, Variant variant) {
  const test::Database db;
  load_variant(db, input, variant);
  const densest::SetSystem graph = system_in(db);
  const Solved ours = solve(graph);
  std::optional<PeerRun> best = run_peer(settings.peer, graph);
  if (!best) return {};
  for (int again = 0; again < 4 && best->seconds < 0.2; ++again)
    best->seconds = std::min(best->seconds, run_peer(settings.peer, graph).value_or(*best).seconds);
  // It works to four decimals, so it may stop just short.
  require(best->ratio.numerator * ours.ratio.denominator <= ours.ratio.numerator * best->ratio.denominator,
          "the peer's density");
  return {best->seconds / ours.seconds, best->seconds / seconds_from_stored_value(db, variant, ours.ratio)};
}

}  // namespace

void bench_peer(const Settings& settings) {
  if (settings.peer.empty()) return;
  const auto compare = [&](const std::string& title, const std::vector<Input>& inputs) {
    RatioTable table(title + ": the peer's solve, times slower",
                     {"input", "plain: than our solve", "than a query of a stored value",
                      "weighted: than our solve", "than a query of a stored value"},
                     2);
    for (const Input& input : inputs) {
      const densest::SetSystem graph = system_of(input);
      if (!graph.are_pairs(0, graph.n_sets())) continue;
      const std::vector<double> ratios =
          against_peer(settings, input, Variant::plain) + against_peer(settings, input, Variant::weighted);
      ratios.size() == 4 ? table.add(input.name, ratios) : print_row({input.name, "timed out", "", "", ""});
    }
    table.finish();
  };
  compare("Skewed graphs",
          real_inputs(settings, {"email-Enron", "wiki-Vote", "ego-Facebook", "ca-CondMat", "ca-HepTh"}) +
              made_inputs(power_law_shapes(), 1'000'000));
  compare("Meshes and roads", wide_inputs(settings, 1'000'000));
  compare("Meshes of 100,000 edges", made_inputs(wide_shapes(), 200'000));
}

void bench_libraries(const Settings& settings) {
  if (settings.data.empty()) return;
  print_header("Set systems, against Newton over a library",
               {"input", "our solve, ms", "LEMON, times slower", "Boost, times slower"});
  std::vector<double> lemon;
  std::vector<double> boost;
  for (const Input& input :
       real_inputs(settings, {"tags-math-sx", "retail", "ibm14", "walmart-trips", "threads-ask-ubuntu",
                              "mathoverflow-answers", "email-Eu", "groceries", "contact-high-school"})) {
    const densest::SetSystem system = system_of(input);
    const Solved ours = solve(system);
    const auto run = [&](Library library) {
      return limited_seconds([&] { return baseline_density(system, library).equals(ours.ratio); });
    };
    print_row({input.name, fixed(ours.seconds * 1000),
               times_slower(run(Library::lemon_preflow), ours.seconds, lemon),
               times_slower(run(Library::boost_push_relabel), ours.seconds, boost)});
  }
  print_row({"geometric mean", "", fixed(geometric_mean(lemon), 0), fixed(geometric_mean(boost), 0)});
}

void bench_mean_cut(const Settings& settings) {
  std::vector<std::string> columns = {"input", "our solve, ms"};
  if (!settings.cut_peer.empty()) columns.emplace_back("peer, times slower");
  RatioTable table("Mean cuts of 500,000 arcs", columns);
  for (const auto& [name, make] : large_networks(settings, 530'000)) {
    const SupplyNetwork network = make();
    const densest::BoundedNetwork input = bounded(network);
    densest::Interrupt never;
    densest::MeanCut cut;
    const double ours =
        least_seconds({[&] { cut = max_mean_cut(input, densest::Method::automatic, never); }})[0];
    const densest::SideAmounts even_gives;
    const auto worst = densest::flow_bottlenecks(test::as_two_way(input), even_gives, 1, std::less(), never);
    require(worst.at(0).stretch * cut.n_arcs == densest::Rational(densest::BigInt(cut.excess)), name);
    std::vector<double> row = {ours * 1000};
    if (!settings.cut_peer.empty()) {
      const PeerRun peer = run_cut_peer(settings.cut_peer, network).value_or(PeerRun{});
      require(peer.seconds > 0 && densest::Ratio{peer.ratio.numerator, peer.ratio.denominator} == cut.mean(),
              name + ", by the peer");
      row.push_back(peer.seconds / ours);
    }
    table.add(name, row);
  }
  table.finish();
}

}  // namespace bench
