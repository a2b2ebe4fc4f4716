"""sqlite_densest.spark against the extension on the whole of the same tables."""

import csv
import gzip
import inspect
import logging
import os
import random
import re
import tempfile
import time
import unittest
import warnings
from datetime import date
from decimal import Decimal
from pathlib import Path
from unittest import mock

import apsw
import cluster
import sqlite_densest
from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from sqlite_densest.spark import CoreTooLargeError, _driver, _roles, densest_subgraph, densest_subset

QUICK_TO_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
SETS = "set_id int, element int"


def setUpModule():
    global spark
    settings = {
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.codegen.wholeStage": "false",
        "spark.driver.extraJavaOptions": QUICK_TO_START,
        "spark.executor.extraJavaOptions": QUICK_TO_START,
    }
    spark = cluster.start(1024, settings)
    unittest.addModuleCleanup(spark.stop)


class Table:
    """The same rows for both sides."""

    def __init__(self, schema, rows):
        self.schema, self.rows = schema, list(rows)

    def frame(self):
        return spark.createDataFrame(self.rows, self.schema).coalesce(2)

    def store(self, db, name):
        columns = re.findall(r"(?:^|, )(\w+) [a-z]", self.schema)
        db.execute(f"CREATE TABLE {name}({', '.join(columns)})")
        rows = (
            [str(cell) if isinstance(cell, (Decimal, date)) else cell for cell in row] for row in self.rows
        )
        db.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(columns))})", rows)


def in_sqlite(tables, min_set_size=None, max_set_size=None, distinct_sets=None, max_core_rows=None):
    db = apsw.Connection(":memory:")
    sqlite_densest.load(db)
    for name, table in tables.items():
        table.store(db, name)
    settings = {
        **{name: name for name in tables},
        "min_set_size": min_set_size,
        "max_set_size": max_set_size,
        "distinct_sets": distinct_sets,
    }
    given = {name: value for name, value in settings.items() if value is not None}
    function = "densest_subgraph" if "edges" in tables else "densest_subset"
    conditions = " AND ".join(f"{name} = :{name}" for name in given)
    return db.execute(f"SELECT * FROM {function} WHERE {conditions}", given).fetchall()


def in_spark(tables, **options):
    function = densest_subgraph if "edges" in tables else densest_subset
    return function(**{name: table.frame() for name, table in tables.items()}, **options)


def skewed(seed, n_sets=1500):
    draw = random.Random(seed)
    return [(at, int(600 * draw.random() ** 3)) for at in range(n_sets) for _ in range(draw.randint(1, 4))]


def clique(members):
    return [(a, b) for a in members for b in members if a < b]


def path(start, length):
    return [(at, at + 1) for at in range(start, start + length)]


class SparkTest(unittest.TestCase):
    def tearDown(self):
        self.assertEqual(dict(spark.sparkContext._jsc.getPersistentRDDs()), {})

    def assert_same(self, tables, least_rounds=0, **options):
        with self.assertLogs("sqlite_densest.spark", logging.INFO) as log:
            answer = in_spark(tables, **options)
        rows, expected = [tuple(row) for row in answer.collect()], in_sqlite(tables, **options)
        self.assertEqual(rows, expected)
        self.assertEqual(
            [list(map(type, row)) for row in rows[:1]], [list(map(type, row)) for row in expected[:1]]
        )
        self.assertGreaterEqual(sum("round" in line for line in log.output), least_rounds, log.output)
        return answer, log.output

    def assert_both_refuse(self, message, tables, **options):
        with self.subTest(message):
            self.assertRaises(apsw.SQLError, in_sqlite, tables, **options)
            self.assertRaisesRegex(ValueError, message, in_spark, tables, max_core_rows=6, **options)


