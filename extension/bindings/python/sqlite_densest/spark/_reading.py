"""From the caller's DataFrames to the sets that count. Every rule is applied here, before any pruning."""

from __future__ import annotations

from dataclasses import dataclass

from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as f

from ._amounts import (
    Amounts,
    banned_elements,
    bindable,
    checked_edge_weights,
    checked_look_up,
    heaviness,
    look_up,
    near,
)
from ._graphs import each_pair_once, has_unit_weights, without_mirror_image
from ._ids import Ids
from ._roles import by_role
from ._storage import Storage


@dataclass(frozen=True)
class Sets:
    rows: DataFrame  # set_id, element, size and weight; no row repeats, and no weight is 0
    costs: DataFrame | None  # element and cost
    weight: Amounts
    cost: Amounts
    elements: Ids


@dataclass(frozen=True)
class SetSizes:
    """The options min_set_size and max_set_size."""

    least: int | None
    most: int | None

    def allow(self, size: Column) -> Column:
        is_large_enough = size >= (self.least or 1)
        return is_large_enough if self.most is None else is_large_enough & (size <= self.most)


@dataclass(frozen=True)
class Counting:
    """Which sets count, whatever their weights."""

    sizes: SetSizes
    banned: DataFrame | None  # element

    def among(self, rows: DataFrame) -> DataFrame:
        """`rows` has set_id, element and size."""
        rows = rows.where(self.sizes.allow(f.col("size")))
        if self.banned is None:
            return rows
        return rows.join(rows.join(self.banned, "element", "semi").select("set_id"), "set_id", "anti")


def read_sets(
    storage: Storage,
    source: str,
    frame: DataFrame,
    weights: DataFrame | None,
    costs: DataFrame | None,
    sizes: SetSizes,
    distinct_sets: bool | None,
) -> Sets:
    frame = by_role(source, frame)
    is_graph = "source" in frame.columns
    if is_graph and weights is not None:
        raise ValueError(
            "weights: edges in a DataFrame have no row numbers; give them a weight column instead"
        )
    weights = None if weights is None else by_role("weights", weights)
    costs = None if costs is None else by_role("costs", costs)
    elements = Ids([(frame, name) for name in (("source", "target") if is_graph else ("element",))], costs)
    elements.refuse_twin_spellings()
    banned = None if costs is None else banned_elements(costs, elements)

    if is_graph:
        rows, weight = _of_edges(storage, frame, elements, banned, sizes, distinct_sets)
    else:
        rows, weight = _of_memberships(storage, frame, weights, elements, Counting(sizes, banned))
    if distinct_sets:
        rows = _heaviest_of_equal_sets(rows)
    rows = storage.keep_only(rows.where(near(rows, "weight") > 0))
    if costs is None:
        return Sets(rows, None, weight, Amounts(), elements)
    costs = storage.keep(look_up(rows.select("element").distinct(), costs, elements))
    cost = checked_look_up(costs, "cost", elements.restored(f.col("element")))
    return Sets(rows, costs.drop("spellings"), weight, cost, elements)


def _of_memberships(
    storage: Storage, frame: DataFrame, weights: DataFrame | None, elements: Ids, counting: Counting
) -> tuple[DataFrame, Amounts]:
    if weights is None and "weight" in frame.columns:
        weights = frame.where(elements.key("element").isNotNull()).select("set_id", "weight")
    sets = Ids([(frame, "set_id")], weights)
    sets.refuse_twin_spellings()
    rows = frame.select(sets.key("set_id").alias("set_id"), elements.key("element").alias("element")).dropna()
    rows = (
        rows.repartition("set_id")
        .distinct()
        .withColumn("size", f.count("*").over(Window.partitionBy("set_id")))
    )
    rows = counting.among(rows)
    if weights is None:
        return rows.withColumn("weight", f.lit(1).cast("long")), Amounts()
    rows = storage.keep(rows)
    weights = storage.keep(look_up(rows.select("set_id").distinct(), weights, sets))
    weight = checked_look_up(weights, "weight", sets.restored(f.col("set_id")))
    return rows.join(weights.drop("spellings"), "set_id"), weight


def _of_edges(
    storage: Storage,
    frame: DataFrame,
    elements: Ids,
    banned: DataFrame | None,
    sizes: SetSizes,
    distinct_sets: bool | None,
) -> tuple[DataFrame, Amounts]:
    has_weights = "weight" in frame.columns
    edges = frame.select(
        f.monotonically_increasing_id().alias("set_id"),
        *(elements.key(end).alias(end) for end in ("source", "target")),
        (bindable(frame, "weight") if has_weights else f.lit(1).cast("long")).alias("weight"),
    )
    edges = storage.keep(edges.dropna(subset=["source", "target"]))
    edge = f.format_string(
        "%s to %s", *(elements.restored(f.col(end)).cast("string") for end in ("source", "target"))
    )
    weight = checked_edge_weights(edges, edge) if has_weights else Amounts()
    is_simple = not has_weights or has_unit_weights(edges)
    counting = Counting(SetSizes(sizes.least or (2 if is_simple else 1), sizes.most), banned)
    members = f.array_distinct(f.array("source", "target"))
    edges = edges.where(counting.sizes.allow(f.size(members)))
    if distinct_sets is None:
        edges = each_pair_once(edges, edge) if is_simple else without_mirror_image(edges)
    rows = counting.among(
        edges.select("set_id", f.explode(members).alias("element"), f.size(members).alias("size"), "weight")
    )
    # Every weight must be good, but only those that count give the scale.
    if not is_simple and (counting.sizes != SetSizes(1, None) or banned is not None):
        weight = checked_edge_weights(rows, f.col("set_id"))
    return rows, weight


def _heaviest_of_equal_sets(rows: DataFrame) -> DataFrame:
    sets = rows.groupBy("set_id", "weight").agg(f.sort_array(f.collect_list("element")).alias("members"))
    heaviest = sets.groupBy("members").agg(
        f.max_by(f.struct("set_id", "weight"), heaviness(rows, "weight")).alias("kept")
    )
    return heaviest.select(
        "kept.set_id", f.explode("members").alias("element"), f.size("members").alias("size"), "kept.weight"
    )
