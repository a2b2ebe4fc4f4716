"""The source archive."""

from download import ANSWER, QUERY, ROOT, DownloadTest


class SourceTest(DownloadTest):
    downloads = ["source"]

    def test_it_holds_every_file_and_builds_without_git(self):
        folder = self.unpack("source")
        held = {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}
        tracked = self.output("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT)
        self.assertEqual(held, set(tracked.splitlines()))
        self.output("make", "extension", cwd=folder)
        self.assertEqual(self.output("sqlite3", ":memory:", ".load build/densest", QUERY, cwd=folder), ANSWER)
