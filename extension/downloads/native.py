"""The loadable file for each platform, cross-compiled."""

import os
from dataclasses import dataclass
from pathlib import Path

from tools import ROOT, WORK, portable_headers, run, zig_environment


@dataclass(frozen=True)
class Platform:
    name: str
    file: str
    wheel_tag: str
    in_node: str  # process.platform and process.arch

    def build(self, source: Path, folder: Path, target: str, *options: str) -> None:
        toolchain = Path(__file__).with_name("toolchains") / f"{self.name}.cmake"
        env = zig_environment()
        run("cmake", "-S", source, "-B", folder, f"-DCMAKE_TOOLCHAIN_FILE={toolchain}", *options, env=env)
        run("cmake", "--build", folder, "--target", target, "--parallel", os.cpu_count(), env=env)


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
    headers = [f"-DDENSEST_{library}_INCLUDE_DIR={portable_headers()}" for library in ("BOOST", "SQLITE")]
    folder = WORK / platform.name
    platform.build(ROOT, folder, "densest", "-DCMAKE_BUILD_TYPE=Release", "-DDENSEST_TESTS=OFF", *headers)
    return folder / platform.file
