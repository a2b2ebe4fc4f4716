"""Adds the functions to the connections of Datasette and of sqlite-utils. Both bring pluggy."""

import warnings

from pluggy import HookimplMarker

from . import Connection, load, loadable_path


def _load_leaving_the_switch(conn: Connection) -> None:
    """Before Python 3.12, only an attempt tells whether the host has turned loading on."""
    if not hasattr(conn, "load_extension"):
        return load(conn)  # which says what to do
    try:
        conn.load_extension(loadable_path())
    except Exception as error:
        if "not authorized" not in str(error):
            raise
        load(conn)


@HookimplMarker("datasette")
@HookimplMarker("sqlite_utils")
def prepare_connection(conn: Connection) -> None:
    try:
        _load_leaving_the_switch(conn)
    except Exception as error:  # each driver has its own errors, and the host must work without us
        warnings.warn(f"sqlite-densest is not loaded. {error}", RuntimeWarning, stacklevel=2)
