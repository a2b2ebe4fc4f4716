"""What the tests of the packages share. Each installs into a scratch folder outside the checkout."""

import json
import os
import re
import shutil
import sqlite3
import subprocess
import tempfile
import unittest
from contextlib import closing
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
VERSION = json.loads((ROOT / "package.json").read_text())["version"]
QUERY = (
    "SELECT group_concat(element) || ' ' || densest_version() AS answer"
    " FROM densest_subgraph('VALUES (1, 2), (1, 3), (4, 5)')"
)
ANSWER = f"1,2,3 {VERSION}"
RECENT_AUTHORS = "Egret Finch Grebe"  # the densest subset of the demo's papers from 2024 on


def manual_examples(language):
    """The blocks of code in that language, in the page on installing."""
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs/installing.md").read_text(), re.DOTALL)


# The sources are built many times here, so they go without optimisation, and share their objects.
OBJECTS = tempfile.TemporaryDirectory()
QUICK_BUILDS = {
    "CMAKE_BUILD_TYPE": "None",
    "SKBUILD_CMAKE_BUILD_TYPE": "None",
    "CMAKE_CXX_COMPILER_LAUNCHER": str(HERE / "compile_once"),
    "DENSEST_OBJECTS": OBJECTS.name,
}


class ClientTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)

    @classmethod
    def attempt(cls, *command, **options):
        options.setdefault("cwd", cls.folder)
        options["env"] = {**options.get("env", os.environ), **QUICK_BUILDS}
        return subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)

    @classmethod
    def output(cls, *command, **options):
        result = cls.attempt(*command, **options)
        if result.returncode != 0:
            raise AssertionError(f"{command} failed:\n{result.stdout}\n{result.stderr}")
        return result.stdout.strip()

    @classmethod
    def write_demo_database(cls):
        """The data.db that the manual's examples open."""
        with closing(sqlite3.connect(cls.folder / "data.db")) as db:
            db.executescript((ROOT / "sql/demo_data.sql").read_text())

    @classmethod
    def copy_checkout(cls):
        """A repository with the files as they are now, committed or not."""
        copy = cls.folder / "checkout"
        for name in cls.output(
            "git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT
        ).splitlines():
            if (ROOT / name).is_file():
                (copy / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, copy / name)
        author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for command in (["init"], ["add", "."], [*author, "commit", "--message=Copy"]):
            cls.output("git", *command, cwd=copy)
        return copy
