"""Lets an error pass that the program itself has raised."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator


@contextlib.contextmanager
def ignoring(*kinds: type[Exception]) -> Iterator[None]:
    """As contextlib.suppress, but a TimeoutError passes. It is an OSError, and the program's alarm may raise it."""
    try:
        yield
    except kinds as error:
        if isinstance(error, TimeoutError) and error.errno is None:
            raise


def is_own(error: OSError) -> bool:
    """False for an error that the program's signal handler raised during a call, such as an alarm's TimeoutError."""
    traceback = error.__traceback__
    while traceback and traceback.tb_next:
        traceback = traceback.tb_next
    module = traceback.tb_frame.f_globals.get("__name__", "") if traceback else ""
    return error.errno is not None or module == "socket" or module.startswith(f"{__package__}.")
