"""Which rows of edges count. These are the extension's rules, which docs/input.md gives under Graphs."""

from __future__ import annotations

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as f

from ._amounts import as_read, near


def has_unit_weights(edges: DataFrame) -> bool:
    return edges.where(as_read(edges, "weight")["near"] != 1).isEmpty()


def each_pair_once(edges: DataFrame, edge: Column) -> DataFrame:
    """Refuses an ordered pair that is on several rows. `edge` names a row in that error."""
    repeated = edges.groupBy("source", "target").count().where("count > 1").select(edge).first()
    if repeated:
        raise ValueError(
            f"edges: the edge from {repeated[0]} is on several rows; set distinct_sets=True if each pair"
            " counts once, or distinct_sets=False if every row counts"
        )
    pairs = _with_ends_in_order(edges).groupBy("lower", "higher")
    return pairs.agg(f.min(f.struct(*edges.columns)).alias("first")).select("first.*")


def without_mirror_image(edges: DataFrame) -> DataFrame:
    """If every edge is also listed reversed with the same weight, each counts once."""
    direction = f.when(f.col("source") < f.col("target"), 1).when(f.col("source") > f.col("target"), -1)
    unmatched = (
        _with_ends_in_order(edges.where(near(edges, "weight") > 0))
        .groupBy("lower", "higher", as_read(edges, "weight"))
        .agg(f.sum(direction).alias("surplus"))
        .where("surplus <> 0")
    )
    return edges.where("source <= target") if unmatched.isEmpty() else edges


def _with_ends_in_order(edges: DataFrame) -> DataFrame:
    return edges.withColumns({"lower": f.least("source", "target"), "higher": f.greatest("source", "target")})
