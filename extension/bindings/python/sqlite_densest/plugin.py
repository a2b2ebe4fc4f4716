"""Adds the functions to every connection that Datasette or sqlite-utils opens. Both bring pluggy."""

import warnings

from pluggy import HookimplMarker

from . import Connection, load


@HookimplMarker("datasette")
@HookimplMarker("sqlite_utils")
def prepare_connection(conn: Connection) -> None:
    try:
        load(conn)
    except Exception as error:  # each driver has its own errors, and the host must work without us
        warnings.warn(f"sqlite-densest is not loaded. {error}", RuntimeWarning, stacklevel=2)
