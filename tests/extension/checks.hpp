#pragma once

#include <doctest/doctest.h>

#include <array>
#include <filesystem>
#include <random>
#include <span>

#include "tests/support/database.hpp"

namespace test {

using doctest::Contains;

/// A message that can be compared with Contains.
inline doctest::String searchable(const std::string& message) { return message.c_str(); }

inline const std::array<std::string, 5> density_methods = {"auto", "newton", "binary_search",
                                                           "approx_binary_search", "parametric"};
inline const std::array<std::string, 7> density_functions = {
    "densest_subset",      "densest_subgraph", "densest_sets", "densest_layers",
    "densest_communities", "densest_proof",    "densest_trace"};
inline const std::array<std::string, 7> choosing_functions = {
    "densest_budget",      "densest_at_least", "densest_cores",     "densest_blocks",
    "densest_block_edges", "densest_curve",    "densest_components"};
inline const std::array<std::string, 4> mean_cut_functions = {"max_mean_cut", "max_mean_cut_arcs",
                                                              "max_mean_cut_flow", "max_mean_cut_trace"};

inline const std::array<std::string, 3> planning_functions = {"flow_bottlenecks", "flow_repair",
                                                              "flow_shortage"};

inline const std::array<std::string, 2> plan_functions = {"flow_conflicts", "flow_plan"};

inline std::vector<std::string> all_functions() {
  std::vector<std::string> functions(density_functions.begin(), density_functions.end());
  functions.insert(functions.end(), choosing_functions.begin(), choosing_functions.end());
  functions.insert(functions.end(), mean_cut_functions.begin(), mean_cut_functions.end());
  functions.insert(functions.end(), planning_functions.begin(), planning_functions.end());
  functions.insert(functions.end(), plan_functions.begin(), plan_functions.end());
  return functions;
}

struct Advice {
  std::string condition;
  std::string call;
};

/// The calls that a message advises, as a reader would copy them: from SELECT to the end of the statement.
inline std::vector<Advice> advice_in(const std::string& message) {
  std::vector<Advice> all;
  for (std::size_t line = message.find("\n  "); line != std::string::npos;) {
    std::size_t colon = line;
    for (bool is_quoted = false; is_quoted || message.at(colon) != ':'; ++colon)
      is_quoted = is_quoted != (message.at(colon) == '\'');
    Advice& advice = all.emplace_back(Advice{message.substr(line + 3, colon - line - 3), ""});
    std::size_t end = colon + 2;
    for (; sqlite3_complete(advice.call.c_str()) == 0; ++end) advice.call += message.at(end);
    line = message.find("\n  ", end);
  }
  return all;
}

/// The arguments of a call, from the rows of two VALUES statements.
inline std::string network(const std::string& arcs, const std::string& supplies = "") {
  return "(" + literal("VALUES " + arcs) + (supplies.empty() ? "" : ", " + literal("VALUES " + supplies)) +
         ")";
}

/// A connection with two small tables. The answer for `m` is a, b, c at 4/3; that for `pipes` is a at 2/2.
struct Fixture : Database {
  Fixture() {
    run("CREATE TABLE m(set_id, element);"
        "INSERT INTO m VALUES (1, 'a'), (1, 'b'), (2, 'b'), (2, 'c'), (3, 'a'), (3, 'c'),"
        "                     (4, 'a'), (4, 'b'), (4, 'c'), (5, 'c'), (5, 'd'), (6, 'e'), (6, 'f');"
        "CREATE TABLE pipes(source, target, lower, upper);"
        "INSERT INTO pipes VALUES ('a', 'b', 5, 9), ('b', 'a', 0, 3)");
  }

  /// The elements of the densest subset of a source.
  [[nodiscard]] std::string elements(const std::string& source) const {
    return rows("SELECT element FROM densest_subset(" + literal(source) + ")");
  }

  /// The message of the error that `SELECT * FROM from` raises.
  [[nodiscard]] doctest::String refusal(const std::string& from) const {
    return searchable(error("SELECT * FROM " + from));
  }
  /// `columns` of the call that the error of `SELECT * FROM from` advises under a condition with these words.
  [[nodiscard]] std::string as_advised(const std::string& from, const std::string& words,
                                       const std::string& columns) const {
    const std::string message = error("SELECT * FROM " + from);
    for (const auto& [condition, call] : advice_in(message)) {
      if (condition.find(words) != std::string::npos)
        return rows("SELECT " + columns + " FROM (" + call.substr(0, call.size() - 1) + ')');
    }
    return "no such advice in: " + message;
  }

  /// A new table.
  void make(const std::string& name, const std::string& columns, const std::string& values) const {
    run("DROP TABLE IF EXISTS " + name + "; CREATE TABLE " + name + '(' + columns + "); INSERT INTO " + name +
        ' ' + values);
  }

  [[nodiscard]] doctest::String refusal_of(const std::string& source) const {
    return refusal("densest_subset(" + literal(source) + ")");
  }
};

/// The path of a database in a folder that lives as long as this does.
class ScratchFile {
 public:
  ScratchFile() { std::filesystem::create_directory(folder_); }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  [[nodiscard]] std::string path() const { return (folder_ / "test.db").string(); }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("densest-" + std::to_string(std::random_device()()));
};

}  // namespace test
