// A libFuzzer target. The first byte picks one of the checks, and the rest feeds it.
#include <fuzzer/FuzzedDataProvider.h>

#include <iostream>

#include "tests/core/enumeration.hpp"
#include "tests/support/database.hpp"

namespace test {
namespace {

constexpr std::array<const char*, 5> methods = {"auto", "newton", "binary_search", "approx_binary_search",
                                                "parametric"};
constexpr std::array<const char*, 24> functions = {
    "densest_subset",      "densest_subgraph",  "densest_sets",       "densest_layers",
    "densest_communities", "densest_proof",     "densest_trace",      "max_mean_cut",
    "max_mean_cut_arcs",   "max_mean_cut_flow", "max_mean_cut_trace", "flow_bottlenecks",
    "flow_repair",         "flow_shortage",     "densest_budget",     "densest_at_least",
    "densest_cores",       "densest_blocks",    "densest_check",      "flow_conflicts",
    "flow_plan",           "densest_curve",     "densest_components", "densest_block_edges"};
constexpr std::array<const char*, 15> options = {
    "min_set_size", "distinct_sets", "including", "top",    "method",  "prune",    "threads",     "edges",
    "costs",        "budget",        "min_cost",  "effort", "measure", "discount", "max_set_size"};

void require(bool holds, const std::string& context) {
  if (holds) return;
  std::cerr << "failed: " << context << '\n';
  std::abort();
}

class Trial {
 public:
  Trial(const Database& db, FuzzedDataProvider& data) : db_(db), data_(data) {
    db.run("DELETE FROM a; DELETE FROM b");
  }

  /// Any text as a source, and any value as an option: nothing changes, and an error names the function.
  void any_text() {
    const std::string function = data_.PickValueInArray(functions);
    const std::string option =
        data_.ConsumeBool() ? "threads = 1" : data_.PickValueInArray(options) + (" = " + any_cell());
    const std::string source = data_.ConsumeRemainingBytesAsString();
    const std::string query = "SELECT * FROM " + function + "(CAST(" + blob(source) +
                              " AS TEXT)) WHERE max_rows = 30 AND " + option;
    const std::string state =
        "SELECT total_changes(), * FROM pragma_query_only, pragma_schema_version, m;"
        "SELECT count(*) FROM pragma_database_list WHERE name <> 'temp'";
    const std::string before = db_.rows(state);
    int patience = 100;
    sqlite3_progress_handler(
        db_.handle(), 1000, [](void* left) { return --*static_cast<int*>(left) < 0 ? 1 : 0; }, &patience);
    const std::string message = db_.error(query);
    sqlite3_progress_handler(db_.handle(), 0, nullptr, nullptr);
    require(message.starts_with(function + ": ") || message == "no error" || message == "interrupted" ||
                message == "out of memory" ||
                message == "no such column: " + option.substr(0, option.find(' ')),
            query + " gave " + message);
    require(db_.rows(state) == before && sqlite3_get_autocommit(db_.handle()) != 0, query);
  }

  /// Any cells: a named method gives what auto gives, be it rows or an error.
  void any_cells() {
    for (int row = pick(0, 8); row > 0; --row) add("a", {any_cell(), any_cell(), any_cell(), any_cell()});
    for (int row = pick(0, 4); row > 0; --row) add("b", {any_cell(), any_cell()});
    const std::string collated =
        std::string("SELECT c0, c1 COLLATE ") + data_.PickValueInArray({"BINARY", "NOCASE", "RTRIM"});
    const std::string second = data_.ConsumeBool() ? "'SELECT c0 COLLATE NOCASE, c1 FROM b'" : "NULL";
    const std::string call = data_.PickValueInArray({
        "densest_proof('" + collated + " FROM a', " + second + ") WHERE",
        "densest_subgraph('" + collated + ", c2 FROM a', " + second + ") WHERE",
        "densest_layers WHERE edges = '" + collated + ", c2 FROM a' AND costs = " + second + " AND",
        "densest_communities WHERE edges = '" + collated + ", c2 FROM a' AND distinct_sets = 1 AND",
        "max_mean_cut_flow('" + collated + ", c2, c3 FROM a', " + second + ") WHERE",
    });
    const auto outcome = [&](const std::string& method) {
      const std::string query = "SELECT * FROM " + call + " method = " + literal(method);
      if (db_.code(query) == SQLITE_OK) return db_.rows(query);
      const std::string message = db_.error(query);
      return message.substr(0, message.find('\n'));  // as the calls that follow repeat the method
    };
    require(outcome("auto") == outcome(methods[pick(1, 3)]), call);
  }

