// bench [--data FOLDER] [--peer COMMAND] [SUITE...]
#include <algorithm>
#include <array>
#include <iostream>

#include "tests/bench/suites.hpp"

namespace {

struct Suite {
  std::string_view name;
  void (*run)(const bench::Settings&);
};

constexpr std::array<Suite, 15> suites = {{{"skewed", bench::bench_skewed},
                                           {"forms", bench::bench_forms},
                                           {"flat", bench::bench_flat},
                                           {"memory", bench::bench_memory},
                                           {"growth", bench::bench_growth},
                                           {"follow-ups", bench::bench_follow_ups},
                                           {"choosing", bench::bench_choosing},
                                           {"peer", bench::bench_peer},
                                           {"libraries", bench::bench_libraries},
                                           {"mean-cut", bench::bench_mean_cut},
                                           {"planning", bench::bench_planning},
                                           {"repair", bench::bench_repair},
                                           {"methods", bench::bench_methods},
                                           {"approximate", bench::bench_approximate},
                                           {"interrupts", bench::bench_interrupts}}};

void run(const std::vector<std::string>& arguments) {
  bench::Settings settings;
  std::vector<Suite> chosen;
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    const auto* const suite = std::ranges::find(suites, arguments[at], &Suite::name);
    if (suite != suites.end()) {
      chosen.push_back(*suite);
    } else if ((arguments[at] == "--data" || arguments[at] == "--peer") && at + 1 < arguments.size()) {
      (arguments[at] == "--data" ? settings.data : settings.peer) = arguments[at + 1];
      ++at;
    } else {
      std::string usage = "usage: bench [--data FOLDER] [--peer COMMAND]";
      for (const Suite& each : suites) usage.append(" [").append(each.name).append("]");
      throw std::invalid_argument(usage);
    }
  }
  if (chosen.empty()) chosen.assign(suites.begin(), suites.end());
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
