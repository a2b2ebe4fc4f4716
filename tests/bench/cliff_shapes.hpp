// The shapes of the suite `cliffs`, as SQL that makes them at any size.
#pragma once

#include <string>
#include <vector>

namespace bench {

/// In each statement, the table n counts i from 1 to the size, and draw(a, b) is a seeded integer from a to
/// b.
struct GraphShape {
  std::string name;
  std::string edges;  ///< source, target and weight
};
struct PlanShape {
  std::string name;
  std::string arcs;     ///< source, target, lower, upper and upper_penalty
  std::string demands;  ///< node and demand; node 0 supplies them all
};

inline const std::vector<GraphShape> graph_shapes = {
    {"path", "SELECT i, i + 1, draw(95, 105) FROM n"},
    {"path of rising weights", "SELECT i, i + 1, i FROM n"},
    {"star", "SELECT 0, i, draw(1, 1000000) FROM n"},
    {"random tree", "SELECT draw(0, i - 1), i, draw(95, 105) FROM n"},
    {"ladder",
     "SELECT i, i + 2, draw(95, 105) FROM n UNION ALL SELECT i, i + 1, draw(95, 105) FROM n WHERE i % 2"},
    {"hub and path", "SELECT i, i + 1, draw(95, 105) FROM n UNION ALL SELECT 0, i, draw(95, 105) FROM n"},
    {"three hubs and a path",
     "SELECT i, i + 1, draw(95, 105) FROM n UNION ALL SELECT -draw(0, 2), i, draw(95, 105) FROM n"},
    {"hub and ladder",
     "SELECT i, i + 2, draw(95, 105) FROM n UNION ALL SELECT i, i + 1, draw(95, 105) FROM n WHERE i % 2"
     " UNION ALL SELECT 0, i, draw(95, 105) FROM n"},
    {"hub and tree",
     "SELECT (i + 1) / 2, i + 1, draw(95, 105) FROM n UNION ALL SELECT 0, i, draw(95, 105) FROM n"},
    {"two hubs for all", "SELECT 0, i, draw(95, 105) FROM n UNION ALL SELECT -1, i, draw(95, 105) FROM n"},
    {"separate groups", "SELECT i / 3 * 4 + i % 3, i / 3 * 4 + (i + 1) % 3, draw(1, 1000000000) FROM n"},
    {"groups in a chain",
     "SELECT i / 3 * 3 + i % 3, i / 3 * 3 + (i + 1) % 3, draw(1000000, 2000000) FROM n UNION ALL "
     "SELECT i, i + 3, 1 FROM n WHERE i % 3 = 0"},
};

inline const std::vector<PlanShape> plan_shapes = {
    {"plant with storage",
     "SELECT 0, i, 0, draw(50, 140), 1 FROM n UNION ALL SELECT i - 1, i, 0, draw(100, 500), 1 FROM n "
     "WHERE i > 1",
     "SELECT i, draw(0, 200) FROM n"},
    {"plant with penalties",
     "SELECT 0, i, 0, draw(50, 140), draw(1, 100) FROM n UNION ALL SELECT i - 1, i, 0, draw(100, 500),"
     " draw(1, 100) FROM n WHERE i > 1",
     "SELECT i, draw(0, 200) FROM n"},
    {"three plants with storage",
     "SELECT -draw(1, 3), i, 0, draw(50, 140), 1 FROM n UNION ALL SELECT i - 1, i, 0, draw(100, 500), "
     "1 FROM n WHERE i > 1 UNION ALL SELECT 0, -i, 0, NULL, 1 FROM n WHERE i <= 3",
     "SELECT i, draw(0, 200) FROM n"},
    {"rising demand, free storage",
     "SELECT 0, i, 0, 100, 1 FROM n UNION ALL SELECT i - 1, i, 0, NULL, 1 FROM n WHERE i > 1",
     "SELECT i, 10 + 200 * i / (SELECT count(*) FROM n) FROM n"},
    {"plant with a vast surplus",
     "SELECT 0, i, 0, draw(50, 140), 1 FROM n UNION ALL SELECT i - 1, i, 0, draw(100, 500), 1 FROM n "
     "WHERE i > 1 UNION ALL SELECT 0, -1, 0, NULL, 1",
     "SELECT i, draw(0, 200) FROM n UNION ALL SELECT -1, 1000000000000000"},
    {"plant with a ladder",
     "SELECT 0, i, 0, draw(50, 140), 1 FROM n UNION ALL SELECT i - 2, i, 0, draw(100, 500), 1 FROM n "
     "WHERE i > 2 UNION ALL SELECT i - 1, i, -30, 30, 1 FROM n WHERE i % 2 = 0",
     "SELECT i, draw(0, 200) FROM n"},
    {"star", "SELECT 0, i, 0, 10, 1 FROM n", "SELECT i, draw(1, 1000000000) FROM n"},
    {"random tree", "SELECT draw(0, i - 1), i, 0, draw(100, 500), draw(1, 100) FROM n",
     "SELECT i, draw(0, 200) FROM n"},
    {"ten depots",
     "SELECT -d.i, n.i, 0, 0, draw(1, 10000) * d.i FROM n, n AS d WHERE d.i <= 10 AND n.i % 10 = 0 "
     "UNION ALL SELECT 0, -i, 0, (SELECT count(*) FROM n), 1000000 FROM n WHERE i <= 10",
     "SELECT i, draw(1, 199) FROM n WHERE i % 10 = 0"},
};

}  // namespace bench
