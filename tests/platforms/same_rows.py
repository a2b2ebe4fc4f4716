"""Questions on seeded and real tables, and the rows that the native build gives for them."""

import csv
import gzip
import json
import os
import random
import sqlite3
import subprocess
from contextlib import closing
from functools import cache
from pathlib import Path

from download import ROOT, WORK

DATABASE = WORK / "same_rows.db"


def seeded_tables():
    """Large enough for a second thread, and for products of sizes that pass 32 bits."""
    draw = random.Random(18)
    side = 150
    grid = [(at, at + step) for at in range(side * side) for step in (1, side) if (at + 1) % side or step > 1]
    return {
        "skewed(set_id, element)": [(at // 3, f"é{int(5000 * draw.random() ** 3)}") for at in range(210_000)],
        "decimals(set_id, weight)": [(at, f"{draw.random() * 9:.3f}") for at in range(70_000)],
        "huge(set_id, weight)": [(at, draw.randrange(2**62)) for at in range(70_000)],
        "grid(source, target, weight)": [(*edge, draw.randint(95, 105)) for edge in grid],
        "ratings(source, target)": sorted(
            {(draw.randrange(900), int(300 * draw.random() ** 2)) for _ in range(6000)}
        ),
        "lines(source, target, lower, upper)": [
            (*edge, draw.random(), 1 + draw.random()) for edge in grid[:3000]
        ],
        "prices(element, cost)": [(f"é{at}", 1 + draw.randrange(2**62)) for at in range(5000)],
        "bids(source, target, capacity, cost)": [(at % 7, 7, 3, draw.randrange(50)) for at in range(2000)],
    }


def real_tables():
    folder = os.environ.get("DENSEST_DATA")
    for path in sorted(Path(folder).glob("*.csv.gz")) if folder else []:
        if path.stat().st_size < 400_000:
            with gzip.open(path, "rt") as lines:
                header, *rows = csv.reader(lines)
            yield path.name.removesuffix(".csv.gz"), header, rows


def write_database():
    """Gives the calls to make on it."""
    calls = [
        *(
            f"densest_{name}('skewed')"
            for name in ("subset", "sets", "layers", "communities", "cores", "check")
        ),
        *(
            f"densest_subset('skewed', '{weights}') WHERE distinct_sets = 1"
            for weights in ("decimals", "huge")
        ),
        *(
            f"densest_subset('ratings') WHERE method = '{name}'"
            for name in ("newton", "binary_search", "parametric")
        ),
        *(f"densest_{name}('grid') WHERE threads = 2" for name in ("subgraph", "layers", "communities")),
        *(
            f"densest_blocks('ratings') WHERE measure = '{name}' AND top = 10"
            for name in ("sum", "geometric")
        ),
        *(
            f"{name}('lines')"
            for name in ("max_mean_cut", "max_mean_cut_flow", "flow_bottlenecks", "flow_repair")
        ),
        "densest_subset((SELECT densest_pack_memberships(set_id, element) FROM skewed))",
        "(SELECT hex(substr(densest_pack_edges(source, target, weight), 1, 32)) AS header FROM grid)",
        "densest_block_edges('ratings') WHERE discount = 1",
        "densest_budget('ratings', 20)",
        "densest_at_least('ratings', 700)",
        "densest_budget('skewed', 40)",
        "densest_curve('ratings')",
        "densest_communities('skewed', 'huge', 'prices') WHERE top = 3",
        "flow_plan('bids', 'VALUES (0, 900), (1, 900), (2, 900), (7, -1500)')",
        "densest_components('skewed')",
        "densest_parse_weights('id;weight' || char(10) || 'a;1.234,5' || char(10) || 'b;1,25e-7')",
    ]
    DATABASE.unlink(missing_ok=True)
    with closing(sqlite3.connect(DATABASE)) as db, db:
        tables = seeded_tables()
        for name, header, rows in real_tables():
            tables[f'"{name}"({", ".join(header)})'] = rows
            if name.endswith(".supply"):
                # flow_bottlenecks needs enough supply for every demand.
                function = "flow_shortage" if sum(int(supply) for _, supply in rows) else "flow_bottlenecks"
                for each in (function, "flow_conflicts", "flow_plan"):
                    calls.append(f"{each}('{name.removesuffix('.supply')}.arcs', '{name}')")
            elif header[:2] == ["set_id", "element"]:
                calls.append(f"densest_communities('{name}') WHERE min_set_size = 2")
        for table, rows in tables.items():
            db.execute(f"CREATE TABLE {table}")
            db.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(rows[0]))})", rows)
    return calls


def rows_from_shell(command, queries, **options):
    script = ".mode json\n" + "".join(f"{query};\n.print @\n" for query in queries)
    printed = subprocess.run(
        command, input=script, encoding="utf-8", stdout=subprocess.PIPE, check=True, **options
    )
    return [json.loads(text or "[]") for text in printed.stdout.split("@\n")[:-1]]


@cache
def native_rows():
    queries = [f"SELECT * FROM {call}" for call in write_database()]
    shell = ["sqlite3", "-bail", "-cmd", f".load {ROOT / 'build/densest'}", DATABASE]
    return dict(zip(queries, rows_from_shell(shell, queries), strict=True))


def assert_same_rows(test, rows_for):
    """`rows_for(queries)` gives a list of rows for each query on DATABASE."""
    expected = native_rows()
    for (query, native), rows in zip(expected.items(), rows_for(list(expected)), strict=True):
        with test.subTest(query):
            test.assertEqual(len(rows), len(native))
            for row, native_row in zip(rows, native, strict=True):
                test.assertEqual(row, native_row)