  /// Any cells, as bounds, gives and penalties: the planner's answers hold together, or an error names the
  /// function.
  void any_plan() {
    for (int row = pick(0, 8); row > 0; --row)
      add("a", {spelled(pick(0, 4)), spelled(pick(0, 4)), spelled_number(amount(-3)), any_cell()});
    for (int row = pick(0, 4); row > 0; --row) add("b", {spelled(row), any_cell()});
    const std::string sides =
        "('SELECT c0, c1, c2, max(c2, 3), c3, (SELECT c1 FROM b WHERE b.c0 = a.c0) FROM a')";
    for (const std::string& wrong :
         {"flow_bottlenecks" + sides + " WHERE level < 1 OR stretch < 0 OR flow > lower AND flow < upper",
          "flow_repair" + sides + " WHERE penalty < 0 OR lower >= 0 AND flow < 0 OR source_price < 0",
          std::string("flow_shortage('SELECT c0, c1, min(c2, 1), c3 FROM a', 'b') WHERE delivered > demand "
                      "OR served < 0"),
          std::string("flow_conflicts('SELECT c0, c1, c2, max(c2, 3) FROM a', 'b') GROUP BY conflict HAVING "
                      "size <= 0 OR abs(total(amount) - size) > 1e-9 * total(abs(amount))"),
          std::string(
              "flow_plan('SELECT c0, c1, min(c2, 1), iif(c2 > 2, NULL, 3), c3 FROM a', 'b') WHERE flow < "
              "lower OR flow > upper OR source_price < 0 OR in_cut AND flow > lower AND flow < upper")}) {
      const std::string query = "SELECT * FROM " + wrong;
      const std::string message = db_.error(query);
      require(message == "no error" ? db_.rows(query).empty() : message.starts_with("flow_"),
              query + " gave " + message);
    }
  }

  void density_against_enumeration() {
    SetSystem system;
    system.n_elements = 7;
    const int min_set_size = pick(1, 3);
    for (int set = pick(1, 10); set > 0; --set) {
      const auto members = static_cast<Mask>(pick(1, 127));
      const std::int64_t weight = amount(0);
      const bool counts = weight > 0 && std::popcount(members) >= min_set_size;
      add("b", {spelled(set), spelled_number(weight)});
      for (Index element = 0; element < system.n_elements; ++element) {
        if ((members >> element & 1U) == 0) continue;
        for (int copy = pick(1, 2); copy > 0; --copy)
          add("a", {spelled(set), spelled(element), std::to_string(pick(0, 3)), "0"});
        if (counts) system.member.push_back(element);
      }
      if (!counts) continue;
      system.start.push_back(size_of(system.member));
      system.weight.values.push_back(weight);
    }
    std::string costs = "VALUES (NULL, 0)";
    for (Index element = 0; element < system.n_elements; ++element) {
      const std::int64_t cost = std::max<std::int64_t>(amount(1), 1);
      system.cost.values.push_back(cost);
      costs += ", (" + spelled(element) + ", " + spelled_number(cost) + ")";
    }
    const int method = pick(0, 4);
    check_mask("SELECT total(1 << element) FROM densest_subset('SELECT c0, c1 FROM a ORDER BY c2', 'b', " +
                   literal(costs) + ") WHERE min_set_size = " + std::to_string(min_set_size) +
                   " AND method = " + literal(methods[method]) +
                   " AND prune = " + (method == 0 || data_.ConsumeBool() ? "1" : "0"),
               enumerate_densest(system).mask);
    check_choices(system,
                  "'b', " + literal(costs) + ") WHERE min_set_size = " + std::to_string(min_set_size));
  }

