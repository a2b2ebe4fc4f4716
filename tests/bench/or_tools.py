"""OR-Tools as the COST_PEER of the benchmarks. It needs `pip install ortools`. Only the solve is timed.

With the argument `plan`, supplies and demands are limits, and it prints the delivery last.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from ortools.graph.python import max_flow, min_cost_flow

Numbers = NDArray[np.int64]
Run = tuple[float, int, int]  # seconds, cost and delivery


def timed(solve: Callable[[], object], optimal: object) -> float:
    start = time.perf_counter()
    status = solve()
    if status != optimal:
        sys.exit(f"OR-Tools ended with {status}")
    return time.perf_counter() - start


def least_cost(supply: Numbers, arcs: Numbers, has_limits: bool) -> Run:
    source, target, lower, upper, cost = arcs.T
    # It has no lower bounds, so that much flow is sent beforehand.
    supply = supply.copy()
    np.subtract.at(supply, source, lower)
    np.add.at(supply, target, lower)
    solver = min_cost_flow.SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(source, target, upper - lower, cost)
    solver.set_nodes_supplies(np.arange(len(supply)), supply)
    seconds = timed(solver.solve_max_flow_with_min_cost if has_limits else solver.solve, solver.OPTIMAL)
    return seconds, solver.optimal_cost() + int(lower @ cost), solver.maximum_flow() if has_limits else 1


def greatest_delivery(supply: Numbers, arcs: Numbers) -> Run:
    start, end = len(supply), len(supply) + 1
    givers, takers = np.flatnonzero(supply > 0), np.flatnonzero(supply < 0)
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(arcs[:, 0], arcs[:, 1], arcs[:, 3])
    solver.add_arcs_with_capacity(np.full(len(givers), start), givers, supply[givers])
    solver.add_arcs_with_capacity(takers, np.full(len(takers), end), -supply[takers])
    seconds = timed(lambda: solver.solve(start, end), solver.OPTIMAL)
    return seconds, 0, solver.optimal_flow()


def plan(supply: Numbers, arcs: Numbers) -> Run:
    """Every arc must allow a flow of 0. One that may run backwards becomes two."""
    backward = arcs[arcs[:, 2] < 0][:, [1, 0, 3, 2, 4]] * [1, 1, 0, -1, 1]
    one_way = np.concatenate([arcs * [1, 1, 0, 1, 1], backward])
    return least_cost(supply, one_way, True) if arcs[:, 4].any() else greatest_delivery(supply, one_way)


def main() -> None:
    numbers = np.array(sys.stdin.read().split(), dtype=np.int64)
    supply = numbers[2 : 2 + numbers[0]]
    arcs = numbers[2 + numbers[0] :].reshape(-1, 5)
    runs: list[Run] = []
    while len(runs) < 3 and sum(seconds for seconds, _, _ in runs) < 2:
        runs.append(plan(supply, arcs) if sys.argv[1:] == ["plan"] else least_cost(supply, arcs, False))
    print(*min(runs))


if __name__ == "__main__":
    main()
