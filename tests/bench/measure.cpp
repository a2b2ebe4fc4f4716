#include "tests/bench/measure.hpp"

#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <csignal>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <tuple>

namespace bench {
namespace {

double status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    if (word == field && status >> word) return std::stod(word) * 1024;
  }
  throw std::runtime_error("cannot read " + field);
}

}  // namespace

double seconds(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::vector<double> least_seconds(const std::vector<Work>& works) {
  std::vector<double> least(works.size(), HUGE_VAL);
  double spent = 0;
  for (int round = 0; round < 7 && spent < (round < 2 ? 4 : 2); ++round) {
    for (std::size_t at = 0; at < works.size(); ++at) {
      const double taken = seconds(works[at]);
      least[at] = std::min(least[at], taken);
      spent += taken;
    }
  }
  return least;
}

double peak_bytes(const Work& work) {
  std::ignore = malloc_trim(0);
  require(static_cast<bool>(std::ofstream("/proc/self/clear_refs") << "5" << std::flush),
          "resetting the peak of memory");
  const double before = status_bytes("VmRSS:");
  work();
  return status_bytes("VmHWM:") - before;
}

std::optional<double> limited_seconds(const std::function<bool()>& work) {
  int status = 0;
  const double taken = seconds([&] {
    const pid_t child = fork();
    require(child >= 0, "starting a process");
    if (child == 0) {
      alarm(time_limit);
      _exit(work() ? 0 : 1);
    }
    waitpid(child, &status, 0);
  });
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return std::nullopt;
  require(status == 0, "a baseline's answer");
  return taken;
}

void require(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error("failed: " + what);
}

double geometric_mean(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += std::log(value);
  return std::exp(sum / static_cast<double>(values.size()));
}

std::string fixed(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

void print_header(const std::string& title, const std::vector<std::string>& columns) {
  std::cout << "\n### " << title << "\n\n";
  print_row(columns);
  std::vector<std::string> rule(columns.size(), "--:");
  rule[0] = "---";
  print_row(rule);
}

void print_row(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << "|\n" << std::flush;
}

RatioTable::RatioTable(const std::string& title, const std::vector<std::string>& columns, int decimals)
    : values_(columns.size() - 1), decimals_(decimals) {
  print_header(title, columns);
}

void RatioTable::add(const std::string& name, const std::vector<double>& values) {
  std::vector<std::string> cells = {name};
  for (std::size_t column = 0; column < values.size(); ++column) {
    values_[column].push_back(values[column]);
    cells.push_back(fixed(values[column], values[column] < 20 ? decimals_ : 0));
  }
  print_row(cells);
}

void RatioTable::finish() {
  std::vector<double> means;
  std::ranges::transform(values_, std::back_inserter(means), geometric_mean);
  if (!values_[0].empty()) add("geometric mean", means);
}

}  // namespace bench