  /// Any cells, as a two-sided graph: a block's count of its rows is right, or an error names the function.
  void any_blocks() {
    for (int row = pick(0, 12); row > 0; --row) add("a", {spelled(pick(0, 4)), any_cell(), any_cell(), "0"});
    const std::string query =
        std::string("SELECT block FROM densest_blocks('SELECT c0, c1, coalesce(c2, 1) FROM a', ") +
        (data_.ConsumeBool() ? "'sum'" : "'geometric', 99") +
        ") GROUP BY 1 HAVING count(*) <> n_sources + n_targets OR n_edges < max(n_sources, n_targets)";
    const std::string message = db_.error(query);
    require(message == "no error" ? db_.rows(query).empty() : message.starts_with("densest_blocks: "), query);
    if (message != "no error") return;
    const std::string call =
        "('SELECT c0, c1, coalesce(c2, 1) FROM a') WHERE discount = " + std::to_string(pick(0, 1));
    const std::string counted = "SELECT block, count(*) FROM densest_block_edges" + call + " GROUP BY 1";
    const std::string fault = db_.error(counted);
    require(fault == "no error"
                ? db_.rows(counted) == db_.rows("SELECT DISTINCT block, n_edges FROM densest_blocks" + call)
                : fault.find("27 digits") != std::string::npos,
            counted);
  }

  void mean_cut_against_enumeration() {
    BoundedNetwork network;
    network.supply.resize(6);
    for (int arc = pick(1, 10); arc > 0; --arc) {
      const BoundedNetwork::Ends ends{static_cast<Index>(pick(0, 5)), static_cast<Index>(pick(0, 5))};
      const std::int64_t one = amount(-3);
      const std::int64_t other = amount(-3);
      const auto [lower, upper] = std::minmax(one, other);
      const int open = pick(0, 7);
      add("a", {spelled(ends.source), spelled(ends.target), open == 6 ? "-1e30" : spelled_number(lower),
                open == 7 ? "NULL" : spelled_number(upper)});
      network.ends.push_back(ends);
      network.bounds.push_back({open == 6 ? -no_bound : lower, open == 7 ? no_bound : upper});
      const int traded = pick(0, 3);
      network.supply[ends.source] += traded;
      network.supply[ends.target] -= traded;
    }
    for (Index node = 0; node < network.n_nodes(); ++node) {
      add("b", {spelled(node), spelled_number(static_cast<std::int64_t>(network.supply[node]))});
    }
    check_mask(
        "SELECT total(1 << node) FROM max_mean_cut('SELECT c0, c1, c2, c3 FROM a', 'b') WHERE method = " +
            literal(methods[pick(0, 3)]),
        enumerate_mean_cut(network).mask);
    // Turned round, an arc that was one-way may stretch both ways, as every arc does in a mean cut.
    const std::string call =
        "('SELECT iif(c2 + 0 < 0, c0, c1), iif(c2 + 0 < 0, c1, c0), iif(c2 + 0 < 0, c2, coalesce(-c3, "
        "-1e30)), iif(c2 + 0 < 0, c3, -c2) FROM a', 'b')";
    const auto is_stuck_at_zero = [](const auto& bounds) { return bounds.lower == 0 && bounds.upper == 0; };
    if (std::ranges::any_of(network.bounds, is_stuck_at_zero)) return;
    require(db_.rows("SELECT arc, mean FROM max_mean_cut_arcs" + call +
                     " EXCEPT SELECT arc, stretch FROM flow_bottlenecks" + call + " WHERE level = 1")
                .empty(),
            "the first bottleneck");
  }

