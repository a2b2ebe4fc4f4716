"""Other people's clients that docs/installing.md names. They install slowly, so .ci/run leaves them out."""

import os
import re
import shutil

from download import ANSWER, DIST, HERE, QUERY, ROOT, VERSION, DownloadTest

MANUAL = (ROOT / "docs/installing.md").read_text()
PROGRAM = """%s;
import { load } from "sqlite-densest";
const db = %s;
load(db);
console.log(db.prepare("SELECT density FROM densest_subset('authorship')").all()[0].density);
"""
SQLCIPHER = f"""
import sqlcipher3, sqlite_densest
conn = sqlcipher3.connect("secret.db")
conn.execute("PRAGMA key = 'open sesame'")
conn.execute("CREATE TABLE edges AS SELECT 1 AS source, 2 AS target")
sqlite_densest.load(conn)
print(conn.execute({QUERY!r}).fetchone()[0])
print(conn.execute("SELECT density FROM densest_subset('edges')").fetchone()[0])
"""
# This package comes from Bun's makers. The build on conda-forge cannot open a database.
BUN = "@oven/bun-linux-x64-baseline"
LOAD = 'require("sqlite-densest").load({ loadExtension: console.log })'


class HostTest(DownloadTest):
    downloads = ["linux-x86_64", "wasm"]

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        runtimes = cls.from_conda("linux-64", "nodejs>=26", "deno", name="javascript")
        cls.env = {**os.environ, "PATH": f"{runtimes}/bin:{os.environ['PATH']}", "DENO_NO_UPDATE_CHECK": "1"}

    def project(self, name, *packages):
        """A new folder with a package.json, as the options that run a command there."""
        there = {"cwd": self.folder / name, "env": self.env}
        there["cwd"].mkdir()
        self.output("npm", "init", "--yes", **there)
        if packages:
            self.output("npm", "install", *packages, **there)
        return there

    def test_the_other_hosts_of_the_node_package(self):
        there = self.project("hosts", DIST / f"sqlite-densest-{VERSION}.tgz", "libsql", BUN)
        self.output("sqlite3", "data.db", f".read {ROOT / 'sql/demo_data.sql'}", **there)
        commands = {
            "Node": ["node"],
            "Deno": ["deno", "run", "--allow-all"],
            "Bun": [there["cwd"] / "node_modules" / BUN / "bin/bun"],
            "libSQL": ["node"],
        }
        rows = re.findall(r"(?m)^\| (\w+).* \| `(import .*)` \| `(.*)` \|$", MANUAL)
        self.assertEqual([host for host, *_ in rows], list(commands))
        for host, import_line, opening in rows:
            with self.subTest(host):
                (there["cwd"] / "main.mjs").write_text(PROGRAM % (import_line, opening))
                self.assertEqual(self.output(*commands[host], "main.mjs", **there), "1.75")

    def test_sqlcipher(self):
        (wheel,) = DIST.glob(f"sqlite_densest-{VERSION}-py3-none-manylinux*_x86_64.whl")
        self.output("/usr/bin/python3", "-m", "venv", "venv")
        self.output("venv/bin/pip", "install", "sqlcipher3", wheel)
        self.assertEqual(self.output("venv/bin/python", "-c", SQLCIPHER), f"{ANSWER}\n0.5")
        self.assertNotIn(b"SQLite format", (self.folder / "secret.db").read_bytes())

    def test_libraries_for_sql_js(self):
        libraries = ["typeorm", "kysely", "kysely-wasm", "drizzle-orm"]
        there = self.project("orms", DIST / f"sqlite-densest-wasm-{VERSION}.tgz", *libraries)
        shutil.copy(HERE / "web/orms.mjs", there["cwd"])
        self.output("node", "--test", "orms.mjs", **there)

    def test_npm_12_builds_from_source_in_each_way_that_we_advise(self):
        programs = self.project("npm", "npm@12")["cwd"] / "node_modules/.bin"
        self.env = {**self.env, "PATH": f"{programs}:{self.env['PATH']}"}
        self.assertRegex(self.output("npm", "--version", env=self.env), r"^12\.")
        checkout = self.copy_checkout()
        tarball = self.folder / self.output("npm", "pack", "--silent", checkout)

        def assert_built(there):
            file = self.output("node", "--eval", LOAD, **there)
            self.assertEqual(self.output("sqlite3", ":memory:", f".load {file}", QUERY), ANSWER)

        with self.subTest("from git, as the manual says"):
            there = self.project("git")
            lines = re.search(r"```sh\n(npm install --allow-git.*?)```", MANUAL, re.DOTALL)[1]
            self.output("sh", "-ec", lines.replace("URL", checkout.as_uri()), **there)
            assert_built(there)
        with self.subTest("as the error says"):
            there = self.project("blocked", tarball)
            error = self.attempt("node", "--eval", LOAD, **there).stderr
            self.output("sh", "-c", re.search(r"(?m)^Error: .* not built.* Run: (.*)", error)[1], **there)
            assert_built(there)
        with self.subTest("once approved"):
            there = self.project("approved", tarball)
            for command in re.findall(r"`(npm (?:install-scripts|rebuild) .*?)`", MANUAL):
                self.output(*command.split(), **there)
            assert_built(there)
