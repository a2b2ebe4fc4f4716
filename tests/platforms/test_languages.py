"""The lines for Go, Rust and Java in docs/installing.md. Each needs its language's tools on the PATH."""

import os
import re
import shutil

from download import ROOT, DownloadTest

MANUAL = (ROOT / "docs/installing.md").read_text()
GO = """package main
import ("database/sql"; "fmt"; "log"; "github.com/mattn/go-sqlite3")
func main() {
%s
if err != nil { log.Fatal(err) }
fmt.Println(density)
}"""
RUST = 'fn main() -> rusqlite::Result<()> {\n%s\nprintln!("{density}");\nOk(())\n}'
JAVA = """import java.sql.*;
class Main { public static void main(String[] words) throws Exception {
%s
System.out.println(density);
} }"""


class LanguageTest(DownloadTest):
    downloads = ["linux-x86_64"]

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        shutil.copy(cls.unpack("linux-x86_64") / "densest.so", cls.folder)
        cls.output("sqlite3", "data.db", f".read {ROOT / 'sql/demo_data.sql'}")

    def write(self, name, frame, language):
        (self.folder / name).write_text(frame % re.search(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)[1])

    def test_go(self):
        self.write("main.go", GO, "go")
        self.output("go", "mod", "init", "example")
        self.output("go", "mod", "tidy")
        self.assertEqual(self.output("go", "run", ".", env={**os.environ, "CGO_CFLAGS": "-O0"}), "1.75")

    def test_rust(self):
        self.output("cargo", "init", "--name", "example", "--vcs", "none")
        self.output("cargo", "add", "rusqlite", "--features", "bundled,load_extension")
        self.write("src/main.rs", RUST, "rust")
        self.assertEqual(self.output("cargo", "run"), "1.75")

    def test_java(self):
        self.write("Main.java", JAVA, "java")
        self.output(
            "mvn",
            "-q",
            "dependency:copy",
            "-Dartifact=org.xerial:sqlite-jdbc:3.50.3.0",
            "-DoutputDirectory=.",
        )
        self.assertEqual(self.output("java", "-cp", "sqlite-jdbc-3.50.3.0.jar", "Main.java"), "1.75")