class AnswerTest(SparkTest):
    def test_two_executors_are_at_work(self):
        spark.range(2).count()
        self.assertEqual(
            len(spark.sparkContext._jsc.sc().statusTracker().getExecutorInfos()), 3
        )  # with the driver

    def test_plain_sets_with_repeats_and_missing_ids(self):
        rows = [*skewed(1), *skewed(1)[:50], (None, 1), (3, None)]
        answer, _ = self.assert_same({"memberships": Table(SETS, rows)}, 2, min_set_size=2, max_core_rows=700)
        columns = (
            "element:int,density:double,n_elements:bigint,n_sets:bigint,total_weight:bigint,total_cost:bigint"
        )
        self.assertEqual(answer.schema.simpleString(), f"struct<{columns}>")

    def test_decimal_weights_and_costs_on_text_ids(self):
        draw = random.Random(2)
        tables = {
            "memberships": Table(
                "paper string, author string", [(f"p{a}", f"é{b}") for a, b in skewed(2)] + [("p1", "")]
            ),
            "weights": Table(
                "set_id string, weight double", ((f"p{at}", draw.randrange(9) / 10) for at in range(1500))
            ),
            "costs": Table(
                "element string, cost decimal(9, 2)",
                ((f"é{at}", Decimal(draw.randint(50, 99)) / 100) for at in range(600)),
            ),
        }
        self.assert_same(tables, 2, min_set_size=2, max_set_size=3, distinct_sets=True, max_core_rows=800)

    def test_ties_survive_rounding(self):
        """The last element has a ratio of just the density, from weights that no double holds."""
        for weight in (0.1, 0.7, 1 / 3):
            edges = [*clique(range(5)), *clique(range(10, 15)), (0, 20), (10, 20), *path(30, 40)[::2]]
            table = Table("source long, target int, weight double", ((*edge, weight) for edge in edges))
            answer, _ = self.assert_same({"edges": table}, 1, max_core_rows=44)
            self.assertEqual(answer.count(), 11)

    def test_huge_weights_that_differ_by_one(self):
        edges = [(*edge, 2**62) for edge in clique(range(4))] + [
            (*edge, 2**62 - (edge == (5, 6))) for edge in clique(range(5, 9))
        ]
        table = Table(
            "source int, target int, weight long", edges + [(*edge, 2**61) for edge in path(20, 30)]
        )
        answer, _ = self.assert_same({"edges": table}, 1, max_core_rows=24)
        self.assertEqual(answer.count(), 4)

    def test_pruned_rows_still_give_the_type_and_the_rounding(self):
        edges = [(1, 2, 1e266), (3, 4, 1.01e266), (5, 6, 1e300), (7, 8, 0.5)]
        costs = Table("element int, cost double", ((at, 1e35 if at in (5, 6) else 1.0) for at in range(1, 9)))
        tables = {"edges": Table("source int, target int, weight double", edges), "costs": costs}
        self.assertEqual(self.assert_same(tables, 1, max_core_rows=4)[0].count(), 4)
        self.assert_same(
            {"edges": Table("u int, v int, weight double", [(1, 2, 5.0), (3, 4, 0.5)])}, 1, max_core_rows=2
        )

    def test_peeling_finds_a_part_that_hubs_hide(self):
        leaves = [((leaf + step) % 40, 100 + leaf) for leaf in range(400) for step in range(4)]
        table = Table("source int, target int", [*leaves, *clique(range(900, 911))])
        _, log = self.assert_same({"edges": table}, max_core_rows=110)
        self.assertIn("peeled", "".join(log))

    def test_a_tail_that_loses_one_element_a_round(self):
        edges = [*path(0, 9), (9, 0), *((at, (at + 2) % 10) for at in range(10))]
        table = Table(
            "source int, target int, weight long",
            [(*edge, 3) for edge in edges] + [(*edge, 4) for edge in path(9, 26)],
        )
        self.assert_same({"edges": table}, 26, max_core_rows=40)

    def test_ids_keep_their_type(self):
        for type_, ids in (
            ("date", [date(2024, 2, 9), date(2024, 10, 1)]),
            ("decimal(30, 2)", [Decimal(9), Decimal(10**27)]),
            ("binary", [b"", b"\xff"]),
            ("float", [-0.0, 1.5]),
            ("double", [0.1 + 0.2, float("inf")]),
        ):
            with self.subTest(type_):
                answer = in_spark({"edges": Table(f"source {type_}, target {type_}", [ids, (None, ids[0])])})
                self.assertEqual([row.element for row in answer.collect()], ids)
                self.assertEqual(answer.dtypes[0], ("element", type_.replace(" ", "")))

    def test_no_sets_give_no_rows(self):
        self.assert_same(
            {"memberships": Table(SETS, [(1, 1)]), "costs": Table("element int, cost int", [])},
            min_set_size=2,
        )

    def test_a_core_that_does_not_fit(self):
        edges = {"edges": Table("source int, target int", [*path(0, 500), (500, 0), (0, 250)])}
        with self.assertRaisesRegex(CoreTooLargeError, "1004 rows.*raise max_core_rows") as raised:
            in_spark(edges, max_core_rows=100)
        density = in_sqlite(edges)[0][1]
        self.assertTrue(0.99 < raised.exception.lower <= density <= raised.exception.upper < 1.31)

    def test_bounds_from_amounts_near_the_largest_double(self):
        edges = Table("source int, target int, weight double", ((*edge, 1e308) for edge in clique(range(7))))
        costs = Table("element int, cost double", ((at, 1e300) for at in range(7)))
        with self.assertRaises(CoreTooLargeError) as raised:
            in_spark({"edges": edges, "costs": costs}, max_core_rows=10)
        self.assertTrue(
            2.99e8 < raised.exception.lower <= 3e8 <= raised.exception.upper < 3.01e8, raised.exception
        )

    def test_the_example_in_the_manual(self):
        page = (Path(__file__).parents[2] / "docs/spark.md").read_text()
        with tempfile.TemporaryDirectory() as folder:
            Table("paper int, author int", skewed(5)).frame().write.parquet(f"{folder}/authorship")
            names = {"spark": spark}
            exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1].replace("warehouse", folder), names)
        self.assertEqual(names["best"].count(), len(in_sqlite({"memberships": Table(SETS, skewed(5))}, 2)))

    @unittest.skipUnless(os.environ.get("DENSEST_DATA"), "DENSEST_DATA is not set to the folder of real data")
    def test_real_data(self):
        for name, max_core_rows in (("groceries", 21_000), ("ca-HepTh", 2400)):
            with self.subTest(name), gzip.open(f"{os.environ['DENSEST_DATA']}/{name}.csv.gz", "rt") as lines:
                table = Table(
                    "set_id string, element string", (row[:2] for row in list(csv.reader(lines))[1:])
                )
                self.assert_same({"memberships": table}, 3, min_set_size=2, max_core_rows=max_core_rows)