 private:
  /// `rest` is what follows the memberships and the limit in a call.
  void check_choices(const SetSystem& system, const std::string& rest) {
    const std::int64_t budget = amount(0);
    const auto chosen = [&](const std::string& from) {
      return static_cast<Mask>(std::stod(db_.rows("SELECT total(1 << element) FROM " + from)));
    };
    const std::string sets = "('SELECT c0 AS set_id, c1 AS element FROM a', ";
    const Mask in_sets = mask_of(system.member);
    const Wide least = std::min<Wide>(budget, weigh(system, in_sets).cost);
    const Subset within =
        weigh(system, chosen("densest_budget" + sets + std::to_string(budget) + ", " + rest));
    const Subset beyond = weigh(system, chosen("densest_at_least" + sets + least.str() + ", " + rest));
    require(within.cost <= budget && beyond.cost >= least, "the limit on cost");
    for (Mask mask = in_sets; mask != 0; mask = (mask - 1) & in_sets) {
      const Subset other = weigh(system, mask);
      require(other.cost > budget || other.weight <= within.weight, "the budget");
      require(other.cost < least || !(beyond.density() < other.density()), "the least cost");
    }
    require((in_sets & ~chosen("densest_cores" + sets + rest + " AND core > 0")) == 0, "the cores");
    require(db_.rows("SELECT count(*) FROM densest_curve" + sets + rest +
                     " AND total_weight > upper_bound") == "0",
            "the bounds of the curve");
    const Subset prefix =
        weigh(system, chosen("densest_curve" + sets + rest + " AND total_cost <= " + std::to_string(budget)));
    require(prefix.cost <= budget && prefix.weight <= within.weight, "the curve");
    require(chosen("densest_curve" + sets + rest) == in_sets, "the elements of the curve");
  }

  int pick(int least, int most) { return data_.ConsumeIntegralInRange(least, most); }

  std::int64_t amount(int least) {
    return pick(0, 7) < 7 ? pick(least, 4)
                          : data_.ConsumeIntegralInRange<std::int64_t>(least < 0 ? -INT64_MAX : 0, INT64_MAX);
  }

  std::string spelled(std::int64_t id) {
    const std::string digits = std::to_string(id);
    return data_.PickValueInArray({digits, digits + ".0", literal(digits)});
  }

  std::string spelled_number(std::int64_t value) {
    const std::string digits = std::to_string(value);
    if (std::abs(value) > 1000) return data_.ConsumeBool() ? digits : literal(' ' + digits);
    return data_.PickValueInArray({digits, literal(digits + "0e-1"), digits + " / 10.0 * 10"});
  }

  std::string any_cell() {
    switch (pick(0, 5)) {
      case 0:
        return std::to_string(pick(0, 3));
      case 1:
        return std::to_string(data_.ConsumeIntegral<std::int64_t>());
      case 2: {
        const std::string digits = std::to_string(amount(-3));
        return digits + 'e' + std::to_string(data_.ConsumeBool() ? pick(-20, 20) : pick(-340, 340));
      }
      case 3:
        return "CAST(" + blob(data_.ConsumeRandomLengthString(30)) + " AS TEXT)";
      case 4:
        return blob(data_.ConsumeRandomLengthString(12));
      default:
        return "NULL";
    }
  }

  void add(const std::string& table, const std::vector<std::string>& cells) {
    std::string values;
    for (const std::string& cell : cells) values += (values.empty() ? "" : ", ") + cell;
    db_.run("INSERT INTO " + table + " VALUES (" + values + ")");
  }

  void check_mask(const std::string& query, Mask expected) {
    require(db_.rows(query) == std::to_string(expected) + ".0", query);
  }

  const Database& db_;
  FuzzedDataProvider& data_;
};

const Database& connection() {
  static const Database db;
  return db;
}

}  // namespace
}  // namespace test

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names these
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  sqlite3_hard_heap_limit64(200'000'000);
  sqlite3_enable_load_extension(test::connection().handle(), 0);
  sqlite3_limit(test::connection().handle(), SQLITE_LIMIT_LENGTH, 100'000);
  test::connection().run(
      "CREATE TABLE a(c0, c1, c2, c3); CREATE TABLE b(c0, c1); CREATE TABLE m(set_id, element COLLATE "
      "NOCASE);"
      "INSERT INTO m VALUES (1, 'a'), (1, 'B'), (2, 'b'), (2, 7.5), (3, x'00'), (NULL, '')");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  if (size == 0) return 0;
  FuzzedDataProvider data(bytes + 1, size - 1);
  test::Trial trial(test::connection(), data);
  constexpr std::array checks = {&test::Trial::any_text,
                                 &test::Trial::any_cells,
                                 &test::Trial::any_plan,
                                 &test::Trial::any_blocks,
                                 &test::Trial::density_against_enumeration,
                                 &test::Trial::mean_cut_against_enumeration};
  (trial.*checks[bytes[0] % checks.size()])();
  return 0;
}
// NOLINTEND(readability-identifier-naming)
