// The benchmarks. Each prints its tables, and throws if an answer fails its check.
#pragma once

#include "core/density/system/set_system.hpp"
#include "core/mean_cut/bounded_network.hpp"
#include "tests/bench/networks.hpp"
#include "tests/bench/shapes.hpp"
#include "tests/support/database.hpp"

namespace bench {

struct Settings {
  std::string data;       ///< the folder of real data, or empty
  std::string peer;       ///< an outside solver for graphs, or empty
  std::string cut_peer;   ///< one for mean cuts
  std::string cost_peer;  ///< one for minimum-cost flows
  std::string earlier;    ///< the file of an earlier build of the extension
};

/// An input that can fill the table t(set_id, element).
struct Input {
  std::string name;
  std::function<void(const test::Database&)> load;
};

/// Gives none without a folder of real data.
[[nodiscard]] std::vector<Input> real_inputs(const Settings& settings, const std::vector<std::string>& names);
[[nodiscard]] std::vector<Input> large_real_inputs(const Settings& settings);
[[nodiscard]] std::vector<Input> made_inputs(const std::vector<Shape>& shapes, std::size_t n_memberships);
/// The real roads, and the wide shapes of about this size.
[[nodiscard]] std::vector<Input> wide_inputs(const Settings& settings, std::size_t n_memberships);

template <class Item>
[[nodiscard]] std::vector<Item> operator+(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void load_memberships(const test::Database& db, const Memberships& rows);
void load_network(const test::Database& db,
                  const SupplyNetwork& network);  ///< as the tables arcs and supplies

enum class Variant : std::uint8_t { plain, weighted, with_costs, weighted_and_shuffled };
[[nodiscard]] std::string name_of(Variant variant);

/// Fills t, and w or c with amounts from 95 to 105. Returns the arguments of a call, with their parentheses.
std::string load_variant(const test::Database& db, const Input& input, Variant variant);
/// What is in t, w and c.
[[nodiscard]] densest::SetSystem system_in(const test::Database& db);

struct NamedNetwork {
  std::string name;
  std::function<SupplyNetwork()> make;
};

[[nodiscard]] densest::BoundedNetwork bounded(const SupplyNetwork& network);

/// The water model and the power grids.
[[nodiscard]] std::vector<NamedNetwork> real_networks(const Settings& settings);
/// Real roads, grids and long networks, of up to about so many arcs.
[[nodiscard]] std::vector<NamedNetwork> large_networks(const Settings& settings, std::size_t n_arcs);

/// Copies t to original(set_id, number, element), where `number` counts the elements from 1.
void keep_original(const test::Database& db);
/// Fills t with the rows of "SELECT `form`".
void load_form(const test::Database& db, const std::string& form);
inline constexpr const char* sparse_form =
    "set_id * 2654435761 % 4294967291 * 2147483629, "
    "number * 2654435761 % 4294967291 * 2147483629 FROM original";
inline constexpr const char* shuffled = " ORDER BY rowid * rowid % 1000003 * 2654435761 % 4294967291";

inline constexpr const char* subset = "SELECT count(*), max(density) FROM densest_subset('t') WHERE 1";
[[nodiscard]] double n_rows(const test::Database& db);
/// The time of the first statement, and then that of each other one over it.
[[nodiscard]] std::vector<double> ratios(const test::Database& db,
                                         const std::vector<std::string>& statements);
/// The peak of memory during `subset`.
[[nodiscard]] double bytes_for_a_row(const test::Database& db);

// Whole queries, in scans of their table
void bench_skewed(const Settings& settings);
void bench_graphs(const Settings& settings);
void bench_forms(const Settings& settings);
void bench_flat(const Settings& settings);
void bench_wide(const Settings& settings);
void bench_wide_growth(const Settings& settings);
void bench_growth(const Settings& settings);
void bench_follow_ups(const Settings& settings);

void bench_packed(const Settings& settings);
void bench_choosing(const Settings& settings);
void bench_curve(const Settings& settings);
void bench_planning(const Settings& settings);
void bench_levels(const Settings& settings);
void bench_parsing(const Settings& settings);
void bench_memory(const Settings& settings);
void bench_cliffs(const Settings& settings);
void bench_shortcuts(const Settings& settings);

// Against other solvers
void bench_earlier(const Settings& settings);
void bench_reals(const Settings& settings);
void bench_rings(const Settings& settings);
void bench_peer(const Settings& settings);
void bench_libraries(const Settings& settings);
void bench_mean_cut(const Settings& settings);
void bench_repair(const Settings& settings);
void bench_plans(const Settings& settings);
void bench_models(const Settings& settings);

// The paper's methods
void bench_methods(const Settings& settings);
void bench_approximate(const Settings& settings);
void bench_interrupts(const Settings& settings);

}  // namespace bench
