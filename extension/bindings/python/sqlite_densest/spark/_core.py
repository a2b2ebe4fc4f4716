"""Solves the core with the extension, and gives its rows as a DataFrame."""

from __future__ import annotations

from typing import Any

from pyspark.sql import DataFrame
from pyspark.sql import functions as f

from ._amounts import Amounts, heaviness
from ._driver import connect, copy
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

    # A total is whole only if the amounts that were pruned are whole too.
    weight, cost = (
        int if amounts.are_whole and all(isinstance(row[at], int) for row in rows[:1]) else float
        for at, amounts in ((4, sets.weight), (5, sets.cost))
    )
    names = {int: "long", float: "double"}
    schema = (
        f"element {sets.elements.key_type}, density double, n_elements long, n_sets long,"
        f" total_weight {names[weight]}, total_cost {names[cost]}"
    )
    answer = core.sparkSession.createDataFrame(
        [(*row[:4], weight(row[4]), cost(row[5])) for row in rows], schema
    )
    return answer.withColumn("element", sets.elements.restored(f.col("element"))).orderBy("element")
