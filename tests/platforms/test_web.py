"""The WebAssembly package as npm installs it, and the playground. The tests in JavaScript are in web/."""

import json
import os
import shutil

from download import DIST, HERE, VERSION, WORK, DownloadTest, tools
from same_rows import DATABASE, assert_same_rows


class WebTest(DownloadTest):
    downloads = ["wasm", "playground"]

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        shutil.copytree(HERE / "web", cls.folder, dirs_exist_ok=True)
        cls.output("npm", "init", "--yes")
        cls.output(
            "npm", "install", DIST / f"sqlite-densest-wasm-{VERSION}.tgz", "playwright-core@1", "typescript@5"
        )

    def test_the_sql_cases(self):
        build, within = WORK / "tests/wasm", tools.emscripten()
        self.output(
            *within,
            "emcmake",
            "cmake",
            "-S",
            HERE,
            "-B",
            build,
            f"-DWASM_BUILD={WORK / 'wasm'}",
            *self.cmake_options(),
        )
        self.output(*within, "cmake", "--build", build, "--parallel", os.cpu_count())
        self.assert_sql_tests_pass("node", build / "sql_tests.js")

    def test_the_rows_are_those_of_the_native_build(self):
        def rows_for(queries):
            return json.loads(self.output("node", "print_rows.mjs", DATABASE, *queries))

        assert_same_rows(self, rows_for)

    def test_the_api(self):
        self.output("node", "--test", "api.mjs")

    def test_the_types(self):
        self.output(
            "npx", "tsc", "--noEmit", "--strict", "--module", "node16", "--target", "es2022", "typed.mts"
        )

    def test_in_a_browser(self):
        self.need("chromium=chromium")
        settings = {"CHROMIUM": shutil.which("chromium"), "PLAYGROUND": str(DIST / "playground.html")}
        self.output(
            "node",
            "--test",
            "browser.mjs",
            env={**os.environ, **settings, "SCREENSHOTS": str(WORK / "screenshots")},
        )
