// The discount, the edges of blocks, and max_set_size.
#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <set>

#include "tests/extension/checks.hpp"

namespace test {
namespace {

struct Rating {
  int user;
  int item;
  std::int64_t weight;
};

constexpr int side = 4;

std::vector<Rating> random_ratings(std::mt19937& random, bool has_weights) {
  std::vector<Rating> ratings;
  for (int pair = 0; pair < side * side; ++pair) {
    const auto weight = static_cast<std::int64_t>(has_weights ? 2 + random() % 5 : 1);
    if (random() % 2 == 0 || pair == 0) ratings.push_back({pair / side, pair % side, weight});
  }
  return ratings;
}

/// In millionths, by the C library's logarithm.
std::vector<Rating> discounted(const std::vector<Rating>& ratings) {
  std::vector<Rating> result = ratings;
  for (Rating& rating : result) {
    const auto product = std::ranges::count(ratings, rating.user, &Rating::user) *
                         std::ranges::count(ratings, rating.item, &Rating::item);
    const double surprise = std::log1p(static_cast<double>(ratings.size()) / static_cast<double>(product));
    rating.weight *= std::llround(1e6 * surprise * surprise);
  }
  return result;
}

double density_of(std::int64_t weight, int n_users, int n_items, bool is_geometric) {
  return static_cast<double>(weight) / (is_geometric ? std::sqrt(n_users * n_items) : n_users + n_items);
}

double greatest_density(const std::vector<Rating>& ratings, bool is_geometric) {
  double best = 0;
  for (unsigned users = 1; users < 1U << side; ++users) {
    for (unsigned items = 1; items < 1U << side; ++items) {
      std::int64_t weight = 0;
      for (const Rating& rating : ratings)
        weight += rating.weight * (users >> rating.user & items >> rating.item & 1U);
      best = std::max(best, density_of(weight, std::popcount(users), std::popcount(items), is_geometric));
    }
  }
  return best;
}

struct Rings : Fixture {
  void store(const std::vector<Rating>& ratings) const {
    std::string values;
    for (const auto& [user, item, weight] : ratings)
      values += (values.empty() ? "VALUES (" : ", (") + std::to_string(user) + ", " + std::to_string(item) +
                ", " + std::to_string(weight) + ')';
    make("e", "source, target, weight", values);
  }

