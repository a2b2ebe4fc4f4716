"""The tools that make the downloads. Each is installed under build-dist/ when it is first needed."""

import json
import os
import shutil
import subprocess
from collections.abc import Mapping
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
WORK = ROOT / "build-dist"
DIST = ROOT / "dist"
MANIFEST = json.loads((ROOT / "package.json").read_text())
VERSION: str = MANIFEST["version"]

PYTHON_PACKAGES = ["ziglang==0.17.1", "build", "scikit-build-core>=0.11", "wheel"]
# better-sqlite3 is here for the source of SQLite that it carries.
NODE_PACKAGES = ["better-sqlite3@12.9.0", "esbuild@0.28.2"]
PLAYGROUND_PACKAGES = [
    "@dagrejs/dagre@3.1.5",  # for its licence, since cytoscape-dagre has its code built in
    "@observablehq/plot@0.6.19",
    "cytoscape@3.35.1",
    "cytoscape-dagre@4.0.1",
    "cytoscape-fcose@2.2.0",
    "lit-html@3.3.3",
]
EMSCRIPTEN = "emscripten=4.0.9"
ICONV_FOR_WINDOWS = "m2w64-libiconv=1.14"


def run(*command: object, cwd: Path = ROOT, env: Mapping[str, str] | None = None) -> None:
    subprocess.run([str(word) for word in command], cwd=cwd, env={**os.environ, **(env or {})}, check=True)


def empty_folder(path: Path) -> Path:
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    return path


@cache
def python() -> Path:
    program = WORK / "venv/bin/python"
    if not program.exists():
        run("python3", "-m", "venv", WORK / "venv")
    run(program, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *PYTHON_PACKAGES)
    return program


def zig_environment() -> dict[str, str]:
    (zig,) = python().parents[1].glob("lib/*/site-packages/ziglang/zig")
    return {
        "ZIG": str(zig),
        "ZIG_GLOBAL_CACHE_DIR": str(WORK / "zig"),
        "ZIG_LOCAL_CACHE_DIR": str(WORK / "zig"),
    }


@cache
def node_modules() -> Path:
    flags = ["--silent", "--no-package-lock", "--ignore-scripts"]
    run("npm", "install", *flags, "--prefix", WORK / "node", *NODE_PACKAGES, *PLAYGROUND_PACKAGES)
    return WORK / "node/node_modules"


def sqlite_source() -> Path:
    return node_modules() / "better-sqlite3/deps/sqlite3"


def from_conda_forge(package: str, prefix: Path, *options: str) -> None:
    if (prefix / "conda-meta").exists():
        return
    if not shutil.which("micromamba"):
        raise SystemExit(f"This download needs {package}. Install micromamba, which will fetch it.")
    run(
        "micromamba", "create", "--quiet", "--yes", "--prefix", prefix, "-c", "conda-forge", *options, package
    )


def iconv_for_windows() -> Path:
    """The folder of a static GNU libiconv, since Windows has no iconv of its own."""
    from_conda_forge(ICONV_FOR_WINDOWS, WORK / "iconv", "--platform", "win-64", "--no-deps")
    return WORK / "iconv/Library/mingw-w64"


@cache
def emscripten() -> list[str]:
    """What goes before a command so that it finds emcc."""
    if shutil.which("emcc"):
        return []
    prefix = WORK / "emscripten"
    from_conda_forge(EMSCRIPTEN, prefix)
    return ["micromamba", "run", "--prefix", str(prefix)]


@cache
def portable_headers() -> Path:
    """The headers that suit every target. A cross-compiler must not see the rest of /usr/include."""
    folder = WORK / "include"
    folder.mkdir(parents=True, exist_ok=True)
    for name in ("boost", "doctest", "fast_float", "sqlite3.h", "sqlite3ext.h"):
        if not (folder / name).is_symlink():
            (folder / name).symlink_to(Path("/usr/include") / name)
    return folder
