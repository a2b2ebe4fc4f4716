"""Archives, wheels and npm tarballs around files that are already built."""

import hashlib
import json
import shutil
import tarfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from native import Platform
from tools import DIST, MANIFEST, ROOT, VERSION, WORK, empty_folder, python, run

NAME = f"sqlite-densest-{VERSION}"
NOTICES = ["LICENSE", "README.md"]
SOURCE_FILES = [
    ".clang-format",
    ".clang-tidy",
    ".gitignore",
    "CMakeLists.txt",
    "CMakePresets.json",
    "Makefile",
    "package.json",
]
SOURCE_FOLDERS = [".ci", ".github", "core", "docs", "extension", "sql", "tests"]


def files_under(*folders: str) -> list[str]:
    paths = (path for folder in folders for path in sorted((ROOT / folder).rglob("*")) if path.is_file())
    return [path.relative_to(ROOT).as_posix() for path in paths if "__pycache__" not in path.parts]


def of_project(names: Iterable[str]) -> dict[str, Path]:
    return {name: ROOT / name for name in names}


def stage(files: Mapping[str, Path]) -> Path:
    folder = empty_folder(WORK / "stage")
    for name, path in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, folder / name)
    return folder


def write_tarball(name: str, files: Mapping[str, Path]) -> None:
    def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        return entry

    with tarfile.open(DIST / f"{name}.tar.gz", "w:gz") as archive:
        for inner, path in files.items():
            archive.add(path, inner, filter=without_owner)


def write_archive(platform: Platform, loadable: Path) -> None:
    files = {**platform.files_with(loadable), **of_project([*NOTICES, *files_under("docs", "sql")])}
    name = f"{NAME}-{platform.name}"
    if platform.is_windows:
        with ZipFile(DIST / f"{name}.zip", "w", ZIP_DEFLATED) as archive:
            for inner, path in files.items():
                archive.write(path, f"{name}/{inner}")
    else:
        write_tarball(name, {f"{name}/{inner}": path for inner, path in files.items()})


def write_source_archive() -> None:
    names = [*NOTICES, *SOURCE_FILES, "pyproject.toml", *files_under(*SOURCE_FOLDERS)]
    write_tarball(f"{NAME}-source", {f"{NAME}-source/{name}": ROOT / name for name in names})


def write_wheel(platform: Platform, loadable: Path) -> None:
    """The backend packs the Python files as for any wheel, with its CMake step off."""
    package = "extension/bindings/python/sqlite_densest"
    names = [*NOTICES, "CMakeLists.txt", "package.json", "pyproject.toml", *files_under(package)]
    built = {f"{package}/{name}": path for name, path in platform.files_with(loadable).items()}
    folder = stage({**of_project(names), **built})
    settings = ["-Cwheel.cmake=false", "-Cwheel.platlib=true", "-Clogging.level=ERROR"]
    run(python(), "-m", "build", "--wheel", "--no-isolation", *settings, cwd=folder)
    (untagged,) = folder.glob("dist/*.whl")
    run(python(), "-m", "wheel", "tags", "--remove", "--platform-tag", platform.wheel_tag, untagged)
    (wheel,) = folder.glob("dist/*.whl")
    shutil.copy(wheel, DIST)


def write_npm_tarball(manifest: Mapping[str, object], files: Mapping[str, Path]) -> None:
    folder = stage({**of_project(NOTICES), **files})
    (folder / "package.json").write_text(json.dumps(manifest, indent=2) + "\n")
    run("npm", "pack", "--silent", "--pack-destination", DIST, cwd=folder)


def write_node_package(loadables: Mapping[Platform, Path]) -> None:
    """The package of the checkout, with built files in place of its sources and its install script."""
    manifest = {key: value for key, value in MANIFEST.items() if key not in ("files", "scripts")}
    built = {
        f"extension/bindings/node/prebuilt/{each.in_node}/{name}": path
        for each, loadable in loadables.items()
        for name, path in each.files_with(loadable).items()
    }
    write_npm_tarball(manifest, {**of_project([MANIFEST["main"], MANIFEST["types"]]), **built})


def write_checksums() -> None:
    paths = sorted(path for path in DIST.iterdir() if path.is_file() and path.name != "SHA256SUMS")
    lines = (f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in paths)
    (DIST / "SHA256SUMS").write_text("".join(lines))
