// The paper's lemmas, and what every search promises.
#include "core/paper/search.hpp"

#include <doctest/doctest.h>

#include "core/density/network_d.hpp"
#include "core/mean_cut/appendix_network.hpp"
#include "core/paper/boost_max_flow.hpp"
#include "core/paper/parametric_network.hpp"
#include "tests/core/enumeration.hpp"
#include "tests/core/random_inputs.hpp"

namespace test {
namespace {

Wide boost_cut(flow::ResidualNetwork<Wide> network, const paper::Problem& problem) {
  Interrupt never;
  return paper::boost_max_flow(network, problem.sizes().source(), problem.sizes().sink(), never);
}

void check_trace(const Trace& trace, const Ratio& optimum, Method method) {
  REQUIRE(!trace.empty());
  const bool uses_goldberg_rao = method == Method::binary_search || method == Method::approx_binary_search;
  for (std::size_t step = 0; step < trace.size(); ++step) {
    REQUIRE(!(optimum < trace[step].low));
    REQUIRE(!(trace[step].high < optimum));
    REQUIRE(trace[step].flow_phases.has_value() == uses_goldberg_rao);
    if (method != Method::approx_binary_search) REQUIRE(trace[step].tolerance.numerator == 0);
    if (step > 0)
      REQUIRE(!(trace[step].low < trace[step - 1].low || trace[step - 1].high < trace[step].high));
  }
  REQUIRE(trace.back().low == optimum);
  REQUIRE(trace.back().high == optimum);
}

/// Returns how many of the cuts were not minimum ones.
int check_approximate_steps(const paper::Problem& problem) {
  Interrupt never;
  const paper::ParametricNetwork<Wide> networks(problem, never);
  int n_inexact = 0;
  const auto check_step = [&](const paper::ApproximateStep& step) {
    const Wide tolerance = step.tolerance.numerator * problem.sizes().unit;
    const auto at_parameter = networks.at(step.parameter);
    const auto at_low = networks.at(step.low);
    Wide capacity = 0;
    std::vector<Wide> sent(at_low.n_nodes());
    bool within_capacities = true;
    for (Index arc = 0; arc < at_low.arcs.size(); ++arc) {
      if (step.source_side[at_low.tail(arc)] > step.source_side[at_low.arcs[arc].head]) {
        capacity += at_parameter.arcs[arc].residual;
      }
      const Wide amount = at_low.arcs[arc].residual - step.carried.arcs[arc].residual;
      within_capacities = within_capacities && step.carried.arcs[arc].residual >= 0 &&
                          step.carried.reverse_residual(arc) == at_low.reverse_residual(arc) + amount;
      sent[at_low.tail(arc)] += amount;
    }
    REQUIRE(step.source_side[problem.sizes().source()] > step.source_side[problem.sizes().sink()]);
    const Wide least = boost_cut(at_parameter, problem);
    REQUIRE(capacity - least <= tolerance);
    n_inexact += capacity > least ? 1 : 0;
    REQUIRE(within_capacities);
    REQUIRE(std::all_of(sent.begin(), sent.end() - 2, [](const Wide& amount) { return amount == 0; }));
    REQUIRE(boost_cut(at_low, problem) - sent[problem.sizes().source()] <= tolerance);
  };
  std::ignore = paper::approx_binary_search(problem, never, nullptr, check_step);
  return n_inexact;
}

/// Lemmas 4.2 and 4.3, with n the greatest denominator, and room for our rounding to the grid: the carried
/// flow starts each refinement within O(n) mu, so a step takes O(log n) phases, however small mu has become.
void check_carried_flow(const paper::Problem& problem) {
  const Wide& n = problem.sizes().most_denominator;
  const Wide at_parameter = 3 * n + 1;
  const Wide at_low = 3 * (n + 1);
  Interrupt never;
  Trace trace;
  const auto check_step = [&](const paper::ApproximateStep& step) {
    const Wide mu = step.tolerance.numerator * problem.sizes().unit;
    REQUIRE(step.gap_at_parameter <= at_parameter * mu);
    if (trace.size() > 1) REQUIRE(step.gap_at_low <= at_low * mu);
  };
  std::ignore = paper::approx_binary_search(problem, never, &trace, check_step);
  for (std::size_t step = 2; step + 1 < trace.size(); ++step)
    REQUIRE(trace[step].flow_phases <= static_cast<std::int64_t>(msb(at_parameter) + msb(at_low) + 2));
}

TEST_CASE("the carried flow bounds the phases of every step") {
  Interrupt never;
  for (Index seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    SetSystem system = Random(seed).system(8, 40, 4);
    system.cost = {};
    check_carried_flow(paper::NetworkD(system, never));
    const BoundedNetwork network = Random(seed).small_network();
    check_carried_flow(paper::AppendixNetwork(network, never));
  }
}

TEST_CASE("the minimum cut of network D is the total weight less the greatest gain") {
  Interrupt never;
  for (Index seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const SetSystem system = random.small_system();
    const Ratio optimum = enumerate_densest(system).density();
    const Ratio parameter{optimum.numerator * random.below(7), optimum.denominator * 4};
    Wide gain = 0;
    for (Mask mask = 1; mask < 1U << system.n_elements; ++mask) {
      const Subset subset = weigh(system, mask);
      gain = std::max(gain, subset.weight * parameter.denominator - parameter.numerator * subset.cost);
    }
    const Wide total = weigh(system, (1U << system.n_elements) - 1).weight * parameter.denominator;
    const paper::NetworkD problem(system, never);
    const auto network = paper::ParametricNetwork<Wide>(problem, never).at(parameter);
    REQUIRE(boost_cut(network, problem) == (total - gain) * problem.sizes().unit);
  }
}

TEST_CASE("the optimum stays in the interval at every step of every method") {
  Interrupt never;
  for (Index seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).small_system();
    const auto check_density = [&](Method method) {
      Trace trace;
      std::ignore = densest_subset(system, {method, seed % 2 == 0}, never, &trace);
      check_trace(trace, enumerate_densest(system).density(), method);
    };
    check_density(Method::automatic);
    for (const Method method : named_density_methods) check_density(method);
    const BoundedNetwork network = Random(seed).small_network();
    for (const Method method : mean_cut_methods) {
      Trace trace;
      std::ignore = max_mean_cut(network, method, never, &trace);
      check_trace(trace, enumerate_mean_cut(network).mean(), method);
    }
  }
}

TEST_CASE("approximate cuts are within mu of Boost's, and the carried flow is feasible and as near") {
  Interrupt never;
  int n_inexact_density = 0;
  int n_inexact_mean = 0;
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const SetSystem system = Random(seed).small_system();
    const BoundedNetwork network = Random(seed).small_network();
    n_inexact_density += check_approximate_steps(paper::NetworkD(system, never));
    n_inexact_mean += check_approximate_steps(paper::AppendixNetwork(network, never));
  }
  CHECK(n_inexact_density > 0);
  CHECK(n_inexact_mean > 0);
}

TEST_CASE("every method stops when its interrupt throws") {
  struct Stopped {};
  Random random(2);
  SetSystem system = random.system(3000, 9000, 4);
  system.weight = system.cost = {};
  const BoundedNetwork network = random.network(5000, 15000);
  int checks_left = 0;
  Interrupt interrupt([&] {
    if (--checks_left == 0) throw Stopped();
  });
  const auto check_stops = [&](const auto& solve) {
    for (const int checks : {1, 5, 20}) {
      checks_left = checks;
      CHECK_THROWS_AS(solve(), Stopped);
    }
  };
  check_stops([&] { return densest_subset(system, {}, interrupt); });
  check_stops([&] { return densest_layers(system, {}, interrupt); });
  check_stops([&] { return densest_communities(system, 5, std::less(), {}, interrupt); });
  check_stops([&] { return densest_proof(system, {}, interrupt); });
  for (const Method method : named_density_methods) {
    check_stops([&] { return densest_subset(system, {method, false}, interrupt); });
  }
  for (const Method method : mean_cut_methods) {
    check_stops([&] { return max_mean_cut_flow(network, std::less(), method, interrupt); });
  }
}

}  // namespace
}  // namespace test
