"""How the ids of a DataFrame compare."""

from __future__ import annotations

from functools import reduce

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as f
from pyspark.sql import types as t


class Ids:
    """One kind of id. Its key is a long, a double or bytes, which the extension compares as Spark does."""

    def __init__(self, own: list[tuple[DataFrame, str]], referring: DataFrame | None) -> None:
        """`own` has the columns that hold the ids. The first column of `referring` gives amounts to them."""
        self._columns = own + ([] if referring is None else [(referring, referring.columns[0])])
        types = [frame.schema[name].dataType for frame, name in self._columns]
        self.type = max(types[: len(own)], key=_width)
        for (_, name), type_ in zip(self._columns, types):
            if _family(type_) is None:
                raise ValueError(
                    f"{name} is of type {type_.simpleString()}; cast it to a number, string, binary or date"
                )
            if _family(type_) != _family(self.type):
                both = f"{self.type.simpleString()} in one column and {type_.simpleString()} in another"
                raise ValueError(f"{name}: the same ids are {both}; cast one of them")
        self.key_type = {"integer": "long", "real": "double"}.get(str(_family(self.type)), "binary")

    def key(self, name: str) -> Column:
        """NULL for an id whose row is skipped."""
        column = f.col(name)
        if isinstance(self.type, t.BinaryType) or self.key_type == "long":
            return column.cast(self.key_type)
        if self.key_type == "double":
            return f.when(~f.isnan(column), column.cast("double") + 0.0)  # -0.0 becomes 0.0
        return f.when(column.cast("string") != "", column.cast("string").cast("binary"))

    def restored(self, key: Column) -> Column:
        is_text = self.key_type == "binary" and not isinstance(self.type, t.BinaryType)
        return (key.cast("string") if is_text else key).cast(self.type)

    def refuse_twin_spellings(self) -> None:
        """The extension takes '7.0' for another column's '7', and '1e-05' for '0.00001'. Keys do not."""
        if _family(self.type) != "string":
            return
        frames = (frame.select(f.col(name).alias("id")) for frame, name in self._columns)
        ids, spelling = reduce(DataFrame.union, frames), f.col("id")
        point_zero, scientific = r"^(0|-?[1-9]\d*)\.0$", r"^-?\d(\.\d+)?e[-+]\d\d+$"
        if ids.where(spelling.rlike(f"{point_zero}|{scientific}")).isEmpty():
            return
        whole = ids.where(spelling.rlike(r"^(0|-?[1-9]\d*)(\.0)?$"))
        whole = whole.withColumn("number", f.regexp_replace("id", r"\.0$", ""))
        reals = ids.where(spelling.rlike(rf"{scientific}|^-?(0|[1-9]\d*)\.\d*[1-9]$"))
        twins = _twins(reals.withColumn("number", spelling.cast("double"))) or _twins(whole)
        if twins:
            raise ValueError(
                f"the ids {twins[0]!r} and {twins[1]!r} spell one number; cast their columns to a number"
            )


def _twins(ids: DataFrame) -> list[str]:
    spellings = ids.groupBy("number").agg(f.min("id").alias("a"), f.max("id").alias("b"))
    return list(spellings.where("a <> b").select("a", "b").first() or [])


def _family(type_: t.DataType) -> str | None:
    if isinstance(type_, t.IntegralType):
        return "integer"
    if isinstance(type_, (t.FloatType, t.DoubleType)):
        return "real"
    is_known = type_ in (t.StringType(), t.BinaryType(), t.DateType()) or isinstance(type_, t.DecimalType)
    return type_.simpleString() if is_known else None


def _width(type_: t.DataType) -> int:
    widening = ["tinyint", "smallint", "int", "bigint", "float", "double"]
    return widening.index(type_.simpleString()) if type_.simpleString() in widening else 0
