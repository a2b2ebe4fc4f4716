"""Adds the functions to every connection that Datasette or sqlite-utils opens. Both bring pluggy."""

import warnings

from pluggy import HookimplMarker

from . import Connection, LoadingUnsupportedError, load


@HookimplMarker("datasette")
@HookimplMarker("sqlite_utils")
def prepare_connection(conn: Connection) -> None:
    try:
        load(conn)
    except LoadingUnsupportedError as error:  # the host must still work without the extension
        warnings.warn(f"sqlite-densest is not loaded. {error}", RuntimeWarning, stacklevel=2)
