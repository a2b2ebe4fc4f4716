// Clocks, memory, child processes and tables for the benchmarks.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace bench {

using Work = std::function<void()>;

[[nodiscard]] double seconds(const Work& work);

/// The least time of each, over rounds in which they take turns, so that noise hits all alike.
[[nodiscard]] std::vector<double> least_seconds(const std::vector<Work>& works);

/// How far `work` raises the resident memory of this process, in bytes. Linux only.
[[nodiscard]] double peak_bytes(const Work& work);

inline constexpr int time_limit = 30;  ///< seconds, for one run of a baseline

/// The time of `work` in a child process, or nothing if it is still running at the time limit.
/// Throws if it returns false, which is for a wrong answer.
[[nodiscard]] std::optional<double> limited_seconds(const std::function<bool()>& work);

void require(bool holds, const std::string& what);

[[nodiscard]] double geometric_mean(const std::vector<double>& values);
[[nodiscard]] std::string fixed(double value, int decimals = 1);

/// Results are printed as Markdown tables.
void print_header(const std::string& title, const std::vector<std::string>& columns);
void print_row(const std::vector<std::string>& cells);

/// Rows of ratios, and then their geometric means.
class RatioTable {
 public:
  RatioTable(const std::string& title, const std::vector<std::string>& columns, int decimals = 1);

  void add(const std::string& name, const std::vector<double>& values);
  void finish();

 private:
  std::vector<std::vector<double>> values_;
  int decimals_;  ///< of the values below 20
};

}  // namespace bench
