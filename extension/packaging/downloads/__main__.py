"""Fills dist/ with the downloads that are named, or with all of them."""

import subprocess
import sys

import packages
import web
from native import PLATFORMS, build_loadable
from tools import DIST

OTHERS = {
    "source": packages.write_source_archive,
    "wasm": web.write_wasm_package,
    "playground": web.write_playground,
}


def make(names: list[str]) -> None:
    if unknown := set(names) - {*PLATFORMS, *OTHERS}:
        sys.exit(f"No such download: {' '.join(unknown)}. Choose from: {' '.join([*PLATFORMS, *OTHERS])}")
    DIST.mkdir(exist_ok=True)
    loadables = {PLATFORMS[name]: build_loadable(PLATFORMS[name]) for name in names if name in PLATFORMS}
    for platform, loadable in loadables.items():
        packages.write_archive(platform, loadable)
        packages.write_wheel(platform, loadable)
    if loadables:
        packages.write_node_package(loadables)
    for name, write in OTHERS.items():
        if name in names:
            write()
    packages.write_checksums()


if __name__ == "__main__":
    try:
        make(sys.argv[1:] or [*PLATFORMS, *OTHERS])
    except subprocess.CalledProcessError as error:
        sys.exit(f"This failed, for the cause shown above: {' '.join(error.cmd)}")
