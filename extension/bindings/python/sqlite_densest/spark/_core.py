"""Solves the core with the extension, and gives its rows as a DataFrame."""

from __future__ import annotations

from typing import Any

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as f

from ._amounts import Amounts, heaviness
from ._driver import connect, copy, frame_of_keys
from ._reading import Sets

QUERY = """
SELECT * FROM densest_subset('SELECT set_id, element FROM core', ?, ?) WHERE max_rows = 2147483647
"""


def solve(sets: Sets, core: DataFrame, n_rows: int) -> DataFrame:
    has_weights = sets.weight != Amounts()
    core = core.select("set_id", "element", "weight")
    if sets.weight.may_pass_36_digits:
        # Small weights may be rounded, by the scale of the largest. So its set must be there too.
        heaviest = sets.rows.agg(f.max_by("set_id", heaviness(sets.rows, "weight")).alias("set_id"))
        core = core.union(sets.rows.join(heaviest, "set_id", "semi").select(core.columns))
    with connect() as db:
        copy(db, "core", core if has_weights else core.drop("weight"), n_rows)
        if sets.costs is not None:
            costs = sets.costs.join(core, "element", "semi")
            copy(db, "costs", costs, costs.count())
        sources = (
            "SELECT set_id, weight FROM core" if has_weights else None,
            None if sets.costs is None else "costs",
        )
        rows: list[tuple[Any, ...]] = db.execute(QUERY, sources).fetchall()

    # All but the element is the same in every row.
    density, n_elements, n_sets, weight, cost = rows[0][1:] if rows else (0.0, 0, 0, 0, 0)
    keys = frame_of_keys(core.sparkSession, [row[0] for row in rows], sets.elements.key_type)
    answer = keys.select(
        sets.elements.restored(f.col("key")).alias("element"),
        f.lit(density).alias("density"),
        f.lit(n_elements).cast("long").alias("n_elements"),
        f.lit(n_sets).cast("long").alias("n_sets"),
        _total(weight, sets.weight).alias("total_weight"),
        _total(cost, sets.cost).alias("total_cost"),
    )
    return answer.orderBy("element")


def _total(value: float, amounts: Amounts) -> Column:
    """A total is whole only if the amounts that were pruned are whole too."""
    return f.lit(value).cast("long" if amounts.are_whole and isinstance(value, int) else "double")
