"""The WebAssembly package as npm installs it, and the playground. The tests in JavaScript are in web/."""

import json
import os
import shutil

from download import DIST, HERE, ROOT, VERSION, WORK, DownloadTest, tools
from same_rows import DATABASE, assert_same_rows


class JavaScriptTest(DownloadTest):
    packages = ()

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        shutil.copytree(HERE / "web", cls.folder, dirs_exist_ok=True)
        cls.output("npm", "init", "--yes")
        cls.output("npm", "install", *cls.packages)

    def assert_pass_in(self, browser, *files):
        """`browser` is the name of both a package of Debian and its program."""
        self.need(f"{browser}={browser}")
        screenshots = WORK / "screenshots"
        screenshots.mkdir(exist_ok=True)
        settings = {
            "BROWSER_PATH": shutil.which(browser),
            "DENSEST_EXTENSION": str(ROOT / "build/densest"),
            "PLAYGROUND": str(DIST / "playground.html"),
            "SCREENSHOTS": str(screenshots),
        }
        report = self.output("node", "--test", "--test-reporter=tap", *files, env={**os.environ, **settings})
        self.assertRegex(report, r"(?m)^# pass [1-9]")


class PackageTest(JavaScriptTest):
    downloads = ["wasm"]
    packages = [
        DIST / f"sqlite-densest-wasm-{VERSION}.tgz",
        "playwright-core@1",
        "sql.js@1.17",
        "typescript@5",
    ]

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

    def test_programs_for_sql_js_give_the_same_results(self):
        self.output("node", "--test", "like_sql_js.mjs")

    def test_the_types(self):
        self.output(
            "npx", "tsc", "--noEmit", "--strict", "--module", "node16", "--target", "es2022", "typed.mts"
        )

    def test_in_a_browser(self):
        self.assert_pass_in("chromium", "browser.mjs")


class PlaygroundTest(JavaScriptTest):
    downloads = ["playground"]
    packages = ["playwright-core@1"]

    def test_in_chromium(self):
        self.assert_pass_in("chromium", *sorted(self.folder.glob("playground/*.test.mjs")))


class FirefoxTest(JavaScriptTest):
    downloads = ["playground"]
    packages = ["puppeteer-core@24"]

    def test_the_main_path(self):
        self.assert_pass_in("firefox-esr", "playground/firefox.mjs")
