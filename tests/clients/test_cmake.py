"""cmake --install, CPack, find_package and add_subdirectory."""

import os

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
        self.assertEqual(self.output(build / "released"), "released")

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
