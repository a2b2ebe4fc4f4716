"""The Python package, with sqlite3, apsw, pandas, SQLAlchemy, sqlite-utils and Datasette."""

import json
import sys
from urllib.parse import urlencode

from client import ANSWER, QUERY, RECENT_AUTHORS, VERSION, ClientTest, manual_examples

# Each of the two libraries has a SQLite of its own, and both use the one file.
BOTH_LIBRARIES = f"""
import sqlite3, apsw, pandas, sqlite_densest
connections = [sqlite3.connect(":memory:"), apsw.Connection(":memory:")]
for conn in connections:
    sqlite_densest.load(conn)
for conn in connections:
    print(conn.execute({QUERY!r}).fetchone()[0])
    try:
        conn.load_extension(sqlite_densest.loadable_path())
    except Exception as error:
        print("not authorized" in str(error))
print(pandas.read_sql({QUERY!r}, connections[0]).answer[0], sqlite_densest.__version__)
"""
RELEASED_CALLS = """
import inspect, sqlite_densest as ours
print(*(list(inspect.signature(call).parameters) for call in (ours.load, ours.loadable_path)))
print(type(ours.loadable_path()).__name__, type(ours.__version__).__name__)
print(issubclass(ours.LoadingUnsupportedError, RuntimeError), hasattr(ours.Connection, "load_extension"))
print({"Connection", "LoadingUnsupportedError", "load", "loadable_path"} <= set(ours.__all__))
"""
# Stands for a SQLite that is too old: the extension then refuses to load, with this message.
OLD_SQLITE = """
import sqlite3
from sqlite_densest.plugin import prepare_connection
class Old(sqlite3.Connection):
    def load_extension(self, path):
        raise sqlite3.OperationalError("sqlite-densest needs SQLite 3.40 or newer, and this is 3.37.2")
conn = sqlite3.connect(":memory:", factory=Old)
prepare_connection(conn)
print(conn.execute("SELECT 7").fetchone()[0])
"""
LOADING_SWITCH = """
import sqlite3, apsw, sqlite_utils, sqlite_densest
from sqlite_densest.plugin import prepare_connection
for connect, prepare in ((sqlite3.connect, sqlite_utils.Database), (apsw.Connection, prepare_connection)):
    for is_on in (True, False):
        conn = connect(":memory:")
        conn.enable_load_extension(is_on)
        prepare(conn)
        conn.execute("SELECT densest_version()").fetchall()
        try:
            conn.execute("SELECT load_extension(?)", [sqlite_densest.loadable_path()]).fetchall()
            print("on")
        except Exception as error:
            print("off" if "not authorized" in str(error) else error)
"""
# Writes a graph in each format that is not read, converts it as the manual says, and parses the result.
CONVERSIONS = """
import json, re, sqlite3, sys, networkx as nx, sqlite_densest
conn = sqlite3.connect(":memory:")
sqlite_densest.load(conn)
graph = nx.Graph([("New York", "Bonn", {"weight": 2.5})])
for line in sys.argv[1:]:
    name = re.search(r"graph[.]\\w+", line)[0]
    writers = {"gml": nx.write_gml, "graphml": nx.write_graphml, "gexf": nx.write_gexf, "net": nx.write_pajek}
    writers["dot"] = nx.nx_pydot.write_dot
    writers["json"] = lambda graph, name: open(name, "w").write(json.dumps(nx.node_link_data(graph)))
    writers[name.split(".")[1]](graph, name)
    exec(line)
    print(*conn.execute("SELECT * FROM densest_parse_edges(?)", [open("edges.txt", "rb").read()]))
"""
SLOW_QUERY = """SELECT count(*) FROM densest_subgraph('
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 90000)
  SELECT i, i + column1 FROM n, (VALUES (1), (300))') WHERE method = 'binary_search' AND prune = 0"""


