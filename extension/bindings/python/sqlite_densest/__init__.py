"""Loads the sqlite-densest extension into a sqlite3 or apsw connection."""

import sys
from importlib.metadata import version
from pathlib import Path
from typing import Protocol

__all__ = ["Connection", "LoadingUnsupportedError", "load", "loadable_path"]
__version__ = version("sqlite-densest")


class Connection(Protocol):
    """What `load` needs of a connection."""

    def enable_load_extension(self, enable: bool, /) -> None: ...

    def load_extension(self, path: str, /) -> None: ...


class LoadingUnsupportedError(RuntimeError):
    """The connection has no way to load extensions."""


def loadable_path() -> str:
    """The path of the extension's file."""
    suffix = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
    return str(Path(__file__).with_name("densest" + suffix))


def load(conn: Connection) -> None:
    """Adds the functions to `conn`. Loading extensions is on during this call, and off after it."""
    if not hasattr(conn, "enable_load_extension"):
        raise LoadingUnsupportedError(
            "This connection cannot load SQLite extensions, as when Python is built without "
            "--enable-loadable-sqlite-extensions. Use apsw (pip install apsw), or a Python built with "
            "that option, such as the python3 of Debian or Ubuntu."
        )
    conn.enable_load_extension(True)
    try:
        conn.load_extension(loadable_path())
    finally:
        conn.enable_load_extension(False)