class DriverTest(SparkTest):
    def test_the_jvm_lets_go_of_each_batch(self):
        def live_megabytes():
            jvm = spark.sparkContext._jvm
            jvm.System.gc()
            return (jvm.Runtime.getRuntime().totalMemory() - jvm.Runtime.getRuntime().freeMemory()) / 1e6

        hundred_megabytes = spark.range(10_000).selectExpr("repeat(md5(string(id)), 313) AS text")
        with mock.patch.object(_driver, "BATCH_ROWS", 500):
            batches = _driver.batches(hundred_megabytes, 10_000)
            counts, sizes = zip(*((len(list(batch)), live_megabytes()) for batch in batches))
        self.assertEqual(sum(counts), 10_000)
        self.assertLess(max(sizes) - sizes[0], 40, sizes)

    def test_spark_connect_is_refused(self):
        frame = mock.Mock(sparkSession=object())
        self.assertRaisesRegex(ValueError, "needs a classic session.* Dedicated", densest_subset, frame)

    def test_an_old_spark_is_refused_before_any_work(self):
        frame = mock.Mock(spec=["sparkSession"], sparkSession=mock.Mock(version="3.5.6-amzn-0"))
        self.assertRaisesRegex(ValueError, "needs Spark 4 or newer, and this is 3.5.6", densest_subset, frame)
        with mock.patch("pyspark.__version__", "3.4.1"):
            self.assertRaisesRegex(ValueError, "needs PySpark 4 or newer", densest_subset, frame)

    def test_the_executors_need_no_python(self):
        edges = spark.sql(
            "SELECT id % 2 AS source, 2 + id DIV 2 AS target FROM range(10) UNION ALL SELECT 8, 9"
        )
        with mock.patch.object(spark.sparkContext, "pythonExec", "/nonexistent/python"):
            with mock.patch.object(_driver, "BATCH_ROWS", 3):
                answer = densest_subgraph(edges, max_core_rows=20)
            self.assertEqual([row.element for row in answer.collect()], list(range(7)))
            self.assertRaisesRegex(Exception, "nonexistent", spark.createDataFrame([(1,)], "a int").collect)


