// A libFuzzer target for the loader of packed values. The checksum is always made right, so that the checks
// behind it are reached. The input is either the contents of a value, or edits to a sound one.
#include <fuzzer/FuzzedDataProvider.h>

#include <array>
#include <iostream>

#include "tests/support/database.hpp"
#include "tests/support/packed_bytes.hpp"

namespace test {
namespace {

/// An aggregate over the table t, and the calls that take its value as @.
struct Kind {
  std::string aggregate;
  std::vector<std::string> calls;
};

const std::array<Kind, 10> kinds = {{
    {"memberships(n % 3, n % 4)",
     {"densest_subset(@)", "densest_layers(@, 'w', 'c')", "densest_proof(@)", "densest_check(@)"}},
    {"memberships(n % 3, id, n % 3)",
     {"densest_sets(@) WHERE distinct_sets = 1", "densest_budget(@, 2)", "densest_cores(@)",
      "densest_curve(@)", "densest_components(@)"}},
    {"edges(n % 3, n % 4)", {"densest_subgraph(@)", "densest_communities(@, 'w')", "densest_blocks(@)"}},
    {"edges(id, n % 4, amount)", {"densest_subgraph(@, 'c')", "densest_blocks(@)", "densest_check(@)"}},
    {"weights(n, amount)", {"densest_subset('m', @)", "densest_check('m', @)"}},
    {"costs(n, amount)", {"densest_subset('m', NULL, @)"}},
    {"elements(n % 3)", {"densest_subset('m') WHERE including = @"}},
    {"arcs(coalesce(id, 0), n % 3, -1, amount, 'upper_give', n, 'lower_penalty', amount, 'cost', n)",
     {"max_mean_cut(@)", "flow_bottlenecks(@)", "flow_repair(@)", "flow_shortage(@, 's')",
      "flow_conflicts(@, 's')", "flow_plan(@, 's')", "densest_check WHERE arcs = @"}},
    {"supplies(id, amount)", {"flow_shortage('a', @)", "densest_check WHERE arcs = 'a' AND supplies = @"}},
    {"demands(n, 2 * n - 7, 'priority', amount)", {"max_mean_cut_flow('a', @)", "flow_shortage('a', @)"}},
}};

struct Tables : Database {
  Tables() {
    run("CREATE TABLE t(n, id, amount); INSERT INTO t VALUES (0, NULL, 1), (1, 1, 2.5), (2, '2', '3'), (3, "
        "'a', 1e20),"
        "(4, x'00', '0.5'), (5, 1.5, 7), (6, '3.0', 1), (7, 'a', 1e20);"
        "CREATE VIEW m AS SELECT n % 3 AS set_id, n % 4 AS element FROM t;"
        "CREATE VIEW w AS SELECT n AS set_id, amount AS weight FROM t;"
        "CREATE VIEW c AS SELECT n AS id, amount FROM t;"
        "CREATE VIEW s AS SELECT n AS node, amount AS supply, n AS demand FROM t;"
        "CREATE VIEW a AS SELECT n AS source, (n + 1) % 8 AS target, amount AS capacity FROM t");
    for (const Kind& kind : kinds) {
      run("SELECT densest_pack_" + kind.aggregate + " FROM t", [&](sqlite3_stmt* row) {
        const std::string value(static_cast<const char*>(sqlite3_column_blob(row, 0)),
                                sqlite3_column_bytes(row, 0));
        sound_contents.push_back(value.substr(packed::checked_from));
      });
    }
  }

  std::vector<std::string> sound_contents;  ///< of each kind
};

std::string edited(std::string contents, FuzzedDataProvider& data) {
  while (data.remaining_bytes() > 0) {
    const auto place = data.ConsumeIntegralInRange<std::size_t>(0, contents.size());
    const auto n_dropped = data.PickValueInArray<std::size_t>({1, 1, 1, 0, 2, 8});
    const auto n_added = data.ConsumeBool() ? n_dropped : data.ConsumeIntegralInRange<std::size_t>(0, 8);
    contents.replace(place, n_dropped, data.ConsumeBytesAsString(n_added));
  }
  return contents;
}

/// Any value gives rows, or a plain error that names the function.
void try_value(FuzzedDataProvider& data) {
  static const Tables db;
  const auto kind = data.ConsumeIntegralInRange<std::size_t>(0, kinds.size() - 1);
  const std::vector<std::string>& calls = kinds[kind].calls;
  std::string call = calls[data.ConsumeIntegralInRange<std::size_t>(0, calls.size() - 1)];
  const std::string function = call.substr(0, call.find_first_of("( "));
  const std::string contents =
      data.ConsumeBool() ? data.ConsumeRemainingBytesAsString() : edited(db.sound_contents[kind], data);
  call.replace(call.find('@'), 1, blob(packed::sealed(contents)));
  try {
    db.run("SELECT * FROM " + call);
  } catch (const SqlError& error) {
    if (error.code == SQLITE_ERROR && std::string_view(error.what()).starts_with(function + ": ")) return;
    std::cerr << error.what() << ": " << call << '\n';
    std::abort();
  }
}

}  // namespace
}  // namespace test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  test::try_value(data);
  return 0;
}
