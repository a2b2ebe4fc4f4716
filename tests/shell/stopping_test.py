"""Ctrl-C and .progress stop a solve that would take minutes."""

import signal
import subprocess

from shell import COMMAND, ShellTest

GRID = """CREATE TABLE grid AS SELECT value AS source, value + column1 AS target
  FROM generate_series(1, 250000), (VALUES (1), (500));
"""
SOLVE = "SELECT count(*) FROM densest_subgraph('grid') WHERE method = 'binary_search' AND prune = 0;\n"


class StoppingTest(ShellTest):
    def test_progress_limit(self):
        # Reading the table takes under 3 million instructions.
        result = self.attempt(GRID + ".progress 10000 --limit 400 --quiet\n" + SOLVE)
        self.assertIn("Progress limit reached", result.stdout)
        self.assertIn("interrupted", result.stderr)

    def test_ctrl_c(self):
        with subprocess.Popen(
            COMMAND,
            cwd=self.folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        ) as shell:
            try:
                shell.stdin.write(GRID + ".trace stderr\n" + SOLVE)
                shell.stdin.close()
                self.assertTrue(any("is solving" in line for line in shell.stderr))
                shell.send_signal(signal.SIGINT)
                self.assertIn("interrupted", shell.stderr.read())
            finally:
                shell.kill()