class ExecutorLoss(logging.Handler):
    """Replaces every executor once the first round is logged, so that all their blocks are gone."""

    has_struck = False

    def emit(self, record):
        if self.has_struck or not record.getMessage().startswith("round"):
            return
        context = spark.sparkContext._jsc.sc()

        def executors():
            return set(context.getExecutorIds().mkString(" ").split())

        doomed = executors()
        for executor in doomed:
            assert context.killAndReplaceExecutor(executor)
        deadline = time.monotonic() + 120
        while len(executors() - doomed) < len(doomed) or executors() & doomed:
            assert time.monotonic() < deadline, "the executors were not replaced"
            time.sleep(0.2)
        self.has_struck = True


class CheckpointTest(SparkTest):
    tables = {"memberships": Table(SETS, skewed(1))}
    options = {"min_set_size": 2, "max_core_rows": 700}

    def set_folder(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        spark.sparkContext.setCheckpointDir(folder.name)
        self.addCleanup(spark.sparkContext._jsc.sc().setCheckpointDir, None)
        return Path(folder.name)

    def solve_and_lose_executors(self):
        log, loss = logging.getLogger("sqlite_densest.spark"), ExecutorLoss()
        with self.assertLogs(log, logging.INFO):  # which sets the level, and restores the handlers
            log.addHandler(loss)
            answer = in_spark(self.tables, **self.options)
        self.assertTrue(loss.has_struck)
        return [tuple(row) for row in answer.collect()]

    def test_with_a_folder_a_call_survives_the_loss_of_its_executors(self):
        folder = self.set_folder()
        spark.range(3).checkpoint()
        of_the_caller = set(folder.rglob("*"))
        self.assertEqual(self.solve_and_lose_executors(), in_sqlite(self.tables, **self.options))
        self.assertEqual(set(folder.rglob("*")), of_the_caller)

    def test_without_one_it_fails(self):
        with self.assertRaisesRegex((Py4JJavaError, PySparkException), "(?i)checkpoint block"):
            self.solve_and_lose_executors()

    def test_a_call_that_fails_leaves_no_files(self):
        folder = self.set_folder()
        failing = spark.sql(
            "SELECT id AS source, if(id < 9, id, raise_error('unreadable')) AS target FROM range(10)"
        )
        self.assertRaisesRegex(Exception, "unreadable", densest_subgraph, failing)
        self.assertEqual(list(folder.glob("*/*")), [])

    def test_dynamic_allocation_gets_a_warning_unless_there_is_a_folder(self):
        def warned():
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                densest_subgraph(spark.sql("SELECT 1 AS source, 2 AS target"))
            return [each.filename for each in caught if "setCheckpointDir" in str(each.message)]

        self.assertEqual(warned(), [])
        settings = spark.sparkContext.getConf().set("spark.dynamicAllocation.enabled", "True")
        with mock.patch.object(spark.sparkContext, "getConf", lambda: settings):
            self.assertEqual(warned(), [__file__])
            self.set_folder()
            self.assertEqual(warned(), [])


class RulesTest(SparkTest):
    """Set 9 and element 9 are what pruning would drop."""

    sets = Table(SETS, [(1, 1), (1, 2), (2, 1), (2, 2), (3, 1), (3, 2), (9, 9), (9, 8)])

    def with_weights(self, type_, *rows):
        good = [(at, "5" if type_ == "string" else 5.0) for at in (1, 2, 3)]
        return {"memberships": self.sets, "weights": Table(f"set_id int, weight {type_}", [*good, *rows])}

    def with_costs(self, *rows):
        return {
            "memberships": self.sets,
            "costs": Table("element int, cost double", [(1, 1.0), (2, 1.0), (8, 1.0), *rows]),
        }

    def test_bad_amounts(self):
        self.assert_both_refuse("weights: set 9 has no row", self.with_weights("double"))
        self.assert_both_refuse("set 9 is -1.0", self.with_weights("double", (9, -1.0)))
        self.assert_both_refuse("set 9 is nan", self.with_weights("double", (9, float("nan"))))
        self.assert_both_refuse("set 9 is NULL", self.with_weights("double", (9, 1.0), (9, None)))
        self.assert_both_refuse("set 9 is '1d'", self.with_weights("string", (9, "1d")))
        self.assert_both_refuse("weights: .*9", self.with_weights("double", (9, 1.0), (9, 2.0)))
        self.assert_both_refuse("costs: element 9 has no row", self.with_costs())
        self.assert_both_refuse("element 9 is 0.0; .* above 0", self.with_costs((9, 0.0)))
        self.assert_both_refuse("costs: .*36 digits", self.with_costs((9, 1e40)))
        edges = Table("source int, target int, weight double", [(1, 2, 1.0), (9, 9, float("inf"))])
        self.assert_both_refuse("9 to 9' is inf", {"edges": edges}, min_set_size=2)

    def test_repeats_that_agree_and_rows_that_do_not_count(self):
        self.assert_same(
            self.with_weights("double", (9, 0.1 + 0.2), (9, 0.3), (77, -1.0)), 1, max_core_rows=6
        )
        tables = self.with_weights("string", (1, " 5e0 "), (9, "0"))
        self.assert_same({**tables, "costs": self.with_costs()["costs"]}, distinct_sets=True)

    def test_an_infinite_cost_bans_an_element(self):
        costs = Table("element int, cost string", [(1, " Inf"), (8, "1"), (9, "2")])
        self.assert_same({**self.with_weights("double", (9, 1.0), (1, -1.0)), "costs": costs})
        edges = Table("source int, target int, weight double", [(1, 2, 9.5), (8, 9, 1.0)])
        self.assert_same(
            {"edges": edges, "costs": Table("element int, cost double", [(2, 1e999), (8, 1.0), (9, 1.0)])}
        )

    def test_a_graph_is_simple_unless_it_has_other_weights(self):
        edges = [*clique(range(3)), (1, 0), (9, 9), (9, 9), (9, 9)]
        self.assertEqual(self.assert_same({"edges": Table("u int, v int", edges)})[0].first().n_sets, 3)
        ones = Table("u int, v int, weight string", [(*edge, "1.0") for edge in [*edges, (1, 0)]])
        self.assert_both_refuse("from 1 to 0 is on several rows", {"edges": ones})
        self.assert_same({"edges": ones}, distinct_sets=False, min_set_size=1)
        mirrored = [(1, 2, 0.3), (2, 1, 0.1 + 0.2), (2, 2, 0.125), (2, 3, 0.0)]
        for rows, weight in ((mirrored, 0.425), ([*mirrored, (1, 2, 0.5)], 1.225)):
            answer, _ = self.assert_same({"edges": Table("u int, v int, weight double", rows)})
            self.assertEqual(answer.first().total_weight, weight)

    def test_a_weight_column_weighs_the_sets(self):
        rows = [(1, 1, 100), (1, 2, 100), (2, 7, 1), (3, 7, 1)]
        answer, _ = self.assert_same({"memberships": Table(f"{SETS}, weight int", rows)})
        self.assertEqual(answer.first().density, 50)

    def test_columns_are_found_as_in_a_table(self):
        self.assert_same({"memberships": Table("Element int, note int, SetId int", [(5, 0, 1), (6, 0, 1)])})
        self.assert_same({"memberships": Table("src int, dst int", [(5, 6)])})
        self.assert_both_refuse(
            "memberships: .*set_id", {"memberships": Table("a int, b int, c int", [(1, 2, 3)])}
        )
        self.assertEqual(densest_subset(self.sets.frame().toDF("a.b `c`", "d, as e")).count(), 2)

    def test_the_roles_of_columns_do_not_depend_on_how_long_or_odd_their_names_are(self):
        long, odd = "注" * 24, 'it\'s "a", as b\n'
        row = spark.sql("SELECT 0, 1, 2, 3")
        for source, names, roles in (
            ("memberships", [long + "文", long + "品"], {"set_id": 0, "element": 1}),
            ("memberships", [odd, "Element", long, "Set Id"], {"set_id": 3, "element": 1}),
            ("memberships", ["weight", "to", "from"], {"source": 2, "target": 1, "weight": 0}),
            ("edges", [long, odd], {"source": 0, "target": 1}),
            ("edges", ["target", long, "source"], {"source": 2, "target": 0}),
            ("weights", ["weight", odd, "set_id"], {"set_id": 2, "weight": 0}),
            ("costs", [long, odd], {"element": 0, "cost": 1}),
        ):
            with self.subTest(names):
                frame = row.select(row.columns[: len(names)]).toDF(*names)
                self.assertEqual(
                    list(_roles.by_role(source, frame).first().asDict().items()), [*roles.items()]
                )

    def test_what_spark_would_read_otherwise_is_refused(self):
        for message, tables, options in (
            (
                "'7' and '7.0' spell one number",
                {"edges": Table("source string, target string", [("7", "8"), ("9", "7.0")])},
                {},
            ),
            (
                "spell one number",
                {"edges": Table("source string, target string", [("1e-05", "0.00001")])},
                {},
            ),
            ("cast one of them", {"edges": Table("source string, target int", [("7", 7)])}, {}),
            ("of type array", {"memberships": Table("set_id int, element array<int>", [])}, {}),
            ("max_core_rows must be", {"memberships": self.sets}, {"max_core_rows": 0}),
            ("distinct_sets must be", {"memberships": self.sets}, {"distinct_sets": "no"}),
        ):
            with self.subTest(message):
                self.assertRaisesRegex(ValueError, message, in_spark, tables, **options)
        twins = Table("source string, target string", [("7", "8"), ("7.0", "8")])
        self.assert_both_refuse("spell one number", {"edges": twins})


class ReleasedTest(unittest.TestCase):
    def test_the_released_calls_stay(self):
        def parameters(call):
            return [
                (p.name, p.kind is p.KEYWORD_ONLY, p.default)
                for p in inspect.signature(call).parameters.values()
            ]

        needed = inspect.Parameter.empty
        options = [
            ("min_set_size", True, None),
            ("max_set_size", True, None),
            ("distinct_sets", True, None),
            ("max_core_rows", True, 50_000_000),
        ]
        costs = ("costs", False, None)
        self.assertEqual(
            parameters(densest_subset),
            [("memberships", False, needed), ("weights", False, None), costs, *options],
        )
        self.assertEqual(parameters(densest_subgraph), [("edges", False, needed), costs, *options])
        error = CoreTooLargeError(3, 1.0, 2.0)
        self.assertIsInstance(error, RuntimeError)
        self.assertEqual((error.n_rows, error.lower, error.upper), (3, 1.0, 2.0))
