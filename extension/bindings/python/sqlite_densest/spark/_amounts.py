"""Weights and costs. They go to the extension as they came, and Spark reckons only with doubles near them."""

from __future__ import annotations

from dataclasses import dataclass

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as f
from pyspark.sql import types as t

from ._driver import batches, connect
from ._ids import Ids

NUMBER = r"\A[ \t\r\n]*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[ \t\r\n]*\z"
INFINITY = r"(?i)\A[ \t\r\n]*\+?inf(inity)?[ \t\r\n]*\z"
OWNERS = {"weight": "set", "cost": "element"}
SAFE_SPAN = 1e-16  # an amount has at most 20 digits, so within this of the largest it fits the extension's 36


@dataclass(frozen=True)
class Amounts:
    """What holds for all the amounts of one kind that count, pruned or not."""

    least: float = 1.0  # above 0
    most: float = 1.0
    are_whole: bool = True

    @property
    def may_pass_36_digits(self) -> bool:
        return self.least < self.most * SAFE_SPAN


def bindable(frame: DataFrame, name: str) -> Column:
    type_ = frame.schema[name].dataType
    if isinstance(type_, (t.IntegralType, t.BooleanType, t.NullType)):
        return f.col(name).cast("long")
    if isinstance(type_, (t.FloatType, t.DoubleType)):
        return f.col(name).cast("double")
    if isinstance(type_, (t.DecimalType, t.StringType)):
        return f.col(name).cast("string")
    raise ValueError(f"{name} is of type {type_.simpleString()}; cast it to a number")


def near(frame: DataFrame, name: str) -> Column:
    """The amount that the extension reads, to one part in 1e14. NULL for what is no number."""
    if isinstance(frame.schema[name].dataType, t.StringType):
        return f.when(f.col(name).rlike(NUMBER), f.col(name).try_cast("double"))
    return f.col(name).cast("double")


def heaviness(frame: DataFrame, name: str) -> Column:
    """Sorts as the amounts do. Text may mix integers, which are exact, with reals, which have 15 digits."""
    if not isinstance(frame.schema[name].dataType, t.StringType):
        return f.col(name)
    return f.struct(as_read(frame, name), near(frame, name))


def as_read(frame: DataFrame, name: str) -> Column:
    """Equal just where the extension reads equal amounts. An integer is exact, and a real has 15 digits."""
    is_real = isinstance(frame.schema[name].dataType, t.DoubleType)
    whole = f.lit(None) if is_real else f.col(name).try_cast("long")
    read = f.coalesce(whole.cast("string"), f.format_string("%.14e", near(frame, name)))
    return f.struct(read.cast("double").alias("near"), read.try_cast("decimal(38, 0)").alias("whole"))


def look_up(counting: DataFrame, amounts: DataFrame, ids: Ids) -> DataFrame:
    """For each id of `counting`, an amount and whether it has a row. `spellings` has all that were given."""
    key, name = amounts.columns
    given = amounts.select(ids.key(key).alias(key), bindable(amounts, name).alias(name))
    each = given.groupBy(key).agg(
        f.when(f.count(name) == f.count("*"), f.min(name)).alias(name),
        f.collect_set(name).alias("spellings"),
    )
    return counting.join(each, key, "left")


def banned_elements(costs: DataFrame, elements: Ids) -> DataFrame | None:
    """Those whose costs are all infinite, or None if there are none."""
    given = costs.select(elements.key("element").alias("element"), bindable(costs, "cost").alias("cost"))
    is_infinite = (near(given, "cost") == float("inf")) | f.col("cost").cast("string").rlike(INFINITY)
    if given.where(is_infinite).isEmpty():
        return None
    each = given.groupBy("element").agg(f.every(f.coalesce(is_infinite, f.lit(False))).alias("is_banned"))
    return each.where("is_banned").select("element")


def checked_edge_weights(edges: DataFrame, edge: Column) -> Amounts:
    """`edge` names a row in an error."""
    return _in_range(edges, "weight", edge, f.lit(True), "edges: the weight of")


def checked_look_up(frame: DataFrame, name: str, owner: Column) -> Amounts:
    """Applies the rules for a table of weights or costs to what look_up made of it."""
    source, has_row = f"{name}s", f.col("spellings").isNotNull()
    amounts = _in_range(frame, name, owner, has_row, f"{source}: the {name} of {OWNERS[name]}")
    named = frame.withColumn("id", owner.cast("string"))
    repeats = named.where(f.size("spellings") > 1).select("id", "spellings")
    if n_repeated := repeats.count():
        _judge_repeats(repeats, n_repeated, source)
    if name == "cost" and amounts.may_pass_36_digits:
        _judge_span(named.select("id", name), amounts)
    return amounts


def _in_range(frame: DataFrame, name: str, owner: Column, has_row: Column, whose: str) -> Amounts:
    value = near(frame, name)
    is_enough, rule = (value > 0, "above 0") if name == "cost" else (value >= 0, "0 or more")
    is_good = f.coalesce(is_enough & (value < float("inf")), f.lit(False))
    [(fault, least, most, are_whole)] = frame.agg(
        f.min(f.when(~is_good, f.struct(owner, name, has_row))),
        f.min(f.when(value > 0, value)),
        f.max(value),
        f.every(value % 1 == 0),
    ).collect()
    if fault and not fault[2]:
        raise ValueError(f"{name}s: {OWNERS[name]} {fault[0]!r} has no row; add one")
    if fault:
        given = "NULL" if fault[1] is None else repr(fault[1])
        raise ValueError(f"{whose} {fault[0]!r} is {given}; it must be a finite number, {rule}")
    return Amounts(least or 1.0, most or 1.0, are_whole is not False)


def _judge_repeats(repeats: DataFrame, n_rows: int, source: str) -> None:
    """Only the extension knows whether two spellings are one amount, as 0.1 + 0.2 and 0.3 are."""
    query = f"SELECT * FROM densest_subset('SELECT id, id FROM given') WHERE {source} = 'SELECT * FROM given'"
    for batch in batches(repeats, n_rows):
        with connect() as db:
            db.execute("CREATE TABLE given(id, amount)")
            for owner, spellings in batch:
                assert isinstance(spellings, list)
                db.executemany("INSERT INTO given VALUES (?, ?)", ((owner, each) for each in spellings))
            db.execute(query).fetchone()


def _judge_span(costs: DataFrame, amounts: Amounts) -> None:
    """Costs must fit in 36 digits. One that does not is refused beside the largest, as it is among all."""
    value = near(costs, "cost")
    largest = costs.orderBy(heaviness(costs, "cost").desc()).take(1)
    small = costs.where(value < amounts.most * SAFE_SPAN).dropDuplicates(["cost"])
    for batch in batches(small, small.count()):
        with connect() as db:
            db.execute("CREATE TABLE given(element, cost)")
            db.executemany("INSERT INTO given VALUES (?, ?)", [*batch, *largest])
            db.execute(
                "SELECT * FROM densest_subset('SELECT 1, element FROM given', NULL, 'given')"
            ).fetchone()
