"""OR-Tools as the COST_PEER of the benchmarks. It needs `pip install ortools`. Only the solve is timed."""

import sys
import time

import numpy as np
from ortools.graph.python import min_cost_flow


def main() -> None:
    numbers = np.array(sys.stdin.read().split(), dtype=np.int64)
    n_nodes = numbers[0]
    supply = numbers[2 : 2 + n_nodes].copy()
    source, target, lower, upper, cost = numbers[2 + n_nodes :].reshape(-1, 5).T
    # It has no lower bounds, so that much flow is sent beforehand.
    np.subtract.at(supply, source, lower)
    np.add.at(supply, target, lower)
    times: list[float] = []
    while len(times) < 3 and sum(times) < 2:
        solver = min_cost_flow.SimpleMinCostFlow()
        solver.add_arcs_with_capacity_and_unit_cost(source, target, upper - lower, cost)
        solver.set_nodes_supplies(np.arange(n_nodes), supply)
        start = time.perf_counter()
        status = solver.solve()
        times.append(time.perf_counter() - start)
        if status != solver.OPTIMAL:
            sys.exit(f"OR-Tools ended with {status}")
    print(min(times), solver.optimal_cost() + int(lower @ cost), 1)


if __name__ == "__main__":
    main()
