"""Includes run one way between the folders of the source."""

import graphlib
import re
import unittest
from collections import defaultdict
from pathlib import PurePath

from shell import ROOT


def includes():
    """Pairs of a folder and another that it includes from."""
    for top in ("core", "extension"):
        for file in (ROOT / top).rglob("*.[ch]pp"):
            for header in re.findall(r'(?m)^#include "(.+/.+)"', file.read_text()):
                yield file.parent.relative_to(ROOT).parts, PurePath(header).parent.parts


class LayoutTest(unittest.TestCase):
    def test_no_folders_include_each_other(self):
        # At a depth of 2, a folder stands for all that is below it too.
        for depth in (1, 2, 3):
            uses = defaultdict(set)
            for user, used in includes():
                if user[:depth] != used[:depth]:
                    uses["/".join(user[:depth])].add("/".join(used[:depth]))
            self.assertTrue(uses)
            try:
                graphlib.TopologicalSorter(uses).prepare()
            except graphlib.CycleError as cycle:
                self.fail("Each of these is included by the next: " + ", ".join(cycle.args[1]))

    def test_the_core_knows_no_sqlite(self):
        files = list((ROOT / "core").rglob("*.[ch]pp"))
        self.assertTrue(files)
        self.assertEqual([file for file in files if "sqlite3" in file.read_text()], [])