  /// Each block in turn must be the densest of what is `left`, and take just its own edges from that.
  void check_edges(const std::string& call, std::vector<Rating> left, bool is_geometric, double units) const {
    std::map<int, std::vector<Rating>> blocks;
    run("SELECT * FROM densest_block_edges" + call, [&](sqlite3_stmt* row) {
      blocks[sqlite3_column_int(row, 0)].push_back({sqlite3_column_int(row, 1), sqlite3_column_int(row, 2),
                                                    std::llround(units * sqlite3_column_double(row, 3))});
    });
    for (const auto& block : blocks) {
      const double greatest = greatest_density(left, is_geometric);
      std::set<int> users;
      std::set<int> items;
      std::int64_t weight = 0;
      for (const Rating& edge : block.second) {
        const auto is_it = [&](const Rating& other) {
          return other.user == edge.user && other.item == edge.item && other.weight == edge.weight;
        };
        REQUIRE(std::erase_if(left, is_it) == 1);
        users.insert(edge.user);
        items.insert(edge.item);
        weight += edge.weight;
      }
      REQUIRE(density_of(weight, static_cast<int>(users.size()), static_cast<int>(items.size()),
                         is_geometric) == doctest::Approx(greatest).epsilon(1e-13));
    }
    REQUIRE(left.empty());
  }
};

TEST_CASE_FIXTURE(Rings, "the edges of blocks are what enumeration finds, and add up to their blocks") {
  for (unsigned seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const bool is_geometric = seed % 2 == 0;
    const bool has_discount = seed % 4 < 2;
    std::vector<Rating> ratings = random_ratings(random, seed % 8 < 4);
    store(ratings);
    const std::string call = std::string("('e', ") + (is_geometric ? "'geometric'" : "'sum'") +
                             ", 99) WHERE discount = " + (has_discount ? "1" : "0");
    check_edges(call, has_discount ? discounted(ratings) : ratings, is_geometric, has_discount ? 1e6 : 1);
    REQUIRE(rows("SELECT block, count(DISTINCT source), count(DISTINCT target), count(*), round(sum(weight), "
                 "6) FROM densest_block_edges" +
                 call + " GROUP BY 1") == rows("SELECT DISTINCT block, n_sources, n_targets, n_edges, "
                                               "round(total_weight, 6) FROM densest_blocks" +
                                               call));
    const std::string in_first_order = rows("SELECT * FROM densest_block_edges" + call);
    std::ranges::shuffle(ratings, random);
    store(ratings);
    REQUIRE(rows("SELECT * FROM densest_block_edges" + call) == in_first_order);
  }
}

TEST_CASE_FIXTURE(Rings, "the discount follows its formula over a wide range of degrees") {
  run("CREATE TABLE e AS " + count_to(20'000) +
      "SELECT DISTINCT 20000 / i AS source, i * i % 1009 / (1 + i % 40) AS target FROM n");
  CHECK(
      rows("WITH degrees AS MATERIALIZED (SELECT *, 1.0 * count(*) OVER () / count(*) OVER (PARTITION BY "
           "source) / count(*) OVER (PARTITION BY target) AS odds FROM e) "
           "SELECT count(*) = (SELECT count(*) FROM e), max(abs(weight - pow(ln(1 + odds), 2))) <= 5.0001e-7 "
           "FROM degrees JOIN densest_block_edges('e') USING (source, target) WHERE discount = 1") == "1|1");
}

TEST_CASE_FIXTURE(Rings, "the edges of a block are those that count") {
  make("e", "source, target", "VALUES ('b', 1), ('a', 1), ('a', 1), ('c', 2)");
  CHECK(refusal("densest_block_edges('e')") == Contains("is on several rows"));
  CHECK(rows("SELECT * FROM densest_block_edges('e') WHERE distinct_sets = 0") ==
        "1|a|1|1 1|a|1|1 1|b|1|1 2|c|2|1");
  CHECK(rows("SELECT * FROM densest_block_edges('e') WHERE distinct_sets = 1 AND top = 1") ==
        "1|a|1|1 1|b|1|1");
  CHECK(rows("SELECT * FROM densest_block_edges('VALUES (1, 1, 2), (2, 2, 0)') WHERE discount = 1") ==
        "1|1|1|0.960906");
}

TEST_CASE_FIXTURE(Rings, "a bad discount is refused") {
  for (const std::string function : {"densest_blocks", "densest_block_edges"}) {
    for (const std::string bad : {"2", "0.5", "'yes'", "NULL"})
      CHECK(refusal(function + "('m') WHERE discount = " + bad) ==
            Contains(("discount is " + bad + "; it must be 0 or 1").c_str()));
    CHECK(refusal(function + "('VALUES (1, 1, 1e30), (2, 2, 1)') WHERE discount = 1") ==
          Contains("only 27 digits"));
  }
}

TEST_CASE_FIXTURE(Fixture, "max_set_size gives what a source without the larger sets gives") {
  const std::string without = literal("SELECT * FROM m WHERE set_id <> 4");
  for (const std::string& function : all_functions()) {
    if (!function.starts_with("densest") || function.starts_with("densest_block") ||
        function == "densest_subgraph")
      continue;
    CAPTURE(function);
    const std::string rest = function == "densest_budget" || function == "densest_at_least" ? ", 3)" : ")";
    const std::string call = "SELECT * FROM " + function + "('m'" + rest;
    CHECK(rows(call + " WHERE max_set_size = 2") == rows("SELECT * FROM " + function + '(' + without + rest));
    CHECK(rows(call + " WHERE max_set_size = 3") == rows(call));
  }
  CHECK(rows("SELECT element FROM densest_subgraph('VALUES (1, 2, 9), (3, 3, 2)') WHERE max_set_size = 1") ==
        "3");
  for (const std::string bad : {"0", "1.5", "'all'"})
    CHECK(refusal("densest_subset('m') WHERE max_set_size = " + bad) ==
          Contains("it must be a whole number, 1 or more"));
  CHECK(refusal("densest_cores('m') WHERE max_set_size = 2 AND min_set_size = 3") ==
        Contains("max_set_size is 2; it must be at least min_set_size"));
}

}  // namespace
}  // namespace test
