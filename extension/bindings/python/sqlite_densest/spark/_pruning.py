"""Drops, on the executors, elements that are in no densest subset.

An element's ratio is the weight of its sets over its cost. Within a densest subset every ratio is at least
the density, or leaving that element out would raise it. So where some subset attains a density, the elements
with a lower ratio can go, with their sets. That lowers other ratios, and the next round drops more.

The attained densities are those of the level sets of the ratio, all of which one round measures. If pruning
stalls, a copy is peeled by halves, after Bahmani, Kumar and Vassilvitskii, in case it hides a denser part.

Sums are in doubles, with the largest weight and cost scaled to 1. Every bound is widened by more than they
can be off, so rounding may keep an element too many, and never one too few.
"""

from __future__ import annotations

import logging
from collections import Counter
from dataclasses import dataclass

from pyspark.sql import Column, DataFrame, Window, WindowSpec
from pyspark.sql import functions as f

from ._amounts import near
from ._reading import Sets
from ._storage import Storage

log = logging.getLogger("sqlite_densest.spark")

MOST_ROUNDS = 40
LEVELS_PER_DOUBLING = 8
WEIGHT_ERROR = 1e-35  # the extension moves a weight by up to one unit, 36 digits below the largest


class CoreTooLargeError(RuntimeError):
    """Pruning left `n_rows` memberships. The greatest density is proven to lie from `lower` to `upper`."""

    def __init__(self, n_rows: int, lower: float, upper: float) -> None:
        super().__init__(n_rows, lower, upper)
        self.n_rows, self.lower, self.upper = n_rows, lower, upper

    def __str__(self) -> str:
        return (
            f"the core still has {self.n_rows} rows, and pruning has stalled; raise max_core_rows to that if"
            f" the driver has the memory. The density is between {self.lower!r} and {self.upper!r}."
        )


@dataclass(frozen=True)
class Round:
    rows: DataFrame  # each with the least ratio among the members of its set
    rows_at: Counter[int]  # by the level of that


class Pruner:
    def __init__(self, storage: Storage, sets: Sets, n_rows: int) -> None:
        self._storage, self._sets = storage, sets
        self._weight = near(sets.rows, "weight") / sets.weight.most
        self._margin = 1 + 1e-13 + n_rows * 2.0**-50  # a sum of n terms is off by under n * 2^-53 of itself
        self.lower = 0.0
        self.n_rounds = 0

    def unscaled(self, density: float) -> float:
        return density * (self._sets.weight.most / self._sets.cost.most)  # the product alone may overflow

    def measure(self, rows: DataFrame) -> Round:
        """One round. It raises `lower` to the density of the best level set."""
        elements = self._storage.keep(self._ratios(rows, self._weight + WEIGHT_ERROR))
        rows = rows.drop("least").join(elements.drop("cost"), "element")
        rows = self._storage.keep(rows.withColumn("least", f.min("ratio").over(_each_set())).drop("ratio"))
        share = f.greatest(self._weight - WEIGHT_ERROR, f.lit(0.0)) / f.col("size")
        of_sets = rows.groupBy(_level("least")).agg(f.sum(share), f.count("*")).collect()
        of_elements = elements.groupBy(_level("ratio")).agg(f.sum("cost")).collect()
        self._storage.free(elements)

        weight_at = {level: weight for level, weight, _ in of_sets}
        weight = cost = 0.0
        for level, level_cost in sorted(of_elements, reverse=True):
            weight, cost = weight + weight_at.get(level, 0.0), cost + level_cost
            self.lower = max(self.lower, weight / cost / self._margin)
        self.n_rounds += 1
        return Round(rows, Counter({level: n_rows for level, _, n_rows in of_sets}))

    def survivors(self, measured: Round) -> DataFrame:
        return measured.rows.where(f.col("least") >= self.lower / self._margin)

    def peel(self, start: Round) -> None:
        """Looks for a denser part in the upper half of the rows, then in that of those, and so on."""
        measured = start
        while len(measured.rows_at) > 1:
            levels = sorted(measured.rows_at, reverse=True)
            n_rows, half = measured.rows_at[levels[0]], sum(measured.rows_at.values()) / 2
            while n_rows + measured.rows_at[levels[1]] <= half:
                levels.pop(0)
                n_rows += measured.rows_at[levels[0]]
            if n_rows > 1.5 * half or 2 ** ((max(measured.rows_at) + 1) / LEVELS_PER_DOUBLING) <= self.lower:
                break
            before, measured = measured, self.measure(measured.rows.where(_level("least") >= levels[0]))
            if before is not start:
                self._storage.free(before.rows)
            log.info(
                "round %d: peeled a copy to %d rows; density at least %g",
                self.n_rounds,
                n_rows,
                self.unscaled(self.lower),
            )
        if measured is not start:
            self._storage.free(measured.rows)

    def upper(self, rows: DataFrame) -> float:
        """However weights are split among members, no subset is denser than the greatest load."""
        weight = self._weight + WEIGHT_ERROR
        rows = rows.join(
            self._ratios(rows, weight).select("element", (1 / f.col("ratio")).alias("pull")), "element"
        )
        rows = rows.withColumn("load", weight * (f.col("pull") / f.sum("pull").over(_each_set())))
        [(most,)] = self._ratios(rows, f.col("load")).agg(f.max("ratio")).collect()
        return float(most) * self._margin

    def _ratios(self, rows: DataFrame, weight: Column) -> DataFrame:
        elements, costs = rows.groupBy("element").agg(f.sum(weight).alias("degree")), self._sets.costs
        if costs is None:
            elements = elements.withColumn("cost", f.lit(1.0))
        else:
            scaled = costs.select("element", (near(costs, "cost") / self._sets.cost.most).alias("cost"))
            elements = elements.join(scaled, "element")
        return elements.select("element", "cost", (f.col("degree") / f.col("cost")).alias("ratio"))


def _each_set() -> WindowSpec:
    return Window.partitionBy("set_id")


def _level(ratio: str) -> Column:
    """It never falls as the ratio rises, so a set's level is the least of its members'."""
    return f.floor(f.log2(ratio) * LEVELS_PER_DOUBLING)


def prune(storage: Storage, sets: Sets, max_core_rows: int) -> tuple[DataFrame, int]:
    """Rows that hold every densest subset whole, and their count."""
    rows, n_rows = sets.rows, sets.rows.count()
    log.info("read %d rows", n_rows)
    pruner, kept, has_peeled = Pruner(storage, sets, n_rows), None, False
    while n_rows > max_core_rows:
        measured, n_before = pruner.measure(rows), n_rows
        if kept is not None:
            storage.free(kept)
        kept, rows = measured.rows, pruner.survivors(measured)
        n_rows = rows.count()
        log.info(
            "round %d: pruned to %d rows; density at least %g",
            pruner.n_rounds,
            n_rows,
            pruner.unscaled(pruner.lower),
        )

        # Rounds drop less and less, so the last one is a generous guess at the rest.
        if n_rows - 5 * (n_before - n_rows) > max_core_rows and not has_peeled:
            pruner.peel(measured)
            rows, has_peeled = pruner.survivors(measured), True
            n_rows = rows.count()
        if n_rows - max(0, MOST_ROUNDS - pruner.n_rounds) * (n_before - n_rows) > max_core_rows:
            raise CoreTooLargeError(
                n_rows, pruner.unscaled(pruner.lower), pruner.unscaled(pruner.upper(rows))
            )
    return rows, n_rows
