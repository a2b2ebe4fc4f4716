"""The loadable file for each platform, cross-compiled."""

import os
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

from tools import ROOT, WORK, empty_folder, iconv_for_windows, portable_headers, run, zig_environment


@dataclass(frozen=True)
class Platform:
    name: str
    file: str
    wheel_tag: str
    in_node: str  # process.platform and process.arch

    def build(self, source: Path, folder: Path, target: str, *options: str) -> None:
        toolchain = ROOT / "extension/packaging/toolchains" / f"{self.name}.cmake"
        env = zig_environment()
        run("cmake", "-S", source, "-B", folder, f"-DCMAKE_TOOLCHAIN_FILE={toolchain}", *options, env=env)
        run("cmake", "--build", folder, "--target", target, "--parallel", os.cpu_count(), env=env)

    @property
    def is_windows(self) -> bool:
        return self.name.startswith("windows")

    def files_with(self, loadable: Path) -> dict[str, Path]:
        """The loadable file, and the licence of any library that is linked into it."""
        files = {self.file: loadable}
        if self.is_windows:
            files["LICENSE.libiconv"] = iconv_for_windows() / "share/licenses/libiconv/COPYING.LIB"
        return files


PLATFORMS = {
    platform.name: platform
    for platform in (
        Platform("linux-x86_64", "densest.so", "manylinux_2_17_x86_64.manylinux2014_x86_64", "linux-x64"),
        Platform(
            "linux-aarch64", "densest.so", "manylinux_2_17_aarch64.manylinux2014_aarch64", "linux-arm64"
        ),
        Platform("windows-x86_64", "densest.dll", "win_amd64", "win32-x64"),
        Platform("macos-arm64", "densest.dylib", "macosx_11_0_arm64", "darwin-arm64"),
        Platform("macos-x86_64", "densest.dylib", "macosx_11_0_x86_64", "darwin-x64"),
    )
}


def build_loadable(platform: Platform) -> Path:
    places = [f"-DDENSEST_{library}_INCLUDE_DIR={portable_headers()}" for library in ("BOOST", "SQLITE")]
    if platform.is_windows:
        iconv = iconv_for_windows()
        places += [f"-DIconv_INCLUDE_DIR={iconv}/include", f"-DIconv_LIBRARY={iconv}/lib/libiconv.a"]
    folder = WORK / platform.name
    platform.build(ROOT, folder, "densest", "-DCMAKE_BUILD_TYPE=Release", "-DDENSEST_TESTS=OFF", *places)
    return relink_for_macos(platform, folder) if platform.name.startswith("macos") else folder / platform.file


def relink_for_macos(platform: Platform, folder: Path) -> Path:
    """Zig's linker ignores a list of exports, and would offer the host our operator new. LLD obeys it."""
    run(ROOT / ".ci/need", "lld-19=ld64.lld-19")
    zig = zig_environment()
    command = [*shlex.split((folder / "extension/CMakeFiles/densest.dir/link.txt").read_text()), "-v"]
    report = subprocess.run(
        command,
        cwd=folder / "extension",
        env={**os.environ, **zig},
        check=True,
        capture_output=True,
        text=True,
    )
    (link,) = (line for line in report.stderr.splitlines() if " -dylib " in line)
    inputs = [word for word in link.split() if word.endswith((".o", ".a"))]
    loadable = empty_folder(folder / "lld") / platform.file
    system = loadable.with_name("libSystem.tbd")  # without an architecture that this LLD does not know
    system.write_text(
        (Path(zig["ZIG"]).parent / "lib/libc/darwin" / system.name)
        .read_text()
        .replace("arm64e.x1-", "arm64-")
    )
    run(
        *("ld64.lld-19", "-dylib", "-arch", platform.name.removeprefix("macos-"), "-o", loadable),
        *("-platform_version", "macos", "11.0", "11.0", "-install_name", f"@rpath/{platform.file}"),
        *("-exported_symbols_list", ROOT / "extension/packaging/exports.txt", "-dead_strip", "-x"),
        *(system, ROOT / "extension/packaging/toolchains/libiconv.tbd", *inputs),
        cwd=folder / "extension",
    )
    return loadable
