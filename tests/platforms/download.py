"""What the tests of the downloads share. Each makes those that it needs, and then uses them."""

import os
import shutil
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path += [str(HERE.parent / "clients"), str(HERE.parents[1] / "extension/packaging/downloads")]

import tools  # noqa: E402
from client import ANSWER, QUERY, ClientTest  # noqa: E402
from native import PLATFORMS  # noqa: E402
from tools import DIST, ROOT, VERSION, WORK  # noqa: E402

__all__ = ["ANSWER", "DIST", "HERE", "PLATFORMS", "QUERY", "ROOT", "VERSION", "WORK", "DownloadTest", "tools"]


class DownloadTest(ClientTest):
    downloads = ()

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # Each class makes its downloads again, since the npm tarball holds only the platforms made last.
        tools.run(sys.executable, "-B", "extension/packaging/downloads", *cls.downloads)

    @classmethod
    def need(cls, *packages):
        cls.output(ROOT / ".ci/need", *packages)

    @classmethod
    def unpack(cls, name):
        """The folder that the archive of this name holds."""
        (archive,) = DIST.glob(f"sqlite-densest-{VERSION}-{name}.*")
        shutil.unpack_archive(archive, cls.folder)
        return cls.folder / f"sqlite-densest-{VERSION}-{name}"

    @classmethod
    def from_conda(cls, platform, *packages, name=None):
        """A folder with conda-forge's packages for a platform, which need not be this one."""
        prefix = WORK / "hosts" / (name or platform)
        if not any(prefix.glob("conda-meta/*.json")):
            shutil.rmtree(prefix, ignore_errors=True)  # what a failed attempt left
            place = ["--prefix", prefix, "--platform", platform]
            env = {**os.environ, "CONDA_OVERRIDE_WIN": "10"}
            cls.output("micromamba", "create", "--yes", *place, "-c", "conda-forge", *packages, env=env)
        return prefix

    @classmethod
    def cmake_options(cls):
        """For the CMakeLists.txt in this folder."""
        headers = tools.portable_headers()
        return [f"-DSQLITE_SOURCE={tools.sqlite_source()}", f"-DHEADERS={headers}", f"-DVERSION={VERSION}"]

    def assert_sql_tests_pass(self, *command, **options):
        report = self.output(*command, "--test-suite-exclude=large", "--no-colors", **options)
        self.assertRegex(report, r"test cases: +(\d{3}) \| +\1 passed")
