"""The extension on the driver, and the way rows come to it and go back. No Python runs on the executors."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import apsw
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as f

from .. import load

BATCH_ROWS = 200_000


@contextmanager
def connect() -> Iterator[apsw.Connection]:
    """A database in a temporary file. What the extension refuses becomes a ValueError."""
    with closing(apsw.Connection("")) as db:
        load(db)
        try:
            yield db
        except apsw.SQLError as error:
            cause = str(error).partition("\n")[0]  # the later lines are calls in SQL
            cause = cause.replace(
                "name the roles with AS", "select the columns, and name them for their roles"
            )
            raise ValueError(re.sub(r"^.*?densest_\w+: ", "", cause, count=1)) from None


def batches(frame: DataFrame, n_rows: int) -> Iterator[Iterator[tuple[apsw.SQLiteValue, ...]]]:
    """Each batch crosses as one array for each column, which is many times quicker than as Rows."""
    n_batches = n_rows // BATCH_ROWS + 1
    packed = (
        frame.withColumn("batch", f.pmod(f.xxhash64(*frame.columns), f.lit(n_batches)))
        .repartitionByRange(n_batches, "batch")
        .groupBy("batch")
        .agg(f.collect_list(f.struct(*frame.columns)).alias("rows"))
    )
    # Through the RDD, as Spark's scheduler holds every batch of a DataFrame's own iterator until the last.
    for columns in packed.select(*(f"rows.{name}" for name in frame.columns)).rdd.toLocalIterator(True):
        yield zip(*columns)


def copy(db: apsw.Connection, table: str, frame: DataFrame, n_rows: int) -> None:
    db.execute(f"CREATE TABLE {table}({', '.join(frame.columns)})")
    with db:
        for batch in batches(frame, n_rows):
            db.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(frame.columns))})", batch)


def frame_of_keys(session: SparkSession, keys: Sequence[Any], key_type: str) -> DataFrame:
    """The column `key`. They cross as text, since createDataFrame would start Python on the executors."""
    spell = bytes.hex if key_type == "binary" else repr
    lists = [",".join(map(spell, keys[at : at + BATCH_ROWS])) for at in range(0, len(keys), BATCH_ROWS)]
    jvm: Any = session._jvm
    dataset = session._jsparkSession.createDataset(lists, jvm.org.apache.spark.sql.Encoders.STRING())
    spellings = DataFrame(dataset.toDF(), session).select(f.explode(f.split("value", ",")).alias("spelling"))
    key = f.unhex("spelling") if key_type == "binary" else f.col("spelling").cast(key_type)
    return spellings.select(key.alias("key"))
