"""The download for Windows, under wine."""

import os
import re
import shutil
from zipfile import ZipFile

from download import DIST, HERE, PLATFORMS, VERSION, WORK, DownloadTest
from same_rows import DATABASE, assert_same_rows, rows_from_shell

NAME = "windows-x86_64"
WINE = "/usr/lib/wine/wine64"


class WindowsTest(DownloadTest):
    downloads = [NAME]

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.need(f"wine64={WINE}", "wine=wine")
        cls.unpacked = cls.unpack(NAME)
        settings = {
            "WINEPREFIX": str(cls.folder / "wine"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml=",
        }
        cls.there = {"cwd": cls.unpacked, "env": {**os.environ, **settings}}
        cls.addClassCleanup(cls.attempt, "wineserver", "--wait", **cls.there)

    def test_the_file_exports_only_its_entry_point_and_needs_only_windows(self):
        report = self.output(
            "llvm-readobj-19", "--coff-exports", "--coff-imports", self.unpacked / "densest.dll"
        )
        self.assertEqual(re.findall(r"Export {[^}]*Name: (\S+)", report), ["sqlite3_densest_init"])
        libraries = re.findall(r"Import {\s*Name: (\S+)", report)
        self.assertEqual([name for name in libraries if not name.startswith("api-ms-win-")], ["KERNEL32.dll"])

    def test_the_wheel_holds_the_same_file(self):
        with ZipFile(DIST / f"sqlite_densest-{VERSION}-py3-none-win_amd64.whl") as wheel:
            self.assertTrue(
                wheel.read("sqlite_densest/densest.dll") == (self.unpacked / "densest.dll").read_bytes()
            )

    def test_the_sql_cases(self):
        build = WORK / "tests" / NAME
        PLATFORMS[NAME].build(HERE, build, "sql_tests", *self.cmake_options())
        self.assert_sql_tests_pass(WINE, build / "sql_tests.exe", **self.there)

    def test_the_rows_in_the_real_shell_are_those_of_the_native_build(self):
        def rows_for(queries):
            shell = self.from_conda("win-64", "sqlite>=3.40") / "Library/bin/sqlite3.exe"
            shutil.copy(DATABASE, self.unpacked)
            return rows_from_shell(
                [WINE, shell, "-bail", "-cmd", ".load ./densest", DATABASE.name], queries, **self.there
            )

        assert_same_rows(self, rows_for)
