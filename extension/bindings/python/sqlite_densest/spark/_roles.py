"""Which columns of a DataFrame are read.

The rules for names are the extension's. To learn how they fall, it solves a table with the same names and one
row, in which each cell holds a mark of its column. The answer shows which mark played which role.
"""

from __future__ import annotations

from typing import Any

import apsw
from pyspark.sql import DataFrame
from pyspark.sql import functions as f

from ._driver import connect

FIRST_MARK = 2  # 1 is the weight of a set or edge that has none


def by_role(source: str, frame: DataFrame) -> DataFrame:
    """The columns that the extension would read from a table with these names, renamed for their roles."""
    names = frame.columns
    if len({name.encode().lower() for name in names}) < len(names):
        raise ValueError(f"{source}: two of the columns {names} have one name; select those to read")
    marks = range(FIRST_MARK, FIRST_MARK + len(names))
    with connect() as db:
        quoted = ('"' + name.replace('"', '""') + '"' for name in names)
        db.execute(f"CREATE TABLE frame({', '.join(quoted)})")
        db.execute(f"INSERT INTO frame VALUES ({', '.join(map(str, marks))})")
        roles = _of_amounts(db, source, marks) if source in ("weights", "costs") else _of_sets(db, source)
    marked = frame.toDF(*(f"c{mark}" for mark in marks))
    return marked.select(*(f.col(f"c{mark}").alias(role) for role, mark in roles.items()))


def _of_sets(db: apsw.Connection, source: str) -> dict[str, Any]:
    members = db.execute(f"SELECT element FROM densest_layers WHERE {source} = 'frame'").fetchall()
    if len(members) == 1:
        [(set_id, weight)] = db.execute("SELECT set_id, weight FROM densest_sets('frame')")
        ids = {"set_id": set_id, "element": members[0][0]}
    else:
        [(start, weight), (end, _)] = db.execute(
            "SELECT element, total_weight FROM densest_blocks('frame') ORDER BY side"
        )
        ids = {"source": start, "target": end}
    return ids if weight == 1 else {**ids, "weight": weight}


def _of_amounts(db: apsw.Connection, source: str, marks: range) -> dict[str, Any]:
    owner, amount = ("set_id", "weight") if source == "weights" else ("element", "cost")
    query = f"SELECT total_{amount} FROM densest_subset WHERE memberships = ? AND {source} = 'frame'"
    db.execute(query, ["VALUES (NULL, NULL)"]).fetchall()  # with no ids to look up, only the names can fail
    for mark in marks:
        try:
            [(found,)] = db.execute(query, [f"VALUES ({mark}, {mark})"])
        except apsw.SQLError:
            continue  # this id has no row, so its column is not the one of ids
        return {owner: mark, amount: found}
    raise AssertionError(f"the extension accepted the columns of {source}, and then read none of them")
