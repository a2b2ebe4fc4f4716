"""Files as people save them, through .import: each gives the clean answer, or the cause and its cure."""

import re

from shell import ShellTest

FILES = {
    "memberships": [
        ["set_id", "element"],
        [1, "Zoë"],
        [1, "b"],
        [2, "b"],
        [2, "c"],
        [3, "Zoë"],
        [3, "c"],
        [4, "d"],
    ],
    "weights": [["set_id", "weight"], [1, 2.5], [2, 1.25], [3, 2.25], [4, 1.5]],
    "arcs": [
        ["source", "target", "lower", "upper"],
        ["Zoë", "b", 5.5, 9],
        ["b", "Zoë", 0, 3],
        ["b", "c", 0, ""],
    ],
}
QUERY = """SELECT element, density FROM densest_subset('memberships', 'weights');
SELECT node, mean FROM max_mean_cut('arcs');"""
ANSWER = "Zoë|2.0\nb|2.0\nc|2.0\nZoë|1.25\n"


def text(rows, separator=",", ending="\n", cell=str):
    return "".join(separator.join(map(cell, row)) + ending for row in rows)


def quoted(cell):
    return f'"{cell}"'


def with_header(change):
    return lambda rows: text([[change(name) for name in rows[0]], *rows[1:]])


class ImportTest(ShellTest):
    def attempt_with(self, name, form, before=""):
        script = before
        for table, rows in FILES.items():
            content = (form if table == name else text)(rows)
            (self.folder / f"{table}.csv").write_bytes(
                content.encode() if isinstance(content, str) else content
            )
            script += f".import --csv {table}.csv {table}\n"
        return self.attempt(script + QUERY)

    def check_refused(self, name, form, cause, before=""):
        result = self.attempt_with(name, form, before)
        self.assertNotEqual(result.returncode, 0)
        self.assertRegex(result.stderr, f"{name}: .*{cause}")
        statement = re.search(r"CREATE TABLE parsed .*'FILE'\)\)", result.stderr)[0].replace(
            "FILE", f"{name}.csv"
        )
        imports = "".join(f".import --csv {other}.csv {other}\n" for other in FILES if other != name)
        return self.attempt(f"{statement};\nALTER TABLE parsed RENAME TO {name};\n{imports}{QUERY}")

    def check_mended(self, name, form, cause, before=""):
        """The message has a statement that gives the clean answer."""
        result = self.check_refused(name, form, cause, before)
        self.assertEqual(result.stdout, ANSWER, result.stderr)

    def test_harmless_forms_give_the_clean_answer(self):
        forms = {
            "clean": text,
            "byte-order mark": lambda rows: "\ufeff" + text(rows),
            "byte-order mark and quotes": lambda rows: "\ufeff" + text(rows, cell=quoted),
            "CRLF": lambda rows: text(rows, ending="\r\n"),
            "no last newline": lambda rows: text(rows)[:-1] + ('""' if rows[-1][-1] == "" else ""),
            "upper-case header": with_header(str.upper),
            "padded header": with_header(" {}\u00a0 ".format),
            "blank lines": lambda rows: text(rows) + "\n\n",
            "blank rows": lambda rows: text([*rows[:2], [""] * len(rows[0]), *rows[2:]]),
            "columns in another order": lambda rows: text(row[::-1] for row in rows),
            "a trailing comma": lambda rows: text([*row, ""] for row in rows),
        }
        for name in FILES:
            for label, form in forms.items():
                with self.subTest(name=name, form=label):
                    result = self.attempt_with(name, form)
                    self.assertEqual(result.stdout, ANSWER, result.stderr)

    def test_other_forms_are_refused_with_their_cause(self):
        forms = [
            ("header holds semicolons", lambda rows: text(rows, ";")),
            ("header holds tabs", lambda rows: text(rows, "\t")),
            ("title above the header", lambda rows: "Report\n" + text(rows)),
            (
                "title stands above the header",
                lambda rows: "Report" + "," * (len(rows[0]) - 1) + "\n" + text(rows),
            ),
            ("end in CR alone", lambda rows: text(rows, ending="\r")),
            ("UTF-16", lambda rows: text(rows).encode("utf-16")),
            ("file has no header", lambda rows: text(rows[1:])),
        ]
        for name in FILES:
            for cause, form in forms:
                with self.subTest(name=name, cause=cause):
                    self.check_mended(name, form, cause)

    def test_decimal_commas_are_refused(self):
        for name in ("weights", "arcs"):
            with self.subTest(name=name):
                self.check_mended(
                    name,
                    lambda rows: text(rows, cell=quoted).replace(".", ","),
                    "write decimals with a point",
                )

    def test_thousands_separators_are_refused(self):
        result = self.check_refused(
            "weights", lambda rows: text(rows).replace("1.25", '"1,250.5"'), "drop the thousands"
        )
        self.assertIn("b|625.25", result.stdout)

    def test_a_header_that_became_a_row_is_refused(self):
        self.check_mended("memberships", text, "row 1 is a header", "CREATE TABLE memberships(a, b);\n")
        self.check_mended("memberships", lambda rows: "Report,May\n" + text(rows), "is a header")

    def test_whole_lines_in_the_first_column_are_refused(self):
        self.check_mended(
            "memberships",
            lambda rows: text(rows, ";"),
            "holds semicolons",
            "CREATE TABLE memberships(a, b);\n",
        )

    def test_a_space_after_each_comma_is_refused_where_it_would_split_nodes(self):
        self.check_mended("arcs", lambda rows: text(rows, ", "), "begin with a space")
