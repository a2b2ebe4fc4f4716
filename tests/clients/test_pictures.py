"""Graphviz takes what the drawing recipes print, and shows names as they are."""

import xml.etree.ElementTree as ElementTree

from client import ROOT, ClientTest

NAME = 'say "hi"\\N &lt;\n"]; n1 -> x \\'


class PicturesTest(ClientTest):
    def test_awkward_names_stay_text(self):
        columns = [("authorship", "author"), ("pipes", "source"), ("pipes", "target"), ("places", "node")]
        renames = [
            f"UPDATE {table} SET {column} = '{NAME}' WHERE {column} IN ('Avocet', 'east');"
            for table, column in columns
        ]
        for recipe, n_nodes in (("communities", 10 + 15), ("mean_cut", 7), ("plan", 7)):
            with self.subTest(recipe):
                script = [
                    ".load build/densest",
                    ".read sql/demo_data.sql",
                    *renames,
                    f".read sql/draw_{recipe}.sql",
                ]
                svg = self.output("dot", "-Tsvg", input=self.output("sqlite3", ":memory:", *script, cwd=ROOT))
                picture = ElementTree.fromstring(svg)
                self.assertIn(NAME, "\n".join(line.text for line in picture.iterfind(".//{*}text")))
                self.assertEqual(len(picture.findall(".//{*}g[@class='node']")), n_nodes)
