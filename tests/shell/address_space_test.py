"""Under ulimit -v, a call gives its answer or "out of memory", and never ends the shell."""

import itertools
import subprocess

from shell import COMMAND, ShellTest

OPEN = ".open edges.db\n.load build/densest\n"
EDGES = (
    "CREATE TABLE e AS SELECT value AS source, value * 7919 % 20011 AS target FROM generate_series(1, 60000);"
)
SOLVE = "SELECT count(*) FROM densest_subgraph('e') WHERE threads = 2"
COARSE_KB = 256
FINE_KB = 4


class AddressSpaceTest(ShellTest):
    def solve_within(self, kilobytes):
        limited = ["sh", "-c", f'ulimit -s 8192 && ulimit -v {kilobytes} && exec "$@"', "sh"]
        result = subprocess.run(
            [*limited, *COMMAND, "edges.db", SOLVE],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=60,
        )
        return result.stdout + result.stderr

    def test_a_helper_that_starts_with_no_memory_left(self):
        self.output(OPEN + EDGES)
        answer = self.output(OPEN + SOLVE)
        # As the limit rises, the helper's stack at last fits, and leaves nothing for the rest.
        limits = range(8 << 10, 48 << 10, COARSE_KB)
        is_solved = {limit: self.solve_within(limit) == answer for limit in limits}
        self.assertTrue(is_solved[limits[-1]])
        turns = [low for low, high in itertools.pairwise(limits) if is_solved[low] != is_solved[high]]
        self.assertTrue(turns)
        for turn in turns[:2]:
            for limit in range(turn, turn + 2 * COARSE_KB, FINE_KB):
                outcome = self.solve_within(limit)
                self.assertTrue(outcome == answer or "out of memory" in outcome, f"{limit} KB: {outcome}")
