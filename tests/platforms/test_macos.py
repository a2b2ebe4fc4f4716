"""What can be learnt of the files for macOS without running them."""

import hashlib
import re
import struct
from zipfile import ZipFile

from download import DIST, VERSION, DownloadTest


class MacTest(DownloadTest):
    downloads = ["macos-arm64", "macos-x86_64"]

    def describe(self, arch, *options):
        return self.output(
            "llvm-objdump-19", "--macho", *options, self.unpack(f"macos-{arch}") / "densest.dylib"
        )

    def test_architecture_oldest_system_exports_and_dependencies(self):
        for arch in ("arm64", "x86_64"):
            with self.subTest(arch):
                headers = self.describe(arch, "--private-headers")
                self.assertRegex(headers, rf"MH_MAGIC_64 +{arch.upper()} .* DYLIB ")
                self.assertRegex(headers, r"minos 11\.0\n")
                self.assertEqual(
                    re.findall(r"LC_LOAD_DYLIB\n.*\n *name (\S+)", headers),
                    ["/usr/lib/libSystem.B.dylib", "/usr/lib/libiconv.2.dylib"],
                )
                exports = re.findall(r"(?m)^0x\w+ +(\S+)", self.describe(arch, "--exports-trie"))
                self.assertEqual(exports, ["_sqlite3_densest_init"])
                with ZipFile(DIST / f"sqlite_densest-{VERSION}-py3-none-macosx_11_0_{arch}.whl") as wheel:
                    self.assertIn("sqlite_densest/densest.dylib", wheel.namelist())

    def test_the_signature_for_arm64_covers_the_file(self):
        """There the system refuses a file unless each page has the hash that its code directory gives."""
        start = int(
            re.search(r"LC_CODE_SIGNATURE\n.*\n *dataoff (\d+)", self.describe("arm64", "--private-headers"))[
                1
            ]
        )
        content = (self.unpack("macos-arm64") / "densest.dylib").read_bytes()
        directory = content[content.index(bytes.fromhex("fade0c02"), start) :]
        hashes_at, n_pages, limit, page_bits = struct.unpack_from(">16xI8xII3xB", directory)
        self.assertEqual(limit, start)
        pages = [content[at : min(at + 2**page_bits, limit)] for at in range(0, limit, 2**page_bits)]
        self.assertEqual(
            directory[hashes_at:][: 32 * n_pages], b"".join(hashlib.sha256(page).digest() for page in pages)
        )
