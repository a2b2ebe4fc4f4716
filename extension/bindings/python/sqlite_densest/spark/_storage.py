"""What one call keeps: in the session's checkpoint folder if it has one, and otherwise on the executors."""

from __future__ import annotations

from typing import Any

from pyspark.sql import DataFrame, SparkSession


class Storage:
    """Frees all that it holds when its block ends, and never touches what the caller has cached."""

    def __init__(self, session: SparkSession) -> None:
        self._context = session.sparkContext
        self._folder = self._context.getCheckpointDir()
        self._held: list[DataFrame] = []

    def __enter__(self) -> Storage:
        return self

    def __exit__(self, *error: object) -> None:
        self.free(*self._held)

    def keep(self, frame: DataFrame) -> DataFrame:
        """The same rows, computed once, with no lineage."""
        is_reliable = self._folder is not None
        checkpoint = frame.checkpoint(eager=False) if is_reliable else frame.localCheckpoint(eager=False)
        # A checkpoint inherits the planner's guess at its size, which each round's join would square until
        # planning never ended. A new frame on the same RDD has no guess.
        rdd, session = _rdd_behind(checkpoint), frame.sparkSession
        kept = DataFrame(
            session._jsparkSession.internalCreateDataFrame(rdd, frame._jdf.schema(), False), session
        )
        self._held.append(kept)
        if is_reliable:
            rdd.doCheckpoint()  # a count would compute the rows, and then again to write them
        else:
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
            self._drop(_rdd_behind(kept))
            self._held = [held for held in self._held if held is not kept]

    def _drop(self, rdd: Any) -> None:
        if self._folder is None:
            rdd.unpersist(True)
            return
        # Spark itself deletes no checkpoint by default. It names the folder of one only once that is whole,
        # and a write that failed must go too.
        jvm: Any = self._context._jvm
        path = jvm.org.apache.hadoop.fs.Path(self._folder, f"rdd-{rdd.id()}")
        path.getFileSystem(self._context._jsc.hadoopConfiguration()).delete(path, True)


def _rdd_behind(checkpoint: DataFrame) -> Any:
    """DataFrame.unpersist does not reach a checkpoint."""
    return checkpoint._jdf.queryExecution().analyzed().rdd()
