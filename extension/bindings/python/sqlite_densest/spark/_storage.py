"""What one call keeps on the executors."""

from __future__ import annotations

from typing import Any

from pyspark.sql import DataFrame, SparkSession


class Storage:
    """Frees all that it holds when its block ends, and never touches what the caller has cached."""

    def __init__(self, session: SparkSession) -> None:
        if not hasattr(session, "sparkContext"):
            raise ValueError(
                "sqlite_densest.spark needs a classic session: Spark Connect cannot free a checkpoint"
            )
        self._held: list[DataFrame] = []

    def __enter__(self) -> Storage:
        return self

    def __exit__(self, *error: object) -> None:
        self.free(*self._held)

    def keep(self, frame: DataFrame) -> DataFrame:
        """The same rows, computed once, with no lineage."""
        # A checkpoint inherits the planner's guess at its size, which each round's join would square until
        # planning never ended. A new frame on the same RDD has no guess.
        rdd, session = _rdd_behind(frame.localCheckpoint(eager=False)), frame.sparkSession
        kept = DataFrame(
            session._jsparkSession.internalCreateDataFrame(rdd, frame._jdf.schema(), False), session
        )
        self._held.append(kept)
        rdd.count()
        return kept

    def keep_only(self, frame: DataFrame) -> DataFrame:
        """`keep`, and then frees all else."""
        kept = self.keep(frame)
        self.free(*self._held[:-1])
        return kept

    def free(self, *frames: DataFrame) -> None:
        """Ignores a frame that did not come from `keep`."""
        for kept in [held for held in self._held if any(held is frame for frame in frames)]:
            _rdd_behind(kept).unpersist(True)
            self._held = [held for held in self._held if held is not kept]


def _rdd_behind(checkpoint: DataFrame) -> Any:
    """DataFrame.unpersist does not reach a checkpoint."""
    return checkpoint._jdf.queryExecution().analyzed().rdd()
