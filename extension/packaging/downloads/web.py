"""SQLite with the extension as WebAssembly, and the playground on it."""

import base64
import hashlib
import json
import os
import re
from functools import cache
from pathlib import Path

from packages import files_under, of_project, stage, write_npm_tarball
from tools import DIST, MANIFEST, ROOT, WORK, emscripten, node_modules, portable_headers, run, sqlite_source

SOURCE = ROOT / "extension/bindings/wasm"
BUILD = WORK / "wasm"
LICENCE_OF_FAST_FLOAT = Path("/usr/share/doc/libfast-float-dev/copyright")


@cache
def build_module(name: str) -> Path:
    """Gives NAME.mjs, beside which is NAME.wasm."""
    options = [f"-DDENSEST_{library}_INCLUDE_DIR={portable_headers()}" for library in ("BOOST", "FAST_FLOAT")]
    options.append(f"-DSQLITE_SOURCE={sqlite_source()}")
    run(*emscripten(), "emcmake", "cmake", "-S", SOURCE, "-B", BUILD, *options)
    run(*emscripten(), "cmake", "--build", BUILD, "--target", name, "--parallel", os.cpu_count())
    return BUILD / f"{name}.mjs"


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
    module = build_module("sqlite")
    built = [module, module.with_suffix(".wasm"), BUILD / "LICENSE.emscripten"]
    files = [*built, *SOURCE.glob("*.[cm]js"), SOURCE / "index.d.mts"]
    named = {path.name: path for path in files}
    write_npm_tarball(manifest, {**named, "LICENSE.fast_float": LICENCE_OF_FAST_FLOAT})


def bundle(script: Path) -> tuple[str, list[Path]]:
    """The script with all that it imports, and the licences of the packages among those."""
    report = script.with_suffix(".json")
    flags = ["--bundle", "--minify", "--loader:.sql=text", '--define:import.meta.url="data:,"']
    output = script.with_suffix(".bundle.js")
    esbuild = node_modules() / ".bin/esbuild"
    places = [f"--metafile={report}", f"--outfile={output}", "--log-level=warning"]
    run(esbuild, script, *flags, *places, env={"NODE_PATH": str(node_modules())})
    (made,) = json.loads(report.read_text())["outputs"].values()
    used = (path for path, part in made["inputs"].items() if part["bytesInOutput"] > 0)
    packages = {found[1] for path in used if (found := re.search(r"node_modules/((@[^/]+/)?[^/]+)/", path))}
    licences = [path for name in sorted(packages) for path in (node_modules() / name).glob("LICEN[CS]E*")]
    return output.read_text(encoding="utf-8"), licences


def write_playground() -> None:
    """One file with everything in it, so that it also works when opened from a disk."""
    module = build_module("playground")
    sources = of_project(
        [*files_under("extension/bindings/wasm", "extension/playground"), "sql/demo_data.sql"]
    )
    scripts = stage({**sources, "extension/bindings/wasm/sqlite.mjs": module}) / "extension/playground"
    script, of_libraries = bundle(scripts / "page/main.mjs")
    worker, _ = bundle(scripts / "worker/main.mjs")
    of_dagre = sorted(node_modules().glob("@dagrejs/*/LICENSE"))
    licences = [
        ROOT / "LICENSE",
        BUILD / "LICENSE.emscripten",
        LICENCE_OF_FAST_FLOAT,
        *of_libraries,
        *of_dagre,
    ]
    parts = {
        "licences": "\n".join(path.read_text(encoding="utf-8") for path in licences).replace("--", "=="),
        "style": (scripts / "style.css").read_text(encoding="utf-8"),
        "wasm": base64.b64encode(module.with_suffix(".wasm").read_bytes()).decode(),
        "worker": worker,
        "page_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        "page": script,
    }
    page = re.sub(r"@(\w+)@", lambda found: parts[found[1]], (scripts / "index.html").read_text())
    (DIST / "playground.html").write_text(page, encoding="utf-8")