class PythonTest(ClientTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.checkout = cls.copy_checkout()
        able = (
            cls.attempt(sys.executable, "-c", "import sqlite3; sqlite3.Connection.load_extension").returncode
            == 0
        )
        cls.output(sys.executable if able else "/usr/bin/python3", "-m", "venv", "venv")
        cls.bin = cls.folder / "venv/bin"
        cls.output(
            cls.bin / "pip", "install", "build", "apsw", "pandas", "sqlalchemy", "datasette", "sqlite-utils"
        )
        cls.output(cls.bin / "pip", "install", "networkx", "pydot")
        cls.output(cls.bin / "python", "-m", "build", "--outdir", "dist", cls.checkout)
        (cls.wheel,) = (cls.folder / "dist").glob("*.whl")
        cls.output(cls.bin / "pip", "install", cls.wheel)
        cls.write_demo_database()

    def test_networkx_converts_the_formats_that_are_not_read(self):
        manual = (self.checkout / "docs/input.md").read_text()
        lines = [line.strip() for line in manual.splitlines() if line.startswith("    nx.write_edgelist")]
        printed = self.output(self.bin / "python", "-c", CONVERSIONS, *lines)
        self.assertEqual(printed.splitlines(), ["('New York', 'Bonn', 2.5)"] * 6)

    def test_every_way_to_install(self):
        self.assertIn(f"-{VERSION}-py3-none-", self.wheel.name)
        (sdist,) = (self.folder / "dist").glob("*.tar.gz")
        for source in (sdist, f"git+{self.checkout.as_uri()}", self.wheel):
            with self.subTest(source):
                self.output(self.bin / "pip", "install", "--force-reinstall", "--no-cache-dir", source)
                lines = self.output(self.bin / "python", "-c", BOTH_LIBRARIES).splitlines()
                self.assertEqual(lines, [ANSWER, "True", ANSWER, "True", f"{ANSWER} {VERSION}"])

    def test_the_released_calls_stay(self):
        lines = self.output(self.bin / "python", "-c", RELEASED_CALLS).splitlines()
        self.assertEqual(lines, ["['conn'] []", "str str", "True True", "True"])

    def test_the_plugin_lets_its_host_run_on_an_old_sqlite(self):
        result = self.attempt(self.bin / "python", "-c", OLD_SQLITE)
        self.assertEqual(result.stdout, "7\n")
        self.assertIn("is not loaded. sqlite-densest needs SQLite 3.40", result.stderr)

    def test_the_plugin_leaves_the_loading_of_extensions_as_it_found_it(self):
        self.assertEqual(self.output(self.bin / "python", "-c", LOADING_SWITCH).split(), ["on", "off"] * 2)

    def test_the_package_is_typed(self):
        self.assertIn(
            "sqlite_densest/py.typed", self.output(self.bin / "python", "-m", "zipfile", "-l", self.wheel)
        )

    def test_a_python_that_cannot_load_extensions_is_told_the_way_out(self):
        result = self.attempt(
            self.bin / "python", "-c", "import sqlite_densest; sqlite_densest.load(object())"
        )
        self.assertRegex(result.stderr, "LoadingUnsupportedError: .*pip install apsw")

    def test_the_manual_binds_a_parameter_in_sqlite3_and_sqlalchemy(self):
        show = "print(*(row[0] for row in recent))\ndel recent\n"
        program = "".join(example + show for example in manual_examples("python"))
        self.assertEqual(self.output(self.bin / "python", "-c", program).splitlines(), [RECENT_AUTHORS] * 2)

    def test_the_manual_binds_a_parameter_in_a_canned_query(self):
        (metadata,) = manual_examples("yaml")
        (self.folder / "metadata.yaml").write_text(metadata)
        path = "/data/core_authors.json?first=2024&_shape=arrayfirst"
        page = self.output(self.bin / "datasette", "data.db", "--metadata", "metadata.yaml", "--get", path)
        self.assertEqual(" ".join(json.loads(page)), RECENT_AUTHORS)

    def test_sqlite_utils(self):
        self.assertEqual(
            json.loads(self.output(self.bin / "sqlite-utils", "memory", QUERY)), [{"answer": ANSWER}]
        )

    def test_datasette_answers_and_enforces_its_time_limit(self):
        def get(sql):
            path = "/_memory.json?" + urlencode({"sql": sql, "_shape": "array"})
            return json.loads(self.attempt(self.bin / "datasette", "--get", path, timeout=60).stdout)

        self.assertEqual(get(QUERY), [{"answer": ANSWER}])
        self.assertIn("took too long", get(SLOW_QUERY)["error"])
