// Runs the suites that are named. `bench --help` lists them.
#include <algorithm>
#include <array>
#include <iostream>
#include <map>

#include "tests/bench/suites.hpp"

namespace {

struct Suite {
  std::string_view name;
  void (*run)(const bench::Settings&);
};

/// The first few run when none is named.
constexpr std::size_t n_default_suites = 7;
constexpr std::array<Suite, 29> suites = {{{"skewed", bench::bench_skewed},
                                           {"graphs", bench::bench_graphs},
                                           {"packed", bench::bench_packed},
                                           {"wide", bench::bench_wide},
                                           {"follow-ups", bench::bench_follow_ups},
                                           {"mean-cut", bench::bench_mean_cut},
                                           {"parsing", bench::bench_parsing},
                                           {"forms", bench::bench_forms},
                                           {"flat", bench::bench_flat},
                                           {"memory", bench::bench_memory},
                                           {"growth", bench::bench_growth},
                                           {"wide-growth", bench::bench_wide_growth},
                                           {"cliffs", bench::bench_cliffs},
                                           {"shortcuts", bench::bench_shortcuts},
                                           {"earlier", bench::bench_earlier},
                                           {"reals", bench::bench_reals},
                                           {"choosing", bench::bench_choosing},
                                           {"rings", bench::bench_rings},
                                           {"curve", bench::bench_curve},
                                           {"peer", bench::bench_peer},
                                           {"libraries", bench::bench_libraries},
                                           {"planning", bench::bench_planning},
                                           {"levels", bench::bench_levels},
                                           {"repair", bench::bench_repair},
                                           {"plans", bench::bench_plans},
                                           {"models", bench::bench_models},
                                           {"methods", bench::bench_methods},
                                           {"approximate", bench::bench_approximate},
                                           {"interrupts", bench::bench_interrupts}}};

void run(const std::vector<std::string>& arguments) {
  bench::Settings settings;
  const std::map<std::string, std::string*> options = {{"--data", &settings.data},
                                                       {"--peer", &settings.peer},
                                                       {"--cut-peer", &settings.cut_peer},
                                                       {"--cost-peer", &settings.cost_peer},
                                                       {"--earlier", &settings.earlier}};
  std::vector<Suite> chosen;
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    const auto* const suite = std::ranges::find(suites, arguments[at], &Suite::name);
    if (suite != suites.end()) {
      chosen.push_back(*suite);
    } else if (options.contains(arguments[at]) && at + 1 < arguments.size()) {
      *options.at(arguments[at]) = arguments[at + 1];
      ++at;
    } else {
      std::string usage =
          "usage: bench [--data FOLDER] [--peer COMMAND] [--cut-peer COMMAND] [--cost-peer COMMAND] "
          "[--earlier FILE]";
      for (const Suite& each : suites) usage.append(" [").append(each.name).append("]");
      throw std::invalid_argument(usage);
    }
  }
  if (chosen.empty()) chosen.assign(suites.begin(), suites.begin() + n_default_suites);
  if (settings.data.empty()) std::cout << "The real data is skipped: give its folder with --data.\n";
  for (const Suite& suite : chosen) suite.run(settings);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    run({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
