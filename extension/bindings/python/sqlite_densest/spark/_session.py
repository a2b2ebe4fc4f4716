"""What a call needs of Spark, checked before any work."""

from __future__ import annotations

import warnings

import pyspark
from pyspark.sql import SparkSession

OLDEST_MAJOR_VERSION = 4  # the first with Column.try_cast


def check_session(session: SparkSession) -> None:
    if not hasattr(session, "sparkContext"):
        raise ValueError(
            "sqlite_densest.spark needs a classic session, since Spark Connect cannot free a checkpoint."
            " On Databricks, use compute in the access mode Dedicated."
        )
    for name, version in (("PySpark", pyspark.__version__), ("Spark", session.version)):
        if int(version.partition(".")[0]) < OLDEST_MAJOR_VERSION:
            raise ValueError(
                f"sqlite_densest.spark needs {name} {OLDEST_MAJOR_VERSION} or newer, and this is {version}"
            )
    context = session.sparkContext
    may_lose_executors = context.getConf().get("spark.dynamicAllocation.enabled", "false").lower() == "true"
    if may_lose_executors and context.getCheckpointDir() is None:
        warnings.warn(
            "Dynamic allocation is on, and this call fails if an executor that holds one of its rounds is"
            " taken away. To prevent that, first call spark.sparkContext.setCheckpointDir(folder).",
            RuntimeWarning,
            stacklevel=4,  # the caller of densest_subset or densest_subgraph
        )
