"""The Node package, with better-sqlite3."""

import os
import shutil
from pathlib import Path

from client import ANSWER, QUERY, RECENT_AUTHORS, ClientTest, manual_examples

# better-sqlite3 binds the number 2 as a REAL.
PROGRAM = """
import Database from "better-sqlite3";
import { getLoadablePath, load } from "sqlite-densest";
const db = new Database(":memory:");
load(db);
console.log(db.prepare(process.argv[1] + " WHERE min_set_size = ?").get(2).answer);
console.log(getLoadablePath());
"""
RELEASED_CALLS = """
const { getLoadablePath, load } = require("sqlite-densest");
const loadExtension = (path) => console.log(path === getLoadablePath(), load.length, getLoadablePath.length);
load({ loadExtension });
"""


class NodeTest(ClientTest):
    def test_every_way_to_install(self):
        checkout = self.copy_checkout()
        self.output("npm", "init", "--yes")
        self.output("npm", "install", "--ignore-scripts", "better-sqlite3@12")
        # From source and against the installed headers, so that nothing but the registry is needed.
        node_folder = Path(shutil.which("node")).resolve().parents[1]
        build = {
            "npm_config_nodedir": str(node_folder),
            "npm_config_build_from_source": "true",
            "JOBS": "max",
        }
        self.output(
            "npm",
            "rebuild",
            "better-sqlite3",
            env={**os.environ, **build, "CFLAGS": "-O0", "CXXFLAGS": "-O0"},
        )

        self.write_demo_database()
        example = manual_examples("js")[0] + "console.log(...recent.map((row) => row.element));"
        tarball = self.folder / self.output("npm", "pack", "--silent", checkout)
        installed = self.folder.resolve() / "node_modules/sqlite-densest/extension/bindings/node"
        for source in (tarball, f"git+{checkout.as_uri()}"):
            with self.subTest(source):
                self.output("npm", "install", source)
                lines = self.output("node", "--input-type=module", "--eval", PROGRAM, QUERY).splitlines()
                self.assertEqual(lines, [ANSWER, str(installed / "densest.so")])
                self.assertEqual(self.output("node", "--eval", RELEASED_CALLS), "true 1 0")
                self.assertEqual(
                    self.output("node", "--input-type=module", "--eval", example), RECENT_AUTHORS
                )
                self.assertTrue((installed / "index.d.ts").exists())
                self.output("npm", "uninstall", "sqlite-densest")
