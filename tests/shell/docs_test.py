"""The manual. The SQL of a page runs in order, after the demo data, and prints the text that follows it."""

import re

from shell import DEMO_DATA, ROOT, ShellTest, words

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
EXAMPLE = re.compile(r"```sql\n(.*?)```\n(?:\n```text\n(.*?)```)?", re.DOTALL)
CSV_FILE = re.compile(r"`(\w+\.csv)`:\n\n```csv\n(.*?)```", re.DOTALL)
FENCED = re.compile(r"(?ms)^ *```(\w*)\n(.*?)^ *```\n")
INDENTED = re.compile(r"(?m)(?<=\n\n)(?: {4}.*\n)+")
STARTS_AS_SQL = re.compile(
    r"(?i)\s*(SELECT|WITH|CREATE|INSERT|UPDATE|DELETE|VALUES|PRAGMA|ALTER|DROP)\s|\s*\.[a-z]"
)
HAS_A_REASON = re.compile(r"<!-- Not run: \w.+ -->\n\n\Z")
MARK = "end-of-example"


def sql_that_is_not_run(text):
    """The blocks of SQL that are no example, and have no reason in a comment above them."""
    examples = {found.start() for found in EXAMPLE.finditer(text)}
    blocks = [(found.start(), found[2]) for found in FENCED.finditer(text) if found.start() not in examples]
    prose = FENCED.sub(lambda found: "x" * (len(found[0]) - 1) + "\n", text)
    blocks += [(found.start(), found[0]) for found in INDENTED.finditer(prose)]
    return [
        sql for start, sql in blocks if STARTS_AS_SQL.match(sql) and not HAS_A_REASON.search(text[:start])
    ]


class DocsTest(ShellTest):
    def test_every_block_of_sql_is_run_or_says_why_not(self):
        for page in PAGES:
            self.assertEqual(sql_that_is_not_run(page.read_text()), [], page)
        for block in ("    SELECT 1;\n", "```\nSELECT 1;\n```\n", "```SQL\nselect 1;\n```\n"):
            self.assertEqual(len(sql_that_is_not_run(f"Words.\n\n{block}")), 1)
            self.assertEqual(sql_that_is_not_run(f"<!-- Not run: it is slow. -->\n\n{block}"), [])

    def test_examples_print_what_the_page_shows(self):
        n_compared = 0
        for page in PAGES:
            for name, content in CSV_FILE.findall(page.read_text()):
                (self.folder / name).write_text(content)
            examples = EXAMPLE.findall(page.read_text())
            data = "" if any("demo_data.sql" in sql for sql, _ in examples) else DEMO_DATA
            script = data + ".mode box --wrap 80\n" + "".join(f"{sql}.print {MARK}\n" for sql, _ in examples)
            outputs = self.output(script).split(MARK)[:-1]
            for (sql, shown), printed in zip(examples, outputs, strict=True):
                with self.subTest(page=page.name, sql=sql):
                    self.assertEqual(words(printed), words(shown))
                    n_compared += bool(shown)
        self.assertGreater(n_compared, 15)

    def test_every_function_column_and_option_is_in_the_reference(self):
        ours = "WHERE name GLOB 'densest_*' OR name GLOB 'max_mean_cut*' OR name GLOB 'flow_*'"
        reference = (ROOT / "docs/reference.md").read_text()
        for name in self.output(f"SELECT name FROM pragma_function_list {ours};").split():
            self.assertIn(f"`{name}(", reference)
        functions = self.output(f"SELECT name FROM pragma_module_list {ours};").split()
        self.assertGreater(len(functions), 10)
        for name in functions:
            path = "functions/" + re.sub(r"(densest_parse)_\w+", r"\1", name) + ".md"
            self.assertIn(f"({path})", reference)
            page = (ROOT / "docs" / path).read_text()
            self.assertIn(f"FROM {name}", "".join(sql for sql, shown in EXAMPLE.findall(page) if shown))
            for line in self.output(f"SELECT name, hidden FROM pragma_table_xinfo('{name}');").split():
                column, hidden = line.split("|")
                with self.subTest(function=name, column=column):
                    self.assertRegex(reference if hidden == "1" else page, rf"(?m)^\| (`\w+`, )*`{column}`")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text()):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())
