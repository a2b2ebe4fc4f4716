"""The real sqlite3 shell, in a scratch folder that looks like the top of a built checkout."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMAND = ["sqlite3", "-init", os.devnull, "-cmd", ".load build/densest"]
DEMO_DATA = ".read sql/demo_data.sql\n"


def words(output):
    """The words of each line, without the rules and padding that differ between versions of the shell."""
    lines = (re.sub("[\u2500-\u257f]", " ", line).split() for line in output.splitlines())
    return [" ".join(line) for line in lines if line]


class ShellTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "build").mkdir()
        (self.folder / "build/densest.so").symlink_to(os.environ["DENSEST_FILE"])
        (self.folder / "sql").symlink_to(ROOT / "sql")

    def attempt(self, script):
        return subprocess.run(
            [*COMMAND, "-bail"],
            input=script,
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=60,
        )

    def output(self, script):
        result = self.attempt(script)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout
