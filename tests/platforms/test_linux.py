"""The downloads for Linux. Each file also runs on glibc 2.17 itself."""

import hashlib
import json
import os

from download import ANSWER, DIST, HERE, PLATFORMS, QUERY, VERSION, WORK, DownloadTest
from same_rows import DATABASE, assert_same_rows, rows_from_shell

PYTHON = f"""
import sqlite3, sqlite_densest
conn = sqlite3.connect(":memory:")
sqlite_densest.load(conn)
print(conn.execute({QUERY!r}).fetchone()[0])
"""
NODE = """
const [platform, arch] = process.argv.slice(1);
Object.defineProperties(process, { platform: { value: platform }, arch: { value: arch } });
require("sqlite-densest").load({ loadExtension: console.log });
"""


class AnyLinux:
    def test_the_file_exports_only_its_entry_point(self):
        names = self.output(
            "llvm-nm-19", "--dynamic", "--defined-only", "-j", self.unpack(self.name) / "densest.so"
        )
        self.assertEqual(names, "sqlite3_densest_init")

    def test_auditwheel_agrees_with_the_tag(self):
        self.output("/usr/bin/python3", "-m", "venv", "audit")
        self.output("audit/bin/pip", "install", "auditwheel")
        report = " ".join(self.output("audit/bin/auditwheel", "show", self.wheel()).split())
        self.assertIn(f'consistent with the following platform tag: "manylinux_2_17_{self.arch}"', report)

    def on_oldest_glibc(self):
        libraries = self.host() / f"{self.arch}-conda-linux-gnu/sysroot/lib64"
        return [libraries / "ld-2.17.so", "--library-path", f"{libraries}:{self.host() / 'lib'}"]

    def wheel(self):
        (wheel,) = DIST.glob(f"sqlite_densest-{VERSION}-py3-none-manylinux*_{self.arch}.whl")
        return wheel


class LinuxTest(AnyLinux, DownloadTest):
    name, arch = "linux-x86_64", "x86_64"
    downloads = [name]

    def host(self):
        return self.from_conda("linux-64", "sqlite>=3.40", "sysroot_linux-64=2.17")

    def test_the_rows_are_those_of_the_native_build(self):
        shell = [*self.on_oldest_glibc(), self.host() / "bin/sqlite3", "-cmd", ".load ./densest", DATABASE]
        assert_same_rows(self, lambda queries: rows_from_shell(shell, queries, cwd=self.unpack(self.name)))

    def test_the_wheel_installs_with_no_compiler(self):
        self.output("/usr/bin/python3", "-m", "venv", "venv")
        bare = {"PATH": str(self.folder / "venv/bin")}
        self.output("pip", "install", "--no-index", self.wheel(), env=bare)
        self.assertEqual(self.output("python", "-c", PYTHON, env=bare), ANSWER)

    def test_the_npm_tarball_installs_with_no_compiler_and_names_what_it_lacks(self):
        self.output("npm", "init", "--yes")
        self.output(
            "npm", "install", DIST / f"sqlite-densest-{VERSION}.tgz", env={**os.environ, "CXX": "false"}
        )
        path = self.output("node", "--eval", NODE, "linux", "x64")
        self.assertEqual(self.output("sqlite3", ":memory:", f".load {path}", QUERY), ANSWER)
        self.assertIn(
            "has no file for aix-ppc64", self.attempt("node", "--eval", NODE, "aix", "ppc64").stderr
        )

    def test_node_on_musl_is_not_given_the_file_for_glibc(self):
        self.output("npm", "init", "--yes")
        self.output("npm", "install", DIST / f"sqlite-densest-{VERSION}.tgz")
        musl = self.folder / "ld-musl-x86_64.so.1"  # an empty library, which only the name makes musl
        self.output("cc", "-shared", "-x", "c", "/dev/null", "-o", musl)
        result = self.attempt(
            "node", "--eval", NODE, "linux", "x64", env={**os.environ, "LD_PRELOAD": str(musl)}
        )
        self.assertRegex(result.stderr, "has no file for linux-x64-musl, .* Install it from source")

    def test_the_checksums_cover_every_download(self):
        listed = dict(reversed(line.split()) for line in (DIST / "SHA256SUMS").read_text().splitlines())
        files = [path for path in DIST.iterdir() if path.name != "SHA256SUMS"]
        self.assertEqual(listed, {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in files})


class ArmTest(AnyLinux, DownloadTest):
    name, arch = "linux-aarch64", "aarch64"
    downloads = [name]

    def host(self):
        return self.from_conda("linux-aarch64", "sysroot_linux-aarch64=2.17")

    def emulated(self, program):
        self.need("qemu-user=qemu-aarch64")
        build = WORK / "tests" / self.name
        PLATFORMS[self.name].build(HERE, build, program, *self.cmake_options())
        return ["qemu-aarch64", *self.on_oldest_glibc(), build / program]

    def test_the_sql_cases(self):
        (converters,) = self.host().glob("*/sysroot/usr/lib64/gconv")  # which that glibc's iconv loads
        env = {**os.environ, "GCONV_PATH": str(converters)}
        self.assert_sql_tests_pass(*self.emulated("sql_tests"), cwd=self.unpack(self.name), env=env)

    def test_the_rows_are_those_of_the_native_build(self):
        command, folder = [*self.emulated("print_rows"), DATABASE], self.unpack(self.name)
        assert_same_rows(self, lambda queries: json.loads(self.output(*command, *queries, cwd=folder)))
