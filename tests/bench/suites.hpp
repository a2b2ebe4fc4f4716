// The benchmarks. Each prints its tables, and throws if an answer fails its check.
#pragma once

#include "tests/bench/shapes.hpp"
#include "tests/support/database.hpp"

namespace bench {

struct Settings {
  std::string data;  ///< the folder of real data, or empty
  std::string peer;  ///< an outside solver for graphs, or empty
};

/// An input that can fill the table t(set_id, element).
struct Input {
  std::string name;
  std::function<void(const test::Database&)> load;
};

/// Gives none without a folder of real data.
[[nodiscard]] std::vector<Input> real_inputs(const Settings& settings, const std::vector<std::string>& names);
[[nodiscard]] std::vector<Input> made_inputs(const std::vector<Shape>& shapes, std::size_t n_memberships);
[[nodiscard]] std::vector<Input> operator+(std::vector<Input> first, const std::vector<Input>& second);

void load_memberships(const test::Database& db, const Memberships& rows);
void load_network(const test::Database& db,
                  const SupplyNetwork& network);  ///< as the tables arcs and supplies

// Whole queries, in scans of their table
void bench_skewed(const Settings& settings);
void bench_forms(const Settings& settings);
void bench_flat(const Settings& settings);
void bench_growth(const Settings& settings);
void bench_follow_ups(const Settings& settings);

// Against other solvers
void bench_peer(const Settings& settings);
void bench_libraries(const Settings& settings);
void bench_mean_cut(const Settings& settings);

// The paper's methods
void bench_methods(const Settings& settings);
void bench_approximate(const Settings& settings);
void bench_interrupts(const Settings& settings);

}  // namespace bench
