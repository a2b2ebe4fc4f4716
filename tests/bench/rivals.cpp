// Against other solvers. Reading is left out on both sides, but for our mean cut, which is a whole query.
#include "core/density/densest.hpp"
#include "tests/bench/baselines.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/suites.hpp"
#include "tests/support/real_data.hpp"

namespace bench {
namespace {

densest::SetSystem system_of(const Input& input) {
  const test::Database db;
  input.load(db);
  test::Numbering set_number;
  test::Numbering element_number;
  std::vector<densest::Index> sets;
  std::vector<densest::Index> elements;
  db.run("SELECT set_id, element FROM t", [&](sqlite3_stmt* row) {
    sets.push_back(static_cast<densest::Index>(set_number(row, 0)));
    elements.push_back(static_cast<densest::Index>(element_number(row, 1)));
  });
  densest::Interrupt never;
  densest::SetSystemBuilder builder;
  builder.add(sets, elements, never);
  return std::move(builder).finish(densest::size_of(set_number), densest::size_of(element_number), never);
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

}  // namespace

void bench_peer(const Settings& settings) {
  if (settings.peer.empty()) return;
  print_header("Graphs, against the peer",
               {"input", "our solve, ms", "peer, times slower", "peer's density"});
  std::vector<Shape> shapes = {power_law_shapes()[0]};
  std::ranges::copy_if(flat_shapes(), std::back_inserter(shapes),
                       [](const Shape& shape) { return shape.name != "uniform sets"; });
  std::vector<double> slowdowns;
  for (const Input& input :
       real_inputs(settings, {"email-Enron", "wiki-Vote", "ego-Facebook", "ca-CondMat", "ca-HepTh"}) +
           made_inputs(shapes, 2'000'000)) {
    const densest::SetSystem graph = system_of(input);
    const Solved ours = solve(graph);
    std::optional<PeerRun> best = run_peer(settings.peer, graph);
    for (int again = 0; again < 4 && best && best->seconds < 0.5; ++again) {
      best->seconds = std::min(best->seconds, run_peer(settings.peer, graph).value_or(*best).seconds);
    }
    const Fraction theirs = best ? best->density : ours.ratio;
    require(theirs.numerator * ours.ratio.denominator <= ours.ratio.numerator * theirs.denominator,
            input.name);
    const std::string verdict = theirs.equals(ours.ratio) ? "equal" : "lower";
    print_row({input.name, fixed(ours.seconds * 1000),
               times_slower(best ? std::optional(best->seconds) : std::nullopt, ours.seconds, slowdowns),
               best ? verdict : ""});
  }
  print_row({"geometric mean", "", fixed(geometric_mean(slowdowns)), ""});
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

void bench_mean_cut(const Settings& /*settings*/) {
  print_header(
      "Mean cuts of a million arcs, against Newton over a library",
      {"input", "our query, ms", "LEMON, times slower", "Boost push-relabel", "Boost Boykov-Kolmogorov"});
  for (const NetworkShape& shape : network_shapes()) {
    const SupplyNetwork network = shape.make(1'000'000, 1);
    const test::Database db;
    load_network(db, network);
    Fraction mean;
    const auto keep = [&](sqlite3_stmt* row) {
      mean = {sqlite3_column_int64(row, 0), sqlite3_column_int64(row, 1)};
    };
    const double ours = least_seconds(
        {[&] { db.run("SELECT excess, n_arcs FROM max_mean_cut('arcs', 'supplies') LIMIT 1", keep); }})[0];
    std::vector<std::string> cells = {shape.name, fixed(ours * 1000, 0)};
    std::vector<double> slowdowns;
    bool any_finished = false;
    for (const Library library :
         {Library::lemon_preflow, Library::boost_push_relabel, Library::boost_kolmogorov}) {
      const auto theirs = limited_seconds([&] { return baseline_mean(network, library).equals(mean); });
      any_finished = any_finished || theirs;
      cells.push_back(times_slower(theirs, ours, slowdowns));
    }
    require(any_finished || db.rows("SELECT max(violation) = " + std::to_string(mean.numerator) + ".0 / " +
                                    std::to_string(mean.denominator) +
                                    " FROM max_mean_cut_flow('arcs', 'supplies')") == "1",
            shape.name);
    print_row(cells);
  }
}

}  // namespace bench
