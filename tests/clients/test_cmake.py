"""cmake --install, CPack, find_package and add_subdirectory."""

import os
import shutil

from client import ANSWER, HERE, QUERY, ROOT, ClientTest

BUILD = ROOT / "build"


class CMakeTest(ClientTest):
    def check_loadable(self, folder):
        (file,) = folder.rglob("densest.so")
        self.assertEqual(self.output("sqlite3", ":memory:", f".load {file}", QUERY), ANSWER)

    def check_app(self, name, *options):
        build = self.folder / name
        self.output("cmake", "-S", HERE / "cmake_app", "-B", build, *options)
        self.output("cmake", "--build", build, "--parallel", os.cpu_count())
        self.assertEqual(self.output(build / "embedded", QUERY), ANSWER)
        self.assertEqual(self.output(build / "core_only"), "2/3 1/2 2/2")

    def test_install_and_find_package(self):
        prefix = self.folder / "prefix"
        self.output("cmake", "--install", BUILD, "--prefix", prefix)
        self.check_loadable(prefix)
        self.check_app("found", f"-DCMAKE_PREFIX_PATH={prefix}")
        libraries = next(prefix.rglob("densest.so")).parent
        flags = ["-ldensest_static", "-ldensest_core", "-lsqlite3", "-lstdc++", "-lm"]
        self.output(
            "cc",
            HERE / "cmake_app/embedded.c",
            f"-I{prefix}/include",
            f"-L{libraries}",
            *flags,
            "-o",
            "plain",
        )
        self.assertEqual(self.output(self.folder / "plain", QUERY), ANSWER)

    def test_add_subdirectory(self):
        self.check_app("added", f"-DCHECKOUT={ROOT}")

    def test_deb_and_tarball(self):
        self.output("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "packs")
        (deb,) = (self.folder / "packs").glob("*.deb")
        (tarball,) = (self.folder / "packs").glob("*.tar.gz")
        self.assertIn("libstdc++6", self.output("dpkg-deb", "--field", deb, "Depends"))
        self.output("dpkg-deb", "--extract", deb, "deb")
        self.output("tar", "--extract", "--one-top-level=tarball", "--file", tarball)
        self.check_loadable(self.folder / "deb")
        self.check_loadable(self.folder / "tarball")

    def test_the_loadable_file_exports_one_name_and_links_no_sqlite(self):
        symbols = self.output("nm", "--dynamic", "--just-symbols", BUILD / "densest.so").split()
        self.assertEqual([name for name in symbols if "sqlite" in name], ["sqlite3_densest_init"])
        defined = self.output("nm", "--dynamic", "--defined-only", "--just-symbols", BUILD / "densest.so")
        self.assertEqual(defined, "sqlite3_densest_init")
        self.assertNotIn("libsqlite3", self.output("readelf", "--dynamic", BUILD / "densest.so"))

    def test_missing_headers_are_named_by_their_package(self):
        hidden = ["-DCMAKE_FIND_ROOT_PATH=/nonexistent", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"]
        for package, options in (
            ("libboost-graph-dev", []),
            ("libsqlite3-dev", ["-DDENSEST_BOOST_INCLUDE_DIR=/usr"]),
        ):
            self.assertIn(package, self.attempt("cmake", "-S", ROOT, "-B", package, *hidden, *options).stderr)

    def fault_of(self, name, *options, **how):
        """What configuring fails with, on one line."""
        result = self.attempt("cmake", "-S", ROOT, "-B", name, "-DDENSEST_TESTS=OFF", *options, **how)
        self.assertNotEqual(result.returncode, 0)
        return " ".join(result.stderr.split())

    def copy_sqlite_headers(self, folder, first_line=""):
        folder.mkdir(parents=True)
        shutil.copy("/usr/include/sqlite3.h", folder)
        with open("/usr/include/sqlite3ext.h") as header:
            (folder / "sqlite3ext.h").write_text(first_line + header.read())

    def test_a_header_like_apples_is_passed_over_for_homebrews(self):
        sdk, homebrew = self.folder / "sdk/include", self.folder / "homebrew"
        self.copy_sqlite_headers(sdk, "#define SQLITE_OMIT_LOAD_EXTENSION 1\n")
        env = {**os.environ, "CPLUS_INCLUDE_PATH": str(sdk), "HOMEBREW_PREFIX": str(homebrew)}
        as_on_macos = [
            f"-DCMAKE_SYSTEM_INCLUDE_PATH={sdk}",
            "-DCMAKE_IGNORE_PATH=/usr/include",
            "-DDENSEST_BOOST_INCLUDE_DIR=/usr/include",
        ]
        self.assertIn("brew install sqlite", self.fault_of("mac", *as_on_macos, env=env))
        # A program that only links the extension in can do with Apple's header.
        app = [
            "-S",
            HERE / "cmake_app",
            "-B",
            "mac_app",
            f"-DCHECKOUT={ROOT}",
            f"-DSQLite3_INCLUDE_DIR={sdk}",
        ]
        self.assertIn("Only densest::static", self.output("cmake", *app, *as_on_macos, env=env))

        self.copy_sqlite_headers(homebrew / "opt/sqlite/include")
        self.output("cmake", "-S", ROOT, "-B", "mac", env=env)
        self.output("cmake", "--build", "mac", "--target", "densest", "--parallel", os.cpu_count(), env=env)
        self.check_loadable(self.folder / "mac")
        self.assertNotIn("sqlite3_finalize", self.output("nm", "--dynamic", "mac/densest.so"))

    def test_an_old_library_and_msvc_get_our_message(self):
        (self.folder / "old").mkdir()
        (self.folder / "old/charconv").write_text("")
        self.assertIn("13.3 or newer", self.fault_of("old_mac", f"-DCMAKE_CXX_FLAGS=-I{self.folder}/old"))
        (self.folder / "msvc.cmake").write_text("set(CMAKE_CXX_COMPILER_ID MSVC)")
        as_msvc = f"-DCMAKE_PROJECT_INCLUDE={self.folder}/msvc.cmake"
        self.assertIn("which MSVC lacks", self.fault_of("msvc", as_msvc))
