"""The exact densest subset of DataFrames that outgrow one machine. docs/spark.md is the manual."""

from __future__ import annotations

try:
    import apsw  # noqa: F401
    from pyspark.sql import DataFrame
except ImportError as error:
    raise ImportError("sqlite_densest.spark needs: pip install 'sqlite-densest[spark]'") from error

from ._core import solve
from ._pruning import CoreTooLargeError, prune
from ._reading import SetSizes, read_sets
from ._session import check_session
from ._storage import Storage

__all__ = ["CoreTooLargeError", "densest_subgraph", "densest_subset"]


def densest_subset(
    memberships: DataFrame,
    weights: DataFrame | None = None,
    costs: DataFrame | None = None,
    *,
    min_set_size: int | None = None,
    max_set_size: int | None = None,
    distinct_sets: bool | None = None,
    max_core_rows: int = 50_000_000,
) -> DataFrame:
    """The rows of the SQL function densest_subset, in the order of their elements.

    An option that is None is not set. Raises ValueError for bad input, and CoreTooLargeError if pruning
    leaves over `max_core_rows` memberships.
    """
    sizes = SetSizes(min_set_size, max_set_size)
    return _answer("memberships", memberships, weights, costs, sizes, distinct_sets, max_core_rows)


def densest_subgraph(
    edges: DataFrame,
    costs: DataFrame | None = None,
    *,
    min_set_size: int | None = None,
    max_set_size: int | None = None,
    distinct_sets: bool | None = None,
    max_core_rows: int = 50_000_000,
) -> DataFrame:
    """densest_subset for a graph of source, target and perhaps weight. An edge is two memberships."""
    sizes = SetSizes(min_set_size, max_set_size)
    return _answer("edges", edges, None, costs, sizes, distinct_sets, max_core_rows)


def _answer(
    source: str,
    frame: DataFrame,
    weights: DataFrame | None,
    costs: DataFrame | None,
    sizes: SetSizes,
    distinct_sets: bool | None,
    max_core_rows: int,
) -> DataFrame:
    for name, value in (
        ("min_set_size", 1 if sizes.least is None else sizes.least),
        ("max_set_size", 1 if sizes.most is None else sizes.most),
        ("max_core_rows", max_core_rows),
    ):
        if not isinstance(value, int) or not 1 <= value < 2**31:
            raise ValueError(f"{name} must be a whole number from 1 to {2**31 - 1}, and is {value!r}")
    if sizes.most is not None and sizes.most < (sizes.least or 1):
        raise ValueError(f"max_set_size must be at least min_set_size, and is {sizes.most}")
    if distinct_sets not in (None, False, True):
        raise ValueError(f"distinct_sets must be True or False, and is {distinct_sets!r}")
    check_session(frame.sparkSession)
    with Storage(frame.sparkSession) as storage:
        sets = read_sets(storage, source, frame, weights, costs, sizes, distinct_sets)
        return solve(sets, *prune(storage, sets, max_core_rows))
