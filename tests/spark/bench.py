"""bench.py MILLIONS MAX_CORE_ROWS [SKEW [SEED]] solves power-law memberships from Parquet."""

import json
import logging
import resource
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import apsw
import cluster
import sqlite_densest
from pyspark.sql import functions as f
from sqlite_densest.spark import densest_subset


def power_law(spark, n_rows, skew, seed):
    """Sets of 1 to 6, on a tenth as many elements as rows. Element r is drawn about as r^(1/skew - 1)."""
    set_id = f.expr("id div 21 * 6 + floor((sqrt(8 * (id % 21) + 1) - 1) / 2)").alias("set_id")
    element = f.floor(f.pow(f.rand(seed), skew) * (n_rows // 10)).alias("element")
    return spark.range(n_rows, numPartitions=8).select(set_id, element)


def shuffled_bytes(events):
    ends = (
        json.loads(line)
        for path in Path(events).rglob("events_*")
        for line in path.open()
        if "TaskEnd" in line
    )
    return sum(
        end.get("Task Metrics", {}).get("Shuffle Write Metrics", {}).get("Shuffle Bytes Written", 0)
        for end in ends
    )


def peak_megabytes(pid):
    (line,) = (
        line for line in Path(f"/proc/{pid}/status").read_text().splitlines() if line.startswith("VmHWM")
    )
    return int(line.split()[1]) // 1024


def by_the_extension(frame, folder):
    db = apsw.Connection("")
    sqlite_densest.load(db)
    db.execute("CREATE TABLE t(set_id, element)")
    frame.write.csv(f"{folder}/csv", header=True)
    for part in Path(folder).glob("csv/*.csv"):
        db.execute("INSERT INTO t SELECT * FROM densest_parse_memberships(?)", [part.read_bytes()])
    start = time.monotonic()
    rows = db.execute("SELECT * FROM densest_subset('t') WHERE min_set_size = 2").fetchall()
    return rows, time.monotonic() - start


def main(millions, max_core_rows, skew="3", seed="1"):
    logging.basicConfig(format="%(message)s")
    logging.getLogger("sqlite_densest").setLevel(logging.INFO)
    with tempfile.TemporaryDirectory() as folder, ExitStack() as cleanup:
        events = {
            "spark.eventLog.enabled": "true",
            "spark.eventLog.dir": folder,
            "spark.eventLog.compress": "false",
        }
        spark = cluster.start(
            4096, {"spark.sql.shuffle.partitions": "8", "spark.driver.memory": "512m", **events}
        )
        cleanup.callback(spark.stop)
        power_law(spark, int(float(millions) * 1e6), float(skew), int(seed)).write.parquet(
            f"{folder}/memberships"
        )
        frame = spark.read.parquet(f"{folder}/memberships")

        start = time.monotonic()
        answer = densest_subset(frame, min_set_size=2, max_core_rows=int(max_core_rows)).collect()
        seconds = time.monotonic() - start
        python = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        jvm = peak_megabytes(spark.sparkContext._jvm.ProcessHandle.current().pid())
        spark.sparkContext._jsc.sc().listenerBus().waitUntilEmpty()
        print(f"{seconds:.0f} s, and {shuffled_bytes(folder) / 1e6:.0f} MB shuffled")
        print(f"driver: Python {python} MB, JVM {jvm} MB")

        rows, alone = by_the_extension(frame, folder)
    if rows != [tuple(row) for row in answer]:
        sys.exit("The answers differ.")
    print(f"{len(rows)} rows of density {rows[0][1]:g}; the extension alone takes 1/{seconds / alone:.0f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
