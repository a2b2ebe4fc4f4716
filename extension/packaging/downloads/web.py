"""SQLite with the extension as WebAssembly, and the playground on it."""

import base64
import hashlib
import os
import subprocess
from functools import cache
from pathlib import Path

from packages import files_under, of_project, stage, write_npm_tarball
from tools import DIST, MANIFEST, ROOT, WORK, emscripten, node_modules, portable_headers, run, sqlite_source

SOURCE = ROOT / "extension/bindings/wasm"
BUILD = WORK / "wasm"


@cache
def build_wasm() -> dict[str, Path]:
    """The files of the package, by their names in it."""
    options = [f"-DDENSEST_BOOST_INCLUDE_DIR={portable_headers()}", f"-DSQLITE_SOURCE={sqlite_source()}"]
    run(*emscripten(), "emcmake", "cmake", "-S", SOURCE, "-B", BUILD, *options)
    run(*emscripten(), "cmake", "--build", BUILD, "--parallel", os.cpu_count())
    built = [BUILD / name for name in ("sqlite.mjs", "sqlite.wasm", "LICENSE.emscripten")]
    return {path.name: path for path in [*built, *SOURCE.glob("*.[cm]js"), SOURCE / "index.d.mts"]}


def write_wasm_package() -> None:
    manifest = {
        "name": "sqlite-densest-wasm",
        **{key: MANIFEST[key] for key in ("version", "description", "license")},
        "type": "module",
        "types": "index.d.mts",
        "exports": {
            ".": {
                "types": "./index.d.mts",
                "node": {"require": "./node.cjs", "default": "./node.mjs"},
                "default": "./index.mjs",
            },
            "./sqlite.wasm": "./sqlite.wasm",
        },
        "engines": {"node": ">=20"},
    }
    write_npm_tarball(manifest, build_wasm())


def bundle(script: Path) -> str:
    flags = ["--bundle", "--minify", "--loader:.sql=text", '--define:import.meta.url="data:,"']
    command = [str(node_modules() / ".bin/esbuild"), str(script), *flags]
    env = {**os.environ, "NODE_PATH": str(node_modules())}
    return subprocess.run(command, env=env, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def write_playground() -> None:
    """One file with everything in it, so that it also works when opened from a disk."""
    files = build_wasm()
    sources = of_project(
        [*files_under("extension/bindings/wasm", "extension/playground"), "sql/demo_data.sql"]
    )
    staged = stage({**sources, "extension/bindings/wasm/sqlite.mjs": files["sqlite.mjs"]})
    scripts = staged / "extension/playground"
    script = bundle(scripts / "page.mjs")
    licences = [ROOT / "LICENSE", node_modules() / "cytoscape/LICENSE", files["LICENSE.emscripten"]]
    parts = {
        "licences": "\n".join(path.read_text() for path in licences).replace("--", "=="),
        "style": (scripts / "style.css").read_text(),
        "wasm": base64.b64encode(files["sqlite.wasm"].read_bytes()).decode(),
        "worker": bundle(scripts / "worker.mjs"),
        "page_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        "page": script,
    }
    page = (scripts / "index.html").read_text()
    for name, text in parts.items():
        page = page.replace(f"@{name}@", text, 1)
    (DIST / "playground.html").write_text(page, encoding="utf-8")
